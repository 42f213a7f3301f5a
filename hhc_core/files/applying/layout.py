"""A sheet with the recipe's answers about it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from functools import cached_property

from hhc_core.files import questions, recipe, schema
from hhc_core.files.applying.grid import LINE, Field, Grid
from hhc_core.files.cells import dates, numbers, parsing, phrases, words
from hhc_core.files.notices import Notices, listing, quote
from hhc_core.files.options import ReadingOptions
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.model.errors import Notice

ENTRIES = "(timetable)"  # under this name, the recipe says whom the words in a timetable's cells mean


def lines_of(cell: str) -> list[str]:
    return re.split(r"\n|; ?|(?<=[^\W\d])[,/] ?(?=\d\d?[:.]\d\d)", cell)


def name_in(line: str) -> str:
    """A line of a timetable without the times before and after it."""
    return re.sub(r"(?i)^(?:[\W\d]|(?<=\d) ?(?:[ap]m|h)(?![a-z]))+|[ (,-]+\d.*", "", line[:200])


class Layout(Grid):
    def __init__(self, sheet: Sheet, header: str, notices: Notices) -> None:
        super().__init__(sheet, header)
        self.recipe, self.notices = recipe.SheetRecipe(sheet.name), notices
        self.decisions: dict[recipe.Topic, questions.Decision] = {}
        self.options, self.near = ReadingOptions(), date.today()  # a date without a year lies near the latter
        self.fates: dict[int, str] = {}  # what became of the rows that were not simply read
        self.joined_to: dict[int, int] = {}  # for the row of a second carer, that of the first
        self._readers: dict[tuple[Field, str], parsing.CellReader] = {}

    def settle(self, proposals: Iterable[questions.Proposal]) -> None:
        self.decisions |= questions.resolve(self.recipe, (it for it in proposals if it.topic not in self.decisions))

    def warn(self, message: str, remedy: str = "", row: int | None = None, column: str = "", value: str = "") -> None:
        self.notices.warnings.append(Notice(message, remedy, self.where, row, quote(column), quote(value)))

    def refuse(self, message: str, remedy: str, row: int | None = None, column: str = "", value: str = "") -> None:
        self.notices.problems.append(Notice(message, remedy, self.where, row, quote(column), quote(value)))

    def refuse_missing(self, name: str, message: str = "This column is needed, and was not found.") -> None:
        unused = f" Not recognised: {listing(self.unused)}." if self.unused else ""
        remedy = f"Add a column headed '{name}', or match one of yours to it.{unused}"
        self.refuse(message, remedy, self.header_number, name)

    @cached_property
    def table(self) -> str:
        """Blank if the sheet is not used."""
        return table if (table := self.recipe.answers.get(recipe.TABLE, "")) in schema.TABLE_NAMES else ""

    @cached_property
    def where(self) -> str:
        label = "schedule" if self.table == "current_plan" else self.table
        return self.table if self.sheet.stem == self.table else f"{label} ({quote(self.name)})"

    @cached_property
    def roles(self) -> dict[Field, str]:
        """The column that each field in use stands for."""
        chosen = self.recipe.under(recipe.COLUMNS)
        return {it: role for it in self.fields if (role := chosen.get(it.header, "")) in schema.accepted(self.table)}

    @cached_property
    def slots(self) -> dict[Field, str]:
        """For the fields of a grid, the day, date, part of the day or call that each is about."""
        return {it: slot for it in self.roles if (slot := self.recipe.answers.get((recipe.SLOTS, it.header)))}

    @cached_property
    def present(self) -> set[str]:
        return {*self.roles.values(), *("patient" for it in self.slots.values() if it[0] == recipe.FOR_PATIENT)}

    @cached_property
    def unused(self) -> list[str]:
        return [it.header for it in self.fields[: self.width] if it not in self.roles and it.filled]

    @cached_property
    def missing(self) -> tuple[str, ...]:
        return schema.missing_columns(self.table, self.present)

    @cached_property
    def is_ours(self) -> bool:
        return self.sheet.is_edited or schema.is_in_our_words(self.table, self.headers)

    @cached_property
    def naming(self) -> list[Field]:
        """The columns that say who or what a row is about."""
        return [it for it in self.used(*schema.NAMING, "place", "break") if it.position is not None]

    @cached_property
    def notes(self) -> set[int]:
        """The indexes of the rows that are no data. Not to be asked for before the rows are settled."""
        lines = self.recipe.under(recipe.ROWS, LINE)
        return {n for n in range(len(self.rows)) if lines.get(self.line(n)) == recipe.SKIP} if lines else set()

    def rows_ruled(self, *states: str) -> set[int]:
        """The indexes of the notes, and of the rows to which a cell gives one of these states."""
        ruled = ((it.cells, rules) for it in self.fields if (rules := self.recipe.under(recipe.ROWS, it.header)))
        return self.notes | {n for cells, rules in ruled for n, cell in enumerate(cells) if rules.get(cell) in states}

    def used(self, *roles: str) -> list[Field]:
        return [it for it, role in self.roles.items() if role in roles]

    def rule(self, name: str) -> str:
        return self.recipe.answers.get((recipe.RULES, name), "")

    def key_of(self, column: Field) -> str:
        """The name under which the recipe keeps a field's unit and odd values."""
        return recipe.MARKS if self.roles.get(column) in ("mark", "entry") else column.header

    @property
    def date_order(self) -> str:
        return self.options.date_order or (self.rule("date order") if self.rule("date order") in dates.ORDERS else "")

    def values(self, column: Field, role: str = "") -> parsing.CellReader:
        """What each text means in this field, as its own column or as another."""
        role, unit = role or self.roles[column], self.recipe.answers.get((recipe.UNITS, self.key_of(column)), "")
        if (column, role) not in self._readers:
            declared, options = schema.accepted(self.table)[role], replace(self.options, date_order=self.date_order)
            may_be_zero = role == "minutes" and ("hours" in self.present or column in self.slots)
            declared = replace(declared, low=0) if may_be_zero else declared
            unit = unit if unit in numbers.UNITS or role in ("lat", "lon") else "" if role == "mark" else "minutes"
            self._readers[column, role] = parsing.CellReader(declared, options, column.distinct, unit, self.near)
            if role == "entry":
                self._rename_entries(column, self._readers[column, role])
        return self._readers[column, role]

    def _rename_entries(self, column: Field, reader: parsing.CellReader) -> None:
        """A line that means nobody is left out, and the other lines of its cell stand."""
        meant = self.recipe.under(recipe.NAMES, ENTRIES)
        for cell in column.distinct if meant else ():
            names = [(line, name_in(line)) for line in lines_of(cell)]
            lines = [line.replace(name, meant.get(name, name)) for line, name in names if meant.get(name) != ""]
            if any(name in meant for _, name in names):
                reader[cell] = reader["\n".join(lines)] if any(map(name_in, lines)) else None

    def facts(self, answer: str, subject: str) -> phrases.Facts:
        """What an answer in the recipe says of its rows: `Mon | morning`, `2 carers` or `until 2027-02-01`."""
        try:
            return {name: value for part in answer.split("|") for name, value in self._facts(part.strip()).items()}
        except words.Unreadable as error:
            self.refuse(error.message, error.remedy, self.header_number, subject, answer)
            return {}

    def _facts(self, text: str) -> phrases.Facts:
        if text.startswith((recipe.FOR_CARER, recipe.FOR_PATIENT)):
            return {"carer" if text[0] == recipe.FOR_CARER else "patient": text[1:]}
        if text.startswith(recipe.NOT_CARER):
            return {"excluded_staff": (text.removeprefix(recipe.NOT_CARER),)}
        if text.startswith(recipe.AWAY):
            return {"away": dates.parse_periods(text.removeprefix(recipe.AWAY), self.date_order, self.near)}
        if text.startswith(recipe.DAY_OF_MONTH):
            nearby = (self.near + timedelta(days) for days in sorted(range(-31, 32), key=abs))
            nearest = next((on for on in nearby if text == f"{recipe.DAY_OF_MONTH}{on.day}"), None)
            return {"date": nearest or dates.parse_date(text)}
        if dates.is_date(text) and not text.startswith(("from ", "until ")):
            return {"date": dates.parse_date(text, self.date_order, self.near)}
        return {} if text[:1] in "#" or text == recipe.ONE_DAY else phrases.parse_phrase(text, self.options)[0]
