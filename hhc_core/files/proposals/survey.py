"""What the other sheets say: whom they list, which words they use, and what their keys explain."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

from hhc_core.files.applying.grid import Field, Grid
from hhc_core.files.cells.days import is_day_word
from hhc_core.files.cells.phrases import scan
from hhc_core.files.cells.times import part_named
from hhc_core.files.cells.words import WORDS, fold, squash, words_in
from hhc_core.files.directory import Directory
from hhc_core.files.proposals.shapes import holds_names, is_ticked, looks_like
from hhc_core.files.vocabulary import FILLER, OTHER, UNKNOWN, concepts_of, mentions

_WHERE = ("lat", "point", "address")
_DEFINITION = re.compile(
    r"(?:^|[,;|\n] ?|: | {2,})([^\W\d][\w/]{0,11}) ?(?:=| - |: ) ?((?:(?![,;|] ?[\w/]{1,12} ?=)[^=\n|])+)"
)
_TABLE_WORDS = {table: {squash(it) for it in [table, *words.split(",")]} for table, words in WORDS["tables"].items()}
_MOST_LINES = 300


class Survey:
    def __init__(self, grids: Sequence[Grid]) -> None:
        self.grids, self.listed, self._skill_stems = grids, cache(self._listed), cache(_skill_stems)
        self.needed = cache(self._needed)

    def _listed(self, concept: str, besides: Grid) -> Directory:
        """The patients or the carers that the other sheets name, by their headers."""
        return Directory((name, "") for grid in self.grids if grid is not besides for name in _names(grid, concept))

    def has_twin(self, grid: Grid) -> bool:
        return any(it is not grid and it.headers == grid.headers for it in self.grids)

    def refers_to(self, concept: str, grid: Grid, column: Field) -> bool:
        return holds_names(column) and column.most(self.listed(concept, grid).find)

    def matters(self, grid: Grid, column: Field) -> bool:
        """Whether a column holds days, times, lengths or people's names."""
        says_when = looks_like(column, "start", "windows", "days", "minutes", "schedule")
        is_timed = says_when and not looks_like(column, "date")
        shared = (it for other in self.grids if other is not grid for it in other.columns if it.header == column.header)
        is_id = column.mentions("id") and len(column.distinct) > 2
        is_key = is_id and any(column.most(it.distinct.__contains__) for it in shared)
        return is_timed or is_key or any(self.refers_to(concept, grid, column) for concept in ("patient", "carer"))

    def links_patients(self, grid: Grid, column: Field) -> bool:
        """Whether this and another sheet head the same codes alike, and the one with the points has each code once."""
        twins = ((other, it) for other in self.grids for it in other.columns if it.header == column.header)
        for other, twin in (it for it in twins if it[0] is not grid and it[0].headers != grid.headers):
            for listing, codes, uses in ((grid, column, twin), (other, twin, column)):
                is_list = 1 < len(codes.distinct) == len(codes.cells) and listing.says(*_WHERE)
                if is_list and uses.most(r"\d") and uses.most(set(codes.distinct).__contains__):
                    return True
        return False

    def is_skill(self, grid: Grid, header: str) -> bool:
        """Whether another sheet speaks of what this header names."""
        stems = {it[:4] for it in words_in(header) if it[1:] and not mentions(it, FILLER, "skill", OTHER, "carer")}
        return any(stems & self._skill_stems(other) for other in self.grids if other is not grid)

    def _needed(self, besides: Grid) -> set[str]:
        """The skills that the other sheets ask for, as plain words."""
        sheets = (it for it in self.grids if it is not besides and "staff" not in tables_named(it.sheet.stem))
        columns = (it for grid in sheets for it in grid.columns if it.mentions("skill", "needed", UNKNOWN))
        items = (item for it in columns if not is_ticked(it) for cell in it.sample for item in re.split("[;,]", cell))
        return {" ".join(words_in(item)) for item in items if any(map(str.isalpha, item))}

    def offered(self, besides: Grid, in_cells_too: bool) -> str:
        """The headers that may name skills in the sheets of carers, and perhaps their cells, on a line each."""
        sheets = (it for it in self.grids if it is not besides and "staff" in tables_named(it.sheet.stem))
        columns = [it for grid in sheets for it in grid.columns if not (is_day_word(it.title) or part_named(it.title))]
        cells = [cell for it in columns if in_cells_too and not it.mentions("name", "carer") for cell in it.sample]
        return "\n".join(map(fold, [it.title for it in columns if it.mentions(UNKNOWN, "task")] + cells))

    @cached_property
    def legend(self) -> dict[str, str]:
        """What codes stand for, from lines such as `E = 07:00-14:30` and from short tables that start with a code."""
        found = []
        for rows in (list(grid.sheet.rows.values()) for grid in self.grids):
            for row in rows if len(rows) < _MOST_LINES else rows[:30] + rows[-30:]:
                cells = list(filter(None, dict.fromkeys(row)))
                found += _DEFINITION.findall("|".join(cells)) if len(cells) < 12 else []
                if 1 < len(cells) < 6 and len(rows) < _MOST_LINES and len(cells[0]) < 30:
                    meaning = re.sub(r"(?<=\d:\d\d) (?=\d\d?:\d\d)", "-", " ".join(cells[1:]))
                    found += [(cells[0], meaning)] if len(cells) < 4 or scan(meaning).calls else []
        return {fold(code): meaning.strip() for code, meaning in reversed(found)}


def tables_named(name: str) -> dict[str, bool]:
    """The tables that a sheet's name speaks of, and for each whether it speaks of nothing else."""
    words = [word for word in concepts_of(name) if FILLER not in word or "visit" in word]
    hits = {table: [bool(word & known) for word in words] for table, known in _TABLE_WORDS.items()}
    whole = {table: True for table, known in _TABLE_WORDS.items() if squash(name) in known}
    return {table: all(hit) for table, hit in hits.items() if any(hit) and table != "current_plan"} | whole


def _skill_stems(grid: Grid) -> set[str]:
    texts = [cell for it in grid.columns if it.mentions("skill", "needed", "task") for cell in it.sample]
    words = words_in(" ".join(texts + [it.title for it in grid.columns if it.most(r"^\D.{0,2}$")]))
    return {stem for word in words for stem in (word[:3], word[:4], word[:3] + "s")}


def _names(grid: Grid, concept: str) -> Iterator[str]:
    table, rival = ("patients", "carer") if concept == "patient" else ("staff", "patient")
    fields = [it for it in grid.columns if not it.mentions(OTHER, rival, "refusal")]
    fields = [it for it in fields if it.mentions("name") or not it.mentions("count")]  # Nombre is either
    named = tables_named(grid.sheet.stem).keys()
    is_address_book = not named and grid.says(*_WHERE) and not grid.says(rival, "place", "time", "day")
    is_listing = named == {table} or (is_address_book and concept == "patient")
    found = [it for it in fields if it.mentions(concept) or (is_listing and it.mentions("name", "id"))]
    yield from (cell for it in found if holds_names(it) for cell in it.distinct)
    if (is_listing or found) and len(parts := [it.cells for it in fields if it.mentions("forename", "surname")]) == 2:
        yield from map(" ".join, zip(*parts, strict=True))
