"""Judges a plan that is in use."""

from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import Report
from hhc_core.rules.checker import check


def as_it_stands(caseload: Caseload, plan: Plan, now: tuple[str, float] | None) -> Report:
    """A carer who was called out at noon, or sent home after a wait, breaks no rule by that."""
    if now is None:
        return check(caseload, plan)
    return counting(check(caseload, plan, Commitments(reference=plan, now=now)), changes=None)


def counting(report: Report, changes: float | None) -> Report:
    """With that many changes among its indicators. A plan that is compared with no other has no such indicator."""
    others = {name: value for name, value in report.indicators.items() if name != "changes"}
    return replace(report, indicators=others if changes is None else others | {"changes": changes})
