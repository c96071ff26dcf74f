"""Decides whether a program computes its circuit. `verdict` tries the methods in turn on a `Case`.

The proofs, at any width:
- `rotations` cancels the two against each other as Pauli rotations. It rests on `frames`, `events`,
  `program_frame`, `circuit_frame`, `erased_phases` and `blocks`.
- `stabilizers` compares Clifford circuits.
- `paths` reduces a sum over paths (`path_sums`), if need be by way of a `stepping_stone`.
- `induction` cuts two programs with loops into straight stretches for the others.

For a wrong program, `isolation` cancels all but the fault, `witnesses` shows that the fault matters
(with `pauli_sums`), and `places` names its line.

What is left is simulation: `simulated` picks the inputs, `ensembles` compares the results, and
`distances` does so within a tolerance.
"""
