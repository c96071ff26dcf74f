"""A compiler for quantum computers made of several linked processors."""
