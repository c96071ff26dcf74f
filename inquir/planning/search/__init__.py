"""The optimiser's search: from the forms of a circuit to its best plan."""
