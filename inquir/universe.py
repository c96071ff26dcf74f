"""What inquir adds to any xDSL tool. Everything is imported only when it is first used."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from xdsl.universe import Universe

from inquir.dialects.registry import DIALECTS

_PASSES = (
    *("set-machine", "decompose", "merge-toffolis", "simplify-circuit", "form-blocks"),
    *("partition", "insert-telegates", "route-entanglement", "expand-shares"),
    *("defer-corrections", "assign-sites", "project-processes", "lower-to-native"),
    *("schedule-processes", "expand-remote-ops"),
    *("unroll-loops", "analyze-cost", "check-safety", "distribute"),
)


def _lazy(module: str, name: str, suffix: str = "") -> Callable[[], Any]:
    class_name = name.title().replace("-", "") + suffix
    return lambda: getattr(import_module(f"inquir.{module}"), class_name)


UNIVERSE = Universe(
    all_dialects=DIALECTS,
    all_passes={name: _lazy(f"passes.{name.replace('-', '_')}", name) for name in _PASSES},
    all_frontends={
        name: _lazy("frontends.plugin", name, "Frontend")
        for name in ("qasm", "qasm2", "qasm3", "inq", "stim", "catalyst", "quake", "mqt")
    },
    all_targets={
        name: _lazy("targets.plugin", name, "Target")
        for name in ("inq", "cost", "cost-json", "qasm3", "stim", "netqasm")
    },
)
