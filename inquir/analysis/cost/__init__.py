"""The cost model: pairs, depths, time and the chance of an error."""
