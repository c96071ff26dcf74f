"""Compares a program with its circuit on one input, over all outcomes or over a sample."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from inquir.runtime.instructions import Program
from inquir.simulation.actions import Action
from inquir.simulation.state import State
from inquir.simulation.worlds import Simulation, World, share_shots

TOLERANCE = 1e-10
_MIXED_TOLERANCE = 1e-13
_Outcome = frozenset[str]
"""The output bits that are 1."""


class Mismatch(NamedTuple):
    reason: str
    certain: bool = True


def _by_outcome(worlds: Iterable[World]) -> dict[_Outcome, list[World]]:
    found: dict[_Outcome, list[World]] = {}
    for world in worlds:
        ones = frozenset(slot for slot, value in world.outputs.items() if value)
        found.setdefault(ones, []).append(world)
    return found


def _lacks_a_qubit(ours: dict[_Outcome, list[World]], circuit: list[Action]) -> Mismatch | None:
    slots = [action.detail for action in circuit if action.kind == "qubit"]
    wanted = Counter((word, slot) for word in ("init", "output") for slot in slots)
    for interface in {world.interface for worlds in ours.values() for world in worlds}:
        found = Counter(interface)
        for word, slot in (wanted - found) + (found - wanted):
            return Mismatch(f"some runs do not have exactly one '{word}' of {slot}")
    return None


def _told(outcome: _Outcome) -> str:
    ones = sorted(outcome)
    listed = ", ".join(ones[:8]) + (", ..." if len(ones) > 8 else "")
    return f"the outcome with only {listed} set" if ones else "the outcome with no bit set"


def _by_chance(weight: float, chances: tuple[float, float], _bit: Hashable) -> tuple[float, float]:
    return weight * chances[0], weight * chances[1]


def on_all_outcomes(
    program: Program, circuit: list[Action], state: State, budget: float
) -> Mismatch | None:
    """For each value of the output bits, both must leave the same unnormalised mixture."""
    simulation = Simulation(_by_chance, budget=budget)
    theirs = _by_outcome(simulation.run(circuit, [World(state.copy(), 1.0, {})]))
    ours = _by_outcome(simulation.run_program(program, state, 1.0))
    if mismatch := _lacks_a_qubit(ours, circuit):
        return mismatch
    error, worst = 0.0, (0.0, "")
    for outcome in sorted(ours.keys() | theirs.keys(), key=sorted):
        got, wanted = ours.get(outcome, []), theirs.get(outcome, [])
        simulation.spend_on_comparing(got + wanted, len(wanted) + len(got) * (len(wanted) > 1))
        chance, expected = (sum(world.weight for world in side) for side in (got, wanted))
        odds = f"{_told(outcome)} has probability {chance:.6g} instead of {expected:.6g}"
        gap = _gap(got, wanted)
        states = f"the final state differs, by {gap / max(chance, 1e-300):.2g}"
        error += abs(chance - expected) + gap
        worst = max(worst, (abs(chance - expected), odds), (gap / 2, states))
    return Mismatch(worst[1]) if error > TOLERANCE else None


def _gap(got: list[World], wanted: list[World]) -> float:
    if not (got and wanted):
        return 0.0
    if all(wanted[0].state.distance(other.state) < TOLERANCE for other in wanted[1:]):
        return float(sum(world.weight * world.state.distance(wanted[0].state) for world in got))
    # Mixtures can be equal with no state in common, so take the norm of their difference.
    signed = [(w.weight, w.state) for w in got] + [(-w.weight, w.state) for w in wanted]
    square: float = sum(u * v * a.fidelity(b) for u, a in signed for v, b in signed)
    scale = sum(abs(weight) for weight, _ in signed) ** 2
    return square**0.5 if square > _MIXED_TOLERANCE * scale else 0.0


def on_sampled_outcomes(
    program: Program,
    circuit: list[Action],
    state: State,
    shots: int,
    generator: Any,
    *,
    merging: bool,
    budget: float,
) -> Mismatch | None:
    """Each run of the program must end as some run of the circuit with the same bits does."""
    simulation = Simulation(share_shots(generator), merging=merging, budget=budget)
    ours = _by_outcome(simulation.run_program(program, state.copy(), shots))
    if mismatch := _lacks_a_qubit(ours, circuit):
        return mismatch
    slot_of = {action.bits[0]: action.detail for action in circuit if action.kind == "bit"}
    hidden = False

    def follow(seen: frozenset[_Outcome], _chances: object, bit: Hashable) -> tuple[Any, Any]:
        nonlocal hidden
        if bit not in slot_of:
            hidden = True
            return seen, seen
        ones = frozenset(outcome for outcome in seen if slot_of[bit] in outcome)
        return seen - ones, ones

    simulation = Simulation(follow, merging=merging, budget=budget)
    theirs = _by_outcome(simulation.run(circuit, [World(state, frozenset(ours), {})]))
    doubt = None
    for outcome, worlds in ours.items():
        if outcome not in theirs:
            return Mismatch(f"the circuit cannot give {_told(outcome)}")
        simulation.spend_on_comparing(worlds, len(theirs[outcome]))
        for world in worlds:
            gap, match = min(
                ((world.state.distance(w.state), w) for w in theirs[outcome]), key=lambda e: e[0]
            )
            if gap > 10 * TOLERANCE and len(theirs[outcome]) == 1:
                return Mismatch(f"the final state differs, by {gap:.2g}")
            # The protocol's own outcomes are fair coins, so they only halve the likelihood.
            halvings = match.likelihood - world.likelihood
            if gap > 10 * TOLERANCE:
                doubt = "the final state is none of those that the circuit's hidden outcomes leave"
            elif not hidden and abs(halvings - round(halvings)) > 1e-6:
                doubt = f"the likelihood of {_told(outcome)} does not match the circuit's"
    return Mismatch(doubt, certain=False) if doubt else None
