"""Decides where a circuit's qubits live, and how each gate across nodes is done.

`strategies` is the way in. The optimiser takes a `Listing` through these steps:

1. `candidates` rewrites the circuit into several *forms* that do the same.
2. `workload` reads each form as *tasks*, which are its gates on several qubits.
3. `search/` finds plans for the forms, from the placements of `placing/`, by the beam search in
   `kernel/` and by the `constructions/`. A plan is a list of the decisions in `plan`.
4. The best few plans are scheduled, and `emission/` writes them on physical qubits. Where they are
   close, their real cost picks the winner.

`loops/` does all that for each stretch between loops, and `chips/` routes swaps within a node.
"""
