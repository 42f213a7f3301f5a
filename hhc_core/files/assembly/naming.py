"""An id for every visit, and a series for the rows that are one call on different days."""

from collections import Counter

from hhc_core.files.applying.record import Record, having
from hhc_core.files.cells.words import fold
from hhc_core.files.grouping import grouped
from hhc_core.model.clock import WEEK

SAME_CALL_MINUTES = 150  # a visit that starts within this of another day's is taken for the same call


def name_visits(records: list[Record]) -> list[Record]:
    """A made-up id counts the patient's rows, so that other rows do not shift it."""
    by_id = grouped(having(records, "visit"), lambda it: it["visit"])
    repeats = {record for rows in by_id.values() if len(rows) > 1 for record in _settle_shared_id(rows)}
    records = [record for record in records if record not in repeats]
    taken, counts = {record.get("visit") for record in records}, Counter[str]()
    for record in records:
        counts[patient := record.get("patient", "")] += 1
        while "visit" not in record and f"{patient}-{counts[patient]}" in taken:
            counts[patient] += 1
        taken.add(record.setdefault("visit", f"{patient}-{counts[patient]}"))
    parts = (it for it in records if "series" not in it and _is_part_of_week(it))
    calls = grouped(parts, lambda it: (it.get("patient"), fold(it.get("task", "")), *sorted(it.get("skills", ()))))
    for rows in calls.values():
        for series in _split_by_time(rows):
            for record in series if len(series) > 1 else ():
                record["series"] = series[0]["visit"]
    return records


def _settle_shared_id(rows: list[Record]) -> list[Record]:
    """Returns the rows that merely repeat the first."""
    (first, *others), days = rows, [day for record in rows for day in record.get("days", WEEK)]
    is_one_visit = len({it.get("patient") for it in rows}) == 1 and len(set(days)) == len(days)
    if is_one_visit and all(map(_is_part_of_week, rows)):
        for record in rows:
            record.update(series=record.get("series", record["visit"]), visit=f"{record['visit']}-{record['days'][0]}")
        return []
    if not first.layout.is_ours or all(_is_part_of_week(it) or "is_split" in it for it in others):
        for number, record in enumerate(others, 2):
            record["visit"] += f" ({number})"
        return []
    for record in others:
        if record.items() == first.items():
            message = f"This row for {record.get('patient')} is a duplicate of row {first.row}, and counts once."
            record.warn("visit", message, "If it is another visit, give it its own id.")
        else:
            remedy = "Give each visit its own id, or leave the column blank. If it says what is done, call it 'task'."
            record.refuse("visit", f"Row {first.row} has this id too.", remedy)
    return [record for record in others if record.items() == first.items()]


def _is_part_of_week(record: Record) -> bool:
    is_cut = "date" in record or "is_split" in record or any(it.position is None for it in record.layout.used("days"))
    return is_cut and bool(record.get("days"))


def _split_by_time(rows: list[Record]) -> list[list[Record]]:
    """Rows at the very same time pair up first; each such group then joins the nearest that lacks its days."""
    groups: dict[tuple[float, int], list[Record]] = {}
    seen = Counter[object]()
    for record in rows:
        opens = record["windows"][0][0] if "windows" in record else record.get("earliest", record.get("latest", -1000))
        seen[key := (opens, record["days"], record.get("first_date"))] += 1
        groups.setdefault((opens, seen[key]), []).append(record)
    series: list[tuple[float, list[Record]]] = []
    for (opens, _), group in sorted(groups.items(), key=lambda it: -len(it[1])):
        days = {day for record in group for day in record["days"]}
        near = [it for it in series[:50] if abs(it[0] - opens) <= SAME_CALL_MINUTES]
        near.sort(key=lambda it: abs(it[0] - opens))
        if free := [other for _, other in near if all(days.isdisjoint(record["days"]) for record in other)]:
            free[0] += group
        else:
            series.append((opens, group))
    return [group for _, group in series]
