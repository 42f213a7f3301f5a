"""The columns under a header. What a person sees around a row becomes a column too, such as the heading above it."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import zip_longest

from hhc_core.files.applying import labels
from hhc_core.files.cells import dates, days, numbers, words
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.files.sheets.workbook_cells import STRUCK
from hhc_core.files.vocabulary import UNKNOWN, mentions

SHEET_NAME, HEADING, DAY_HEADING = "(sheet name)", "(heading)", "(day heading)"
LOOK, LINE, REMARK = "(look)", "(whole row)", "(remark)"
HIDDEN, COLOURED = "hidden", "coloured"
ABOVE = " (above)"  # after a label, as the header of its values
_WEEK_OF = re.compile(r"(?i)(w/?[cb]|w/e|week)\b")  # before a date that stands for its week
_LAST_DATE = re.compile(r"[a-z][ _-](\d{4}-\d\d-\d\d)$")
_PAGE = re.compile(r"(?i)(p[aá]g(e|ina)|seite|sid[ae]|sivu|strona|blad) \d+( ?(/|[a-z]{1,3}) ?\d+)?")
_SAMPLE, _MOST_SEARCHED = 24, 120


class Field:
    """`header` is unique in its sheet. `position` is None for what is no column there."""

    def __init__(self, header: str, cells: list[str], position: int | None = None) -> None:
        self.header, self.cells, self.position = header, cells, position
        self.title = "" if header.startswith("(column ") else re.sub(r" \[\d+\]$", "", header)  # as typed
        self.distinct = list(filter(None, dict.fromkeys(cells)))
        self.filled = len(cells) - cells.count("")
        self.sample = [cell[:200] for cell in self.distinct[:: len(self.distinct) // _SAMPLE + 1]]
        self.telling = [cell for cell in self.sample if words.fold(cell) not in words.NOTHING]
        self.fitting: dict[object, bool] = {}  # the columns that its cells have been tried as

    @cached_property
    def numbers(self) -> list[float]:
        plain = (it for it in self.distinct[:500] if len(it) < 12 and numbers.PLAIN.fullmatch(it) and "e" not in it)
        return list(map(numbers.parse_decimal, plain))

    def most(self, test: Callable[[str], object] | str) -> bool:
        """Whether most cells pass the test, or hold the pattern."""
        passes = re.compile(test).search if isinstance(test, str) else test
        return 2 * sum(bool(passes(cell)) for cell in self.telling) > len(self.telling)

    def mentions(self, *concepts: str) -> bool:
        return mentions(self.title, *concepts)

    @property
    def is_status_label(self) -> bool:
        return self.header.endswith(ABOVE) and self.mentions("status") and not self.mentions("other")


class Grid:
    """`header` is the number of the header's row, or `3-4` for two rows, or 0 for none."""

    def __init__(self, sheet: Sheet, header: str) -> None:
        ends = [int(number) for number in re.findall(r"\d{1,9}", header)] or [0]
        self.sheet, self.name, self.header_number = sheet, sheet.name, ends[-1]
        self.above = [row for number, row in sheet.rows.items() if number < ends[0]]
        top = [row for number, row in sheet.rows.items() if ends[0] <= number <= ends[-1]]
        titles, self.numbers = joined(top), [number for number in sheet.rows if number > ends[-1]]
        self.bands = {} if sheet.is_edited else labels.bands_in(sheet.rows, titles)
        if not sheet.is_edited:
            top += [row for row in self.above[:1] if self.bands and not day_in(max(row))]  # each form has the title
            self.numbers = [n for n in self.numbers if n not in self.bands and not _is_reprinted(sheet.rows[n], top)]
        self.rows = [sheet.rows[number] for number in self.numbers]
        self.width = len(titles) if sheet.separator and titles else max(map(len, [titles, *self.rows]))
        cells = list(zip_longest([""] * self.width, *self.rows, fillvalue=""))
        self.fields = [Field(it, list(cells[n][1:]), n) for n, it in enumerate(_distinct(titles, self.width))]
        self.headers = {it.header for it in self.fields}
        self.columns = self.fields[:_MOST_SEARCHED]  # the real ones, as far as anything is looked for in them
        self.titles = [sheet.stem, *(cell[:200] for row in self.above for cell in row if cell)][:20]
        # The rows with one filled cell, which may be headings or notes.
        self.lone = {n: max(row) for n, row in enumerate(self.rows) if len(row) - row.count("") == 1 < self.width}
        if not sheet.is_edited:
            around = {SHEET_NAME: [sheet.stem] * len(self.rows), **self._headings(), LOOK: self.looks, **self._labels()}
            self.fields += [Field(name, cells) for name, cells in around.items() if any(cells)]

    def line(self, index: int) -> str:
        return " | ".join(filter(None, self.rows[index]))[:80]

    def is_full(self, column: Field, share: float = 1) -> bool:
        return column.filled >= share * (len(self.rows) - len(self.lone))

    def says(self, *concepts: str) -> bool:
        return any(it.mentions(*concepts) and not it.mentions("other") for it in self.columns)

    @cached_property
    def heading_of(self) -> dict[int, str]:
        """By a row's number."""
        return dict(zip(self.numbers, self._headings()[HEADING], strict=False))

    def add_column(self, header: str, cells: list[str]) -> None:
        """One that another sheet holds for these rows."""
        self.fields.insert(self.width, Field(header, cells, self.width))
        self.width, self.headers = self.width + 1, self.headers | {header}
        self.columns = self.fields[: min(self.width, _MOST_SEARCHED)]

    def _labels(self) -> dict[str, list[str]]:
        labelled = dict(zip(self.sheet.rows, self.above, strict=False)) | self.bands
        found = labels.label_columns(labelled, self.numbers) if labelled else {}
        return {label + ABOVE: cells for label, cells in found.items() if label not in self.headers}

    def _headings(self) -> dict[str, list[str]]:
        has_opening = self.above and self.lone and self.above[-1] not in self.bands.values()
        opening = set(self.above[-1]) - {""} if has_opening else set()
        first = opening.pop() if len(opening) == 1 else ""
        over = [(day_in(first), "" if day_in(first) else first)]
        for index in range(len(self.rows)) if self.lone else ():
            text = self.lone.get(index)
            over.append(((day_in(text), "") if day_in(text) else (over[-1][0], text)) if text else over[-1])
        return {DAY_HEADING: [day for day, _ in over[1:]], HEADING: [heading for _, heading in over[1:]]}

    @cached_property
    def looks(self) -> list[str]:
        """A row is struck through if it starts so, or if most of it is. A colour counts where it is rare."""
        styles, body = self.sheet.styles, dict(zip(self.numbers, self.rows, strict=True))
        painted = [(row, n, it) for (row, n), it in styles.items() if any(body.get(row, [])[n : n + 1])]
        counts = Counter((n, style) for _, n, style in painted)
        looks = {row: COLOURED for row, n, it in painted if it != STRUCK and 3 * counts[n, it] < self.fields[n].filled}
        looks |= dict.fromkeys(self.sheet.hidden_rows, HIDDEN)
        for row in {row for row, _, style in painted if style == STRUCK}:
            struck = [styles.get((row, n)) == STRUCK for n, cell in enumerate(body[row]) if cell]
            looks |= {row: STRUCK} if struck[0] or 2 * sum(struck) > len(struck) else {}
        return [looks.get(number, "") for number in self.numbers]


def _is_reprinted(row: list[str], header: list[list[str]]) -> bool:
    """The header or the foot of a page."""
    return row in header or (len(row) - row.count("") < 4 and any(map(_PAGE.fullmatch, row)))


def day_in(heading: str) -> str:
    """The date or the day in a heading such as `Monday - north`, `Mandag d. 18/1` or `runs_2027-01-18`."""
    start = re.split(r" - |:| \(", heading)[0]
    dated = found[1] if (found := _LAST_DATE.search(start)) else start
    if dates.is_date(dated) and not _WEEK_OF.match(start):
        return dated
    return days.lone_day(re.sub(r" \w{1,3}\.? (?=\d)", " ", start))


def joined(rows: list[list[str]]) -> list[str]:
    """The headers in one or more rows. A title above, such as Monday or Window, holds for each column under it."""
    titles = rows[-1] if rows else []
    for upper_row in reversed(rows[:-1]):
        over, lower_row, titles = "", titles, []
        for upper, cell in zip_longest(upper_row, lower_row, fillvalue=""):
            over = upper or (over if cell else "")
            adds = not cell or lower_row.count(cell) > 1 or not mentions(over, UNKNOWN) or day_in(over)
            titles.append(f"{over} {cell}".strip() if adds and over != cell else cell)
    return [title.replace("\n", " ")[:200] for title in titles]


def _distinct(titles: list[str], width: int) -> list[str]:
    seen, headers = Counter[str](), []
    for position, title in enumerate(titles + [""] * (width - len(titles)), 1):
        seen[title] += 1
        headers.append(f"(column {position})" if not title else f"{title} [{seen[title]}]".removesuffix(" [1]"))
    return headers
