"""Prepares a program's actions for the OpenQASM 3 writer."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import hint_after, with_stretches
from inquir.flat.unrolling import numbers_after
from inquir.gates.native import FLIPS
from inquir.runtime.program import Program
from inquir.simulation.parities import Parities
from inquir.targets.one_circuit import actions_of, exported, is_in_indices


def qasm3_actions(program: Program, noise: str | None = None) -> list[Instruction]:
    actions = exported(actions_of(program, noise), is_in_indices, keeps_checkpoints=True)
    if program.machine.has_native_gates:
        reads = Counter(bit for step in walk(actions) for bit in step.bits)
        actions = with_stretches(actions, lambda stretch: _with_resets(stretch, reads))
    if not program.has_loops:
        return actions
    return _with_held_bits(actions, Parities(), count(numbers_after(actions).bits))


def _with_resets(stretch: list[Instruction], reads: Counter[int]) -> list[Instruction]:
    """An outcome that only flips its own qubit back is a reset, which needs no `if` on a device."""
    done, measured = dict(enumerate(stretch)), dict[int, int]()
    for at, step in enumerate(stretch):
        places = [measured.pop(qubit) for qubit in step.qubits if qubit in measured]
        if type(step) is ins.Measure and not (step.bits or step.error) and reads[step.result] == 1:
            measured[step.qubits[0]] = at
        elif places and step.gate in FLIPS and step.bits == (stretch[places[0]].result,):
            done[places[0]] = ins.Reset(step.qubits)
            del done[at]
    return list(done.values())


def _with_held_bits(
    actions: Sequence[Instruction], parities: Parities, new_bits: Iterator[int]
) -> list[Instruction]:
    """Makes each computed bit of a checkpoint a variable of its loop, so that it gets a place."""
    done, names = list[Instruction](), dict[int, int]()
    for at, step in enumerate(actions):
        if type(step) is Loop:
            entries = [each.renamed({}, names) for each in step.entries]
            ends, guard = list(step.ends), tuple([names.get(bit, bit) for bit in step.bits])
            for old in (bit for hint in hint_after(actions, at) for bit in hint.bits):
                terms, constant = parities.of(bit := names.get(old, old))
                if constant or len(terms) != 1 or terms[0] in parities.products:
                    names[old] = new = next(new_bits)
                    entries.append(ins.Yield(bits=(bit,), result=new))
                    ends.append(ins.Yield(bits=(new,), result=new))
            turn = [each.renamed({}, names) for each in (*step.body, *ends)]
            parts = [*entries, *_with_held_bits(turn, parities, new_bits)]
            done.append(step.changed(carried=len(ends), parts=parts, bits=guard))
        else:
            done.append(step.renamed({}, names))
            parities.note_logic(done[-1:])
    return done


def last_uses(actions: Sequence[Instruction]) -> set[Instruction]:
    """The actions after which a qubit is freed, with nothing between."""
    found, latest = set[Instruction](), dict[int, Instruction]()
    for action in actions:
        if type(action) is Loop:
            found, latest = found | last_uses(action.body), {}
        elif type(action) is ins.Free and action.qubits[0] in latest:
            found.add(latest[action.qubits[0]])
        latest.update(dict.fromkeys(action.qubits, action))
    return found
