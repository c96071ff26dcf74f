"""Sizes an error-corrected machine for a circuit. `docs/estimate.md` has the model.

`circuit` rewrites the gates into those that have a price. `layouts` has the ordinary planner spread
them over logical modules, `counting` adds up each module's work, and `timing` puts the processes on
the clock. `surface_code`, `factories` and `links` are the published formulas. `sizing` searches
among them for one layout, `budgets` among stricter budgets, and `estimator` among the layouts.
"""
