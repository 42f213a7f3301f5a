"""Reads a caseload or a schedule, and says what was understood."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from hhc_core.explain import cautions
from hhc_core.files import benchmark, limits, questions
from hhc_core.files.account import Understanding, understanding_of
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.record import Record
from hhc_core.files.applying.records import RowReader
from hhc_core.files.assembly import appointments, builder, checks
from hhc_core.files.notices import Notices, abridged, listing
from hhc_core.files.options import ReadingOptions
from hhc_core.files.proposals import header_row, remarks, rules, survey, tables
from hhc_core.files.proposals.rows.proposing import propose_entries, propose_rows
from hhc_core.files.proposals.values.proposing import propose_values
from hhc_core.files.recipe import TABLE, Recipe
from hhc_core.files.settings_text import entries_of, parse_settings, read_settings, split_options
from hhc_core.files.sheets.sheet import Sheet, typed_sheet
from hhc_core.files.sheets.sources import Sources, is_json, load, sheets_of
from hhc_core.model.caseload import TABLES, Caseload, TravelTable
from hhc_core.model.clock import WEEK
from hhc_core.model.demand import times_wanted
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.rows import Appointment
from hhc_core.model.settings import Settings
from hhc_core.model.words import counted

_NONE: Mapping[str, Any] = MappingProxyType({})
_NOTHING = Understanding()


@dataclass(frozen=True)
class Reading:
    caseload: Caseload
    warnings: tuple[Notice, ...] = ()  # the open questions come first
    understood: Understanding = _NOTHING

    @property
    def summary(self) -> str:
        """`80 patients, 1,272 visits, 818 hours of care, 40 carers, Mon to Sun`."""
        caseload, days = self.caseload, self.caseload.days
        visits = sum(times_wanted(caseload, visit) for visit in caseload.visits)
        hours = sum(it.minutes * it.staff_needed * times_wanted(caseload, it) for it in caseload.visits) / 60
        hours = round(hours, 1 if hours < 10 else 0)
        carers, teams = {it.id for it in caseload.staff}, caseload.settings.teams
        parts = [counted(sum(it.status != "paused" for it in caseload.patients), "patient")]
        parts += [counted(visits, "visit"), f"{hours:,g} hour{'s' * (hours != 1)} of care"]
        parts += [counted(len(carers), "carer")] if carers else [counted(teams, "team")] if teams else []
        is_run = len(days) > 2 and " ".join(days) in " ".join(WEEK * 2)
        return ", ".join([*parts, f"{days[0]} to {days[-1]}" if is_run else listing(days) or "one day"])


class ReadingError(InputError):
    """Every problem found, and how far the reading got."""

    def __init__(
        self, problems: Iterable[Notice], warnings: Iterable[Notice] = (), understood: Understanding = _NOTHING
    ):
        super().__init__(problems, warnings)
        self.understood = understood


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Reading makes many objects and frees few. Searching them for garbage takes a quarter of its time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


@_without_collecting()
def read_caseload(
    sources: Sources,
    overrides: Mapping[str, Any] = _NONE,
    column_map: tables.ColumnMap = _NONE,
    sheet_map: Mapping[str, str] = _NONE,
    *,
    recipe: Recipe | None = None,
    strict: bool = False,
    defaults: Mapping[str, Any] = _NONE,
) -> Reading:
    """Reads a folder, zip, workbook, CSV or benchmark file, or a list of them; each is a path or `(name, bytes)`.

    `overrides` are settings as text, and `defaults` hold where neither they nor the files say.
    `column_map` is `{table: {header: column}}` and `sheet_map` is `{sheet: table}`;
    in both a blank leaves it unused. Raises `ReadingError`, with `strict` for an open question too.
    """
    notices, allowance = Notices(), limits.Allowance()
    try:
        if len(files := load(sources, allowance)) == 1 and is_json(*files[0]):
            caseload = benchmark.read_instance(*files[0]).with_settings(**parse_settings(overrides))
            checks.check_size(caseload)
            return Reading(caseload)
        encoding = read_settings(entries_of(overrides), Notices()).get("encoding", "")
        sheets = sheets_of(files, encoding, allowance, notices)
    except InputError as error:
        raise ReadingError(error.problems, notices.warnings) from None
    reading = _Reader(sheets, notices, recipe or Recipe(), column_map, sheet_map).caseload(overrides, defaults)
    if strict and (asked := [question.notice for question in reading.understood.questions]):
        raise ReadingError(asked, [it for it in reading.warnings if it not in asked], reading.understood)
    return reading


def from_tables(typed: Mapping[str, Iterable[Mapping[str, Any]]], base: Caseload | None = None) -> Reading:
    """Reads and checks tables like those of `to_tables`; rows count from 1. Raises `ReadingError`.

    The travel tables of `base` are kept as they are, for the modes that `typed` has none for.
    """
    sheets = [sheet for name in typed if len((sheet := typed_sheet(name, typed[name])).rows) > 1]
    reader = _Reader(sheets, Notices(), Recipe(), _NONE, {sheet.name: sheet.name for sheet in sheets})
    overrides = {"benchmark": "yes"} if base and base.is_benchmark else {}
    return reader.caseload(overrides, _NONE, base.travel if base else {})


def read_schedule(
    source: Sources,
    caseload: Caseload,
    column_map: tables.ColumnMap = _NONE,
    warn: Callable[[Iterable[Notice]], None] | None = None,
) -> tuple[Appointment, ...]:
    """A schedule that the planner wrote, one made by hand, or a solution in the benchmark's format."""
    notices, allowance = Notices(), limits.Allowance()
    if len(files := load(source, allowance)) == 1 and is_json(*files[0]):
        return benchmark.read_solution(*files[0])
    reader = _Reader(sheets_of(files, "", allowance, notices), notices, Recipe(), column_map, _NONE)
    reader.chooser.settle_schedule()
    if not (layouts := [layout for layout in reader.layouts if layout.table]):
        message, remedy = "There is no schedule in this.", "Give a table with staff, visit and start."
        notices.problems.append(Notice(message, remedy, "schedule"))
    records = reader.records("current_plan", caseload.settings, ReadingOptions(benchmark=caseload.is_benchmark))
    schedule = appointments.ScheduleReader(caseload).read(records)
    notices.raise_problems()
    if warn:
        found = abridged(understanding_of(layouts)[1] + notices.warnings)
        warn(replace(it, remedy="") if it.remedy == questions.ANSWER_THEM else it for it in found)
    return schedule


class _Reader:
    """Runs the stages in order. What `recipe` and the two maps say is kept, and everything else is proposed."""

    def __init__(
        self, sheets: list[Sheet], notices: Notices, recipe: Recipe, columns: tables.ColumnMap, given: Mapping[str, str]
    ) -> None:
        self.notices, self.layouts = notices, header_row.layouts_of(sheets, recipe, notices)
        for layout in (it for it in self.layouts if it.name in given):
            layout.recipe.answers[TABLE] = given[layout.name]
        self.survey = survey.Survey(self.layouts)
        self.chooser = tables.TableChooser(self.layouts, self.survey, columns)

    def caseload(
        self, overrides: Mapping[str, Any], defaults: Mapping[str, Any], edited: Mapping[str, TravelTable] | None = None
    ) -> Reading:
        """`edited` are the travel tables of a caseload that comes from the dashboard."""
        self.chooser.settle()
        remarks.add_remarks(self.layouts)
        notices, typed = self.notices, self.records("settings", Settings(), ReadingOptions())
        entries = [(row["setting"], row.typed.get("value", ""), row.row) for row in typed if "setting" in row]
        given = read_settings(entries_of(overrides), notices)
        in_table = read_settings(entries, notices, split_options(given)[1])
        settings, options = split_options({**defaults, **in_table, **given})
        try:
            found = {table: self.records(table, settings, options) for table in TABLES}
            travel, is_edited = dict(edited or {}), edited is not None
            steps = builder.Builder(found, self.layouts, settings, notices, travel, options.benchmark, is_edited)
            caseload = steps.build()
        except InputError as error:
            understood, warnings = understanding_of(self.layouts)
            raise ReadingError(error.problems, abridged(warnings + notices.warnings), understood) from None
        understood, warnings = understanding_of(self.layouts)
        return Reading(caseload, abridged([*warnings, *notices.warnings, *cautions(caseload)]), understood)

    def records(self, table: str, settings: Settings, options: ReadingOptions) -> list[Record]:
        return [record for it in self.layouts if it.table == table for record in self._read(it, settings, options)]

    def _read(self, layout: Layout, settings: Settings, options: ReadingOptions) -> list[Record]:
        layout.options, layout.near = options, settings.week_of or layout.near
        proposers = rules.propose_units, propose_rows, propose_entries, rules.propose_blanks
        for propose in (*proposers, propose_values):
            layout.settle(() if layout.sheet.is_edited else propose(layout, self.survey))
        for name in layout.missing:
            layout.refuse_missing(name)
        return [] if layout.missing else RowReader(layout).records()
