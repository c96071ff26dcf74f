"""Exact rewrites of a circuit that make it cheaper to distribute."""
