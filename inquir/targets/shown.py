"""A module that shows as readable text at Python's prompt and in a notebook."""

from contextlib import suppress

from xdsl.dialects.builtin import ModuleOp

from inquir.dialects import inquir
from inquir.dialects.modules import all_units
from inquir.dialects.reading import read_unit
from inquir.errors import InquirError
from inquir.support.display import Shown


class ShownModule(ModuleOp, Shown):
    """One program shows as `.inq`, and anything else as MLIR, which `str` always gives."""

    __repr__ = Shown.__repr__

    def __format__(self, format_spec: str, /) -> str:
        """xDSL names the class here, which is not public."""
        return super().__format__(format_spec).replace(type(self).__name__, ModuleOp.__name__, 1)

    def _text(self) -> str:
        from inquir.targets.inq import to_inq

        if len(found := all_units(self)) == 1 and isinstance(found[0], inquir.SystemOp):
            with suppress(InquirError):
                return to_inq(read_unit(found[0]))
        return str(self)


def shown(module: ModuleOp) -> ModuleOp:
    """The same object. It must be a new one, and not the caller's."""
    module.__class__ = ShownModule
    return module
