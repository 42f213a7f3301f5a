"""Everyone on the books, a line each. A click on a line opens its form."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import WEEK
from hhc_core.model.demand import is_timed, windows_of
from hhc_core.model.rows import Site, Staff, Visit
from hhc_core.travel.legs import Legs
from hhc_core.ui.caseload.form import NOUNS
from hhc_core.ui.caseload.start import open_form
from hhc_core.ui.shared.fields import pick_one
from hhc_core.ui.shared.navigation import page_link
from hhc_core.views.wording import time_span, window_text
from hhc_core.workspace.records import SavedCaseload

Lines = dict[str, dict[str, str]]  # by id
WHEN_EMPTY = {
    "patients": "No patients yet. Add the first, with their calls.",
    "staff": "No carers yet. Add them with their shifts; until then the planner uses as many like teams as it takes.",
    "places": "No office yet, so rounds start in the middle of the patients. The first place is the office.",
}


def show_listing(saved: SavedCaseload, table: str) -> None:
    lines, noun = _lines(saved.digest, table, saved.caseload), NOUNS[table]
    key = f"listing.{saved.id}.{table}"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(f"Add a {noun}", type="primary", icon=":material/add:", on_click=open_form, args=(saved, table))
        if lines:
            pick_one(
                f"Find a {noun}",
                {person: line["Name"] for person, line in lines.items()},
                key=f"{key}.find",
                on_change=lambda: open_form(saved, table, st.session_state[f"{key}.find"] or ""),
                placeholder=f"Find a {noun}, or click on a line",
                label_visibility="collapsed",
                width=340,
            )
        if saved.caseload.visits:
            page_link("Plan", "Go to the plan")
    if not lines:
        st.info(WHEN_EMPTY[table], icon=":material/info:")
        return
    filled = [name for name in next(iter(lines.values())) if any(line[name] for line in lines.values())]
    st.dataframe(
        list(lines.values()),
        column_order=filled,
        hide_index=True,
        height="content" if len(lines) < 13 else 480,
        key=key,
        on_select=partial(_open_clicked, key, list(lines), partial(open_form, saved, table)),
        selection_mode="single-cell",
    )


def _open_clicked(key: str, people: list[str], opener: Callable[[str], None]) -> None:
    for row, _ in st.session_state[key]["selection"]["cells"]:
        opener(people[row])


@st.cache_resource(max_entries=3, ttl="1h", show_spinner=False)
def _lines(digest: str, table: str, _caseload: Caseload) -> Lines:
    lines = _carers(_caseload) if table == "staff" else _sites(_caseload, getattr(_caseload, table))
    return dict(sorted(lines.items(), key=lambda line: line[1]["Name"].casefold())) if table != "places" else lines


def _sites(caseload: Caseload, sites: tuple[Site, ...]) -> Lines:
    calls: dict[str, list[str]] = {}
    for visit in caseload.visits:
        calls.setdefault(visit.patient, []).append(_call(caseload, visit))
    unlocated = Legs(caseload).unlocated
    return {
        site.id: {
            "Name": site.label,
            "Status": getattr(site, "status", ""),
            "Address": site.address,
            "Position": "Not on the map yet" if site.id in unlocated else "",
            "Phone": getattr(site, "phone", ""),
            "Calls": " · ".join(calls.get(site.id, ())),
        }
        for site in sites
    }


def _carers(caseload: Caseload) -> Lines:
    rows: dict[str, list[Staff]] = {}
    for row in caseload.staff:
        rows.setdefault(row.id, []).append(row)
    return {
        carer: {
            "Name": caseload.staff_label(carer),
            "Phone": own[0].phone,
            "Skills": ", ".join(dict.fromkeys(skill for row in own for skill in row.skills)),
            "Shifts": " · ".join(map(_shift, own)),
        }
        for carer, own in rows.items()
    }


def _call(caseload: Caseload, visit: Visit) -> str:
    when = " or ".join(map(window_text, windows_of(caseload, visit))) if is_timed(visit) else ""
    often = f"{visit.times_per_week} a week" if visit.times_per_week else _days(visit.days)
    return " ".join(filter(None, (visit.task or "Call", when, often, visit.status and f"({visit.status})")))


def _shift(row: Staff) -> str:
    is_given = row.shift_start is not None and row.shift_end is not None
    hours = time_span(row.shift_start or 0, row.shift_end or 0) if is_given else "usual hours"
    return f"{_days(row.days) or 'Daily'} {hours}"


def _days(days: tuple[str, ...]) -> str:
    """Blank for every day."""
    if len(days) in (0, len(WEEK)):
        return ""
    return f"{days[0]}–{days[-1]}" if len(days) > 2 and " ".join(days) in " ".join(WEEK) else " ".join(days)
