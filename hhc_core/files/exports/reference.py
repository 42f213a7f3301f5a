"""Writes docs/reference.md from the declarations: `python -m hhc_core.files.exports.reference > docs/reference.md`."""

import sys
from collections.abc import Iterable, Sequence
from inspect import getdoc
from types import ModuleType

from hhc_core.files import limits
from hhc_core.files.exports.caseloads import TABLE_HELP, form_of
from hhc_core.files.exports.formatting import format_cell
from hhc_core.files.options import ReadingOptions
from hhc_core.files.schema import ALTERNATIVES, Alternatives
from hhc_core.model.caseload import TABLES
from hhc_core.model.columns import Column, columns
from hhc_core.model.settings import OBJECTIVES, Settings
from hhc_core.rules import INDICATORS, RULE_MODULES, RULES

_OPENING = """# Reference

Every table, column, setting, rule, indicator and limit. [Files](files.md) says which other spellings are accepted.
This page is generated from the declarations: `python -m hhc_core.files.exports.reference > docs/reference.md`."""
LIMITS = {
    "Visits on one day": limits.MOST_VISITS_A_DAY,
    "Visits in the week": limits.MOST_VISITS_A_WEEK,
    "Carers or teams": limits.MOST_STAFF,
    "Patients and places together": limits.MOST_SITES,
    "Megabytes in all files together": limits.MOST_UPLOAD_MB,
    "Megabytes that zips and workbooks unpack to": limits.MOST_UNPACKED_MB,
    "Megabytes in a web page": limits.MOST_PAGE_MB,
    "Files, and sheets": limits.MOST_FILES,
    "Filled rows in all sheets": limits.MOST_ROWS,
    "Columns in a sheet": limits.MOST_COLUMNS,
    "Cells in all sheets": limits.MOST_CELLS,
    "Characters in a cell that is used": limits.MOST_CELL_LENGTH,
    "Seconds to open a workbook": limits.WORKBOOK_SECONDS,
}


def reference_page() -> str:
    parts = [_OPENING, "## Tables"]
    for table, about in TABLE_HELP.items():
        parts += [f"### {table}", about, *([_columns("column", columns(TABLES[table]))] if table in TABLES else [])]
    objectives = [(f"`{name}`", about, _weights(name)) for name, (_, about) in OBJECTIVES.items()]
    indicators = [(f"`{name}`", about.label, about.unit, about.help) for name, about in INDICATORS.items()]
    parts += [
        *("## Other columns", "These say the same things in the ways that sheets often do.", _alternatives()),
        *("## Settings", "The dashboard and `--set name=value` override the settings table."),
        _columns("setting", columns(Settings)),
        *("## Reading options", "They are given like settings, and act while the file is read."),
        _columns("option", columns(ReadingOptions)),
        *("## Rules", "A fault carries the name of the rule that it breaks.", *map(_rules, RULE_MODULES)),
        *("## Objectives", _table(("objective", "aim", "weights"), objectives)),
        *("## Indicators", _table(("name", "shown as", "unit", "meaning"), indicators)),
        *("## Limits", _table(("what", "at most"), [(what, f"{limit:,}") for what, limit in LIMITS.items()])),
    ]
    return "\n\n".join(parts) + "\n"


def _columns(title: str, declared: Iterable[Column]) -> str:
    rows = [
        (f"`{it.name}`", form_of(it), "required" if it.required else format_cell(it, it.default), it.help)
        for it in declared
    ]
    return _table((title, "takes", "default", "meaning"), rows)


def _alternatives() -> str:
    rows = [
        (f"`{it.name}`", ", ".join(table for table, names in ALTERNATIVES.items() if it.name in names.split()), it.help)
        for it in columns(Alternatives)
    ]
    return _table(("column", "in", "meaning"), rows)


def _rules(module: ModuleType) -> str:
    rows = [(f"`{rule.__name__}`", getdoc(rule) or "") for rule in RULES if rule.__module__ == module.__name__]
    title, _, about = (getdoc(module) or "").partition(": ")
    return "\n\n".join([f"### {title}", about.capitalize(), _table(("rule", "holds when"), rows)])


def _weights(objective: str) -> str:
    weights = Settings(objective=objective).weights
    return ", ".join(f"`{name}` {weight:g}" for name, weight in weights.items() if weight)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(reference_page().encode())
