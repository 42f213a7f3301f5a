"""Timesheets between two dates, per carer and per patient."""

from datetime import date, timedelta
from functools import partial

import streamlit as st

from hhc_core.model.clock import format_duration
from hhc_core.model.words import on_date
from hhc_core.rota.dates import weeks_between
from hhc_core.rota.in_use import Rota, Week
from hhc_core.rota.reports.timesheets import Row, Timesheets, timesheets
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.fields import DATE
from hhc_core.ui.shared.results import show_rows
from hhc_core.ui.shared.week_picker import date_limits

COUNTS = {"days": "Days", "visits": "Visits", "carers": "Different carers", "left_out": "Left out", "km": "Kilometres"}
MINUTES = {
    "care": "Care",
    "carer_minutes": "Carers' time",
    "travel": "Travel",
    "waiting": "Waiting",
    "overtime": "Overtime",
    "paid": "Paid",
}


def show_timesheets(week: Week) -> None:
    rota, end = week.rota, week.first + timedelta(6)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ask = partial(st.date_input, min_value=date_limits(rota)[0], max_value=date_limits(rota)[1], width=150)
        first = ask("From", week.first, format=DATE, key=f"timesheets.first.{week.first}")
        last = ask("To", end, format=DATE, key=f"timesheets.last.{week.first}")
        table = st.segmented_control("For", ["carers", "patients"], default="carers", format_func=str.capitalize)
        sheets, table = _timesheets(rota.key, first, last, rota), table or "carers"
        stem = f"timesheets {first} to {last}"
        download("Excel", sheets.workbook, stem, ".xlsx", "Carers and patients, with every round and visit.")
        download("CSV", partial(sheets.csv, table), f"{stem} {table}", ".csv", "Times are in minutes.")
    if first < rota.weeks.earliest:
        st.caption(f"The rota begins on {on_date(rota.weeks.earliest)}, so nothing earlier is counted.")
    if last >= rota.now.date():
        st.caption("Days that are not over yet count as they are planned.")
    show_rows([_shown(row) for row in getattr(sheets, table)], empty="Nobody works between these dates.")


def _shown(row: Row) -> Row:
    counts = {label: row[name] for name, label in COUNTS.items() if name in row}
    times = {label: format_duration(row[name]) for name, label in MINUTES.items() if name in row}
    return {"Name": row["name"]} | times | counts


@st.cache_resource(max_entries=4, ttl="1h", show_spinner="Adding up…")
def _timesheets(key: str, first: date, last: date, _rota: Rota) -> Timesheets:
    weeks = _rota.weeks
    dates = weeks_between(max(weeks.earliest, weeks.start(first)), last)
    return timesheets((weeks.week(start).result for start in dates), first, last)
