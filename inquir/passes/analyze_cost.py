from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import DictionaryAttr, FloatAttr, IntegerAttr, ModuleOp, f64, i64
from xdsl.ir import Attribute
from xdsl.passes import ModulePass

from inquir.analysis.cost.figures import DEFAULT_SAMPLES, CostModel
from inquir.dialects import inquir
from inquir.dialects.modules import COST_KEY, units
from inquir.runtime.loading import load_sound


@dataclass(frozen=True)
class AnalyzeCost(ModulePass):
    """Attaches the cost figures as `inquir.cost`: to the module, or to each of several systems."""

    name = "analyze-cost"
    issue: str = "dataflow"
    samples: int = DEFAULT_SAMPLES
    seed: int = 0

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        systems = units(op, inquir.SystemOp)
        for system in systems:
            figures = (
                CostModel(load_sound(system), self.issue).cost(self.samples, self.seed).as_dict()
            )
            holder = op if len(systems) == 1 else system
            holder.attributes[COST_KEY] = DictionaryAttr({k: _attr(v) for k, v in figures.items()})


def _attr(figure: float) -> Attribute:
    if isinstance(figure, bool):
        return IntegerAttr.from_bool(figure)
    if isinstance(figure, int) and figure < 1 << 63:
        return IntegerAttr(figure, i64)
    return FloatAttr(float(figure), f64)
