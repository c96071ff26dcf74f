"""`inquir.Protocol`, with which a user writes a protocol in Python, in one global order.

`protocol` has the public class, and `values` its qubits and bits. `blocks` holds the code while it
grows, and `lowering` makes processes of it.
"""
