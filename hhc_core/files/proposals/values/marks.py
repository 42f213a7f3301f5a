"""What the cells of a grid or a timetable may mean: a visit, a visit for two, or none."""

import re

from hhc_core.files import schema
from hhc_core.files.applying.grid import day_in
from hhc_core.files.applying.layout import lines_of
from hhc_core.files.cells import phrases
from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import fold, word_set
from hhc_core.files.directory import names_in
from hhc_core.files.proposals.values.cell import ABOUT_MARKS, Cell, Doubts
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE, SURE
from hhc_core.files.recipe import PLAN, SKIP

_INITIALS = re.compile(r"^[A-Z]{2,3}( ?[/+&] ?[A-Z]{2,3})?$")
_NAME = re.compile(r"[A-Z]{2,3}|[A-ZÀ-Ý][^\W\d]+( [A-ZÀ-Ý][\w'.-]*){0,2}")
_CROSSES = word_set("x X ✗ ✘ ☒")
_SHIFTS = dict.fromkeys(["e", "early"], "07:00-14:30") | dict.fromkeys(["l", "late"], "14:00-22:00")


def by_state(cell: Cell) -> Doubts:
    """`A/L` is no shift, and `Family` no visit of ours. One call of several in a cell may be cancelled."""
    (state, is_whole), pieces = state_in(cell.text), re.split(r"; ?|\n", cell.text)
    if state in ("", PLAN) or cell.column not in cell.layout.slots or _is_carer(cell, cell.text):
        return
    if cell.layout.table == "visits" and _INITIALS.fullmatch(cell.text) and _most_marks(cell, _INITIALS.pattern):
        return  # AL and SL are carers like the others
    if cell.layout.table == "absences":
        yield ABOUT_MARKS, {"x": SURE}
    elif cell.is_mark and 0 < len(kept := [it for it in pieces if not state_in(it)[1]]) < len(pieces):
        yield ABOUT_MARKS, {"; ".join(kept): SURE if state == SKIP else LIKELY + 0.2}
    else:
        is_free_day = cell.layout.table == "staff" or fold(cell.text) in ("folga", "frei")
        is_plain = is_whole and (is_free_day or state == SKIP)
        is_timed = state != SKIP and phrases.scan(cell.text, False).calls
        yield ABOUT_MARKS, {"off" if cell.is_mark else "": SURE if is_plain else POSSIBLE if is_timed else LIKELY + 0.1}


def by_look(cell: Cell) -> Doubts:
    """A short code is a visit, unless it stands among times or lengths. A word beside known carers is none."""
    text, layout = cell.text, cell.layout
    if not cell.is_odd or len(text) > 60:
        others = {other for column in layout.used("mark") for other in column.sample}
        if text in _CROSSES and not others.isdisjoint("✓✔✅☑√"):  # with no blanks, a cross says no
            yield ABOUT_MARKS, {"off" if all(map(layout.is_full, layout.used("mark"))) else "x": LIKELY}
        if text == "N" and others.isdisjoint("YJSOyjs") and others & set("MTDEAF"):  # it may be the night
            yield ABOUT_MARKS, {"x": POSSIBLE}
        if re.fullmatch(r"0?[1-4]:\d\d", text) and any(re.fullmatch(r"0?0:\d\d", other) for other in others):
            yield "", {text.lstrip("0").replace(":", " h ") + " min": SURE}
    elif layout.table == "staff":
        is_hours = re.fullmatch(r"\d\d?([.,]\d+)?", text)
        otherwise = "off" if text.isalpha() and _most_marks(cell, r"\d") else "x"
        yield ABOUT_MARKS, {f"{text} h" if is_hours else _SHIFTS.get(fold(text), otherwise): POSSIBLE}
    elif text in ("2", "3", "4"):
        slot = layout.slots.get(cell.column, "")
        is_one_call = "|" in slot or not day_in(slot) or layout.present & schema.TIME_COLUMNS
        yield ABOUT_MARKS, {f"{text} carers": 0.6 if is_one_call else 0.4, f"{text}x/day": POSSIBLE, f"{text} h": FAINT}
    elif re.fullmatch(r"\d? ?[¼½¾]", text):
        yield ABOUT_MARKS, {f"{text} h": LIKELY}
    elif re.fullmatch(r"[A-Z]( ?[/+,] ?[A-Z]){1,3}|[xX]{2,4}", text):  # a letter for each call
        yield ABOUT_MARKS, {f"{sum(map(str.isalpha, text))}x/day": POSSIBLE}
    elif not re.search(r"\d[:.]\d", text):
        is_code = len(text) == 1 or (len(text) < 5 and not text.istitle())
        is_off = text == "f" or (not text[-1].isdecimal() and _is_among_figures(cell))
        yield ABOUT_MARKS, {"x" if (is_code or not cell.carers.ids) and not is_off else "off": POSSIBLE}


def by_cancelled_line(cell: Cell) -> Doubts:
    lines = lines_of(cell.text)
    if len(kept := [it for it in lines if state_in(it)[0] != SKIP]) < len(lines):
        yield "Some calls in the timetable may be cancelled. Which remain?", {"\n".join(kept): LIKELY}


def without_carers(cell: Cell) -> dict[str, float]:
    """Each line of a grid's cell without the names of who goes. Two names make a call for two."""
    lines, are_known = [], True
    for line in cell.text.split("\n"):
        _, understood, rest = cell.scan(line)
        typed = re.sub(r"^[\W\d]*(?:[ap]m\b)?\W*|[\W\d]*$", "", line)
        names = cell.carers.split(names_in(typed)) if cell.carers.ids else names_in(typed)
        is_crew = 1 < len(names) < 4 and all(_is_carer(cell, it) or _NAME.fullmatch(it) for it in names)
        are_known &= not rest or _is_carer(cell, rest) or (is_crew and all(_is_carer(cell, it) for it in names))
        lines.append(", ".join(filter(None, (understood, f"{len(names)} carers" if is_crew else ""))) or "x")
    has_crew = any(it.endswith("carers") for it in lines)
    return {"; ".join(lines): SURE if are_known else LIKELY} if are_known or has_crew else {}


def _is_carer(cell: Cell, text: str) -> bool:
    initials = {"".join(word[0] for word in name.split()).lower() for name in cell.carers.ids if " " in name}
    return bool(cell.carers.find(text) or fold(text) in initials or cell.carers.like(text)) and text.count(" ") < 3


def _is_among_figures(cell: Cell) -> bool:
    """Where only the grid gives lengths, a cell without one is no call however often it comes."""
    lengths = cell.layout.used("minutes")
    is_row_timed = any(it not in cell.layout.slots for it in lengths)
    columns = cell.layout.used("mark") + (lengths if len(cell.layout.used("mark")) == 1 and not is_row_timed else [])
    filled = (text for it in columns for text in it.cells[:200] if text.strip("-/"))
    texts = [text for text in filled if is_row_timed or text != cell.text]
    return 2 * sum(bool(re.search(r"^(?![01]$).*\d", text)) for text in texts) > len(texts)


def _most_marks(cell: Cell, pattern: str) -> bool:
    """Whether most of the grid's other cells hold it."""
    others = [text for it in cell.layout.used("mark") for text in it.cells[:200] if text not in ("", cell.text)]
    return 2 * sum(bool(re.search(pattern, text)) for text in others) > len(others)
