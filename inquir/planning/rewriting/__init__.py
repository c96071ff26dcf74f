"""Rewrites of a whole listing, which give the planner the forms of a circuit to search."""
