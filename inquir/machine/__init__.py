"""Machines: nodes, links, their costs, and the ways to describe them."""
