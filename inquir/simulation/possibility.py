"""Whether a quantum state can really steer a program one given way through its branches.

The safety check and the cost model take any outcome of a measurement as possible. Some are not:
both halves of a pair, for one, always give the same bit.
"""

from collections.abc import Hashable, Sequence

from inquir.errors import LimitError
from inquir.runtime.execution import Execution
from inquir.runtime.instructions import Program
from inquir.runtime.schedules import Schedule, replay
from inquir.simulation.actions import Action, Recorder
from inquir.simulation.dense import DenseState
from inquir.simulation.trajectories import Simulation, Trajectory

_BUDGET = 2e8
"""In amplitudes touched: about a second."""


def can_happen(
    program: Program, decisions: Sequence[bool], schedule: Schedule | None = None
) -> bool | None:
    """Whether some input gives the branches these decisions. None if it is too large to tell.

    The branches come in the schedule's order, or else in that of `Execution.run`.
    """
    recorder, conditions = Recorder(), list[Action]()
    execution = Execution(program, recorder)
    branches = replay(execution, schedule) if schedule else iter(execution.run, None)
    for number, (taken, branch) in enumerate(zip(decisions, branches)):
        conditions.append(Action("bit", bits=recorder.names(branch.bits), slot=str(number)))
        execution.take_branch(branch, taken)
    wanted = {condition.slot: int(taken) for condition, taken in zip(conditions, decisions)}
    actions = _causes(conditions, recorder.actions) + conditions
    # With each input entangled with a reference qubit, one run stands for all inputs.
    simulation = Simulation(lambda *_: (1, 1), entangled=True, budget=_BUDGET)
    try:
        ends = simulation.run(actions, [Trajectory(DenseState(), 1, {})])
        return any(end.outputs == wanted for end in ends)
    except LimitError:
        return None


def _causes(conditions: list[Action], actions: list[Action]) -> list[Action]:
    """The actions that bear on the conditions, with each qubit dropped after the last of them."""
    bits: set[Hashable] = {bit for condition in conditions for bit in condition.bits}
    qubits, kept = set[Hashable](), list[Action]()
    for action in reversed(actions):
        if action.result in bits or not qubits.isdisjoint(action.qubits):
            kept += [Action("drop", (qubit,)) for qubit in action.qubits if qubit not in qubits]
            kept.append(action)
            qubits.update(action.qubits)
            bits.update(action.bits)
    return kept[::-1]
