"""Builds the plug-in for mlir-opt."""

import os
import shlex
import shutil
import subprocess
import tempfile
from itertools import product
from pathlib import Path

from inquir.dialects.registry import DIALECTS
from inquir.errors import InputError
from inquir.files import PathLike, write_file

_NEEDS = "the plug-in needs a C++ compiler and MLIR 22 with its headers and mlir-tblgen"
_SOURCES = Path(__file__).parent
_HALVES = {"decls": "h", "defs": "cpp"}
_GENERATED = [
    ("all", "op", "-op-include-regex=."),
    *((name, "op", f"-op-include-regex=^{name}[.]") for name in DIALECTS),
    *((name, "dialect", f"-dialect={name}") for name in DIALECTS),
    *(
        (name, part, f"-{part}s-dialect={name}")
        for name in DIALECTS
        for part in ("typedef", "attrdef")
    ),
]
"""What Plugin.cpp includes: a name, a kind of TableGen record, and the flag that picks them."""


def _output_of(*command: PathLike) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error.strerror}; {_NEEDS}") from None
    if done.returncode:
        raise InputError(f"{command[0]} failed; {_NEEDS}:\n{done.stderr.strip()[:2000]}")
    return done.stdout.strip()


def build_plugin(output: PathLike, llvm_config: str | None = None) -> None:
    config = llvm_config or shutil.which("llvm-config-22") or "llvm-config"
    tools, headers = (_output_of(config, flag) for flag in ("--bindir", "--includedir"))
    with tempfile.TemporaryDirectory() as folder:
        for (name, part, choice), (kind, suffix) in product(_GENERATED, _HALVES.items()):
            _output_of(
                *(Path(tools, "mlir-tblgen"), _SOURCES / "Dialects.td", "-I", headers),
                *(f"-gen-{part}-{kind}", choice, "-o", Path(folder, f"{name}.{part}.{suffix}.inc")),
            )
        library = Path(folder, "plugin.so")
        _output_of(
            *shlex.split(os.environ.get("CXX", "c++")),
            *shlex.split(_output_of(config, "--cxxflags")),
            *("-shared", "-fPIC", "-w", "-I", folder, _SOURCES / "Plugin.cpp", "-o", library),
        )
        write_file(output, library.read_bytes())
