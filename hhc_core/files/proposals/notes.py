"""Finds the rows that are no data: headings, notes, keys, units and totals."""

import re

from hhc_core.files.applying.grid import Field
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import choices, days, words
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.schema import TIME_COLUMNS
from hhc_core.files.vocabulary import mentions

_AMOUNT = re.compile(r"[\W\d]*(\d ?[^\W\d]+\.? ?[\d:.,]* ?(m|mins?)?)?|=.*")  # 12, 3 h 20, 14 visits or a formula
_UNIT = re.compile(r"(?i)-+|[(\[].*[)\]]|min(s|utes|utos)?|h|hours|hh:mm|deg(rees)?|°|text")
_FOOT = 12  # the rows in which a key to the marks may stand


def notes_in(layout: Layout, survey: Survey) -> list[int]:
    """Their indexes."""
    # Where names stand only in rows of their own, each heads the visits below it.
    stands_alone = (1 < it.filled == sum(bool(it.cells[n]) for n in layout.lone) for it in layout.naming)
    heads = layout.table == "visits" and any(stands_alone)
    is_list = layout.table not in ("visits", "current_plan") and (layout.table != "absences" or bool(layout.slots))

    def is_note(index: int, cells: list[str]) -> bool:
        if index not in layout.lone:
            return _is_aside(layout, index, cells) or _is_total(layout, index, cells, survey)
        is_named = any(it.cells[index] for it in layout.naming)
        if is_list:
            return layout.table != "settings" and not (is_named and _is_name(layout, cells[0], survey))
        is_strict = layout.is_ours and len(layout.roles) < 4 and cells[0][:2] not in ("# ", "* ")
        return not is_strict and not (heads and is_named)

    return [index for index, row in enumerate(layout.rows) if is_note(index, list(filter(None, row)))]


def _is_aside(layout: Layout, index: int, cells: list[str]) -> bool:
    """`Made by: Bo`, a key such as `E = 7-14`, or a row of units, or of days under their dates."""
    if index == 0 and len(cells) > 4 and all(map(days.is_day_word, cells)):
        return True
    numeric = [it for it in layout.used("lat", "lon", "minutes", *TIME_COLUMNS) if it.most(r"\d")] if index == 0 else []
    if len(numeric) > 2 and not any(re.match(r"\d|-\d|$", it.cells[0]) for it in numeric):  # a template's help
        return True
    if len(cells) < 4 < len(layout.roles):
        is_at_foot = len(cells[0]) < 4 and index + _FOOT > len(layout.rows)
        is_mark = is_at_foot and any(cells[0] in it.distinct for it in layout.used("mark"))
        if is_mark or re.match(r"\S{1,12} ?=", cells[-1]):
            return True
    is_labelled = len(cells) == 2 and cells[0].endswith(":") and layout.table != "settings"
    return is_labelled or all(map(_UNIT.fullmatch, cells))


def _is_name(layout: Layout, text: str, survey: Survey) -> bool:
    """Alone in a row of a list of people, text may be someone about whom nothing more is known."""
    is_prose = text.count(" ") > 3 or re.search(r"^[#*]|[:=]", text)
    if is_prose or choices.state_in(text)[1] or words.TOTAL.fullmatch(words.fold(text)):
        return False
    is_listed = any(survey.listed(it, layout).find(text) for it in ("patient", "carer"))
    is_known = layout.is_ours or layout.width < 4 or is_listed
    return is_known or (layout.table == "staff" and not text.isupper() and not mentions(text, "carer", "shift"))


def _is_total(layout: Layout, index: int, cells: list[str], survey: Survey) -> bool:
    """Sums after a word such as Total, or with no word in the last row. `Total care` may be a task."""
    has_word, is_last = words.TOTAL.fullmatch(words.fold(cells[0][:60])), index + 1 == len(layout.rows)
    if not has_word and not (is_last and layout.table == "visits"):
        return False
    lats = [Field("", [it.cells[index], it.distinct[0]]).numbers for it in layout.used("lat") if it.cells[index]]
    if survey.listed("patient", layout).find(cells[0]) or any(lat and max(lat) - min(lat) < 2 for lat in lats):
        return False
    label = cells[0] if has_word else ""
    filled = {
        role for it, role in layout.roles.items() if it.cells[index] not in ("", label) and it.position is not None
    }
    if not has_word:
        are_amounts = all(_AMOUNT.fullmatch(cell[:30]) for cell in cells)
        return are_amounts and filled <= {"minutes", "staff_needed", "times_per_week", "mark"}
    is_summed = (
        len(cells) == 2
        or " " not in cells[0]
        or cells[0].endswith(":")
        or filled.isdisjoint(["coordinates", *TIME_COLUMNS])
    )
    return is_summed and all(_AMOUNT.fullmatch(cell[:30]) for cell in cells[2:])
