"""Plans for circuits with loops, made of a plan for each stretch."""
