"""Writes stretches of a circuit anew, with as few gates as possible across a given placement."""
