"""The model of resources and time, apart from any program."""

import subprocess
import sys

from helpers import EXAMPLES, line

from inquir.gates.table import CX, SWAP
from inquir.machine.clock import Clock
from inquir.machine.description import from_description
from inquir.machine.model import Pool, pair_pools
from inquir.machine.pools import Pools

MACHINE = from_description(line(2, 1, 1, link={"latency": 100}))


def test_pools_count_and_copies_are_independent():
    pools = Pools(MACHINE)
    assert (pools.take("a", Pool(0)), pools.take("e", Pool(0, 1))) == (1, 0)
    twin = pools.copy()
    assert twin.release("e") == Pool(0, 1)
    assert (twin.room(Pool(0, 1)), pools.room(Pool(0, 1)), pools.room(Pool(0, 2))) == (1, 0, 0)


def test_an_unused_qubit_is_taken_before_a_freed_one():
    clock, ends = Clock(MACHINE), []
    for name in "abc":
        ends.append(clock.init(name, Pool(0))[0])
        clock.free(name)
    assert ends == [30, 30, 60]


def test_a_swapped_pair_and_its_message():
    clock = Clock(MACHINE)
    clock.init("a", Pool(0))
    clock.pair("e", "f", pair_pools(0, 1))
    clock.pair("g", "h", pair_pools(1, 2))
    outcome = clock.ent_swap("f", "g")
    assert clock.arrival(outcome, 1, 1) == outcome
    assert clock.do(CX, "ae", clock.arrival(outcome, 1, 0))[:4] == (1250, 1190, 1, 2)
    clock.do(SWAP, "ae")
    clock.free("e")
    assert clock.pair("i", "j", pair_pools(0, 1))[:3] == (2430, 1430, 2)
    assert clock.latest[0] == 2430


def test_compiling_does_not_import_networkx():
    script = (
        f"import inquir, sys; inquir.cost(inquir.distribute({str(EXAMPLES / 'qaoa12.qasm')!r}, "
        "'torus', effort=0)); sys.exit('networkx' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
