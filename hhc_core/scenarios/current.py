"""The caseload's own current plan, as a result that others can be set beside."""

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.report import Result


def current_result(caseload: Caseload) -> Result | None:
    """It may break rules; its report says which."""
    if not caseload.current_plan:
        return None
    plan = rules.complete(caseload, tuple(row for row in caseload.current_plan if _is_planned(caseload, row.day)))
    report = rules.check(caseload, plan)
    return Result(caseload=caseload, plan=plan, report=report, left_out=report.missing, method="current", seconds=0)


def _is_planned(caseload: Caseload, day: str) -> bool:
    return not day or day in caseload.days
