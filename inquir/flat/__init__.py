"""The flat form: a program as lists of instructions on numbered qubits and bits, with no xDSL.

Planning, lowering, the runtime, the simulators and the proofs all work on this form. The IR is read
into it by `dialects.reading`, and written from it by `dialects.builder`.
"""
