"""The one statement of what makes a plan valid and how good it is. It shares no logic with the solvers."""

from hhc_core.rules.balance import Load, loads
from hhc_core.rules.catalogue import INDICATORS, RULES, Indicator
from hhc_core.rules.checker import check
from hhc_core.rules.clashes import contradictions
from hhc_core.rules.comments import remarks
from hhc_core.rules.completion import complete
from hhc_core.rules.continuity import handover_points
from hhc_core.rules.differences import Change, changes
from hhc_core.rules.left_out import why_left_out

__all__ = [
    "INDICATORS",
    "RULES",
    "Change",
    "Indicator",
    "Load",
    "changes",
    "check",
    "complete",
    "contradictions",
    "handover_points",
    "loads",
    "remarks",
    "why_left_out",
]
