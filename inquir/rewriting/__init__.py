"""Exact rewrites of a list of gates. They know nothing of machines or placements.

The planner uses them to make a circuit cheaper to distribute, and one proof takes a hint from them.
"""
