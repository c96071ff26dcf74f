"""The numbers that steer the rewrites, resynthesis and lowering. None bears on correctness.

Most bound how far a rewrite looks, which keeps its time linear in the length of the circuit. Those
of the planner's search are in `planning/tuning.py`.
"""

TINY_ANGLE = 1e-8
"""A rotation below this would lose half of its digits in a product or a sum, so it stays apart."""

# Toffolis, and gates on one pair of wires.
LONGEST_TOFFOLI = 10
"""The most couplings in a run that may be a Toffoli. The usual spellings have five to eight."""
FEWEST_PAIR_CHANGES = 3
"""How often a run must go from one pair of wires to another to be worth multiplying out."""
LONGEST_PAIR_RUN = 6
"""The most couplings on one pair that are merged at once. Three make any gate on two qubits, so
this covers two such gates in a row."""
RESPELLED_SHARE = 0.02
"""If more than this part of the couplings merge into a CZ or into nothing, the circuit may be in a
gate set that hides its Toffolis, and a second search for them is worth its time."""
TOFFOLI_RUNS_REMEMBERED = 20_000
"""The unitaries of runs are forgotten after this many, which bounds the memory."""

# Ladders of Toffolis.
LADDER_REACH = 400
"""How many items a window may span, with those that it passes over. Any gate may start one."""
MOST_LADDER_GATES = 64
MOST_MONOMIALS = 24
"""A window is given up once it holds this many gates, or a wire's polynomial this many terms. It is
then unlikely to amount to one gate, and each further product costs more."""
MOST_LADDER_ROUNDS = 12
"""Each round goes through the whole circuit, and merges the windows that the last has exposed."""

# Blocks.
LONGEST_BLOCK = 10
"""The most two-qubit gates in a block. It holds a decomposed Toffoli with some to spare."""
MOST_GATES_PASSED = 24
"""The most one-qubit gates that a block takes in between two of its two-qubit gates. Each of them
has to be multiplied into its unitary."""
DEEPEST_DETOUR = 3
"""How many blocks may wait, one for the next, for a wire that the file finishes with later."""

# Resynthesis.
MERGE_REACH = 64
"""How many rotations lie at most between two that are merged. Each must be tested to commute."""
BATCH_REACH = 32
"""How many of the coming rotations are looked at for a batch, whose work grows with the cube."""
ROOTS_TRIED = 2
"""How many of a batch's most central nodes are tried as its root. Each grows the batch anew."""
LEAST_PAIRS_SAVED = 0.5
"""A region must promise more than this, so that its estimate rounds to a whole pair."""

# Lowering.
WIDEST_DEFERRED_PARITY = 16
"""A correction on more bits than this is applied, or its messages would cost more than it saves."""
LONGEST_RUN_WITH_A_ROLE = 12
"""On a chip, a longer run on one pair of qubits is taken to commute with nothing, unmultiplied."""
ROUTE_TIME_WEIGHT = 1000
"""So large that a route is the quickest one, and has the fewest links only among equals."""
