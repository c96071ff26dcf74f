"""The one evaluator of classical values and control flow, which every reader drives.

A reader walks its own syntax and keeps its own rules for types. It leaves the rest to this package:
what is known is worked out at once, what depends on measurements becomes logic on their outcomes,
loops and calls are unrolled, and a branch on a measurement becomes a condition on each gate.

| module | holds |
|---|---|
| `logic` | bits, as Boolean functions of the outcomes |
| `integers` | whole numbers, as rows of such bits |
| `cases` | all other values, as a known value for each course of the outcomes |
| `flow` | variables, branches, loops and jumps |
| `evaluator` | the quantum operations met on the way, and the circuit that they make |
"""
