"""Readers for the MLIR of other quantum stacks: one interpreter, and a table for each stack."""
