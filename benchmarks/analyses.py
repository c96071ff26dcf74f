"""How long reading, checking, verifying and running take, from Python, on loaded IR."""

import gc
import re
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from common import parser_with_data, verdict
from generated import near_neighbour

import inquir

EXAMPLE = Path(__file__).parents[1] / "examples" / "qaoa12.qasm"
GATES_READ, GATES_A_SECOND = 200_000, 50_000


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    circuits, outcomes = args.data / "circuits", []

    def case(
        name: str,
        goal: float,
        prepare: Callable[[], Any],
        work: Callable[..., str],
        wanted: str = "",
    ) -> None:
        if re.search(args.only, name):
            prepared = prepare()
            gc.collect()  # the case before is not this one's to pay for
            started = time.perf_counter()
            result, seconds = work(*prepared), time.perf_counter() - started
            outcomes.append(seconds <= goal and result.startswith(wanted))
            print(
                f"{verdict(outcomes[-1]):7}{name:38}{seconds:6.1f} s (goal {goal:g})  {result}",
                flush=True,
            )

    def both(path: Path, topology: str, strategy: str) -> Callable[[], Any]:
        return lambda: (
            source := inquir.load(path),
            inquir.distribute(source, topology, strategy=strategy),
        )

    def read(path: Path) -> str:
        started = time.perf_counter()
        inquir.load(path)
        return f"{GATES_READ / (time.perf_counter() - started):,.0f} gates a second"

    with tempfile.TemporaryDirectory() as folder:
        for version in (2, 3):
            path = near_neighbour(
                Path(folder, f"v{version}.qasm"), 100, GATES_READ, version=version
            )
            case(f"read OpenQASM {version}", GATES_READ / GATES_A_SECOND, lambda p=path: (p,), read)
        largest = both(circuits / "revlib" / "9symml_195.qasm", "linear", "baseline")
        case("check 9symml_195, baseline", 5, largest, lambda _, p: inquir.check(p).verdict, "safe")
        clifford = near_neighbour(Path(folder, "clifford_500.qasm"), 500, 10_000, clifford=True)
        for strategy in ("baseline", "optimize"):
            for path in (
                circuits / "revlib" / "adr4_197.qasm",
                circuits / "qasmbench" / "adder_n64.qasm",
                clifford,
            ):
                name = f"verify {path.stem}, {strategy}"
                case(
                    name,
                    60,
                    both(path, "cube", strategy),
                    lambda c, p: str(inquir.verify(c, p)),
                    "same",
                )
            name = f"1,000 shots of {EXAMPLE.stem}, {strategy}"
            case(
                name,
                10,
                both(EXAMPLE, "cube", strategy),
                lambda _, p: inquir.run(p, shots=1000).method,
            )
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
