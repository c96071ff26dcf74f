"""The faults that the error estimate counts, drawn in a run or written into an export.

`recording` adds each operation's faults to the record of a run, and `waiting` those of the time
that its qubits spend. `shots` simulates such a record, and `looped` prepares it for the exports.
"""
