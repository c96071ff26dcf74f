"""Detectors and observables are outputs, in two registers that are set aside for them.

A *detector* is a parity of outcomes that never varies without noise, so that a change shows a
fault. An *observable* is such a parity that a decoder is to predict. As outputs they pass through
every pass and format, and `verify` compares them.
"""

from collections.abc import Iterable

from inquir.flat.counters import register_of
from inquir.flat.instructions import Instruction, Output, walk

DETECTORS, OBSERVABLES = "qec.detector", "qec.observable"


def is_for_decoding(slot: str) -> bool:
    return register_of(slot) in (DETECTORS, OBSERVABLES)


def output_registers_in(code: Iterable[Instruction]) -> set[str]:
    return {register_of(step.slot) for step in walk(code) if type(step) is Output and step.bits}


def has_detectors(code: Iterable[Instruction]) -> bool:
    return DETECTORS in output_registers_in(code)
