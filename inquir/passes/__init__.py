"""The passes, each in a file of its name. Most take a unit in the flat form, and give a new one.

The other files serve them:

- `flat_pass`, `listing` and `strategy` have their base classes, and `pipeline` their usual order.
- `planning` calls the planner, whose plans `trial` and `costing` compile to the end and cost.
- `projection` and `looped_projection` do the work of `project-processes`.
- `sites/` does that of `assign-sites`, and `jobs` a part of that of `schedule-processes`.
"""
