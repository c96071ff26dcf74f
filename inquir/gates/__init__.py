"""Gates as plain values: their names, matrices, inverses and decompositions."""
