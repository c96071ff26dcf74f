"""Running programs and circuits on real quantum state."""
