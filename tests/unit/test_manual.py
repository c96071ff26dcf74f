import ast
import re
import runpy
import subprocess
import sys

import pytest
from helpers import ROOT

import inquir

GENERATOR = runpy.run_path(str(ROOT / "docs" / "generate.py"))


@pytest.mark.parametrize("page", GENERATOR["PAGES"], ids=lambda page: page.name)
def test_the_commands_run_and_the_page_is_current(page):
    assert GENERATOR["refreshed"](page) == page.read_text(), "run `make docs`"


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def links_of(page):
    """The file and the anchor of each link that stays in the repository."""
    prose = re.sub(r"`[^`]*`", "", prose_of(page))
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        yield (page.parent / path).resolve() if path else page.resolve(), anchor


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", GENERATOR["PAGES"], ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in links_of(page):
        assert target.exists()
        assert not anchor or anchor in anchors_of(target), (target.name, anchor)


def test_links_in_the_readme_reach_every_page():
    readme, *others = (page.resolve() for page in GENERATOR["PAGES"])
    assert set(others) <= {target for target, _ in links_of(readme)}


def test_every_public_name_is_in_the_manual():
    page = (ROOT / "docs" / "embedding.md").read_text()
    assert [name for name in inquir.__all__ if f"`{name}" not in page] == []


def test_imports_run_one_way_as_the_architecture_page_lists_them():
    rows = re.findall(
        r"^\| (`.*?) \|", (ROOT / "docs" / "architecture.md").read_text(), re.MULTILINE
    )
    order = [name for row in rows for name in re.findall(r"`(\w+)", row)]
    for path in set(ROOT.glob("inquir/**/*.py")) - {ROOT / "inquir" / "__init__.py"}:
        own = path.relative_to(ROOT / "inquir").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                top, *rest = node.module.split(".")
                assert top != "xdsl" or own not in ("planning", "rewriting"), path
                for used in (rest[:1] or [a.name for a in node.names]) if top == "inquir" else ():
                    assert order.index(used) <= order.index(own), (path, used)


def test_the_verifier_does_not_import_the_planner():
    script = "import sys, inquir.analysis.equivalence.verdict; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "inquir.analysis.safety.verdict" in loaded
    assert [name for name in loaded if name.startswith("inquir.planning")] == []
