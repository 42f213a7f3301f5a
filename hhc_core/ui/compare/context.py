"""What the parts of the Compare page work on: the chosen week, its plan in use, and the saved scenarios."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from hhc_core.model.caseload import Caseload
from hhc_core.model.report import Result
from hhc_core.model.settings import Settings
from hhc_core.model.variations import Variation, vary
from hhc_core.rota.dates import week_in_words
from hhc_core.rota.in_use import Rota, Week
from hhc_core.ui.shared.week_picker import chosen_week
from hhc_core.workspace.records import SavedCaseload, Scenario

IN_USE = "in use"


@dataclass(frozen=True)
class Source:
    """A plan that a what-if or a curve starts from."""

    name: str
    settings: Settings
    variations: tuple[Variation, ...] = ()
    result: Callable[[], Result | None] = lambda: None  # read only when it is needed


@dataclass(frozen=True)
class Context:
    rota: Rota

    @property
    def saved(self) -> SavedCaseload:
        return self.rota.saved

    @cached_property
    def first(self) -> date:
        return chosen_week(self.rota)

    @cached_property
    def caseload(self) -> Caseload:
        """The chosen week as it really is, with the saved settings."""
        return self.rota.to_plan(self.first)

    @cached_property
    def week(self) -> Week | None:
        return self.rota.week(self.first)

    @cached_property
    def scenarios(self) -> list[Scenario]:
        return self.rota.workspace.scenarios(self.saved.id)

    @cached_property
    def sources(self) -> dict[str, Source]:
        """The plan in use first, so that an old scenario's settings are never taken unasked."""
        week = self.week
        own = Source(
            "The plan in use, with the saved settings" if week else "The caseload as it is",
            self.caseload.settings,
            (),
            lambda: week.result if week else None,
        )
        return {IN_USE: own} | {scenario.id: source_of(scenario) for scenario in reversed(self.scenarios)}

    def varied(self, settings: Settings, variations: tuple[Variation, ...]) -> Caseload:
        """Today's caseload in the chosen week, under a what-if."""
        settings = replace(settings, week_of=self.caseload.settings.week_of)
        return vary(replace(self.caseload, settings=settings), variations)

    def other_week(self, scenario: Scenario) -> str:
        """The week that it was made for, in words. Blank if that is the chosen one."""
        on = settings_of(scenario).week_of
        if on is None or not self.rota.is_weekly or self.rota.start(on) == self.first:
            return ""
        return week_in_words(self.rota.start(on))


def source_of(scenario: Scenario) -> Source:
    return Source(scenario.name, settings_of(scenario), scenario.variations, lambda: scenario.result)


def settings_of(scenario: Scenario) -> Settings:
    """Without the work of checking its plan."""
    return scenario.store.caseload(scenario.digests[0]).settings
