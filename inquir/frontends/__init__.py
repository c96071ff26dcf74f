"""Readers that turn other formats into IR."""
