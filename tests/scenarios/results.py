"""Results and contenders made by hand, without a solver."""

from hhc_core import rules
from hhc_core.model.report import Result
from hhc_core.scenarios.comparison import Contender, Figures
from tests.tiny import BEST, plan, route, tiny

TWO_ROUNDS = plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", "09:20, B 09:40, C 10:20, 11:20"))  # travel 80
WITHOUT_C = plan(route("ana", "08:50, A 09:00, B 09:40, 10:30"))  # travel 40


def result_of(made=BEST, caseload=None, **details):
    caseload = caseload or tiny()
    report = rules.check(caseload, made)
    return Result(
        caseload=caseload, plan=made, report=report, left_out=report.missing, method="search", seconds=1.5, **details
    )


def contender(name, made=BEST, caseload=None):
    return Contender(name, Figures(result_of(made, caseload)))
