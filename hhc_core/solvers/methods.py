"""The planning methods, and the forms that each supports. A caseload that needs any other form is refused."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from hhc_core.model.caseload import TABLES
from hhc_core.model.columns import columns
from hhc_core.model.errors import InputError, MethodRefusal, Notice
from hhc_core.model.plan import Plan
from hhc_core.model.settings import Settings
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Form, Measure
from hhc_core.solvers.problem import Problem

# A form is supported if its exact class is listed, together with its measure if it has one.
Support = frozenset[type[Form] | tuple[type[Form], Measure]]


def _on(kind: type[Form], *measures: Measure) -> list[tuple[type[Form], Measure]]:
    return [(kind, measure) for measure in measures]


# Each set adds to the one before it. A new kind of form is in none of them, so every method refuses it.
SIMPLE_DAYS: Support = Support().union(
    (kinds.Demand, kinds.Together, kinds.Starts, kinds.Gap, kinds.Apart, kinds.Eligible, kinds.Carers, kinds.Known),
    (kinds.FixedDeparture, kinds.Waits, kinds.Wage, kinds.Attendance, kinds.Faces, kinds.Handovers, kinds.Busiest),
    _on(kinds.RoundLimit, Measure.DURATION),
    _on(kinds.Price, Measure.TRAVEL, Measure.KM, Measure.WAITING, Measure.LATE, Measure.MAX_LATE, Measure.ROUNDS),
)
FIXED_DAYS: Support = SIMPLE_DAYS.union(
    (kinds.ChoiceOfStarts, kinds.Merge, kinds.Regulars, kinds.Overtime, kinds.Away, kinds.Pause, kinds.Buffer),
    (kinds.LateDeparture, kinds.Rest, kinds.Steady, kinds.FairShares, kinds.Contract),
    _on(kinds.RoundLimit, Measure.VISITS, Measure.STRETCH),
    _on(kinds.WeekLimit, Measure.PAID, Measure.ROUNDS),
    _on(kinds.Spread, Measure.WORKLOAD, Measure.CARE, Measure.DURATION),
)
PICKED_DAYS: Support = FIXED_DAYS | {kinds.PickedDays}
FRESH_PLANS: Support = PICKED_DAYS | {kinds.Package}
REPLANS: Support = FRESH_PLANS | {kinds.Replan}


@dataclass(frozen=True)
class Method:
    name: str
    module: str  # under `solvers`, with a function `solve`, and `warm_up` if it has compiled code of its own
    supports: Support
    description: str

    def solve(self, problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
        self.refuse_unsupported(problem)
        outcome: Outcome = self._loaded.solve(problem, budget, start)
        return outcome

    def warm_up(self) -> None:
        getattr(self._loaded, "warm_up", lambda: None)()

    @property
    def _loaded(self) -> ModuleType:
        """On demand, since each method brings its own heavy libraries."""
        return import_module(f"hhc_core.solvers.{self.module}")

    def refuse_unsupported(self, problem: Problem) -> None:
        if rules := unsupported(problem, self.supports):
            raise MethodRefusal(
                f"The {self.name} method cannot plan with {'; '.join(rules)}. "
                "Choose the method auto, which handles every rule and objective."
            )


_METHODS = (
    Method("auto", "auto", REPLANS, "The search, then CBC to combine the best rounds and to say how good the plan is."),
    Method("search", "search", REPLANS, "The ruin-and-recreate search alone."),
    Method("milp", "exact.milp", FRESH_PLANS, "The compact model in CBC. Proves small days; slow on large ones."),
    Method(
        "cpsat",
        "exact.cpsat",
        FRESH_PLANS,
        "The compact model of Montemanni, Ceschia and Schaerf in CP-SAT. Needs OR-Tools.",
    ),
    Method(
        "two-phase",
        "studies.two_phase",
        PICKED_DAYS,
        "Nurses first, then aides around their times (Decerle and others).",
    ),
    Method("genetic", "studies.genetic", SIMPLE_DAYS, "The genetic algorithm of Mirabnejad and others."),
    Method("day-by-day", "studies.day_by_day", FIXED_DAYS, "By team type and day, the largest day first (Aguiar)."),
)
METHODS = {method.name: method for method in _METHODS}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError([Notice("There is no such method.", f"Choose one of {', '.join(METHODS)}.", value=name)])
    return METHODS[name]


def unsupported(problem: Problem, support: Support) -> list[str]:
    """The problem's rules that take any other form, each as the user knows it."""
    rules = dict.fromkeys(form.rule for form in problem.all_forms() if _key(form) not in support)
    return [_as_the_user_knows_it(rule) for rule in rules]


def _as_the_user_knows_it(rule: str) -> str:
    declared = (column for table in (*TABLES.values(), Settings) for column in columns(table))
    return next((f"'{column.label}' ({rule})" for column in declared if column.name == rule), rule)


def _key(form: Form) -> type[Form] | tuple[type[Form], Measure]:
    measure = getattr(form, "measure", None)
    return type(form) if measure is None else (type(form), measure)
