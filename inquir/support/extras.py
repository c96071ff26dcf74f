"""Optional dependencies."""

from importlib.util import find_spec

from inquir.errors import InputError


def require_extra(extra: str, purpose: str, *modules: str) -> None:
    for module in modules:
        if find_spec(module) is None:
            raise InputError(f"{purpose} needs '{module}': install inquir with its '{extra}' extra")
