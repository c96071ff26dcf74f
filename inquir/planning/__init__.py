"""Search on plain values, with no xDSL: what to merge, where to place it, what to share."""
