"""Plans set beside a baseline: their figures, which are better or worse, and the trade-off in a sentence."""

from hhc_core.scenarios.comparison.figures import MEASURES, Figures, Measure
from hhc_core.scenarios.comparison.judging import Cell, Comparison, Contender

__all__ = ["MEASURES", "Cell", "Comparison", "Contender", "Figures", "Measure"]
