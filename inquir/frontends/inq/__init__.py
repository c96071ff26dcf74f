"""Reads `.inq` text: the paper's language, as `inqcc` prints it and as we extend it."""
