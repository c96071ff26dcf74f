"""The default design for one module, which is chosen as Microsoft's estimator chooses it."""

from math import ceil, floor, inf

from inquir.estimation.factories import bare_factory
from inquir.estimation.request import BEVERLAND
from inquir.estimation.sizing import Design, Size, Sizer, supply
from inquir.estimation.surface_code import DISTANCES, tile_qubits, tiles_for


def at_full_speed(sizer: Sizer) -> Design | None:
    """The least distance, and the factory of least volume that ends within the run.

    Under `beverland` no level of the factory may have a greater distance than the data. The design
    may be too large for the module.
    """
    (load,), (steps,), code = sizer.pacer.loads, sizer.pacer.steps, sizer.code
    tiles = tiles_for(load.qubits)
    for distance in DISTANCES:
        step, error = code.step_time(distance), tiles * code.step_error(distance)
        if steps * error > sizer.share:
            continue
        most = floor(min(sizer.share / error, 1e300)) if error else inf
        usable = [bare_factory(code, distance)] if sizer.needs_no_distillation else sizer.distilled
        if code.model == BEVERLAND:
            usable = [f for f in usable if all(level.distance <= distance for level in f.levels)]
        fitting = [f for f in usable if f.duration <= steps * step]
        fitting = fitting or [f for f in usable if ceil(f.duration / step) <= most]
        if sizer.t_states and not fitting:
            continue
        factory = fitting[0] if sizer.t_states else None
        steps = max(steps, ceil(factory.duration / step) if factory else 0)
        count, _ = supply(factory, sizer.t_states, steps * step, inf)
        size = Size(tiles * tile_qubits(distance), count * (factory.qubits if factory else 0), 0)
        return Design(distance, factory, [count], [], [size], sum(size), (step,), steps * step)
    return None
