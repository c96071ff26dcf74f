"""The equivalence check as a whole: it tries the proofs, and then ever weaker samples."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil, log10, pi
from random import Random
from typing import Any

from inquir.algebra.boolean import TooComplexError
from inquir.analysis.equivalence import distances
from inquir.analysis.equivalence.case import Case
from inquir.analysis.equivalence.induction import Obligation, obligations
from inquir.analysis.equivalence.places import in_words
from inquir.analysis.equivalence.proof import (
    NEGLIGIBLE,
    TOLERANCE,
    Answer,
    NoProofError,
    Place,
    Verdict,
)
from inquir.analysis.safety.verdict import Safety, check_program
from inquir.dialects import circuit
from inquir.dialects.modules import approximation_of
from inquir.dialects.reading import FlatUnit, unrolled_unit
from inquir.errors import ExecutionError, InputError, LimitError, require_seed, require_tolerance
from inquir.flat.stretches import has_loops
from inquir.flat.unrolling import has_open_loops
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic
from inquir.simulation.possibility import can_happen
from inquir.simulation.recording import circuit_run, circuit_unit, outputs_in
from inquir.support.display import Shown

_ALL_OUTCOMES, _ALL_INPUTS = "state vector, all outcomes", "state vector, all inputs"
_SAMPLED, _NONE_FITS = "state vector, sampled", "none fits"
_LEFT = "what does not cancel"
_RANDOM_VALUES = 3
_RANGES = ((-2 * pi, 2 * pi), (-1.0, 1.0), (0.0, 2 * pi), (0.0, 1.0), (1.0, 3.0))
_CLIFFORD_DISTANCE = 0.75
"""Two Clifford channels that differ are further apart than this."""
_INDUCTION = "induction over the turns"
_SIMULATED_TOLERANCE = 1e-6
"""What a proof by simulation allows for a whole flat program, too."""
_FLOAT_NOISE, _MOST_NOISE = 1e-15, 1e-2
"""Adding angles loses so much for each action, which over 10^12 of them is no longer below the
tolerance. That much is allowed, up to the second figure in all, and the evidence states it."""


@dataclass(frozen=True, repr=False)
class Equivalence(Shown):
    verdict: Verdict
    method: str
    evidence: str
    """What was compared, or where the two differ, or why neither could be told."""
    proved: bool = False
    """Whether the two are the same on all inputs and outcomes, and not only on a sample."""
    _rounding: float = field(default=0, repr=False, compare=False)
    places: tuple[Place, ...] = field(default=(), kw_only=True)
    """Where the program goes wrong, if that was found. The evidence says it in words."""

    def as_dict(self) -> dict[str, Any]:
        fields = {key: getattr(self, key) for key in ("verdict", "method", "evidence", "proved")}
        return fields | (
            {"places": [each._asdict() for each in self.places]} if self.places else {}
        )

    def __str__(self) -> str:
        strength = (", proved" if self.proved else ", sampled") if self.verdict == "same" else ""
        return f"{self.verdict}{strength} ({self.method}): {self.evidence}"


def unsafe(cause: object) -> Equivalence:
    return Equivalence("different", "safety check", f"the program is unsafe: {cause}")


def verify_program(
    source: circuit.ProgramOp,
    program: Program,
    seed: int = 0,
    *,
    tolerance: float = 0,
    only: str | None = None,
) -> Equivalence:
    """Checks that a program is safe and computes its circuit.

    `only` names one of `METHODS`, to test it alone.
    """
    require_seed(seed)
    require_tolerance(tolerance)
    safety = check_program(program)
    if safety.errors and _is_confirmed(safety, program):
        return unsafe(safety.errors[0])
    try:
        result = _with_loops(circuit_unit(source), program, seed, tolerance, only)
    except ExecutionError as error:  # a simulated run got stuck
        return unsafe(error)
    if result.verdict != "same":
        return result
    traffic = Traffic(program)
    # A proof for a program with branches has run it on every outcome, though in one order only.
    is_explored = result.proved and not (program.shares_nodes or traffic.volatile)
    if safety.verdict != "safe" and not (safety.errors and is_explored):
        doubt = f"on outcomes that may be impossible, {safety.errors[0]}" if safety.errors else ""
        cause = f"the runs agree, but of safety: {doubt or safety.method}"
        return Equivalence("unknown", result.method, cause)
    if traffic.order_matters:
        cause = "the runs agree in one order of processes, but the program has races"
        return Equivalence("unknown", result.method, cause)
    return result


def _is_confirmed(safety: Safety, program: Program) -> bool:
    """Whether the fault that the safety check found can really happen.

    That check takes any outcome as possible, so a stuck run has to be simulated.
    """
    if program.faults or not program.has_branches:
        return True
    schedule = safety.schedule
    if schedule is None or program.free_parameters:
        return schedule is not None and not schedule.decisions
    return bool(can_happen(without_counted_loops(program), schedule.decisions, schedule))


def _with_loops(
    source: FlatUnit, program: Program, seed: int, tolerance: float, only: str | None
) -> Equivalence:
    """Tries induction if both have loops. Unrolling is slower, but can also find a difference."""
    if not has_loops(source.code):
        return _allowing_for_reading(source, without_counted_loops(program), seed, tolerance, only)
    doubt = "the program does not have the circuit's loops"
    if program.unit and not only and approximation_of(source.op) <= tolerance + TOLERANCE:
        try:
            return _by_induction(source, program, seed)
        except NoProofError as error:
            doubt = str(error)
    if has_open_loops(source.code):
        return Equivalence("unknown", _INDUCTION, doubt)
    try:
        flat = unrolled_unit(source), without_counted_loops(program)
    except LimitError as error:
        return Equivalence("unknown", _INDUCTION, f"{doubt}; to tell more, {error.message}")
    return _allowing_for_reading(*flat, seed, tolerance, only)


def _by_induction(source: FlatUnit, program: Program, seed: int) -> Equivalence:
    """Proves each stretch between loops on its own, or raises `NoProofError`."""
    methods, rounding, noise = dict[str, None](), 0.0, 0.0
    for each in obligations(source, program):
        result = _of_stretch(each, program, seed)
        if not result.proved:
            found = "they differ" if result.verdict == "different" else "there is no proof"
            raise NoProofError(f"{each.place}, {found} ({result.method}): {result.evidence}")
        methods[result.method] = None
        rounding += each.runs * result._rounding if each.runs > 1 else 0
        noise += each.runs * _FLOAT_NOISE * (len(each.circuit) + len(each.program))
    allowed = _SIMULATED_TOLERANCE if _ALL_INPUTS in methods else TOLERANCE
    if rounding > max(allowed, min(noise, _MOST_NOISE)):
        raise NoProofError(f"what the proof of one turn rounds away adds up to {rounding:.1e}")
    within = f"angles within {max(TOLERANCE, 10 ** ceil(log10(rounding or TOLERANCE))):.0e}"
    span = "a turn of a loop on a measurement" if program.has_open_loops else "all"
    evidence = f"every input, outcome and turn, by {' and '.join(methods)}; {within} in {span}"
    return Equivalence("same", _INDUCTION, evidence, proved=True)


def _of_stretch(sides: Obligation, whole: Program, seed: int) -> Equivalence:
    for quantum in (True, False):
        names = [set(outputs_in(side, quantum=quantum)) for side in (sides.circuit, sides.program)]
        if names[0] != names[1]:
            return Equivalence("different", "inputs and outputs", "they output other names")
    program = Program(whole.machine, [], code=[sides.program])
    return _exactly(Case(lambda _: sides.circuit, program, seed, is_recorded=True))


def _allowing_for_reading(
    source: FlatUnit, program: Program, seed: int, tolerance: float, only: str | None
) -> Equivalence:
    """Compares the two, with allowance for any error that the circuit's reader has made.

    *Same* must then hold within the tolerance less that error, and *different* beyond their sum.
    """
    actions = partial(circuit_run, source)
    case, error = Case(actions, program, seed), approximation_of(source.op)
    if (cause := case.interface_mismatch()) is not None:
        return Equivalence("different", "inputs and outputs", cause)
    within = partial(_compared, case, partial(Case, actions, program, seed), only=only)
    if not error:
        return within(tolerance)
    reading = f"the circuit was read with an error of up to {error:.3g} in operator norm"
    widest = min(2, tolerance + error)
    if error > tolerance + TOLERANCE:  # no program can be shown the same, so only a fault is sought
        result = within(widest)
        if result.verdict == "same":
            cause = f"the program is near the circuit as read ({result.evidence}), but {reading}"
            return Equivalence("unknown", result.method, f"{cause}; allow that as tolerance")
    elif (result := within(max(0, tolerance - error))).verdict == "different":
        wider = within(widest)
        result = wider if wider.verdict == "different" else replace(result, verdict="unknown")
    return replace(result, evidence=f"{result.evidence}; {reading}")


def _compared(
    case: Case, bound: Callable[[dict[str, float]], Case], tolerance: float, only: str | None
) -> Equivalence:
    """Compares the two within a tolerance. `bound` gives the case values for its parameters."""
    decide = partial(_within, tolerance=tolerance) if tolerance else _exactly
    result = _first_answer(case, {only: METHODS[only]}) if only else decide(case)
    if case.parameters and result.verdict == "same":
        result = replace(result, evidence=f"all values of the parameters, {result.evidence}")
    elif case.parameters and not only:
        result = _for_random_values(case, bound, decide)
        for name in case.parameters_bound_only_in_program[:1]:
            hint = f"; the program has no parameter '{name}', so bind it in the circuit too"
            result = replace(result, evidence=result.evidence + hint * (result.verdict != "same"))
    return result


def _for_random_values(
    free: Case, bound: Callable[[dict[str, float]], Case], decide: Callable[[Case], Equivalence]
) -> Equivalence:
    """Compares the two for random values of the parameters, of those that give real angles."""
    random, agreed = Random(free.seed), 0
    for low, high in _RANGES * _RANDOM_VALUES:
        values = {name: random.uniform(low, high) for name in free.parameters}
        try:
            case = bound(values)
        except InputError:
            continue
        result = decide(case)
        if result.verdict != "same":
            shown = [f"{name} = {value:.6g}" for name, value in values.items()]
            where = ", ".join(shown[:4]) + ", ..." * (len(shown) > 4)
            return replace(result, evidence=f"for random values ({where}): {result.evidence}")
        if (agreed := agreed + 1) == _RANDOM_VALUES:
            tried = f"only for {agreed} random sets of values of the parameters"
            return replace(result, evidence=f"{tried}: {result.evidence}", proved=False)
    return Equivalence("unknown", _NONE_FITS, "no proof, and random values give no real angles")


def _exactly(case: Case) -> Equivalence:
    """Tries all the methods. On a narrow circuit, those that can name an input come first."""
    methods = dict(METHODS)
    if not case.is_wide:
        methods[_LEFT] = methods.pop(_LEFT)
    return _located(_first_answer(case, methods), case)


def _located(result: Equivalence, case: Case) -> Equivalence:
    """Adds the place at which the two stop cancelling, which is only a suspicion if unknown."""
    is_wrong = result.verdict == "different"
    if result.verdict == "same" or not (places := case.places(is_wrong=is_wrong)):
        return result
    doubt = "" if is_wrong else "if it is wrong, "
    return replace(
        result, evidence=f"{result.evidence}; {doubt}{in_words(places)}", places=(*places,)
    )


def _within(case: Case, tolerance: float) -> Equivalence:
    """Looks for a bound on the distance between the two.

    The exact methods come last, since most differences that they find may be small enough.
    """
    hinted, error = case.without_dropped_rotations()
    if 0 < error <= tolerance + NEGLIGIBLE:
        result = _exactly(hinted)
        if result.verdict == "same":
            within = f"within {error:.3g} in operator norm, for the dropped rotations"
            return replace(result, evidence=f"{within}; apart from those, {result.evidence}")
    bounded = _first_answer(
        case,
        {
            "Pauli rotations": partial(Case.small_rotations, tolerance=tolerance),
            _ALL_INPUTS: lambda case: distances.on_all_inputs(case.pairing, tolerance),
            _SAMPLED: lambda case: distances.on_a_sample(case.pairing, tolerance, case.seed),
            _LEFT: lambda _: hinted.what_is_left(tolerance + error),
        },
    )
    if bounded.method != _NONE_FITS:
        return _located(bounded, hinted) if bounded.method == _LEFT else bounded
    exact = _exactly(case)
    is_large = exact.method == "stabilizer channels" and tolerance < _CLIFFORD_DISTANCE
    if exact.verdict == "same" or is_large:
        return exact
    return replace(bounded, evidence=f"no bound within the tolerance: {bounded.evidence}")


def _first_answer(case: Case, methods: Mapping[str, Callable[[Case], Answer]]) -> Equivalence:
    """The verdict of the first method that reaches one."""
    doubt, obstacles = None, []
    for method, attempt in methods.items():
        try:
            verdict, evidence, proved, rounding = attempt(case)
        except (NoProofError, TooComplexError, LimitError) as error:
            obstacles.append(f"{method}: {error}")
            continue
        result = Equivalence(verdict, method, evidence, proved, rounding)
        if (verdict, method) == ("same", _ALL_OUTCOMES) and _ALL_INPUTS in methods:
            # The proof takes far longer than this sample, so it is tried only once that agrees.
            stronger = _first_answer(case, {_ALL_INPUTS: methods[_ALL_INPUTS]})
            return result if stronger.verdict == "unknown" else stronger
        if verdict == "unknown":
            doubt = doubt or result
        elif verdict == "different" or doubt is None:  # a weaker sample does not lift a doubt
            return result
    cause = f"no proof ({obstacles[0]}), and too large to simulate" if obstacles else ""
    return doubt or Equivalence("unknown", _NONE_FITS, cause)


METHODS: dict[str, Callable[[Case], Answer]] = {
    "Pauli rotations": Case.pauli_rotations,
    "stabilizer channels": Case.stabilizer_channels,
    "sum over paths": Case.sum_over_paths,
    _LEFT: Case.what_is_left,
    _ALL_OUTCOMES: lambda case: case.simulations.all_outcomes(),
    _ALL_INPUTS: lambda case: case.simulations.all_inputs(),
    "stabilizer tableau, sampled": Case.tableau,
    _SAMPLED: lambda case: case.simulations.dense(),
    "sparse state, sampled": lambda case: case.simulations.sparse(),
    "large state vector, sampled": lambda case: case.simulations.large_dense(),
}
"""The methods, in the order in which they are tried on a wide circuit."""
