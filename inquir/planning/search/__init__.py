"""The search for a placement, and for what to share and move when."""
