"""The dialects by name, each imported only when first used."""

from collections.abc import Callable
from importlib import import_module

from xdsl.ir import Dialect


def _lazy(name: str) -> Callable[[], Dialect]:
    def load() -> Dialect:
        dialect: Dialect = getattr(import_module(f"inquir.dialects.{name}"), name.capitalize())
        return dialect

    return load


DIALECTS = {name: _lazy(name) for name in ("circuit", "remote", "inquir")}
