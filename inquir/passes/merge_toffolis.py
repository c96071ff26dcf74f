from dataclasses import dataclass

from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.rewrites import with_merged_toffolis


@dataclass(frozen=True)
class MergeToffolis(CircuitPass):
    """Recognises decomposed Toffolis, and merges ladders of them into one controlled X."""

    name = "merge-toffolis"

    def transform(self, view: CircuitView) -> None:
        view.replace(with_merged_toffolis(view.listing))
