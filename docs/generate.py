"""Brings the manual up to date: the generated tables, the output of its commands, and pictures.

Blocks marked `sh`, `console` and `python` are run in order, in a scratch folder that has
`examples/`. In a `console` block, the output of each `$` line is filled in. A picture in `docs/`
is replaced if the blocks write a file of its name.
"""

import dataclasses
import inspect
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from inquir import limits
from inquir.dialects.registry import DIALECTS
from inquir.universe import UNIVERSE

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PICTURES = [*ROOT.glob("docs/*.png"), *ROOT.glob("docs/*.svg")]


def described(thing: object) -> str:
    """A docstring as Markdown: its last paragraph is the example, if that is IR."""
    *prose, last = inspect.cleandoc(thing.__doc__ or "").split("\n\n")
    is_example = re.match(r"\s*(%|(circuit|remote|inquir)\.)", last)
    return "\n\n".join([*prose, f"```mlir\n{inspect.cleandoc(last)}\n```" if is_example else last])


def dialects() -> str:
    parts = []
    for name, load in DIALECTS.items():
        dialect = load()
        parts += [f"## `{name}`", described(sys.modules[f"inquir.dialects.{name}"])]
        listed = (f"- `{kind.name}`: {described(kind)}" for kind in dialect.attributes)
        parts += ["\n".join(listed)] if list(dialect.attributes) else []
        parts += [f"### `{op.name}`\n\n{described(op)}" for op in dialect.operations]
    return "\n\n".join(parts)


def passes() -> str:
    rows = ["| pass | arguments | what it does |", "|---|---|---|"]
    for name, load in UNIVERSE.all_passes.items():
        arguments = ", ".join(f"`{f.name.replace('_', '-')}`" for f in dataclasses.fields(load()))
        rows.append(f"| `{name}` | {arguments} | {' '.join(described(load()).split())} |")
    return "\n".join(rows)


def limit_table() -> str:
    found = (limit for limit in vars(limits).values() if isinstance(limit, limits.Limit))
    rows = (f"| {limit.default:,} {limit.unit} | `{limit.variable}` |" for limit in found)
    return "\n".join(["| at most | variable |", "|---|---|", *rows])


TABLES = {"dialects": dialects, "passes": passes, "limits": limit_table}


def refreshed(page: Path, pictures: Sequence[Path] = ()) -> str:
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    }
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples", Path(folder, "examples"))

        def run(*command: str, statuses: tuple[int, ...] = (0,)) -> str:
            result = subprocess.run(
                command, cwd=folder, env=environment, capture_output=True, text=True
            )
            if result.returncode not in statuses or result.stderr:
                raise RuntimeError(f"{page.name}: {command[-1]}\n{result.stderr}")
            return result.stdout

        def block(found: re.Match[str]) -> str:
            language, body = found.groups()
            if language == "console":
                commands = re.findall(r"^\$ ((?:.*\\\n)*.*)", body, re.MULTILINE)
                body = "".join(f"$ {c}\n{run('bash', '-c', c, statuses=(0, 1))}" for c in commands)
            else:
                run(*((sys.executable, "-c") if language == "python" else ("bash", "-ec")), body)
            return f"```{language}\n{body}```"

        text = re.sub(r"```(sh|console|python)\n(.*?)```", block, page.read_text(), flags=re.DOTALL)
        for picture in pictures:
            for drawn in Path(folder).rglob(picture.name):
                shutil.copyfile(drawn, picture)
    return re.sub(
        r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)",
        lambda found: f"{found[1]}{TABLES[found[2]]()}\n{found[3]}",
        text,
        flags=re.DOTALL,
    )


if __name__ == "__main__":
    for path in PAGES:
        path.write_text(refreshed(path, PICTURES))
