"""What makes a plan valid and how good it is. It reads the caseload, and never the solvers' forms."""

from hhc_core.rules import indicators  # importing it registers them
from hhc_core.rules.balance import Load, loads
from hhc_core.rules.checker import RULE_MODULES, RULES, check
from hhc_core.rules.continuity import handover_points
from hhc_core.rules.register import INDICATORS

__all__ = ["INDICATORS", "RULES", "RULE_MODULES", "Load", "check", "handover_points", "indicators", "loads"]
