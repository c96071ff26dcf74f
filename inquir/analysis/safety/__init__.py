"""Decides whether a program can go wrong, without simulating any quantum state."""
