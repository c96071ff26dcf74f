"""Writes a NetQASM SDK application for each node."""
