"""The stacks that can be read, and how each is recognised. Their tables load on first use."""

import re
from typing import NamedTuple


class Stack(NamedTuple):
    title: str
    interpreter: str
    """The module in this package and the class in it."""
    signs: tuple[str, ...]
    """Patterns that its text has all of, in generic or in custom form."""
    recipe: str
    """What prints the generic form."""

    def looks_like(self, text: str) -> bool:
        return all(re.search(sign, text) for sign in self.signs)


STACKS = {
    "catalyst": Stack(
        "Catalyst",
        "catalyst.host.CatalystInterpreter",
        (r'= "?quantum\.alloc\b', r'catalyst\.launch_kernel("| @)'),
        "f.mlir_module.operation.get_asm(print_generic_op_form=True)",
    ),
    "quake": Stack(
        "CUDA-Q",
        "quake.kernels.QuakeInterpreter",
        (r'= "?quake\.(alloca|null_wire|borrow_wire|extract_ref)\b', r"cudaq-|__nvqpp__"),
        "kernel.qkeModule.operation.get_asm(print_generic_op_form=True)",
    ),
    "mqt": Stack(
        "MQT Core",
        "mqt.MqtInterpreter",
        (r"!qco?\.qubit\b", r'mqt\.entry_point|@main\b|sym_name = "main"'),
        "mqt-cc FILE --emit=qc --mlir-print-op-generic",
    ),
}
