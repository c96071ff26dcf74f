"""Turns another compiler's circuit over a whole machine into a program. `entry.py` has the steps.

A *wire* is a qubit as that circuit declares it. Over time it holds many of the program's qubits.
"""
