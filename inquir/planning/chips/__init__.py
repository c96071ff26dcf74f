"""Layout and routing on one chip."""
