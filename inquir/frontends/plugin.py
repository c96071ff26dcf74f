"""The readers as xDSL frontends."""

from dataclasses import dataclass
from typing import IO

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.utils.frontend import Frontend

from inquir.files import Source
from inquir.frontends.loading import read_source


@dataclass(frozen=True)
class _Reading(Frontend):
    """Reads the format that a subclass gives as its `name`."""

    def parse(self, ctx: Context, input: IO[bytes], input_name: str) -> ModuleOp:
        return read_source(Source.of_bytes(input.read(), input_name), self.name)


class QasmFrontend(_Reading):
    name = "qasm"


class Qasm2Frontend(_Reading):
    name = "qasm2"


class Qasm3Frontend(_Reading):
    name = "qasm3"


class InqFrontend(_Reading):
    name = "inq"


class CatalystFrontend(_Reading):
    name = "catalyst"


class QuakeFrontend(_Reading):
    name = "quake"


class MqtFrontend(_Reading):
    name = "mqt"


class StimFrontend(_Reading):
    name = "stim"
