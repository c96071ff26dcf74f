"""Every number that steers the search. None of them bears on whether a plan is correct.

*Work* is counted in steps of the kernel, a few nanoseconds each when it is compiled. Searches
are bounded by work and never by the clock, so that a seed fixes the result.

This file is compiled into the kernel, so after an edit that has to be built again.
"""

from typing import NamedTuple

UNIT = 1024
"""The search counts in integers: this is one pair, the time of one pair, and a weight of 1."""
LARGEST_COST = 4096 * UNIT
"""Prices and durations are capped, so that no sum leaves 64 bits."""
TIME_WEIGHT = {"pairs": 0.01, "balanced": 0.7, "latency": 6.0}
"""For each objective, how much the time of one pair counts against a pair."""
TIE_BREAK = 0.01
"""The weight of a figure that the objective does not ask for."""
DEAREST_TIE = 4
"""Where a link's faults only break ties, they count as those of at most so many usual links."""
CRITICAL_SHARE = 0.25
"""The part of all pairs that the other qubits are taken to wait for, decohering."""
MOST_FAULTS = 50.0
"""The expected faults of a link or a gate that always fails. It keeps their prices finite."""
CLEAN_NODES = 4
"""Under `fidelity`, placements are packed from this many of the nodes, and of the links, with the
fewest errors."""

# How long to search.
WORK_PER_TASK = 400_000
MOST_WORK = 120_000_000
LEAST_WORK_PER_TASK = 8_000
"""The budget at effort 1 grows with the tasks, up to `MOST_WORK`. A long circuit gets more, so that
it has enough for a few runs."""
WORK_AT_EFFORT = (0, 1, 5, 25)
"""The budget at each effort, as a multiple of that at effort 1."""
IDLE_ROUNDS = 2
"""Each level of effort ends after this many rounds in a row without a better plan."""
WIDEST_BEAM = 243
"""The beam stops growing here, after five rounds that each make it three times as wide."""
ANNEALING_WORK = 3_000
"""The work of the first round's annealing, for each operand of each task."""
WIRES_FULLY_ANNEALED = 24
"""Fewer wires have fewer ways to trade places, so their annealing is shorter, by the square."""
ANNEALING_SHARE = 1 / 16
"""The most of the budget that one annealing takes."""
CROWDING = {"balanced": UNIT // 2, "latency": UNIT}
"""What crowded links add to the price of a pair, in some of the annealings."""
PLACING_WIDTH = 2
"""The beam for runs forwards and backwards, here and in swap routing."""
MOST_LEFT_SPARE = 8
"""The most room left spare on one node, when an order of the wires is cut into nodes."""
TRADES_TRIED = 6
"""The wires of a full node with which an arriving wire tries to trade places."""
NUDGES = 20
"""The small changes to the best placement that the first round tries."""
OUTCOMES_KEPT = 3
"""How many plans one run of the beam hands on, since its own figures are only rough."""
TRIALS_KEPT = 24
"""How many plans of all runs on one form stay in the running."""


class Rounds(NamedTuple):
    """How an objective spends its budget."""

    growth: int = 3
    """How many times wider the beam, and longer all else, is in each next round."""
    placing_share: float = 0.65
    """Past this part of the budget, only wider beams are tried."""
    patience: int = 1
    """The leading form gets so many times the work of the others. In a small circuit it also gets
    so many times the idle rounds."""


# A wide beam saves pairs. Time depends more on the placement, and on luck, so it takes more tries.
ROUNDS = {
    "pairs": Rounds(),
    "fidelity": Rounds(),
    "latency": Rounds(growth=2, placing_share=0.8, patience=2),
    "balanced": Rounds(growth=2, placing_share=0.8, patience=3),
}

# Choosing among forms and plans.
FEW_TASKS = 300
"""A circuit with at most so many tasks is searched quickly, so every form of it gets a chance."""
MANY_TASKS = 3_000
"""Beyond this each form takes seconds, so only those with a clear promise are made."""
TASKS_LEFT = 0.7
"""Between the two, the circuit as written is searched if rewriting leaves this part of its tasks.
Otherwise it only gets the plan of effort 0."""
CLEARLY_SHORTER = 0.97
"""With many tasks, a rewrite gives a further form only if it leaves at most this part of them."""
PROBE_ERROR = 1.5
"""A form whose first plans are this many times worse than the leader's is not searched."""
RUNNER_UP_WORK = 60_000_000
"""Once this much work has gone into better forms, none after the second is searched."""
TASKS_FOR_ALL_OBJECTIVES = 300
"""Up to this size every objective's search is run, so that none is beaten on its own figure."""
TASKS_FOR_FASTEST_TIE = 60
"""The same limit under `pairs` on a machine without errors, where the others mostly break ties."""
ITEMS_FOR_BASELINE = 1_000
BASELINE_PAIRS = 4
"""Up to this size the paper's plan is costed too, unless it has this many times our pairs."""
FINALISTS = {False: 3, True: 5}
"""How many plans each objective's search hands on, by whether the machine is laid out."""
KINDS = 8
"""On chips, each form also hands on its best plans of so many kinds, since no estimate sees swaps.
Plans are of one kind if they have the same pairs and load the nodes alike."""
PLANS_SCREENED, STEPS_SCREENED = 24, 10_000
"""On chips, a quick routing picks the finalists from up to so many plans, and steps in all."""
ESTIMATE_ERROR = 1.3
"""Finalists within this factor of the best are compiled to the end and costed."""
STEPS_JUDGED = {False: 8_000, True: 4_000}
"""The most steps that those may have in all, by whether the machine is laid out."""
STEPS_ALWAYS_JUDGED = 200
"""A plan this short is always costed, as one correction can put its estimate far out."""
NATIVE_JUDGING_WORK = 4
"""A plan takes about so many times as long to cost if it has to be lowered to native gates."""
GATES_FOR_POORER_MACHINES = 300
LINKS_KEPT = 2 / 3
"""Up to this many gates on several qubits, a circuit on chips is also planned with fewer ports, and
with this part of the links."""
ITEMS_SAMPLED = 150
"""Where links can fail, the plans of a larger circuit are costed at mean times, with no samples."""

# Resynthesis.
LEAST_GAIN = 0.05
"""The part of all pairs that a resynthesis must promise to save."""
TASKS_RESYNTHESISED_AGAIN = 100
"""Up to this size it is tried for an annealed placement and for random ones, beside the first."""
MOST_DRAWS, TASKS_DRAWN = 16, 600
"""Up to so many placements are drawn at random, until their tasks add up to so many."""
NUDGES_PER_DRAW = 3
"""Each drawn placement is so many small changes away from the one before."""
DRAWS_KEPT = 2
"""A drawn form is kept if its first plans put it among so many best forms."""
REGIONS_SAMPLED = 40
"""Of many more regions than this, so many are synthesised first, to see if the rest is worth it."""
BATCH_GAIN = 3
"""Rotations are batched unless, one by one, they take this many times the pairs of their gates."""
WIDEST_CLIFFORD = 160
"""The most wires that a resynthesised Clifford gate entangles."""
PARTITION_WORK = 150_000
"""The work of improving the placement for a resynthesis, in steps of about a microsecond."""

# Placing many wires. A *sweep* offers every vertex of a graph one move.
PLACING_WORK_PER_WIRE = 60_000
"""The work of refining the multilevel annealer's result on the hypergraph. That is also about what
one try of the multilevel annealer takes."""
MOST_TRIES = 5
"""The multilevel annealer tries up to so often, as two tries in five may end twisted."""
AGREEMENT = 1.02
"""It stops once the prices of its best two tries differ by at most this factor."""
REFINING_HEAT = 0.25
"""The part of the usual heat at which many wires are spread over the links, not placed anew."""
TASKS_PER_COPY = 4
"""An epoch of up to this many tasks is taken to need a pair for each; a longer one shares them."""
SWEEPS = 500
USUAL_PARTNERS = 8
"""The sweeps at the finest level. If wires have more partners than this, they get fewer sweeps."""
MOST_SWEEPS = 8_000
"""Coarser levels have fewer vertices, so they get more sweeps, up to this many."""
COARSEST_HEAT = 6 * UNIT // 10
"""The first temperature, against the weight of a vertex's edges. It melts any placement."""
COARSE_HEAT = 35 * UNIT // 100
"""The first temperature at the levels between. Borders move freely, but parts stay in place."""
FINEST_HEAT = 2 * UNIT // 10
"""The first temperature for single wires. It only lets the borders find their shortest way."""
LAST_HEAT = 4 * UNIT // 100
"""The last temperature of every level, at which hardly any move for the worse is made."""
PENALTY = 8 * UNIT // 100
"""The price of one vertex too many on a node. A higher one stops moves between full nodes."""
PRESSURE_LAG = 32
"""In so many sweeps, a node that stays overfull comes to count its excess twice."""
SPARSEST_LAYERS = 2
"""Teleports are annealed only if at least one wire in so many is busy in a usual layer."""
MOST_LAYERED_MOVES = 3_000_000
"""That annealing makes about this many moves in all."""

# Ordering a plan's decisions.
FIRST_SCHEDULES = 3
"""The runs that time a plan: as it is given, and greedily with early moves and without."""
LAST_SCHEDULES = 64
SCHEDULING_WORK = 10_000_000
"""A finalist gets up to so many runs, within this work."""
BEST_CASE = 0.8
"""A plan is not even timed if it would lose with this part of the best plan's time."""
MOST_OVERTAKEN = 256
"""How many of a node's coming changes in room a copy may overtake. Each has to be checked."""
KEYS_RENEWED = 32
"""For each job placed, how many may go back into the queue because their keys are out of date.
Without a limit, n gates that commute on one qubit would take n * n steps."""

# Scheduling for in-order issue.
MOST_REPACKINGS = 6
JOBS_REPACKED = 100_000
"""A schedule is packed again while that shortens it, up to so many times and jobs in all."""

# The beam search.
REORDER_REACH = 2048
"""How many tasks ahead of its place in the file a task may run; a power of two."""
MOST_HOSTS = 4
"""The nodes on which a task is tried."""
MOST_DESTINATIONS = 4
"""The nodes that are tried for a wire that has to leave a full one."""
MOST_COPIES = 16
"""The most copies of one wire at one time, which sizes the kernel's arrays."""
PARTNERS_SEEN = 64
"""The coming tasks of a wire whose nodes its route tries to pass."""
FAINTEST_WEIGHT = UNIT // 50
"""The look-ahead ignores tasks that count for less."""
LODGER_PRICE = 3 * UNIT // 10
"""The price of a wire at home in a link end, since it must move out before the program ends."""
REMEMBERED_PRICES = 1 << 15
"""The size of the table of tree prices; a power of two."""
WIDEST_EDGE = 128
"""The wires of a hyperedge that count when wires are ordered by their ties."""
CENTRING_ROUNDS = 24
"""How often each wire moves to the middle of its partners, to order the wires."""
COOLING_STAGES = 24
"""The stages of an annealing. It cools by an eighth at each."""

# Rules for a task's anchor: the operand whose epoch has the fewest tasks, or began first or last.
NO_ANCHOR = -1
FEWEST = 0
OLDEST = 1
NEWEST = 2
ANCHOR_RULES = (FEWEST, OLDEST, NEWEST)


class Configuration(NamedTuple):
    """One way to run the beam search. None is best for every circuit, so several are tried."""

    anchor_rule: int = NO_ANCHOR
    """If there is one, each task runs at the home of its anchor, and otherwise on any host."""
    lodging: bool = False
    """Whether link ends may be homes until the end of the program."""
    reach: int = 48
    """How many tasks the look-ahead sees, for each 64 wires."""
    decay: int = 8 * UNIT // 10
    """Its weight for a task, against that of the one before on the same wire."""
    look_ahead_weight: int = 6 * UNIT // 10
    """How much a pair that it foresees counts against one that is spent."""
    time_share: int = UNIT
    """How much of the objective's weight goes to the search's rough estimate of time."""
    reorders: bool = True
    """Whether later tasks that have become free run at once."""
    teleports: bool = True
    """Whether a wire may change its home."""


QUICK = Configuration(FEWEST, reach=0, reorders=False, teleports=False)
"""For the first plan, which is all that effort 0 makes."""
CONFIGURATIONS = (
    Configuration(lodging=True, reach=200, decay=9 * UNIT // 10, look_ahead_weight=4 * UNIT // 10),
    Configuration(lodging=True, look_ahead_weight=7 * UNIT // 10),
    Configuration(),
    Configuration(time_share=UNIT // 10, reorders=False),
    # Far-sighted, for long runs of gates that commute, where one copy can serve a great many.
    Configuration(lodging=True, reach=400, decay=97 * UNIT // 100, look_ahead_weight=UNIT // 8),
)

# Swap routing on a chip. These are the kinds of need that a program has of it.
MERGEABLE = 0
"""Two qubits are coupled, for a CX or CZ with no condition. It may run early, and a swap may
merge with it."""
COUPLED = 1
"""Two qubits are coupled, for anything else."""
ARRIVE = 2
"""A qubit is made, on one of a set of sites or on any."""
LEAVE = 3
"""A qubit is freed."""
TOUCH = 4
"""A qubit waits for a bit, so no later gate on it may run early."""

WORK_PER_NEED = 100_000
MOST_ROUTING_WORK = 30_000_000
LEAST_WORK_PER_NEED = 4_000
"""The budget at effort 1 goes by the needs, as that of the search goes by the tasks."""
ROUND_TRIPS = 4
"""The forward and backward runs from one random start."""
WIDE_ROUND_TRIPS, WIDTH_FOR_ROUND_TRIP = 3, 24
"""The best start gets up to so many more with a wide beam, one for each such width to spare."""
IDLE_PLACEMENTS = 200
"""The search for starting sites ends after this many in a row that are no better."""
NEEDS_REORDERED = 60
"""How many needs ahead of its place a gate may run; less than the bits of a word."""
PINNED_SURCHARGE = 6
"""The extra price, in CX gates, of a swap that moves a pinned qubit, which has to come back."""
STEP_PRICE = 5 * UNIT // 2
"""The price, in CX gates, of each swap that the current need still takes."""
NEEDS_DECAY = 7 * UNIT // 10
"""For a coming gate that price is 1, times this for each gate before it on its qubits."""
NEEDS_SEEN = 20
"""How many coming gates count."""
SITES_PER_QUBIT = 4
LEAST_SITES = 128
"""Of a chip that is far larger than its load, so many sites are used, around its ports."""
STEPS_ROUTED = 6_000
"""A program is routed in further styles until its steps, counted each time, add up to this."""
STYLES_JUDGED = 2
"""A plan that is only being compared gets so many styles."""

# Embedding a pattern in a chip.
EMBEDDING_WORK_PER_QUBIT = 1_000_000
MOST_EMBEDDING_WORK = 100_000_000
"""The search for a layout with no swap gives up after this. Most circuits fail it at once."""
FIRST_RESTART = 40
"""Its first run may do the work of about four descents, and each later one an eighth more."""
GAIN_WORTH_SWAPS = 1.3
"""A circuit that needs no swap as written is rewritten into one that does only for this factor."""
RESIDENTS_EMBEDDED = 0.6
"""A layout that suits only the first needs is a start for routing, if it fixes more than this part
of the qubits that are there from the start."""
HINTS_IN_BUDGET = 32
"""Each search for such a layout gets one part in so many of the routing's work."""
REMAPPING_WORK_PER_SITE = 500_000
MOST_REMAPPING_WORK = 20_000_000
"""The work of moving a routed program to the best sites of a calibrated chip."""
OPTIMISM_STEP = UNIT // 32
"""In the search for the best sites, each run takes the vertices to come as this much cheaper."""

# Calibrated chips.
CHEAPEST_COUPLING, DEAREST_COUPLING = 1 / 16, 1024
"""The bounds on a coupling's price, against the usual one. None is free, so that each step along a
cheapest way comes nearer."""
LEAST_FAULTS = 1e-9
"""The usual faults of a gate, on a chip that only decoheres."""
IDLE_SHARE = 0.3
"""How much of a qubit's lifetime the choice of sites counts. It is known only roughly there, and
the errors of gates and measurements already include the decoherence while they run."""
SITES_NEAR_A_PORT = 8
"""A port is judged by the couplings that lead to so many sites around it."""
CALIBRATED_SITES = 1024
"""Any part of a calibrated chip may be the best, so it is searched whole up to this size."""
NEEDS_TRIED = 20_000
"""Under `fidelity` a chip gets each of `CALIBRATED_TRIES`, up to so many needs in all."""
CALIBRATED_WORK = 2
"""Each of those tries gets so many times the usual work, since every swap costs fidelity."""


class Style(NamedTuple):
    """One way to route all chips. Several are costed, since no chip sees the others' clocks."""

    depth_weight: int
    """What a chip's depth in CX gates counts against their number."""
    any_port: bool = True
    """Whether a pair may take any port of its link. Otherwise each link keeps to one."""


_QUICK_STYLES = (
    Style(2 * UNIT),
    Style(UNIT, any_port=False),
    Style(UNIT // 2),
    Style(4 * UNIT, any_port=False),
)
STYLES = {
    "pairs": (Style(0),),
    "fidelity": (Style(0), Style(UNIT // 2), Style(0, any_port=False)),
    "balanced": _QUICK_STYLES,
    "latency": _QUICK_STYLES,
}
CALIBRATED_STYLES = (Style(0), Style(UNIT // 4, any_port=False))
"""The styles for `fidelity` on calibrated chips."""


class Try(NamedTuple):
    """One way to route one chip."""

    is_priced: bool = True
    """Without the prices it finds the fewest swaps, which may fit a better part of the chip."""
    picks: bool = False
    """Whether starting sites are judged with the nearest ready gate first, or in gate order."""
    horizon: int = 120
    """The first needs of the chip, by which its starting sites are judged."""


CALIBRATED_TRIES = (Try(horizon=480), Try(False, True), Try(True, True, 480), Try(False))


class Pace(NamedTuple):
    """How time counts in swap routing: a style's weight, and two durations in CX gates."""

    weight: int = 0
    pair: int = 0
    measurement: int = 0
    absorbs_swaps: bool = False
    """Whether runs of gates on one pair of qubits are going to be resynthesised."""


# Loops.
LONGEST_UNROLLED = 10_000
"""A loop of so many gates in all is planned flat too. A longer repetition is made a loop."""
LONGEST_PLANNED_BOTH_WAYS = 2 * LONGEST_UNROLLED
"""A circuit that is longer once unrolled is not planned with its short loops kept as well."""
GAIN_WORTH_ANOTHER_SEAM = 1.25
"""A circuit with detectors keeps its qubits in declared order, unless another placement takes fewer
pairs or is better by this factor. The times of equal cuts differ by less."""
MOST_LOOPS_TRIED = 3
"""Each short loop that is kept takes searches of its own, so more than this are just unrolled."""
LONGEST_BODY, MOST_TURNS_IN_BODY = 20_000, 20
"""A body of several turns has at most so many gates, which are planned in seconds. What it costs to
bring the wires back is then spread over the turns."""
LONG_TURN = 2_500
"""A turn of more gates is a body by itself, unless bringing its wires back is dear."""
MOST_EXTRA_PAIRS, MOST_EXTRA_TIME = 1.04, 1.08
"""Under `balanced`, a body should cost at most this much more than the same turns do flat."""
GAIN_FOR_LONGER_BODY = 1.01
"""Less than this is not worth a program that is many times as long."""
LONGEST_LOGICAL_BODY = 500
"""An estimate plans for several machines and times each plan several times, so it must be short."""
TURNS_JUDGED = 4
"""Plans for a body are compared over at least so many turns, since neighbouring turns overlap."""
TURNS_EXPECTED = 2
"""What a loop on a measurement is taken to do, as one that succeeds half of the time."""
DOMINANT_SHARE = 0.9
"""A loop with this share of the gates chooses the placement alone."""
NO_PLAN = 10**30
"""The figures of a plan that turns out not to fit the chips."""
