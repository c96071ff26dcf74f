"""Verifies the body of a circuit or a program in one walk: scopes, types and linearity.

Linearity means that no qubit is used once an operation has consumed it. So the walk keeps the
values that may be used, and for each of the others the reason why not.

xDSL's own verifier takes longer than compiling. But operations that differ only in their values
have the same *shape*, and pass or fail together, so each shape is given to xDSL just once.
"""

from collections.abc import Hashable
from typing import Literal

from xdsl.ir import Block, BlockArgument, Operation, OpResult, SSAValue
from xdsl.traits import IsolatedFromAbove, IsTerminator
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import COMM, DATA, QUBIT_TYPES, GateAttr, QubitMisused
from inquir.dialects.locations import position_of
from inquir.dialects.traits import Remarks, Repeats, Stops, Unbinds, consumed_by, is_qubit
from inquir.dialects.unchecked import operands_of, ops_in, type_of
from inquir.errors import at_line

_OWN_DIALECTS = ("circuit", "remote", "inquir")
_SHAPED_DIALECTS = (*_OWN_DIALECTS, "arith")
"""An operation of another dialect may be invalid for a reason that its shape does not show."""
_VERBS = {"free": "it is freed", "output": "it is output", "ent_swap": "entSwap"}


class InvalidOperation(VerifyException):
    """A verifier's complaint. To `inquir check`, a `misuse` of qubits makes a program unsafe."""

    def __init__(
        self, op: Operation, cause: str, misuse: Literal["type", "linearity"] | None = None
    ) -> None:
        super().__init__(f"'{op.name}': {cause}")
        self.position, self.misuse = position_of(op), misuse


def verify_alone(op: Operation) -> None:
    """Verifies an operation without its regions, and puts any complaint at its line."""
    try:
        op.verify_()
    except InvalidOperation:
        raise
    except VerifyException as error:
        for misuse in (error, error.__cause__):  # xDSL wraps the complaint of a constraint
            if isinstance(misuse, QubitMisused):
                raise InvalidOperation(op, str(misuse), "type") from None
        raise InvalidOperation(op, " ".join(str(error).split())) from None


class Isolated(IsolatedFromAbove):
    """Declares that the body of a `BodyOwner` uses no value from outside it."""

    def verify(self, op: Operation) -> None:
        """The body's verifier knows only the values defined inside, so it refuses all others.

        xDSL's own check would walk the whole body a second time to find the same.
        """
        if not isinstance(op, BodyOwner):
            super().verify(op)


def _is_judged_by_shape(op: Operation) -> bool:
    """Whether its shape decides if it is valid. A slot may also depend on the loops around it."""
    return op.dialect_name() in _SHAPED_DIALECTS and "slot" not in op.properties


def _is_defined_in(op: Operation, value: SSAValue) -> bool:
    """A value that the parser never found a definition for has no owner."""
    return isinstance(value, OpResult | BlockArgument) and op.is_ancestor(value.owner)


def _at_line(op: Operation) -> str:
    return at_line(position_of(op))


Shapes = dict[Hashable, list[int]]
"""The shapes found valid so far, each with the indices of the operands that it consumes."""


class BodyOwner(Operation):
    """An operation with one straight body, which it verifies in one quick walk."""

    def admits(self, op: Operation) -> bool:
        """Whether an operation of this kind may stand in the body."""
        raise NotImplementedError

    def takes(self, argument: SSAValue) -> bool:
        """Whether the body may have this argument."""
        return False

    def verify(self, verify_nested_ops: bool = True) -> None:
        self.verify_sharing({}, verify_nested_ops)

    def verify_sharing(self, shapes: Shapes, verify_nested_ops: bool = True) -> None:
        verify_alone(self)
        if verify_nested_ops:
            _BodyVerifier(self, shapes).verify(self.regions[0].block)


class _BodyVerifier:
    """The state of the walk through one body."""

    def __init__(self, body: BodyOwner, shapes: Shapes) -> None:
        self._body, self._shapes = body, shapes
        taken = filter(body.takes, body.regions[0].block.args)
        self._types: dict[SSAValue, int] = {argument: id(argument.type) for argument in taken}
        """The values that may be used, each with the `id` of its type."""
        self._gone: dict[SSAValue, Operation | str] = {}
        """The values that may not, each with its consumer or else the reason."""
        self._stopped = False
        """Whether the process has ended on every way to this point."""

    def verify(self, block: Block) -> None:
        if block.args and not all(map(self._types.__contains__, block.args)):
            refused = next(each for each in block.args if each not in self._types)
            raise InvalidOperation(self._body, f"its blocks take no arguments of {refused.type}")
        types, shapes, parent = self._types, self._shapes, type(block.parent_op())
        for op in ops_in(block):
            operands, properties = operands_of(op), op.properties
            shape: list[object] = [parent, type(op), *properties]
            # Angles and labels do not bear on validity, and most are used only once or twice.
            for name, attribute in properties.items():
                if type(attribute) is GateAttr:
                    shape.append(attribute.data[::2])
                else:
                    shape.append(type(attribute) if name == "label" else id(attribute))
            for operand in operands:
                shape.append(types.get(operand))
            shape.append(len(operands) > 1 and len(set(operands)))
            for result in op.results:
                shape.append(types.setdefault(result, id(type_of(result))))
            consumed = shapes.get(key := tuple(shape))
            if consumed is None or op.regions:
                consumed = self._verify_new(op, key)
            for index in consumed:
                del types[operands[index]]
                self._gone[operands[index]] = op

    def _verify_new(self, op: Operation, shape: Hashable) -> list[int]:
        """Checks an operation in full, and gives the indices of the operands that it consumes."""
        if not self._body.admits(op):
            raise InvalidOperation(op, f"cannot stand in '{self._body.name}'")
        results = {result: self._types.pop(result) for result in op.results}
        operands = operands_of(op)
        ends_block = op.has_trait(IsTerminator) or op.has_trait(Remarks)
        # A branch may yield what is gone; its result is then gone too.
        usable = [self._is_usable(value, op, lenient=ends_block) for value in operands]
        own = op.dialect_name() in _OWN_DIALECTS and not op.has_trait(IsolatedFromAbove)
        if own:
            qubits = [] if ends_block else [v for v in operands if type(v.type) in QUBIT_TYPES]
            if len(set(qubits)) < len(qubits):
                raise InvalidOperation(op, "the same qubit is given twice", "type")
            verify_alone(op)
        elif isinstance(op, BodyOwner):  # the processes of a system have most shapes in common
            op.verify_sharing(self._shapes)
        else:
            op.verify(verify_nested_ops=op.name != "scf.if")
        if own and op.has_trait(Repeats):
            self._verify_loop(op)
        elif op.regions and (own or op.name == "scf.if"):
            self._verify_arms(op)
        elif not op.has_trait(IsolatedFromAbove, value_if_unregistered=False):
            for inner in op.walk():
                for value in (v for v in inner.operands if not _is_defined_in(op, v)):
                    self._is_usable(value, inner, lenient=ends_block)
        consumed = [operands.index(value) for value in consumed_by(op) if value in self._types]
        if op.has_trait(Stops, value_if_unregistered=False):
            self._stopped = True
        elif op.has_trait(Unbinds, value_if_unregistered=False):
            self._gone.update(dict.fromkeys(results, "is bound by only one arm of a branch"))
        elif all(usable) and not ends_block and _is_judged_by_shape(op):
            self._shapes[shape] = consumed
        self._types.update((new, kind) for new, kind in results.items() if new not in self._gone)
        return consumed

    def _is_usable(self, value: SSAValue, user: Operation, *, lenient: bool) -> bool:
        """Whether the value may be used. One that is gone is an error, unless `lenient`."""
        if value in self._types:
            return True
        cause = self._gone.get(value)
        if cause is None:
            cause = f"uses a value not defined before it in '{self._body.name}'"
            raise InvalidOperation(user, cause)
        if lenient or self._stopped:
            return False
        if not isinstance(cause, str):
            name = cause.name.partition(".")[2]
            cause = f"is used after {_VERBS.get(name, name)}{_at_line(cause)}"
        what = "a qubit" if is_qubit(value) else "a bit"
        raise InvalidOperation(user, f"{what} {cause}", "linearity")

    def _verify_loop(self, op: Operation) -> None:
        """A turn may consume only the qubits that it makes or is handed, and hands as many on."""
        types, gone, block = self._types, self._gone, op.regions[0].block
        for value in filter(is_qubit, op.operands):
            types.pop(value, None)
            gone[value] = f"is used after a loop takes it{_at_line(op)}"
        outer, stopped = list(filter(is_qubit, types)), self._stopped
        types.update((argument, id(argument.type)) for argument in block.args)
        self.verify(block)
        rule = "a turn must end with the qubits that it began with"
        if not self._stopped and (lost := next((q for q in outer if q not in types), None)):
            culprit = gone[lost] if isinstance(gone[lost], Operation) else op
            raise InvalidOperation(culprit, rule, "linearity")  # type: ignore[arg-type]
        end = block.last_op
        yielded = end.operands[:] if end and end.has_trait(IsTerminator) else []
        conditions = len(yielded) - len(block.args)
        for value in yielded[:conditions]:
            self._is_usable(value, op, lenient=False)
        for value, argument, result in zip(yielded[conditions:], block.args, op.results):
            if is_qubit(value) and types.pop(value, None) is None and not self._stopped:
                raise InvalidOperation(op, rule, "linearity")
            if not (is_qubit(value) or self._is_usable(value, op, lenient=not argument.first_use)):
                gone[result] = gone[value]
        for value in (
            *block.args,
            *(result for inner in ops_in(block) for result in inner.results),
        ):
            types.pop(value, None)
            gone.pop(value, None)
        types.update((qubit, id(type_of(qubit))) for qubit in outer)
        self._stopped = stopped

    def _verify_arms(self, op: Operation) -> None:
        """After a branch, only what every arm that does not stop still holds may be used."""
        stopped, survivors = self._stopped, []
        for region in op.regions:
            lost = self._verify_arm(op, region.block) if region.blocks else {}
            survivors += [] if self._stopped else [lost]
            self._stopped = stopped
        self._stopped = not survivors
        for value, cause in {value: c for lost in survivors for value, c in lost.items()}.items():
            if is_qubit(value) and not all(value in lost for lost in survivors):
                cause = f"is alive after only one arm of the branch{_at_line(op)}"
            self._types.pop(value, None)
            self._gone[value] = cause

    def _verify_arm(self, op: Operation, block: Block) -> dict[SSAValue, Operation | str]:
        """What the arm leaves unusable. The verifier's own state is put back as it was."""
        types, gone, before = self._types, self._gone, len(self._gone)
        self.verify(block)
        for result, value in zip(op.results, block.last_op.operands if block.last_op else ()):
            if value not in types:
                gone[result] = gone[value]
            elif value.type in (DATA, COMM):  # the qubits of a circuit are only references
                del types[value]
                gone[value] = f"is used after a branch yields it{_at_line(op)}"
        lost = dict(gone.popitem() for _ in range(len(gone) - before))
        types.update((value, id(type_of(value))) for value in lost if value.owner is not op)
        for result in (result for inner in ops_in(block) for result in inner.results):
            types.pop(result, None)
            lost.pop(result, None)
        return lost
