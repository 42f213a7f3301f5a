"""What are the best five changes? For a rota that people are used to, and that she will not swap for another."""

from dataclasses import replace
from functools import partial

import streamlit as st

from hhc_core.model.commitments import Commitments
from hhc_core.model.report import Result
from hhc_core.model.settings import OBJECTIVES
from hhc_core.model.words import capitalised, counted
from hhc_core.rota import changes
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.cover import taking_nobody_on
from hhc_core.rota.replanning.returning import is_under_way
from hhc_core.rota.replanning.rework import judged
from hhc_core.rota.weeks.usual import has_absences
from hhc_core.scenarios import runner
from hhc_core.scenarios.best_changes import Step, limits_around, solve_limits, steps_between
from hhc_core.solvers.contract import Budget
from hhc_core.ui.compare.adopting import adopt_button
from hhc_core.ui.compare.context import Context
from hhc_core.ui.compare.state import budget
from hhc_core.ui.shared import session
from hhc_core.ui.shared.navigation import point_to
from hhc_core.ui.shared.pictures import show_chart
from hhc_core.views.best_changes import effects, gain_chart, step_rows
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import Scenario

SWEEP = "changes"  # the answers are saved as a curve, whose first point is the plan that they start from
START = -1
RUN = "Looking for the best changes"
IN_USE = "Plan in use"


def show_best_changes(context: Context) -> None:
    starts = _starts(context)
    if not starts:
        point_to(
            "Caseload",
            "Go to the Caseload page",
            "This needs a rota to start from, in a week that is not over. Make a plan, or load the rota that you use "
            "today as the table Current plan.",
        )
        return
    is_busy = any(run.is_active and run.label == RUN for run in runner.runs(context.saved.id))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        state = starts[st.selectbox("Start from", starts, key="changes.start", width=280, persist_state="session")]
        wanted = st.number_input("Most changes", 1, 500, 5, key="changes.most", width=150, persist_state="session")
        if st.button("Find the best changes", type="primary", icon=":material/search:", disabled=is_busy):
            runner.submit_task(RUN, partial(_search, context, state, wanted), budget(), context.saved.id)
            st.rerun()
        aim = OBJECTIVES[state.caseload.settings.objective][0]
        st.caption(f"A change gives one visit another carer, or moves it by more than 15 minutes. The aim: {aim}.")
    points = {round(it.sweep_value or 0): it for it in context.rota.workspace.sweep_points(context.saved.id, SWEEP)}
    start = points.pop(START, None)
    if is_busy or start is None or not points:
        return
    if start.is_stale or (start.result.plan, start.result.caseload.settings) != (state.plan, state.caseload.settings):
        st.info("The last answer was for another plan, week or caseload. Ask again.", icon=":material/update:")
    else:
        _show_answer(context, state, points, wanted)


def _starts(context: Context) -> dict[str, State]:
    current, week = session.baseline(context.saved), context.week
    if week and all(is_under_way(week, day) for day in week.caseload.days):
        return {}
    starts = {current.name: State(result=current.result)} if current else {}
    return starts | ({IN_USE: week} if week else {})


def _search(context: Context, state: State, wanted: int, time: Budget) -> None:
    days = state.caseload.days
    ahead = tuple(day for day in days if not is_under_way(state, day))
    commitments: Commitments = replace(
        state.commitments, reference=state.plan, open_days=() if ahead == days else ahead
    )
    caseload = taking_nobody_on(state.caseload, state.plan)
    found = solve_limits(caseload, commitments, limits_around(wanted), time, wanted)
    results = {START: state.result} | {limit: judged(state.caseload, result.plan) for limit, result in found.items()}
    points = [(f"The best {counted(limit, 'change')}", limit, result, ()) for limit, result in results.items()]
    context.rota.workspace.save_sweep(context.saved, SWEEP, points)


def _show_answer(context: Context, state: State, points: dict[int, Scenario], wanted: int) -> None:
    found = {limit: point.result for limit, point in sorted(points.items())}
    with st.container(key="stacks"):
        words, picture = st.columns([1.7, 1], gap="large")
    with picture:
        usual = wanted if wanted in found else max(found)
        limit = st.segmented_control(
            "Show the best", found, default=usual, required=True, key=f"changes.{points[usual].id}"
        )
        show_chart(gain_chart(state.result, found, limit), "changes.chart")
        st.caption("Better by the aim’s own score, which adds up travel and whatever else it weighs.")
    result = found[limit]
    steps = _steps(points[limit].id, state.result, result, found.get(0))
    made = sum(change.kind != "added" for step in steps for change in step.changes)
    with words:
        if not (gained := effects(state.caseload, state.result.report, result.report)):
            st.markdown(f"**No gain was found within {counted(limit, 'change')}.** Allow more, or give it more time.")
            return
        with st.container(key="verdict"):
            means = [counted(made, "change")] if made else []
            means += ["some small shifts in time"] if steps[0].shifted else []
            st.markdown(f"**With {' and '.join(means) or 'no change for anyone'}: {markdown_text(gained)}.**")
        if made > limit:
            st.warning("The plan that you start from breaks rules, and mending it takes more changes than you allowed.")
        _adopt(context, result, points[limit].name)
        for number, (what, gain) in enumerate(step_rows(state.caseload, steps), start=1):
            with st.container(border=True, gap="xxsmall", key=f"card_step_{number}"):
                st.markdown("  \n".join(map(markdown_text, what)))
                st.caption(markdown_text(f"{capitalised(gain)}." if gain else "No gain by itself."))


def _adopt(context: Context, result: Result, title: str) -> None:
    is_ordinary = not has_absences(result.caseload) or not context.rota.is_weekly
    note = "" if is_ordinary else "Someone is away this week. For changes that last, ask about a week when nobody is."
    draft = partial(changes.adopt, context.rota, result, title)
    adopt_button(context, "Make these changes", draft, "changes.adopt", note, may_last=is_ordinary)


@st.cache_resource(max_entries=8, ttl="1h", show_spinner="Measuring each change…")
def _steps(point: str, _start: Result, _result: Result, _retimed: Result | None) -> list[Step]:
    return steps_between(_start.plan, _result, _retimed.plan if _retimed else None)
