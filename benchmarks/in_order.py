"""What ordering the processes gains under in-order issue, beside the busiest node's work."""

import gc
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from statistics import geometric_mean

from common import parser_with_data, report_goals
from optimiser import Case, cases
from xdsl.context import Context

import inquir
from inquir.passes.schedule_processes import ScheduleProcesses


def times(case: Case) -> tuple[float, float, float, bool]:
    """Before, after, the bound, and whether the result is safe and the same."""
    gc.set_threshold(2_000_000)
    program = inquir.distribute(case.circuit, case.machine)
    before, work = inquir.cost(program, issue="in-order"), Counter[int]()
    for node, _, start, end, _ in before.timeline:
        work[node] += end - start
    ScheduleProcesses().apply(Context(), program)
    is_sound = inquir.verify(case.circuit, program).verdict == "same"
    after = inquir.cost(program, issue="in-order")
    return before.total_time, after.total_time, max(work.values()), is_sound


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    wanted = (("table", "cube"), ("wide", "linear:4"), ("wide", "cube"))
    chosen = [case for case in cases(args) if (case.suite, case.machine.topology) in wanted]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(times, chosen))
    print(f"{'':27}   before     after     bound")
    for case, found in zip(chosen, results):
        shown = "{:9.0f}{:10.0f}{:10.0f}".format(*found)
        print(f"{case.circuit.stem:17}{case.machine.topology:10}{shown}")
    gains = [after / before for before, after, _, _ in results]
    print(f"{geometric_mean(gains):.3f} of the time, from {min(gains):.2f} to {max(gains):.2f}")
    for index, name in enumerate(("before", "after")):
        print(f"{name}: {geometric_mean(r[index] / r[2] for r in results):.2f} times the bound")
    met = max(gains) <= 1 and all(found[3] for found in results)
    return report_goals([("none is slower, and all are safe and the same", met)])


if __name__ == "__main__":
    sys.exit(main())
