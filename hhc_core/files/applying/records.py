"""Reads the rows of a sheet into records. One row may give many: a cell for each day, or several calls in a cell."""

from functools import reduce

from hhc_core.files import limits, schema
from hhc_core.files.applying.grid import DAY_HEADING, LOOK, Field, day_in
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.record import Record
from hhc_core.files.applying.texts import Texts, texts_of
from hhc_core.files.cells import dates, words
from hhc_core.files.cells.phrases import Calls, Facts
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import listing, quote
from hhc_core.files.recipe import BREAK, PAUSED, PLAN, ROWS, SKIP, WAITING
from hhc_core.model.clock import WEEK

NOTE = "left aside as a heading, a note or a total"
BLANK = "This is blank, and every row needs it.", "Fill it in, or remove the row."
_STATES = (BREAK, SKIP, PAUSED, WAITING, PLAN)  # the first that any cell gives counts
_MAKES_A_CALL = ("entry", "schedule", "start", "windows", "earliest", "minutes", "shift", "shift_start")
_MOST_CALLS = 400  # from two cells


class _Group:
    """The fields that share a slot such as `Mon | morning`, or those that have none. `facts` hold for all."""

    def __init__(self, layout: Layout, fields: list[Field], texts: Texts, facts: Facts) -> None:
        self.layout, self.facts = layout, facts
        by_role = grouped(fields, lambda it: "skills" if layout.roles[it] == "skill" else layout.roles[it])
        self.headers = {role: found[0].header for role, found in by_role.items()}
        self.values = {role: layout.values(found[0], role) for role, found in by_role.items()}
        self.cells = {role: self._joined(role, found, texts) for role, found in by_role.items()}
        self._split_stamps({role: found[0] for role, found in by_role.items()})

    def _joined(self, role: str, fields: list[Field], texts: Texts) -> list[str]:
        """Several columns may add up to an address, and ticks to skills. Any others with one meaning must agree."""
        for column in set(self.layout.used("skill")).intersection(fields):
            ticks = self.layout.values(column)
            texts[column] = [column.title if ticks[text] is True else "" for text in texts[column]]
        if len(fields) == 1:
            return texts[fields[0]]
        rows = [list(dict.fromkeys(filter(None, cells))) for cells in zip(*map(texts.get, fields), strict=True)]
        if role not in schema.JOINTS and any(len(cells) > 1 for cells in rows):
            message = f"The columns {listing(repr(it.header) for it in fields)} both mean '{role}', and differ."
            self.layout.refuse(message, "Rename or remove one of them.")
        return [schema.JOINTS[role].join(it) if role in schema.JOINTS else "".join(it[:1]) for it in rows]

    def _split_stamps(self, fields: dict[str, Field]) -> None:
        """A column with a date and a time in each cell serves for both."""
        is_untimed = self.layout.present.isdisjoint([*schema.HOUR_COLUMNS, "part", "mark", "entry"])
        series = ["first_date"] if is_untimed and self.layout.table == "visits" else []  # a calendar's DTSTART
        for role in (it for it in ("date", "start", "earliest", "shift_start", *series) if it in fields):
            other, rivals = ("start", ["start", "earliest", "windows"]) if "date" in role else ("date", ["date"])
            is_free = other in schema.accepted(self.layout.table) and self.cells.keys().isdisjoint(rivals)
            if is_free and any(map(dates.has_date_and_time, fields[role].sample)):
                test = dates.has_date_and_time if "date" in role else dates.possible_dates
                stamps = {text: text if test(text) else "" for text in set(self.cells[role])}
                self.cells[other] = [stamps[text] for text in self.cells[role]]
                self.headers[other], self.values[other] = self.headers[role], self.layout.values(fields[role], other)

    def read(self, index: int) -> tuple[Record, list[Calls]]:
        """The plain values, and the cells that are phrases."""
        typed = {role: text for role, cells in self.cells.items() if (text := cells[index])}
        record, phrases = Record(self.layout, self.layout.numbers[index], self.headers, typed), []
        for role, text in typed.items():
            value = self.values[role][text]
            if type(value) is list:
                phrases.append(value)
            elif type(value) is words.Unreadable:
                record.refuse(role, value.message, value.remedy)
                record["is_faulty"] = True  # so that what it may have held is not reported as missing too
            elif value is not None:
                record[role] = value
        return record, phrases

    def calls(self, index: int) -> Calls:
        cell, phrases = self.read(index)
        makers = self.cells.keys() & _MAKES_A_CALL or {"days"}
        deciding = {"mark"} if "mark" in cell.typed else cell.typed.keys() & makers
        if all(self.values[role][cell.typed[role]] is None for role in deciding) or cell.get("minutes") == 0:
            return []
        return reduce(_paired, phrases, [self.facts | cell | {"is_in_grid": True, "cells": cell}])


class RowReader:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.texts, self.key = layout, texts_of(layout), schema.KEYS.get(layout.table, "")
        live = [it for it, role in layout.roles.items() if role != "status" or layout.sheet.is_edited]
        slots = grouped(live, lambda it: layout.slots.get(it, ""))
        self.row = _Group(layout, slots.pop("", []), self.texts, layout.facts(layout.rule("days"), "days"))
        groups = [_Group(layout, it, self.texts, layout.facts(slot, it[0].header)) for slot, it in slots.items()]
        # The groups that name no days, then those that do. A row with both has each call on each of its days.
        self.families = sorted(grouped(groups, lambda it: "days" in it.facts or "date" in it.facts).items())
        needed = {it.name for it in schema.accepted(layout.table).values() if it.required and it.name in self.row.cells}
        self.needed = sorted(needed - {"minutes"} if layout.table == "visits" else needed)
        is_list = layout.table == "visits" and not layout.slots and not layout.present <= set(schema.WHO)
        self.has_bands = is_list and layout.rule("blank name") == "above"
        self.needs_name = bool(self.key) and layout.present.isdisjoint(["entry", self.key])

    def records(self) -> list[Record]:
        """A patient or carer who is skipped keeps a record, marked `skipped`, so that other rows can name them."""
        layout, verdicts, found = self.layout, self._verdicts(), list[Record]()
        has_day_headings = any(it.header == DAY_HEADING for it in layout.roles)
        for index, row in enumerate(layout.rows):
            if len(row) > layout.width and any(row[layout.width :]):
                remedy = f"Put quotation marks around a cell that holds '{layout.sheet.separator}', or add the header."
                message = "This row has more cells than the header."
                layout.refuse(message, remedy, layout.numbers[index], "", layout.line(index))
            elif index in layout.notes:
                is_day = has_day_headings and day_in(layout.lone.get(index, ""))
                layout.fates[layout.numbers[index]] = "read as the day of the rows below" if is_day else NOTE
            else:
                found += self._judged(index, *verdicts[index]) if index in verdicts else self._row(index)
            limits.refuse_above(limits.MOST_ROWS, len(found), "rows", layout.where)
        return found

    def _verdicts(self) -> dict[int, tuple[str, str, Facts]]:
        """For each row that is not simply planned: its state, the cell that gave that, and what remarks add."""
        found: dict[int, tuple[str, str, Facts]] = {}
        for column, cells in self.texts.items():
            rules = {text: it for text, it in self.layout.recipe.under(ROWS, column.header).items() if it != PLAN}
            typed = (first or cell for first, cell in zip(column.cells, cells, strict=True)) if rules else ()
            for index, text in (it for it in enumerate(typed) if it[1] in rules):
                (state, reason, facts), answer = found.get(index, (PLAN, "", {})), rules[text]
                if answer not in _STATES:
                    facts = facts | self.layout.facts(answer, column.header)
                elif _STATES.index(answer) < _STATES.index(state):
                    state, reason = answer, text if column.header == LOOK else f"'{quote(text)}'"
                found[index] = state, reason, facts
        return found

    def _judged(self, index: int, state: str, reason: str, facts: Facts) -> list[Record]:
        layout, problems = self.layout, self.layout.notices.problems
        before, records = len(problems), [it.like(_merged(facts, it)) for it in self._row(index)]
        records, is_whole = [it for it in records if it.get("days") != ()], len(problems) == before
        if state == PLAN:
            return records
        del problems[before:]  # what is wrong with a row that is not planned stops nothing
        typed = {role: cells[index] for role, cells in self.row.cells.items() if cells[index]}
        row = Record(layout, layout.numbers[index], self.row.headers, typed)
        if state == BREAK:
            row.account(f"skipped as a break: {reason}")
            return [it.changed(is_break=reason.strip("'")) for it in records]
        is_standing = layout.table in ("visits", "patients") and not any("date" in it for it in records)
        if state != SKIP and is_whole and is_standing:
            row.account(f"kept as {state}: {reason}")
            return [it.changed(status=state) for it in records]
        row.account(f"skipped as {reason}")
        names = {name: typed[name] for name in schema.NAMING if name in typed and layout.table in ("patients", "staff")}
        return [row.changed(**names, skipped=state if state == WAITING else reason)] if names else []

    def _row(self, index: int) -> list[Record]:
        record, phrases = self.row.read(index)
        if not (record.typed or self.families):
            record.account(NOTE)
            return []
        if self.has_bands and record.typed.keys() <= set(schema.WHO):
            record.account("read as the name over the rows below")
            return []
        for name in (it for it in self.needed if it not in record and (it != self.key or "name" not in record)):
            if not isinstance(self.row.values[name][record.typed.get(name, "")], words.Unreadable):
                record.refuse(name, *BLANK)
        if self.needs_name and not record.has(*schema.NAMING):
            record.refuse("name", *BLANK)
        if self.row.facts:
            record.update(self.row.facts | record)
        return self._spread(record, phrases, index) if phrases or self.families else [record]

    def _spread(self, record: Record, phrases: list[Calls], index: int) -> list[Record]:
        calls = reduce(_paired, phrases, [dict(record)])
        calls = [call for call in calls if call.get("days") != ()] or calls  # `30; 60 on Sun` in a row for weekdays
        for has_days, family in self.families:
            if ticked := [call for group in family for call in group.calls(index)]:
                calls = [_merged(call, tick) for call in calls for tick in ticked]
            elif calls[0].keys().isdisjoint(["days", "times_per_week", "date"] if has_days else ["start", "windows"]):
                record.account("not planned, since nothing is ticked")
                return [record.changed(is_idle=True)] if self.layout.table == "staff" else []
        if any(call.get("days") == () for call in calls):
            record.refuse("days", "The row's columns name different days.", "Make them agree.")
        records = [record.like(call) for call in _by_week(calls)]
        for call in records:
            cell = call.pop("cells", record)
            call.headers, call.typed = record.headers | cell.headers, record.typed | cell.typed
            call.update({"is_split": True} if len(records) > 1 else {})
        return records


def _paired(left: Calls, right: Calls) -> Calls:
    """Cells of one row or group. `8:00, 18:00` and `45, 30` pair up; otherwise each goes with each."""
    if len(left) == len(right):
        return list(map(_merged, left, right))
    return [_merged(one, other) for one in left for other in right][:_MOST_CALLS]


def _merged(general: Facts, special: Facts) -> Facts:
    """The days must suit both. A time in a grid's cell takes the place of the row's."""
    facts = general | special
    if "days" in general and "days" in special:
        facts["days"] = tuple(day for day in general["days"] if day in special["days"])
    if "start" in special and "is_in_grid" in special and "is_in_grid" not in general:
        return {name: value for name, value in facts.items() if name in special or name not in schema.TIME_COLUMNS}
    return facts


def _by_week(calls: Calls) -> Calls:
    """Calls that differ only in their days become one."""
    found: dict[object, Facts] = {}
    for number, call in enumerate(calls):
        rest = frozenset(item for item in call.items() if item[0] not in ("days", "cells"))
        key: object = rest if "days" in call else number
        while key in found and set(found[key]["days"]) & set(call["days"]):
            key = key, "again"
        if key in found:
            call = found[key] | {"days": tuple(day for day in WEEK if day in found[key]["days"] + call["days"])}
        found[key] = call
    return list(found.values())
