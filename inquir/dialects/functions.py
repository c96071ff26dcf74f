"""Finds the functions that a circuit calls, and whether it has to be evaluated before any pass.

That is so if it is written with more than the plain operations of `circuit` and `scf.if`.
"""

from collections.abc import Iterator

from xdsl.dialects.builtin import ModuleOp, StringAttr, SymbolRefAttr, UnregisteredOp, i1
from xdsl.ir import Operation

from inquir.dialects import bits, circuit
from inquir.dialects.attributes import WIRE
from inquir.dialects.common import UnitOp
from inquir.dialects.walking import children

_PLAIN = frozenset(circuit.Circuit.operations) - {circuit.RotateOp, circuit.RepeatOp, circuit.DoOp}


def op_name(op: Operation) -> str:
    """The name as it is written, also for an operation that xDSL does not know."""
    return op.op_name.data if isinstance(op, UnregisteredOp) else op.name


def symbol_of(op: Operation) -> str | None:
    name = op.properties.get("sym_name", op.attributes.get("sym_name"))
    return name.data if isinstance(name, StringAttr) else None


def inside(op: Operation) -> Iterator[Operation]:
    """The operations in its regions, at any depth. Whole circuits and programs are not entered."""
    for inner in children(op):
        yield inner
        if inner.regions and not isinstance(inner, UnitOp):
            yield from inside(inner)


class Functions:
    """Finds what calls lead to. It caches each module's symbols, so must not outlive a change."""

    def __init__(self) -> None:
        self._symbols: dict[Operation, dict[str | None, Operation]] = {}

    def callee(self, op: Operation) -> Operation | None:
        """The function that an operation calls, if it is a call and the function has a body."""
        name, module = op.properties.get("callee"), op.parent_op()
        if op.name != "func.call" or not isinstance(name, SymbolRefAttr) or name.nested_references:
            return None
        while module is not None and not isinstance(module, ModuleOp):
            module = module.parent_op()
        if module is not None and module not in self._symbols:
            self._symbols[module] = {symbol_of(each): each for each in module.ops}
        found = None if module is None else self._symbols[module].get(name.root_reference.data)
        is_defined = found is not None and any(region.blocks for region in found.regions)
        return found if found and found.name == "func.func" and is_defined else None

    def reached(self, start: Operation) -> Iterator[Operation]:
        """An operation, all that it holds, and all of the functions that any of these call."""
        waiting, seen = [start], {start}
        for holder in waiting:
            for op in (holder, *inside(holder)):
                yield op
                if (callee := self.callee(op)) is not None and callee not in seen:
                    seen.add(callee)
                    waiting.append(callee)

    def acts_on_qubits(self, op: Operation) -> bool:
        return any(
            type(each) is circuit.QubitOp or WIRE in each.operand_types for each in self.reached(op)
        )


def is_structured(program: circuit.ProgramOp) -> bool:
    """Whether it has arguments, results, or loops, calls or arithmetic of the standard dialects."""
    block = program.block
    if block.args or type(block.last_op) is circuit.YieldOp:
        return True
    return _holds_structure(program, Functions())


def _holds_structure(holder: Operation, functions: Functions) -> bool:
    for op in children(holder):
        if type(op) in _PLAIN or bits.is_logic(op):
            continue
        if op.name in ("scf.if", "arith.select", "circuit.repeat", "circuit.do"):
            if any(kind != i1 for kind in op.result_types) and functions.acts_on_qubits(op):
                return True
            if _holds_structure(op, functions):
                return True
        elif op.name in ("scf.for", "scf.while", "circuit.rotate") or functions.callee(op):
            if functions.acts_on_qubits(op) or _gives_a_bit(op):
                return True
        elif op.dialect_name() == "arith" and _gives_a_bit(op):
            return True
    return False


def _gives_a_bit(op: Operation) -> bool:
    """Whether the circuit uses a bit of it. What serves only other dialects stays as it is."""
    users = (use.operation for result in op.results if result.type == i1 for use in result.uses)
    return any(user.dialect_name() in ("circuit", "arith", "scf") for user in users)
