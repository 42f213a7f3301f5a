"""Will it hold? The simulated chances, the fragile spots, and planning with a buffer."""

import math
from dataclasses import replace
from functools import partial

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.words import carers, counted, visit_name
from hhc_core.rota import changes, delays
from hhc_core.rota.changes.drafting import drafted
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.mending import mend
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.shared.fields import ask_reach
from hhc_core.views.wording import day_name

USUAL = delays.Spread()
CHANCE = partial(st.column_config.ProgressColumn, format="%.0f%%", min_value=0, max_value=100, color="red")


def show_reliability(desk: Desk, week: Week) -> Change | None:
    """The change, on the run in which she asks for a buffer."""
    answer = st.container()
    with st.expander("What this assumes"):
        spread = _spread_form()
        st.markdown("\n".join(f"- {line}" for line in delays.assumptions(spread)))
    with answer:
        outlook = _simulated(week.key, week, spread)
        today = _on(outlook, desk.day)
        _summary(week.caseload, desk.day, outlook, today)
        _tables(week.caseload, today)
        asked = _buffer_form(week)
    return partial(_with_buffer, minutes=asked[0], reach=asked[1], spread=spread) if asked else None


def _spread_form() -> delays.Spread:
    with st.container(horizontal=True, gap="medium"):
        travel = st.slider("Journeys vary by", 0, 100, round(USUAL.travel * 100), 5, "%d%%", width=200)
        visits = st.slider("Visits vary by", 0, 100, round(USUAL.visits * 100), 5, "%d%%", width=200)
        grace = st.slider("Still on time up to", 0, 30, round(USUAL.grace), 1, "%d min", width=200)
    return delays.Spread(travel=travel / 100, visits=visits / 100, grace=grace)


@st.cache_resource(max_entries=8, ttl=600, show_spinner="Playing the plan out a thousand times…")
def _simulated(key: str, _week: Week, spread: delays.Spread) -> delays.Outlook:
    return delays.simulate(as_worked(_week.result), spread)


def _on(outlook: delays.Outlook, day: str) -> delays.Outlook:
    visits, rounds = outlook.visits, outlook.rounds
    return delays.Outlook(tuple(r for r in visits if r.day == day), tuple(r for r in rounds if r.day == day))


def _percent(share: float | None) -> str:
    """Rounded down near the top, so that 100% is never said of a plan that can be late."""
    return "none" if share is None else f"{min(round(share * 100), 99 if share < 1 else 100)}%"


def _summary(caseload: Caseload, day: str, outlook: delays.Outlook, today: delays.Outlook) -> None:
    if not today.visits:
        st.subheader("No visits are planned on this day.", anchor=False)
        return
    st.subheader(f"{day_name(day)}: {_percent(today.on_time)} of visits on time", anchor=False)
    overtime = sum(risk.overtime >= delays.FRAGILE for risk in today.rounds)
    week = f" Over the whole plan, {_percent(outlook.on_time)} are on time." * (len(caseload.days) > 1)
    st.markdown(
        f"The day was played out 1,000 times. Late at least one time in five: {counted(len(today.fragile), 'visit')} "
        f"and {counted(overtime, 'round')}.{week}"
    )


def _buffer_form(week: Week) -> tuple[int, Reach] | None:
    if week.is_past or week.commitments.now:
        st.caption("A buffer between visits holds for the whole plan, so add it in a week that has not begun.")
        return None
    now = week.caseload.settings.buffer_minutes
    with st.container(horizontal=True, vertical_alignment="bottom"):
        minutes = st.number_input(
            f"Buffer between visits, in minutes (now {now})", 0, max(120, now), now or 5, width=290
        )
        reach = ask_reach(week.rota, "", (Reach.WEEK, Reach.ONWARD)) if week.rota.is_weekly else Reach.ONWARD
        return (minutes, reach) if st.button("Plan with this buffer", disabled=minutes == now) else None


def _with_buffer(week: Week, minutes: int, reach: Reach, spread: delays.Spread) -> Draft:
    """A plan keeps the settings that it was made with, so this makes one, as near to the old as it can be."""
    title = f"Buffer of {format_duration(minutes)} between visits"
    mended = mend(week.caseload.with_settings(buffer_minutes=minutes), week.plan, week.commitments)
    if reach.is_lasting:
        draft = changes.adopt(week.rota, mended.result, title, on=week.first)
    else:
        draft = drafted(week, title, week.rota, mended, mended.result.notes)
    before, after = (_percent(_simulated(one.key, one, spread).on_time) for one in (week, draft.week))
    return replace(
        draft, notes=(f"With this change, {after} of visits would be on time, against {before} now.", *draft.notes)
    )


def _tables(caseload: Caseload, today: delays.Outlook) -> None:
    visits = [
        {
            "Visit": visit_name(caseload, risk.visit),
            "At": format_time(round(risk.start)),
            "Carer": carers(caseload, risk.staff),
            "Can slip": "no limit" if math.isinf(risk.margin) else format_duration(risk.margin),
            "Usual delay": format_duration(risk.delay),
            "Chance of being late": 100 * risk.late,
        }
        for risk in sorted(today.visits, key=lambda risk: (-risk.late, -risk.delay))
    ]
    rounds = [
        {
            "Round": caseload.staff_label(risk.staff),
            "Back": format_time(round(risk.back)),
            "Chance of overtime": 100 * risk.overtime,
        }
        for risk in sorted(today.rounds, key=lambda risk: -risk.overtime)
    ]
    left, right = st.container(key="stacks").columns([2, 1])
    for column, rows, chance in ((left, visits, "Chance of being late"), (right, rounds, "Chance of overtime")):
        column.dataframe(
            rows, hide_index=True, height=234 if len(rows) > 6 else "auto", column_config={chance: CHANCE()}
        )
