"""What notes and remarks say of their rows: that they need two carers, hold until a date, or bar a carer."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import islice

from hhc_core.files import schema
from hhc_core.files.applying.grid import REMARK, SHEET_NAME
from hhc_core.files.cells import dates, days, phrases, times
from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import EVERY, fold, words_in
from hhc_core.files.proposals import remarks
from hhc_core.files.proposals.rows.subject import Found, Subject
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE
from hhc_core.files.recipe import AWAY, COLUMNS, NO_VISIT, NOT_CARER, PAUSED, PLAN, SKIP
from hhc_core.files.vocabulary import UNKNOWN, mentions

_MOST_HINTS = 50  # in a column
_NOT_ON = re.compile(r"\b(?:no (?:call|visit)s?|not|except)(?: on)? (\w+)")
_LIMITS = "Some notes name a date or a day. Do they limit the row?"


def by_general_remark(subject: Subject) -> Found:
    """It is likely to hold if it says so of all rows, and names no day or call that it may be limited to."""
    for text in subject.texts:
        reason = "A remark outside the table may bear on its rows. Does it hold?"
        said = phrases.remark_in(text, True)
        words = words_in(text)
        names_a_call = "" not in subject.column.cells and any(map(times.part_named, words))
        is_limited = names_a_call or remarks.names_a_day(text)
        is_for_all = not is_limited and (EVERY.intersection(words) or len(words) < 4 or "" in subject.column.cells)
        yield text, PLAN, POSSIBLE, reason
        yield from [(text, said, LIKELY if is_for_all else FAINT, reason)] if said else []
        if (state := state_in(text)[0]) in NO_VISIT and remarks.colour_in(text):
            yield text, SKIP if state == "off" else state, LIKELY, reason
        if day := _day_excepted(text):
            yield text, f"not {day}", FAINT if re.search(r"\d", text) else LIKELY, reason


def by_remark(subject: Subject) -> Found:
    """`double up` or `fortnightly`. A task may give the length too, itself or through a key."""
    role, column, legend = subject.role, subject.column, subject.survey.legend
    is_code = role in ("", "visit") and bool(column.position) and all(fold(it) in legend for it in subject.texts)
    is_free = (is_code or role in ("", "notes", "task", "part", "skills")) and column not in subject.layout.slots
    is_file_name = column.header == SHEET_NAME and not subject.survey.has_twin(subject.layout)  # unlike Doubles
    wants_length = (is_code or role in ("task", "part")) and subject.layout.present.isdisjoint(["minutes", "end"])
    for text in subject.texts if subject.is_about_care and is_free and not is_file_name else ():
        if said := phrases.remark_in(f"{text}, {legend.get(fold(text), '') if wants_length else ''}", wants_length):
            reason = "Some words say how many carers go, how often or for how long. Do they hold?"
            yield text, said, LIKELY - 0.1, reason


def by_dated_remark(subject: Subject) -> Found:
    layout, is_typed = subject.layout, subject.is_real or subject.column.header == REMARK
    is_free = subject.role == "status" or (subject.is_free and is_typed)
    is_standing = not (layout.is_ours or layout.table == "absences" or "date" in layout.present)
    for text in subject.texts if is_free and is_standing else ():
        if period := dates.period_in(text, layout.date_order, layout.near):
            yield from ((text, answer, score, _LIMITS) for answer, score in _from_or_until(subject, text, *period))
        elif day := _day_excepted(text):
            yield text, f"not {day}", LIKELY + 0.05, _LIMITS


def _day_excepted(text: str) -> str:
    """The day in `No call on Sunday`, or blank."""
    found = _NOT_ON.search(fold(text))
    return days.lone_day(found[1]) if found else ""


def _from_or_until(subject: Subject, text: str, before: str, on: date, last: date) -> Iterator[tuple[str, float]]:
    """After a word such as hospital, `until` gives the first date of the visits and not the last."""
    state, final = state_in(text)[0], text.split()[-1]
    *rest, word = ["", *re.sub(r"\bon $", "", before).replace(":", " ").split()]
    word = final if mentions(final, "to") else word  # Finnish puts it after the date
    if on < last:
        yield from [(f"{AWAY}{on} to {last}", LIKELY + 0.04)] if state in NO_VISIT else []
    elif word and (state == SKIP or mentions(word, "start", "from", "back", "end", "to")):
        is_stopped = state_in(before)[0] in NO_VISIT
        is_first = mentions(word, "back") or (mentions(word, "to") if is_stopped else mentions(word, "start", "from"))
        is_over = state == SKIP and not is_first and (on <= subject.layout.near or not mentions(word, "end", "to"))
        yield f"{'from' if is_first else 'until'} {on}", LIKELY - 0.01 if is_over else LIKELY + 0.04
        if not is_stopped and state != SKIP and mentions(" ".join(rest), UNKNOWN):
            yield PLAN, LIKELY + 0.1  # it may be about a course of tablets


def by_named_carer(subject: Subject) -> Found:
    """`Not Priya`, or any other note that names a carer."""
    carers = subject.survey.listed("carer", subject.layout)
    is_note = subject.role == "notes" or subject.column.header == REMARK
    for text in subject.texts[:_MOST_HINTS] if carers.ids and is_note and subject.is_about_care else ():
        for found in re.finditer(r"\b[A-ZÀ-Ý][^\W\d]{2,}", text[:200]):
            if len(named := [it for it in carers.ids if found[0] in it.replace(",", " ").split()]) == 1:
                is_refused = mentions(" ".join(text[: found.start()].split()[-3:]), "refusal", "excluded")
                answer, score = (NOT_CARER + named[0], LIKELY) if is_refused else (PLAN, 0.01)
                yield text, answer, score, "Some notes name a carer. Must that carer stay away?"


def by_hint(subject: Subject) -> Found:
    """The last net: what nothing else understands, but may bear on the plan, is shown to her."""
    decision = subject.layout.decisions.get((COLUMNS, subject.column.header))
    is_read = subject.is_real and subject.layout.table != "absences" and not (subject.role and subject.layout.is_ours)
    is_quiet = subject.role or (not subject.is_idle and decision and not decision.is_doubtful)
    test = bool if subject.column.header == REMARK else _HINT_TESTS.get(subject.role) if is_read and is_quiet else None
    for text in islice(filter(test, subject.texts), _MOST_HINTS) if test else ():
        yield text, PLAN, 0.01, "Some notes may bear on who is visited or when. Are their rows right as they stand?"


def _is_marked_name(text: str) -> bool:
    """`Edna Pollard †`, `Edna Pollard RIP` or `Edna Pollard (Mondays)`, but not `Elizabeth (Betty) Pollard`."""
    aside = "".join(re.findall(r"\(([^()]*)\)$", text))
    has_state = text.count(" ") > 1 and state_in(text.split()[-1])[0] in (SKIP, PAUSED)
    is_marked = has_state or bool(re.search(r"(?i)[†?]$|^zz|\b(test|dummy)\b", text))
    return is_marked or (aside[:1].islower() and aside[:2].isalpha()) or remarks.is_hint(aside)


def _is_wordy_hint(text: str) -> bool:
    """Dates and numbers are asked about by their column."""
    return any(map(str.isalpha, text)) and not dates.is_date(text) and remarks.is_hint(text)


_HINT_TESTS = {"": _is_wordy_hint, "notes": remarks.is_hint, "task": remarks.names_a_day}
_HINT_TESTS |= dict.fromkeys(schema.NAMING, _is_marked_name)
