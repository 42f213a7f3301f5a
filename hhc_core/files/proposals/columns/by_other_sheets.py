"""Columns that a field may be, going by the people and the skills that other sheets list."""

import re

from hhc_core.files.applying.grid import Field
from hhc_core.files.cells import phrases
from hhc_core.files.cells.words import fold, words_in
from hhc_core.files.proposals.columns.trial import Scores, Trial
from hhc_core.files.proposals.shapes import holds_names, is_ticked, looks_like
from hhc_core.files.questions import LIKELY, POSSIBLE, SURE
from hhc_core.files.vocabulary import OTHER, UNKNOWN, concepts_of, mentions


def by_patients(trial: Trial, column: Field) -> Scores:
    """The names on another sheet, in one column or all over a timetable."""
    survey, grid, patients = trial.survey, trial.grid, trial.survey.listed("patient", trial.grid)
    is_key = trial.table == "patients" and column.mentions("id") and len(column.distinct) == column.filled
    is_unknown = trial.clarity(column) < SURE and not column.mentions("carer", "lat", "lon")
    if is_key and column.position is not None and survey.refers_to("patient", grid, column):
        yield "patient", SURE
    elif is_unknown and column.title and trial.table in ("visits", "patients") and survey.links_patients(grid, column):
        yield "patient", 1.1
    if trial.table != "visits" or not patients.ids:
        return
    is_named = column.position is not None and grid.says("patient", "name", "surname")
    if is_named and any(survey.refers_to("patient", grid, it) for it in grid.columns if it not in trial.slots):
        return
    is_a_round = column.mentions(OTHER) or survey.listed("carer", grid).find(column.title)
    is_among_many = is_a_round or column in trial.slots
    if is_among_many and column.most(lambda it: patients.like(phrases.scan(it.split("\n")[0], False).rest or it)):
        yield "entry", 2
    elif survey.refers_to("patient", grid, column):
        yield "patient", SURE if column.position is None else LIKELY
    elif column.position is not None and not is_named and holds_names(column) and column.most(patients.like):
        yield "patient", POSSIBLE


def by_carers(trial: Trial, column: Field) -> Scores:
    """The carers on another sheet, or ticks for a skill. In a matrix of skills, every ticked column is one."""
    if column in trial.slots or trial.clarity(column) >= SURE:
        return
    if trial.table == "visits" and trial.survey.refers_to("carer", trial.grid, column):
        yield "carer", SURE
    is_dated = trial.table == "staff" and looks_like(column, "date")  # when they were trained
    if column.position is not None and (is_ticked(column) or is_dated):
        ticked = (it for it in trial.grid.columns if it is column or is_ticked(it))
        skills = [it for it in ticked if trial.survey.is_skill(trial.grid, it.title)]
        is_matrix = trial.table == "staff" and (skills or mentions(trial.grid.sheet.stem, "skill"))
        if column in skills or (is_matrix and not column.mentions("status")):
            yield "skill", SURE if is_ticked(column) else SURE + 0.6


def by_needs(trial: Trial, column: Field) -> Scores:
    """What visits need, carers have: in their cells, or as headers over ticks, dates or words."""
    if trial.table == "staff" and (needed := trial.survey.needed(trial.grid)):
        if needed & {" ".join(it for it in words_in(column.title) if not mentions(it, "expiry", "skill", "date"))}:
            yield "skill", 1.4
        elif needed & {" ".join(words_in(it)) for it in column.sample} and not column.mentions("name", "carer"):
            yield "skills", LIKELY
    elif trial.table in ("visits", "patients") and column.mentions(UNKNOWN, "needed", "course"):
        offered = trial.survey.offered(trial.grid, in_cells_too=column.mentions("needed"))
        is_had = any(len(it) > 1 and re.search(rf"\b{re.escape(fold(it))}\b", offered) for it in column.telling)
        yield from [("skills", LIKELY)] if is_had and not is_ticked(column) and not column.numbers else []


def by_refusal(trial: Trial, column: Field) -> Scores:
    """`Will not work with` over the names of patients, or `No enviar a` over those of carers."""
    if column.mentions("refusal", "excluded") and (len(concepts_of(column.title)) > 2 or not column.mentions("id")):
        whom, role = ("patient", "avoids") if trial.table == "staff" else ("carer", "excluded_staff")
        named = column.most(lambda it: trial.survey.listed(whom, trial.grid).like(re.split("[;,/]", it)[0]))
        yield role, SURE - 0.05 if named else 0
