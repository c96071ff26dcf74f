"""Compiles the search kernel with Cython, if there is a C compiler.

The kernel's files are plain typed Python. They are joined into one module, so that calls between
them become C calls, and their annotations are restated in the terms of Cython's pure-Python mode.
"""

import ast
import runpy
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGE = Path("inquir", "planning", "kernel")
ROOT = Path(__file__).parent
C_TYPES = {"int": "cython.longlong", "bool": "cython.bint", "Ints": "cython.longlong[::1]"}
# With no such sign, every call is followed by a slower question to the interpreter.
SIGNS_OF_ERROR = {
    "int": "cython.exceptval(-987654321, check=True)",
    "bool": "cython.exceptval(-1, check=False)",
}
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
    "binding": False,
    "show_performance_hints": False,
}


def expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


class Literals(ast.NodeTransformer):
    """Writes out the integer constants. As variables, they would be read from memory each time."""

    def __init__(self, constants: dict[str, Any]) -> None:
        self.constants = constants

    def visit_Name(self, node: ast.Name) -> ast.expr:
        value = self.constants.get(node.id)
        return expression(f"cython.cast(cython.longlong, {value})") if type(value) is int else node


class Restatement:
    def __init__(self, modules: list[ast.Module], exported: tuple[str, ...]) -> None:
        self.exported = exported
        self.statements = [statement for module in modules for statement in module.body]
        plain = [s for s in self.statements if isinstance(s, ast.ClassDef) and not s.bases]
        self.types = C_TYPES | {definition.name: definition.name for definition in plain}
        self.constants: dict[str, Any] = {}
        for statement in self.statements:
            match statement:
                case ast.Assign([ast.Name(name)], ast.Constant() | ast.BinOp() | ast.UnaryOp()):
                    self.constants[name] = eval(ast.unparse(statement.value), self.constants)

    def text(self) -> str:
        return "\n".join(["import cython", *map(self.statement, self.statements)])

    def statement(self, node: ast.stmt) -> str:
        match node:
            case ast.ImportFrom(module=str(name)) if "kernel" in name or name.endswith("tuning"):
                return ""
            case ast.FunctionDef():
                self.function(node)
            case ast.ClassDef(name) if name in self.types:
                self.extension_type(node)
        return ast.unparse(node)

    def c_type(self, annotation: ast.expr | None) -> ast.expr | None:
        """None leaves the value a Python object."""
        known = annotation and self.types.get(ast.unparse(annotation))
        return expression(known) if known else None

    def function(self, node: ast.FunctionDef, *, exported: bool = True) -> None:
        for argument in node.args.args:
            argument.annotation = self.c_type(argument.annotation)
        node.body = list(map(Literals(self.constants).visit, node.body))
        for inner in ast.walk(node):
            match inner:
                case ast.AnnAssign(ast.Name(), ast.Name("bool")):  # Cython infers only numbers
                    inner.annotation = expression(C_TYPES["bool"])
        result = node.returns and ast.unparse(node.returns)
        node.returns = self.c_type(node.returns)
        if node.name != "__init__":
            public = exported and not node.name.startswith("_")
            node.decorator_list.append(expression("cython.ccall" if public else "cython.cfunc"))
            if not public:
                node.decorator_list.append(expression("cython.inline"))
            if result in SIGNS_OF_ERROR:
                node.decorator_list.append(expression(SIGNS_OF_ERROR[result]))

    def extension_type(self, node: ast.ClassDef) -> None:
        node.decorator_list += [expression("cython.final"), expression("cython.cclass")]
        exported = node.name in self.exported
        visibility = ", visibility='public'" if exported else ""
        for inner in list(ast.walk(node)):
            match inner:
                case ast.FunctionDef():
                    self.function(inner, exported=exported)
                case ast.AnnAssign(ast.Attribute(attr=name), annotation):
                    kind = ast.unparse(self.c_type(annotation) or expression("object"))
                    node.body += ast.parse(f"{name} = cython.declare({kind}{visibility})").body
                    inner.annotation = expression("object")


def compile_kernel(folder: Path) -> Path:
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension

    sources = runpy.run_path(str(ROOT / PACKAGE / "sources.py"))
    modules = [ast.parse(path.read_text(encoding="utf-8")) for path in sources["SOURCES"]]
    joined = folder / "_compiled.py"
    text = Restatement(modules, sources["EXPORTED"]).text()
    joined.write_text(f"{text}\nFINGERPRINT = {sources['fingerprint']()}\n", encoding="utf-8")
    flags = [] if sys.platform == "win32" else ["-O2", "-g0"]
    name = ".".join((*PACKAGE.parts, joined.stem))
    extension = Extension(name, [str(joined)], extra_compile_args=flags)
    extensions = cythonize([extension], compiler_directives=DIRECTIVES, quiet=True)
    build: Any = Distribution({"ext_modules": extensions}).get_command_obj("build_ext")
    build.build_lib = build.build_temp = str(folder)
    build.ensure_finalized()
    build.run()
    return Path(build.get_ext_fullpath(name))


class KernelHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        from setuptools.errors import BaseError, CCompilerError

        self.folder = tempfile.TemporaryDirectory()
        try:
            library = compile_kernel(Path(self.folder.name))
        except (BaseError, CCompilerError) as error:
            self.app.display_warning(f"the search kernel stays uncompiled: {error}")
            return
        if version == "editable":
            (ROOT / PACKAGE / library.name).unlink(missing_ok=True)  # a tool may have it mapped
            shutil.copy(library, ROOT / PACKAGE)
            return
        build_data["force_include"][str(library)] = (PACKAGE / library.name).as_posix()
        build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
