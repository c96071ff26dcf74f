"""Reads the generic-form MLIR of PennyLane Catalyst."""
