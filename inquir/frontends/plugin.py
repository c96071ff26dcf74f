"""The readers as xDSL frontends."""

from dataclasses import dataclass
from typing import IO

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.utils.frontend import Frontend

from inquir.files import Source
from inquir.frontends.loading import read_source


@dataclass(frozen=True)
class QasmFrontend(Frontend):
    name = "qasm"

    def parse(self, ctx: Context, input: IO[bytes], input_name: str) -> ModuleOp:
        return read_source(Source.of_bytes(input.read(), input_name), self.name)


class Qasm2Frontend(QasmFrontend):
    name = "qasm2"


class Qasm3Frontend(QasmFrontend):
    name = "qasm3"


class InqFrontend(QasmFrontend):
    name = "inq"


class CatalystFrontend(QasmFrontend):
    name = "catalyst"


class QuakeFrontend(QasmFrontend):
    name = "quake"


class MqtFrontend(QasmFrontend):
    name = "mqt"


class StimFrontend(QasmFrontend):
    name = "stim"
