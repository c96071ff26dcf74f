"""Which node each wire starts on."""
