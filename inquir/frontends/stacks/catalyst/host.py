"""Goes through the classical part of a Catalyst program, to find the circuits that it launches."""

from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Operation

from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import InputError, warn
from inquir.frontends.classical.flow import Values
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.stacks import standard
from inquir.frontends.stacks.catalyst.operations import QUANTUM, RESULT, Launch
from inquir.frontends.stacks.circuits import Circuit
from inquir.frontends.stacks.fields import has, symbol_name
from inquir.frontends.stacks.interpreter import Interpreter
from inquir.frontends.stacks.values import Unknown, is_known, sources_of, unknown_from

_BRANCHES = ("scf.if", "scf.index_switch", "stablehlo.case", "stablehlo.if")
_ARITHMETIC_WITH_REGIONS = ("stablehlo.scatter", "stablehlo.reduce", "stablehlo.reduce_window")


def _is_quantum(function: Operation) -> bool:
    return any(op_name(op) == "quantum.alloc" for op in function.walk())


def _loops_over_shots(function: Operation | None) -> bool:
    """Catalyst's wrapper that gets every measurement of each shot, postselects, and picks."""
    return symbol_name(function).startswith("one_shot_wrapper")


class CatalystInterpreter(Interpreter):
    operations = standard.STANDARD | QUANTUM | {"catalyst.launch_kernel": standard.call}

    def __init__(self, module: ModuleOp, keeping: Keeping) -> None:
        super().__init__(module, keeping)
        self._launches: list[Launch] = []

    def circuits(self) -> list[Circuit]:
        """Gives a circuit for each place where the entry point launches a quantum function."""
        entries = [f for f in self.functions if has(f, "llvm.emit_c_interface")]
        for function in entries or filter(_is_quantum, self.functions):
            self.call(function, self.arguments_of(function))
        return list(self._launches)

    def is_classical(self, op: Operation) -> bool:
        return not op_name(op).startswith("quantum.")

    @property
    def _is_on_host(self) -> bool:
        return not isinstance(self.circuit, Launch)

    def call(self, function: Operation, arguments: Values) -> Values:
        if self._is_on_host and _is_quantum(function):
            host, launch = self.circuit, Launch(self.budget, self.keeping, position_of(function))
            self._launches.append(launch)
            self.circuit = launch
            launch.results, self.circuit = super().call(function, arguments), host
            return [Unknown(RESULT.origin, ((launch, n),)) for n in range(len(launch.results))]
        earlier, results = len(self._launches), super().call(function, arguments)
        for launch in self._launches[earlier:] if _loops_over_shots(function) else ():
            kept = (n for owner, n in sources_of(results) if owner is launch)
            launch.results = [launch.results[n] for n in kept]
        return results

    def operation(self, op: Operation, values: Values) -> Values:
        name = op_name(op)
        if self._is_on_host and op.regions and name not in _ARITHMETIC_WITH_REGIONS:
            if name not in _BRANCHES:
                return self._once_through(op, values)
            if not is_known(values[0]):
                return self._every_branch(op, values)
        results = super().operation(op, values)
        masks = name == "stablehlo.and" and any(map(is_known, values)) and sources_of(results)
        if masks and _loops_over_shots(op.parent_op()):
            raise InputError("postselection is not supported")
        return results

    def _every_branch(self, op: Operation, values: Values) -> Values:
        earlier, results = len(self._launches), self._once_through(op, values)
        if len(self._launches) > earlier:
            doubt = f"whether a circuit runs depends on {unknown_from(values, '').origin}"
            warn(f"{doubt}, so those of all branches are read", position_of(op))
        return results

    def _once_through(self, op: Operation, values: Values) -> Values:
        """Goes once through an operation such as the loop over shots, to find what it launches."""
        name = op_name(op)
        if name == "scf.for" and all(map(is_known, values[:3])) and not range(*values[:3]):
            return values[3:]
        unknown = Unknown(f"'{name}' around the quantum function")
        yielded = [
            value
            for region in op.regions
            if region.blocks
            for value in self.region(region, [unknown] * len(region.blocks[0].args))
        ]
        if name == "scf.for":
            return [Unknown(unknown.origin, sources_of([value])) for value in yielded]
        return [unknown_from([unknown, *values, *yielded], "")] * len(op.results)
