from dataclasses import dataclass

from inquir.dialects import remote
from inquir.dialects.reading import FlatUnit
from inquir.flat.protocols import SHARES, expanded
from inquir.passes.flat_pass import FlatPass


@dataclass(frozen=True)
class ExpandShares(FlatPass):
    """Rewrites `remote.share` and `remote.unshare` into gates, a measurement and a correction."""

    name = "expand-shares"
    level = remote.ProgramOp

    def transform(self, unit: FlatUnit) -> None:
        unit.replace(expanded(unit.code, unit.numbers, SHARES))
