"""What is worked out from the plan in use, kept until that changes or the clock moves on."""

import json
import time
from functools import cached_property

import streamlit as st

from hhc_core.model.report import Result
from hhc_core.rota import delays
from hhc_core.rota.in_use import Week
from hhc_core.rota.moves import Fit, Fitter
from hhc_core.ui.board.component import leaflet_address
from hhc_core.ui.shared.warnings import warnings_of
from hhc_core.views.board import needs
from hhc_core.views.board.day import BoardDay
from hhc_core.views.board.needs import LATE, Need
from hhc_core.views.board.scene import scene_of
from hhc_core.views.board.search import Directory

LARGE_DAY = 500  # visits, beyond which the board is shown before what is likely late on it
SECONDS_ON_OTHER_DAYS = 0.1  # at a time; the script asks again until every day has been played out


class Drawn:
    def __init__(self, week: Week, day: str, tiles: bool) -> None:
        self.week, self.board, self._tiles = week, BoardDay(week, day), tiles
        self.fits: dict[tuple[str, str], dict[str, Fit]] = {}  # by visit and the carer who gives it up
        self._late: dict[str, list[Need]] = {}  # by day
        if self.board.visits_by_day[day] <= LARGE_DAY:
            self.play_out()

    def play_out(self) -> None:
        """Finds what is likely late: on the day shown, and on as many others as will not keep her waiting."""
        deadline = None
        for day in sorted(self.days_to_play, key=lambda day: day != self.board.day):
            worked = self.board.result
            # A change on one day leaves the other days' simulations standing.
            rounds = hash(tuple(route for route in worked.plan.routes if route.day == day))
            risks = _likely_late((self.week.rota.saved.digest, self.week.first, rounds), day, worked)
            self._late = self._late | {day: needs.late(self.week, risks)}  # another tab may be reading the old one
            deadline = deadline or time.monotonic() + SECONDS_ON_OTHER_DAYS
            if time.monotonic() > deadline:
                return

    @property
    def days_to_play(self) -> list[str]:
        return [day for day in self.week.caseload.days if day not in self._late and not self.week.is_over(day)]

    @property
    def trouble(self) -> list[Need]:
        """The most pressing kinds first."""
        return [*self._pressing, *(need for day in self.week.caseload.days for need in self._late.get(day, ()))]

    @cached_property
    def _pressing(self) -> list[Need]:
        return needs.pressing(self.week)

    @cached_property
    def remarks(self) -> list[Need]:
        return needs.remarks(self.week.result, warnings_of(self.week.rota.saved, self.week.caseload))

    def trouble_with(self, role: str, name: str) -> list[Need]:
        """For the card of a visit, a carer or a patient."""
        found = self.remarks if role == "patient" else self.trouble
        return [need for need in found if need.ask.get(role) == name and need.day in (None, self.board.day)]

    @property
    def late_visits(self) -> list[str]:
        return [need.ask["visit"] for need in self._late.get(self.board.day, ())]

    @cached_property
    def scene(self) -> str:
        return json.dumps(scene_of(self.week, self.board, leaflet_address(), tiles=self._tiles))

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.board.caseload)

    def find_fits(self, visit: str, staff: str) -> None:
        """A visit that is likely to be late is also offered earlier on its own round."""
        if (visit, staff) in self.fits:
            return
        fitter = Fitter(self.week, self.board.day, visit)
        is_late = any(need.kind == LATE for need in self.trouble_with("visit", visit))
        earlier = fitter.earlier(staff) if is_late else None
        self.fits[visit, staff] = ({staff: earlier} if earlier else {}) | fitter.everywhere(staff)


def drawn(week: Week, day: str, tiles: bool) -> Drawn:
    rota = week.rota  # after an undo the plan is an earlier one again, and only the history tells them apart
    history = rota.revision, rota.saved.revision, rota.redo_label, len(week.versions)
    return _drawn((week.key, history, week.commitments.now), day, tiles, week)


@st.cache_resource(max_entries=8, ttl="10m", show_spinner=False)
def _drawn(key: object, day: str, tiles: bool, _week: Week) -> Drawn:
    return Drawn(_week, day, tiles)


@st.cache_resource(max_entries=32, ttl="1h", show_spinner=False)
def _likely_late(key: object, day: str, _worked: Result) -> list[delays.VisitRisk]:
    return needs.likely_late(_worked, day)
