"""Settings from text: the settings table, `--set name=value` and the dashboard's forms."""

from collections.abc import Iterable, Mapping
from typing import Any

from hhc_core.files.cells.parsing import CellReader
from hhc_core.files.cells.words import WORDS, Unreadable, meanings, squash, tidy
from hhc_core.files.notices import Notices, quote
from hhc_core.files.options import ReadingOptions
from hhc_core.model.columns import Column, Kind, columns
from hhc_core.model.errors import Notice
from hhc_core.model.settings import Settings

Entry = tuple[str, str, int | None]  # name, value, and the row if it stands in a table
READING_OPTIONS = frozenset(column.name for column in columns(ReadingOptions))
_NAMED = {it.name: it for it in (*columns(Settings), *columns(ReadingOptions))}
_SPELLINGS = meanings({name: f"{it.label},{WORDS['settings'].get(name, it.label)}" for name, it in _NAMED.items()})


def parse_settings(texts: Mapping[str, Any]) -> dict[str, Any]:
    """Values for `Caseload.with_settings`. A blank gives the default. Raises `InputError` with every problem."""
    notices = Notices()
    values = read_settings(entries_of(texts), notices)
    for name in READING_OPTIONS & values.keys():
        remedy = "Give it when the caseload is read: in its settings table, or with --set."
        notices.problems.append(Notice("This acts only while a file is read.", remedy, "settings", None, name))
    notices.raise_problems()
    return values


def entries_of(texts: Mapping[str, Any]) -> list[Entry]:
    return [(tidy(name), "" if text is None else tidy(str(text)), None) for name, text in texts.items()]


def read_settings(entries: Iterable[Entry], notices: Notices, options: ReadingOptions | None = None) -> dict[str, Any]:
    """Settings and reading options by name. Anything else is refused, so a file can name no server or path."""
    values: dict[str, Any] = {}
    for name, text, row in entries:
        if not (column := _NAMED.get(name) or _NAMED.get(_SPELLINGS.get(squash(name), ""))):
            remedy = f"{notices.suggestion(name, _NAMED)}The reference page lists them all."
            where = "settings", row, "setting", quote(name)
            notices.problems.append(Notice("There is no such setting.", remedy, *where))
            continue
        try:
            value = _read(column, text, options or ReadingOptions())
            if values.setdefault(column.attribute, value) != value:
                raise Unreadable("This is set twice, differently.", "Keep one.")
        except Unreadable as error:
            notices.problems.append(Notice(error.message, error.remedy, "settings", row, column.name, quote(text)))
    return values


def split_options(values: Mapping[str, Any]) -> tuple[Settings, ReadingOptions]:
    settings = Settings(**{name: value for name, value in values.items() if name not in READING_OPTIONS})
    return settings, ReadingOptions(**{name: value for name, value in values.items() if name in READING_OPTIONS})


def _read(column: Column, text: str, options: ReadingOptions) -> Any:
    if column.name == "balance" and squash(text) in ("off", "no"):
        return None
    value = CellReader(column, options).read(text)
    if value is None:
        return column.default
    if column.kind == Kind.WINDOWS and any(opens is None or closes is None for opens, closes in value):
        raise Unreadable("This needs a start and an end.", "Write it like 08:00-12:00.")
    return value
