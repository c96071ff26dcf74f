"""Reads a Qiskit `QuantumCircuit`."""
