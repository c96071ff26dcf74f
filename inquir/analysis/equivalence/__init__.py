"""Decides whether a program computes a circuit."""
