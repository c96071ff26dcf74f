"""Cost, safety and equivalence of distributed programs."""
