"""Plans that are built directly from an annealed placement, beside those of the beam search."""
