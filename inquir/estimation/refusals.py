"""Says why a layout has no design, and what would help."""

from inquir.errors import MachineError, counted
from inquir.estimation.links import distillations, injected_error
from inquir.estimation.sizing import Design, Sizer
from inquir.estimation.surface_code import DISTANCES

_LOOSER = "raise --error-budget"


def smallest_design(sizer: Sizer) -> Design:
    """The one with the smallest modules. It raises an error if no size of module would do."""
    design = sizer.tightest(limit := min(sizer.limits))
    while design and (size := sum(design.largest)) > limit and _is_folded(design):
        design = sizer.tightest(limit := size)  # a module of that size may no longer fold
    if design is None:
        raise MachineError(_hopeless(sizer))
    return design


def _is_folded(design: Design) -> bool:
    return any(level.waves > 1 for level in (design.factory.levels if design.factory else ()))


def _hopeless(sizer: Sizer) -> str:
    code, p = sizer.code, f"an error rate of {sizer.code.physical_error:g}"
    if sizer.t_states and not (sizer.distilled or sizer.needs_no_distillation):
        need = f"{sizer.t_states:,} T states each need {sizer.share / sizer.t_states:.2g}"
        cause = f"{need} as their error, which no factory reaches from {code.t_error:g}"
        return f"{cause}; lower the error rates, or {_LOOSER}"
    for ends, wire in sizer.layout.wires.items():
        if not any(sizer.link_schemes(wire, d, wire.pair_time) for d in DISTANCES):
            best = min(each.error for each in distillations(injected_error(wire.fidelity, code)))
            return (
                f"the link between nodes {ends[0]} and {ends[1]} is too noisy: from a fidelity of "
                f"{wire.fidelity:.4g} distillation reaches an error of {best:.2g}, and "
                f"{counted(sizer.logical_pairs, 'logical pair')} need "
                f"{sizer.share / sizer.logical_pairs:.2g}; raise the fidelity to "
                f"{_enough_fidelity(sizer):g}, or use one module"
            )
    cause = f"at {p}, the tiles fail too often even at distance {DISTANCES[-1]}"
    return f"{cause}; lower the error rates, or {_LOOSER}"


def _enough_fidelity(sizer: Sizer) -> float:
    goal = sizer.share / sizer.logical_pairs
    for percent in range(50, 100):
        found = distillations(injected_error(percent / 100, sizer.code))
        if any(scheme.error <= goal for scheme in found):
            return percent / 100
    return 1


def too_small(sizer: Sizer, design: Design, *, is_bound: bool, may_split: bool) -> MachineError:
    """If it `is_bound`, the design is that of a module which is only a part of any layout."""
    size, limit = max(zip(design.sizes, sizer.limits), key=lambda e: sum(e[0]) - e[1])
    needed, parts = sum(design.largest), [f"{size.data:,} for data at distance {design.distance}"]
    parts += [f"{size.factories:,} for a T factory"] * bool(size.factories)
    parts += [f"{size.network:,} for its links"] * bool(size.network)
    what = " for one T factory" if size.factories > limit else ""
    cause = f"a module of {limit:,} physical qubits is too small{what}"
    need = f"it needs {'over ' * is_bound}{sum(size):,}, of which {', '.join(parts)}"
    advice = [f"raise --qubits-per-node {'past' if is_bound else 'to'} {needed:,}"]
    advice += ["use more modules"] * (may_split and size.factories + size.network < limit)
    return MachineError(f"{cause}: {need}; {', '.join(advice)}, or lower the error rates")
