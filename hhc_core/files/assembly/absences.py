"""Leave and hospital stays, from a sheet of their own or from columns beside a carer, a patient or a visit."""

from datetime import timedelta

from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.applying.records import BLANK
from hhc_core.files.assembly.references import matched
from hhc_core.files.directory import Directory
from hhc_core.files.notices import quote

_ONE_DAY = timedelta(1)
_TABLES = {"staff": "staff", "patient": "patients", "visit": "visits"}


def settle_absences(tables: Tables, among: dict[str, Directory]) -> None:
    """`among` knows those who are skipped too. Their absences are dropped with them."""
    found = [it for row in tables["absences"] if (who := _who(row, among)) for it in _periods(row, who)]
    for key, table in _TABLES.items():
        for record in having(tables[table], "away", "away_from", "away_to", "back"):
            found += _periods(record, (key, record.get(key, "")))
    present = {(key, it.get(key)) for key, table in _TABLES.items() for it in tables[table]} if found else set()
    gone = {(key, it) for key in ("staff", "patient") for it in among[key].ids} - present
    gone -= {("patient", it["place"]) for it in tables["places"]}
    # The cells of a leave chart give a record for each date, and a carer's shifts each repeat their leave.
    kept = tables["absences"] = []
    for record in (it for it in found if gone.isdisjoint(it.only(*_TABLES).items())):
        is_same_row = kept and (kept[-1].layout, kept[-1].row) == (record.layout, record.row)
        if is_same_row and kept[-1]["last_date"] == record["first_date"] - _ONE_DAY:
            kept[-1]["last_date"] = record["last_date"]
        elif record.layout.table == "absences" or all(record.items() != it.items() for it in kept[-20:]):
            kept.append(record)


def _who(record: Record, among: dict[str, Directory]) -> tuple[str, str] | None:
    """The column, and the id. Under Name may stand a carer or a patient."""
    named = [key for key in _TABLES if key in record]
    if len(named) > 1 and record.layout.is_ours or not (named or "name" in record):
        message = "A row names one carer, one patient or one visit."
        record.refuse(" ".join([*named[1:], "name", "staff"]), message, "Fill in just one.")
        return None
    column, keys = (named[0], named[:1]) if named else ("name", ["staff", "patient"])
    text = record[column]
    key = max(keys, key=lambda it: 2 if among[it].find(text) else bool(among[it].like(text)))
    is_team = key == "staff" and not among[key].ids and text.startswith("Team ")
    if (who := text if is_team else matched(record, "people away", text, among[key], None)) is None:
        remedy = record.layout.notices.suggestion(text, among[key].ids) + "Correct it, or add them to their table."
        record.refuse(column, f"'{quote(text)}' is no known {' or '.join(keys).replace('staff', 'carer')}.", remedy)
    return (key, who) if who else None


def _periods(record: Record, who: tuple[str, str]) -> list[Record]:
    is_row = record.layout.table == "absences"
    starts, ends = ("first_date", "last_date") if is_row else ("away_from", "away_to")
    first, last = record.get(starts), record.get(ends, record["back"] - _ONE_DAY if "back" in record else None)
    if is_row and not record.layout.is_ours and record.headers.keys().isdisjoint([ends, "back"]):
        last = last or first  # a sheet with one date in each row
    elif last and not first and not is_row:
        first = min(last, record.layout.near - timedelta(7))
    periods = [(first, last)] if first else list(record.get("away", ()))
    periods += [(record["date"],) * 2] if is_row and "date" in record else []
    if is_row and not periods and starts not in record.headers and "away" not in record.typed:
        record.refuse("away", *BLANK)
    if any(last and last < first for first, last in periods):
        record.refuse(f"{ends} back away", "The last date is before the first.", "Correct one of the two.")
    own = {name: it for name, it in record.only("reason", "start", "end").items() if is_row and type(it) is not tuple}
    return [record.like(own | {who[0]: who[1], "first_date": first, "last_date": last}) for first, last in periods]
