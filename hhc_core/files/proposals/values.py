"""Odd values: cells that cannot be read as they stand, or that may not mean what they seem to."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field, day_in
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.texts import DITTO
from hhc_core.files.cells import dates, days, numbers, parsing, phrases, times
from hhc_core.files.cells.choices import is_tick, state_in
from hhc_core.files.cells.words import Unreadable, fold, word_set
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE, SURE, Harm, Proposal
from hhc_core.files.recipe import MARKS, PAUSED, PLAN, SKIP, UNITS, VALUES
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import Kind

Doubts = Iterator[tuple[str, Mapping[Any, float]]]  # the reason, and each text that may be meant with its score
# Without these there is no right plan, so a cell under one is never simply left out.
_NEEDED = (parsing.WHEN | schema.TIME_COLUMNS) - {"every_weeks"}
_NEEDED |= word_set("mark entry schedule date shift_start shift_end lat lon coordinates staff_needed")
_MAY_MISLEAD = ("start", "windows", "minutes", "part", "days", "mark", "priority", "times_per_week")
_MAY_BE_TRIMMED = parsing.WHEN | schema.TIME_COLUMNS | word_set("mark schedule staff_needed date first_date last_date")
_MOST_ODD = 300  # in a column; with more it is not what it was taken for
_TIMES_OVER = re.compile(r"(?i)\bx ?([23])\b|\b([23]) ?x(?![a-z/])|\(([23])\)|(?<=\d)x([23])\b")
_PLACES = ("last", "1st", "2nd", "3rd", "4th", "final", "first", "second", "third", "fourth")
_NTH = re.compile(rf"^(?:the |every )?({'|'.join(_PLACES)}) ([a-z]+)\b.*month")
_MONTHLY_RULE = re.compile(r"(?:rrule:)?freq=monthly(?:;interval=1)?;byday=\+?([1-4]|-1)(\w\w)$")
_CROSSES = word_set("x X ✗ ✘ ☒")
_EXCEPTION = re.compile(r"(.+?) ?\((.+)\)")  # 30 (60 on Wed)
_SHIFTS = dict.fromkeys(["e", "early"], "07:00-14:30") | dict.fromkeys(["l", "late"], "14:00-22:00")
_MARKS, _TOO_SHORT = "What do these marks in the grid stand for?", "Some lengths are too short to be minutes."


def propose_values(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    """Only for the rows that are planned. The columns of a grid share their values."""
    dropped, counts = layout.rows_ruled(SKIP, PAUSED), dict[str, Counter[str]]()
    free = {name for name, it in schema.accepted(layout.table).items() if it.kind in (Kind.TEXT, Kind.LIST)}
    free = (free - _NEEDED - {"away", "rotation"}) | {"status"}
    columns = [it for it, role in layout.roles.items() if role not in free]
    for column in columns:
        live = Counter(column.cells) - Counter(column.cells[index] for index in dropped)
        counts.setdefault(layout.key_of(column), Counter()).update(live)
    for column in columns:
        key, values = layout.key_of(column), layout.values(column)
        texts = [text for text in column.distinct if counts[key][text] and text.lower() not in DITTO]
        odd = [text for text in texts if isinstance(values[text], Unreadable)][:_MOST_ODD]
        for text in dict.fromkeys(odd + (texts if not layout.is_ours and layout.roles[column] in _MAY_MISLEAD else [])):
            yield from _Cell(layout, column, text, survey).proposals(counts[key].pop(text))


def _as_nth(rule: re.Match[str]) -> str:
    return f"{_PLACES[max(0, int(rule[1]))]} {next((it for it in WEEK if fold(it[:2]) == rule[2]), '')} of the month"


class _Cell:
    """Each method that yields doubts is a proposer."""

    def __init__(self, layout: Layout, column: Field, text: str, survey: Survey) -> None:
        self.layout, self.column, self.text, self.survey = layout, column, text, survey
        self.values = layout.values(column)
        self.role, self.value, self.carers = layout.roles[column], self.values[text], survey.listed("carer", layout)
        self.is_mark, self.is_odd = self.role == "mark", isinstance(self.value, Unreadable)

    def proposals(self, count: int) -> Iterator[Proposal]:
        """Whatever is proposed, she can type what an unreadable cell means."""
        by_role = {"minutes": self._length, "days": self._days, "mark": self._mark}.get(self.role, self._other)
        proposers = [self._by_legend, self._by_state, self._by_trimming, self._by_leaving_out] if self.is_odd else []
        proposers += [self._how_often] if self.role in ("days", "times_per_week") and not self.layout.is_ours else []
        proposers += [by_role] if self.is_mark or not self.layout.is_ours else []
        doubts = [doubt for propose in proposers for doubt in propose()]
        doubts += [("These cells cannot be read. What do they mean?", {None: 0.01})] if self.is_odd else []
        topic, options = (VALUES, self.layout.key_of(self.column), self.text), ("x", "off") if self.is_mark else ("",)
        harm = Harm.WHO if self.is_mark else Harm.WHEN if self.role in _NEEDED else Harm.DETAIL
        for reason, meanings in doubts:
            readable = (it for it in meanings if it is None or not isinstance(self.values[it], Unreadable))
            yield from (Proposal(topic, it, meanings[it], reason, harm, options, count) for it in readable)

    def _scan(self, text: str) -> phrases.Phrase:
        return phrases.scan(text, not self.is_mark, self.layout.options)

    def _is_carer(self, text: str) -> bool:
        initials = {"".join(word[0] for word in name.split()).lower() for name in self.carers.ids if " " in name}
        return bool(self.carers.find(text) or fold(text) in initials or self.carers.like(text)) and text.count(" ") < 3

    def _by_legend(self) -> Doubts:
        if self.role in _NEEDED and (meaning := self.survey.legend.get(fold(self.text))):
            reason, phrase = "A key in the file explains these.", self._scan(meaning)
            is_plain = phrase.names - {"part"} or (phrase.calls and not phrase.rest)
            if not is_plain and (state_in(meaning)[0] not in ("", PLAN) or re.match(r"no\b", fold(meaning))):
                yield reason, {"off" if self.is_mark else "": SURE}
            elif phrase.calls:
                yield reason, {phrase.understood: SURE if is_plain else LIKELY}

    def _by_state(self) -> Doubts:
        """`A/L` is no shift, and `Family` no visit of ours. One call of several in a cell may be cancelled."""
        (state, is_whole), pieces = state_in(self.text), re.split(r"; ?|\n", self.text)
        if state in ("", PLAN) or self.column not in self.layout.slots or self._is_carer(self.text):
            return
        if self.layout.table == "absences":
            yield _MARKS, {"x": SURE}
        elif self.is_mark and 0 < len(kept := [it for it in pieces if not state_in(it)[1]]) < len(pieces):
            yield _MARKS, {"; ".join(kept): SURE if state == SKIP else LIKELY + 0.2}
        else:
            is_free_day = self.layout.table == "staff" or fold(self.text) in ("folga", "frei")
            is_plain = is_whole and (is_free_day or state == SKIP)
            is_timed = state != SKIP and phrases.scan(self.text, False).calls
            yield _MARKS, {"off" if self.is_mark else "": SURE if is_plain else POSSIBLE if is_timed else LIKELY + 0.1}

    def _by_trimming(self) -> Doubts:
        """What is left without a name or a remark. `x2` most often counts carers."""
        text, reason = self.text, "Some cells hold more than the planner can read. Is the rest of them right?"
        if self.role not in _MAY_BE_TRIMMED:
            return
        if (bare := re.sub(r" ?(\([^()\d]+\)|[*?]+)$", "", text)) not in ("", text) and not self.is_mark:
            yield reason, {bare: LIKELY}
        counted = _TIMES_OVER.sub(lambda found: f" {max(filter(None, found.groups()))} carers ", text)
        calls, understood, rest = self._scan(counted)
        names = self.carers.split([re.sub(r"^[\W\d]*(?:[ap]m\b)?\W*|[\W\d]*$", "", text)]) if rest else []
        crew = f"{len(names)} carers" if 1 < len(names) < 4 and all(map(self._is_carer, names)) else ""
        if self.is_mark and counted == text and rest and (crew or self._is_carer(rest)):
            yield reason, {", ".join(filter(None, (understood, crew))) or "x": SURE}
        elif calls and (self.is_mark or not self.layout.is_ours) and not re.search(r"\d\d", rest):
            yield reason, {understood: LIKELY - 0.05}
        if counted != text and not rest:
            yield reason, {phrases.scan(counted.replace(" carers ", " x/day "), False).understood: FAINT}

    def _by_leaving_out(self) -> Doubts:
        """A plan can do without a priority or a wage. A heading that is no day is only a heading."""
        text, role, is_foreign = self.text, self.role, not self.layout.is_ours
        is_wordy, is_spare = is_foreign and not re.search(r"\d", text), role not in _NEEDED and not dates.is_date(text)
        if self.column.position is None:
            yield "", {day_in(text): SURE}
        elif role == "last_date" and is_wordy:
            yield "Some end dates are no dates.", {"": SURE if state_in(text)[0] == PLAN else LIKELY}
        elif role in ("start", "windows", "shift") and is_wordy:
            yield "These give no time that the planner can read. Which is meant?", {"": 0.4}
        elif self.column in self.layout.slots and is_wordy and not self.is_mark:
            yield _MARKS, {"": 0.4}
        elif role == "mode" and re.fullmatch("y(es)?|no?", fold(text)):
            yield "How do drivers travel, and how do the others?", {"car" if fold(text)[0] == "y" else "walk": LIKELY}
        elif role == "skill":
            yield "Do these count as having the skill?", {"yes": SURE} if dates.is_date(text) else {"no": LIKELY}
        elif is_spare and is_foreign and self.layout.table in ("visits", "patients", "staff"):
            yield "Some cells cannot be read, and the plan can do without them.", {"": POSSIBLE}

    def _mark(self) -> Doubts:
        """A short code is a visit, unless it stands among lengths. A word beside known carers is none."""
        text, layout = self.text, self.layout
        if not self.is_odd or len(text) > 60:
            others = {other for column in layout.used("mark") for other in column.sample}
            if text in _CROSSES and not others.isdisjoint("✓✔✅☑√"):  # with no blanks, a cross says no
                yield _MARKS, {"off" if all(map(layout.is_full, layout.used("mark"))) else "x": LIKELY}
            if text == "N" and others.isdisjoint("YJSOyjs") and others & set("MTDEAF"):  # it may be the night
                yield _MARKS, {"x": POSSIBLE}
            if re.fullmatch(r"0?[1-4]:\d\d", text) and any(re.fullmatch(r"0?0:\d\d", other) for other in others):
                yield "", {text.lstrip("0").replace(":", " h ") + " min": SURE}
        elif layout.table == "staff":
            is_hours = re.fullmatch(r"\d\d?([.,]\d+)?", text)
            yield _MARKS, {f"{text} h" if is_hours else _SHIFTS.get(fold(text), "x"): POSSIBLE}
        elif text in ("2", "3", "4"):
            slot = layout.slots.get(self.column, "")
            is_one_call = "|" in slot or not day_in(slot) or layout.present & schema.TIME_COLUMNS
            yield _MARKS, {f"{text} carers": 0.6 if is_one_call else 0.4, f"{text}x/day": POSSIBLE, f"{text} h": FAINT}
        elif re.fullmatch(r"\d? ?[¼½¾]", text):
            yield _MARKS, {f"{text} h": LIKELY}
        elif re.fullmatch(r"[A-Z]( ?[/+,] ?[A-Z]){1,3}|[xX]{2,4}", text):  # a letter for each call
            yield _MARKS, {f"{sum(map(str.isalpha, text))}x/day": POSSIBLE}
        elif not re.search(r"\d[:.]\d", text):
            is_code = len(text) == 1 or (len(text) < 5 and not text.istitle())
            is_off = text == "f" or (layout.recipe.answers.get((UNITS, MARKS)) and "minutes" not in layout.present)
            yield _MARKS, {"x" if (is_code or not self.carers.ids) and not is_off else "off": POSSIBLE}

    def _length(self) -> Doubts:
        """Of `30-45` the longer is kept free. Among minutes, `1` and `1.5` are hours."""
        text = self.text
        if self.is_odd and (found := re.fullmatch(r"(?:\d+ ?(?:-|to) ?|~ ?|approx\.? )(\d.*)", fold(text))):
            yield "Some lengths are not exact. How much time should be kept?", {found[1]: LIKELY + 0.1}
        elif numbers.PLAIN.fullmatch(text) and (
            self.is_odd or (self.value in (1, 2, 3) and text == str(self.value) and "hours" not in self.layout.present)
        ):
            yield _TOO_SHORT, {f"{text} h": LIKELY, text: FAINT}
        elif not self.is_odd and (found := re.fullmatch(r"(?i)([23]) ?x ?(\d.*)", text)):
            reason = "Some lengths are counted several times. Do as many carers go, or are there as many calls?"
            yield reason, {f"{found[2]}, {found[1]} carers": LIKELY, f"{found[2]}, {found[1]}x/day": POSSIBLE}
        elif (found := _EXCEPTION.fullmatch(text)) and (but := self._scan(found[2])).names >= {"days", "minutes"}:
            usual = " ".join(day for day in WEEK if day not in but.calls[0].get("days", ()))
            yield "Some lengths differ on some days.", {f"{usual} {found[1]}; {but.understood}": LIKELY}
        elif not self.is_odd and re.fullmatch(r"(15|[2-9][05]):00(:00)?", text):
            reason = "Some lengths are too long to be hours and minutes. Are they minutes and seconds?"
            yield reason, {f"{text[:2]} min": LIKELY, text: FAINT}

    def _how_often(self) -> Doubts:
        """`4 weekly` is a nurse's every four weeks. Of `2-3x/week` the more is kept free."""
        text, reason = fold(self.text), "Some rows do not say plainly how often they hold. Which is meant?"
        if found := re.fullmatch(r"(\d\d?)[ -]?weekly", text):
            yield reason, {f"every {found[1]} weeks": LIKELY, f"{found[1]}x/week": FAINT}
        elif self.is_odd and (found := re.fullmatch(r"\d ?(?:-|to|or) ?(\d\D+)", text)):
            yield reason, {found[1]: LIKELY + 0.1}
        elif self.is_odd and "freq=" in text and (endless := re.sub(r";?count=\d+", "", text)) != text:
            yield "Some rows end after a number of visits. Do they still hold?", {endless: LIKELY}
        elif (found := _NTH.search(_MONTHLY_RULE.sub(_as_nth, text))) and (day := days.lone_day(found[2])):
            month = self.layout.near.replace(day=1)
            nearby = (month + timedelta(n) for n in range(31))
            own = [on for on in nearby if on.month == month.month and WEEK[on.weekday()] == day]
            yield reason, {f"{day} every 4 weeks from {own[_PLACES.index(found[1]) % 5 - 1]}": LIKELY + 0.1}

    def _days(self) -> Doubts:
        """Days as `1,3,5` or `1111100`; `Tue-Thu` beside `Mon-Wed-Fri`; `Mon or Tue`; and `Mon?`."""
        text, as_numbers = self.text, "Some days are given as numbers. Which are they?"
        unsure = "Some days are not certain. Which are meant?"
        named = self.value[0].get("days", ()) if isinstance(self.value, list) else ()
        ticks = text.zfill(7) if self.column.most(days.TICKS.fullmatch) else text  # a spreadsheet drops leading zeros
        if self.is_odd and days.TICKS.fullmatch(ticks):
            on = [place for place, mark in enumerate(ticks) if is_tick(mark)]
            monday, sunday = (", ".join(WEEK[place - n] for place in on) for n in (0, 1))
            is_from_sunday = self.column.cells.count("0111110") > self.column.cells.count("1111100")
            yield as_numbers, {sunday: LIKELY + 0.1 if is_from_sunday else FAINT, monday: LIKELY} if on else {}
        elif self.is_odd and (readings := self.values.initials(text)):
            yield unsure, {", ".join(it): LIKELY - rank / 100 for rank, it in enumerate(readings)}
        elif self.is_odd and re.fullmatch(r"[0-7]([ ,;/]*[0-7])*", text):
            is_count = all(len(it) == 1 for it in self.column.distinct) and self.column.mentions("days", "dias")
            monday, sunday = (", ".join(WEEK[(int(it) - n) % 7] for it in re.findall(r"\d", text)) for n in (1, 2))
            yield as_numbers, {f"{text}x/week": LIKELY + 0.1 if is_count else FAINT, monday: LIKELY, sunday: POSSIBLE}
        elif len(named) > 2 and re.fullmatch(r"\w+ ?- ?\w+", text):
            lists = [it.count("-") + 1 for it in self.column.distinct if re.fullmatch(r"\w+( ?- ?\w+){2,}", it)]
            reason = "Other cells list days with hyphens. Are these two days, or all from one to the other?"
            if lists and (len(named) < 5 or max(lists) > 4):  # Mon-Fri is five, unless the column spells out such runs
                yield reason, {text.replace("-", ", "): LIKELY, text: FAINT}
        elif named and len(self.value[0]) == 1:
            if re.search(r"(?i) (or|ou|oder) ", text) and "times_per_week" not in self.layout.present:
                yield unsure, {f"1x/week {', '.join(named)}": LIKELY, ", ".join(named): FAINT}
            elif re.search(r"[?*]|, ?\(", text):
                yield unsure, {", ".join(named): LIKELY}

    def _other(self) -> Doubts:
        text, role, value, present = self.text, self.role, self.value, self.layout.present
        is_untimed = present.isdisjoint(schema.TIME_COLUMNS) and self.column.position is not None
        is_several = role in schema.TIME_COLUMNS and isinstance(value, tuple) and len(value) > 1
        highest = max(self.column.numbers, default=0) if role == "priority" else 0
        if self.is_odd and role == "times_per_week" and re.fullmatch(r"\d\d?", text):
            reason = "Some rows have more than seven visits a week. How are they spread?"
            is_sum = present & {"mark", "per_day"}  # of the calls that other columns give
            yield reason, {"": LIKELY + 0.1 if is_sum else FAINT, f"{max(2, round(int(text) / 7))}x/day": LIKELY}
        elif highest > 3 and re.fullmatch(r"\d{1,3}", text):
            reason = "Priorities here go from 1, left out last, to 3, left out first. Which is each of these?"
            yield reason, dict.fromkeys("123", FAINT) | {str(1 + int(3 * max(0, int(text) - 1) / highest)): LIKELY}
        elif role == "part" and value is None and is_untimed:
            reason = "These name no part of the day, so their visits may be at any time."
            yield reason, {"": POSSIBLE} | dict.fromkeys(["morning", "midday", "afternoon", "evening", "night"], FAINT)
        elif is_several and not re.search(r"(?i) (or|ou|oder|o|of) ", text):
            each = " + ".join(times.format_span(span) for span in value if None not in span)
            reason = "Some cells give several times. Is that a visit at each, or one visit at any of them?"
            is_choice = (role == "windows" and "window" in fold(self.column.title)) or {";", "-"} <= set(text)
            yield reason, {each: POSSIBLE if is_choice else LIKELY, each.replace("+", "or"): 0.6}
