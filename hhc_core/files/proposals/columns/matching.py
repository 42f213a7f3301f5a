"""Gives each field of a sheet at most one column, the best proposals first, and says which unused ones may matter."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field, Grid
from hhc_core.files.cells import dates, phrases
from hhc_core.files.notices import quoted
from hhc_core.files.proposals import shapes
from hhc_core.files.proposals.columns import by_cells, by_header, by_other_sheets
from hhc_core.files.proposals.columns.trial import Trial
from hhc_core.files.proposals.columns.weights import weight
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import CERTAIN, HERS, LIKELY, POSSIBLE, SURE, Proposal, ranked
from hhc_core.files.recipe import COLUMNS, FOR_CARER, FOR_PATIENT, SLOTS
from hhc_core.files.vocabulary import OTHER, UNKNOWN, is_beside_the_point
from hhc_core.model.clock import WEEK

_HEADED = 0.6  # a score above this comes from a header, and one below it from the cells alone
# A guess from cells alone is dropped where a header says the same thing.
_SAYS_THE_SAME = dict.fromkeys(schema.HOUR_COLUMNS, schema.HOUR_COLUMNS | {"mark", "entry"})
_SAYS_THE_SAME |= dict.fromkeys(["days", "day", "date"], schema.DAY_COLUMNS - {"times_per_week"})
_SAYS_THE_SAME |= dict.fromkeys(["lat", "lon", "coordinates"], frozenset(["lat", "coordinates"]))
_REASON = "The planner is not sure of some headers. What do these columns hold?"


class Matching(Trial):
    """`given` are her own choices, by header."""

    def __init__(self, grid: Grid, table: str, survey: Survey, given: dict[str, str]) -> None:
        super().__init__(grid, table, survey)
        self.given, self.chosen = given, dict[Field, Proposal]()
        self.roles = {"patient" for slot in self.slots.values() if slot.call.startswith(FOR_PATIENT)}
        self._proposals = ranked(proposal for column in self.fields for proposal in self._weighed(column))
        fields, taken = {it.header: it for it in self.fields}, dict[tuple[str, str], float]()  # scores, by slot
        for proposal in self._proposals:
            column, role, score = fields[proposal.topic[1]], proposal.answer or "", proposal.score
            key = role, str(self.slots.get(column, ""))
            # Several columns may add up to an address. Two with our own name for one column are refused later.
            may_repeat = role in ("skill", "entry") or (role in schema.JOINTS and role != "name" and score >= SURE)
            is_free = key not in taken or may_repeat or score >= CERTAIN
            if column not in self.chosen and is_free and self._is_wanted(column, role, score, taken):
                is_plain = not column.filled or self.meanings(column).get(role, 0) >= 1  # odd cells are asked about
                self.chosen[column] = replace(proposal, score=max(score, SURE)) if is_plain else proposal
                self.roles.add(role)
                taken.setdefault(key, score)
        self.is_dated = "date" in self.roles or any(dates.is_date(slot.day) for slot in self.slots.values())

    def _weighed(self, column: Field) -> Iterator[Proposal]:
        scores = [(role, HERS) for role in self.accepted.keys() & [self.given.get(column.header)]]
        scores += _scores(self, column)
        scores += [(role, weight(self, column, role)) for role in dict(it for it in scores if it[1] < CERTAIN)]
        return (Proposal((COLUMNS, column.header), role, score, _REASON) for role, score in scores)

    def _is_wanted(self, column: Field, role: str, score: float, taken: dict[tuple[str, str], float]) -> bool:
        """Faint proposals count only for what the table cannot do without."""
        headed = {other for (other, _), its in taken.items() if its > _HEADED}
        is_spare = role == "times_per_week" and score < CERTAIN and (self.has_day_slots or headed & schema.DAY_COLUMNS)
        if is_spare and not column.numbers and shapes.fits(column, self.accepted[role]) is False:
            return False  # it cannot be read, and other columns give the days
        if not any(slot.call or it.most(r"\d[:h]|[ap]m") for it, slot in self.slots.items()):
            headed.discard("mark")  # a grid of ticks or lengths says nothing of the hour
        is_said = score <= _HEADED and not headed.isdisjoint(_SAYS_THE_SAME.get(role, ()))
        is_idle = not column.filled and score < SURE and column not in self.slots
        if is_said or is_idle or self.given.get(column.header, role) != role or score <= 0.15:
            return False
        if score < POSSIBLE and role == "minutes":
            has_lengths = self.roles & {"minutes", "weekly_minutes", "end", "schedule", "entry"}
            return self.table == "visits" and not (has_lengths or any(it.most(r"(?s)^(?!1$).*\d") for it in self.slots))
        is_lacking = role == schema.KEYS.get(self.table) and self.roles.isdisjoint([role, "name", "surname", "entry"])
        return score >= POSSIBLE or is_lacking

    def decisions(self) -> Iterator[Proposal]:
        """One for each field, and one for the slot of each that has one."""
        for column in self.fields:
            rivals = [it for it in self._proposals if it.topic[1] == column.header and it.score > 0]
            topic, others = (COLUMNS, column.header), tuple(it.answer or "" for it in rivals[:4])
            if chosen := self.chosen.get(column):
                yield replace(chosen, options=(*others, ""))
                yield from self._slot(column, chosen.answer)
            elif (is_given := column.header in self.given) or (column.position is not None and column.filled):
                has_lost = any(it.score >= SURE and it.answer in schema.WHEN_COLUMNS | {"minutes"} for it in rivals)
                is_idle = self.table == "current_plan" or any(column.cells == it.cells for it in self.chosen)
                may_matter = not is_beside_the_point(column.title) and self._matters(column)
                is_doubt = not is_idle and (has_lost or may_matter)
                reason = f"A column that is not used holds {quoted(column.distinct[:3])}. Does it matter to the plan?"
                yield Proposal(topic, "", POSSIBLE if is_doubt else SURE, reason, options=others, is_given=is_given)

    def _slot(self, column: Field, role: str | None) -> Iterator[Proposal]:
        topic, reason = (SLOTS, column.header), "Some headers look like days or calls. Which are they?"
        if slot := self.slots.get(column):
            yield Proposal(topic, str(slot), LIKELY if slot.is_slip else SURE, reason)
        elif role == "mark":
            yield Proposal(topic, None, LIKELY, "Which day or call is this column for?", options=WEEK)
        elif role == "entry":
            yield Proposal(topic, FOR_CARER + column.title, SURE)

    def _matters(self, column: Field) -> bool:
        """Dates that are recent, or in some rows only, may start or end a row. Small numbers may count carers."""
        dated = (cell for cell in column.sample if len(cell) > 7 or dates.is_date(cell))
        found = [on for cell in dated for on in dates.possible_dates(cell, date.today()).values()]
        if found and self.table in ("visits", "patients", "staff"):
            return column.filled < len(column.cells) or (date.today() - max(found)).days < 60
        if column.most(r"\b19[0-8]\d\b"):  # dates of birth
            return False
        kinds = len(column.distinct)
        is_count = kinds > 1 and set(column.distinct) <= set("1234567") and column.cells[:3] != ["1", "2", "3"]
        is_exception = column.numbers and not self.grid.is_full(column, 0.6) and not column.mentions("id", "cost")
        is_code = 1 < len(column.numbers) == kinds <= min(4, column.filled - 1) and column.mentions(UNKNOWN, "gap")
        says_when = column.mentions("length", "minute", "time", "frequency", "start", "end", "window")
        has_facts = not column.numbers and column.most(lambda cell: (it := phrases.scan(cell)).calls and not it.rest)
        signs = is_count, is_exception, is_code, says_when, has_facts
        return self.survey.matters(self.grid, column) or (self.table == "visits" and any(signs))


def _scores(trial: Trial, column: Field) -> list[tuple[str, float]]:
    is_run = column.mentions("run", "round", "route", "tour") and bool(re.search(r"\d|\b[A-Z]\b", column.title))
    proposers = [by_header.by_slot if column in trial.slots else by_header.by_header, by_header.by_number]
    if column.position is None:
        proposers.append(by_header.by_surroundings)
    elif column not in trial.slots and by_cells.is_unexplained(trial, column):
        proposers += [by_cells.by_shape, by_cells.by_neighbours, by_cells.by_contents]
    if column.position is not None and not trial.is_ours:
        proposers += [
            by_cells.by_sparse_shape,
            by_cells.by_location,
            by_other_sheets.by_needs,
            by_other_sheets.by_refusal,
        ]
    if not (trial.grid.sheet.is_edited or column.title in trial.accepted or (column.mentions(OTHER) and not is_run)):
        proposers += [by_other_sheets.by_patients, by_other_sheets.by_carers]
    if trial.table == "visits" and not (trial.is_ours and column.title in trial.accepted):
        proposers.append(by_header.by_company)
    return [(role, score) for propose in proposers for role, score in propose(trial, column) if role in trial.accepted]
