"""The mathematics that several parts share, with no knowledge of circuits or machines."""
