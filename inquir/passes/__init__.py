"""One pass a file: read the IR, ask `planning`, rewrite the IR."""
