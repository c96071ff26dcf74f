"""Turns a plan, which speaks of nodes, into steps on physical qubits."""
