"""Whether a quantum state can really steer a program one given way through its branches.

The safety check and the cost model take any outcome of a measurement as possible. Some are not:
both halves of a pair, for one, always give the same bit.
"""

from collections.abc import Sequence

from inquir.errors import LimitError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program
from inquir.runtime.schedules import Schedule, replay
from inquir.simulation.dense import DenseState
from inquir.simulation.recording import Recorder
from inquir.simulation.trajectories import Simulation, Trajectory

_BUDGET = 2e8
"""The most amplitudes that a simulation may touch, which takes about a second."""


def can_happen(
    program: Program, decisions: Sequence[bool], schedule: Schedule | None = None
) -> bool | None:
    """Whether some input gives the branches these decisions. None if it is too large to tell.

    The branches come in the schedule's order, or else in that of `Execution.run`.
    """
    recorder, conditions = Recorder(program), list[ins.Output]()
    execution = Execution(program, recorder)
    branches = replay(execution, schedule) if schedule else iter(execution.run, None)
    for number, (taken, branch) in enumerate(zip(decisions, branches)):
        conditions.append(ins.Output(str(number), (), recorder.bits(branch.bits)))
        execution.take_branch(branch, taken)
    wanted = {condition.slot: int(taken) for condition, taken in zip(conditions, decisions)}
    actions = [*_causes(conditions, recorder.steps), *conditions]
    # With each input entangled with a reference qubit, one run stands for all inputs.
    simulation = Simulation(lambda *_: (1, 1), entangled=True, budget=_BUDGET)
    try:
        ends = simulation.run(actions, [Trajectory(DenseState(), 1, {})])
        return any(end.outputs == wanted for end in ends)
    except LimitError:
        return None


def _causes(conditions: list[ins.Output], actions: list[Instruction]) -> list[Instruction]:
    """The actions that bear on the conditions, with each qubit dropped after the last of them."""
    bits = {bit for condition in conditions for bit in condition.bits}
    qubits, kept = set[int](), list[Instruction]()
    for action in reversed(actions):
        if action.result in bits or not qubits.isdisjoint(action.qubits):
            kept += [ins.Free((qubit,)) for qubit in action.qubits if qubit not in qubits]
            kept.append(action)
            qubits.update(action.qubits)
            bits.update(action.bits)
    return kept[::-1]
