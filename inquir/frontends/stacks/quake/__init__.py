"""The operations of CUDA-Q: `quake` for qubits, and `cc` for the rest."""
