"""The one evaluator of classical values and control flow, which every reader drives.

A reader walks its own syntax and keeps its own rules for types. It leaves the rest to this package:
what is known is worked out at once, what depends on measurements becomes logic on their outcomes,
calls are inlined, and a branch on a measurement becomes a condition on each gate. A loop is *kept*
as a loop if its turns are alike, and otherwise unrolled. A *turn* is one run of a loop's body.

| module | holds |
|---|---|
| `logic` | bits, as Boolean functions of the outcomes |
| `integers` | whole numbers, as rows of such bits |
| `cases` | all other values, as a known value for each course of the outcomes |
| `flow` | variables, branches, jumps and unrolling |
| `counters` | the values that stand for all turns of a loop at once |
| `operators` | `+`, `<` and the like, on each of these kinds of number |
| `carrying` | how a variable gets from one turn to the next |
| `loops` | the attempt to keep a loop |
| `keeping` | a further reading, where keeping a loop proves wrong only later |
| `operations` | the quantum operations and kept loops met on the way |
| `writing` | the instructions that they become |
| `budget` | the limits on the work that a reading may take |
| `evaluator` | all of this together: one circuit, while it is read |
"""
