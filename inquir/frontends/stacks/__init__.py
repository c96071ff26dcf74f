"""Readers for the MLIR of other quantum stacks: one evaluator, and a table for each stack."""
