"""Architecture studies: reports on one machine, and sweeps over many."""
