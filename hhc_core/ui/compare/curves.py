"""Trade-off curves: choosing the steps, drawing the curve, and keeping a point as a scenario."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration
from hhc_core.model.report import Result
from hhc_core.scenarios import runner
from hhc_core.scenarios.differences import made_with
from hhc_core.scenarios.sweeps import SWEEPS, Point, Sweep, kinds, submit_sweep
from hhc_core.solvers.contract import Budget
from hhc_core.ui.compare.context import IN_USE, Context
from hhc_core.ui.compare.state import budget
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.fields import carer_labels
from hhc_core.views.comparison.curves import Curve, Dot, curve_chart, curve_sentence
from hhc_core.views.comparison.report import table_html
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import SavedCaseload, Scenario

TIME_PER_POINT = 0.5  # of a plan's: each starts from its neighbour's
LEAST_SECONDS_PER_VISIT = 0.002  # for a point; with less nothing is searched, and the curve would mislead
MOST_POINTS = 9
THRESHOLDS_ON_OFFER = (5, 10, 15, 20, 30, 45, 60, 75, 90, 120, 150, 180, 240, 300, 360)
PENALTIES_ON_OFFER = (0, 1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 100, 200, 500)


def show_sweeps(context: Context) -> None:
    saved = context.saved
    if not context.scenarios and not context.week:
        st.info("A curve starts from a plan. Make one first, or try each objective.", icon=":material/info:")
        return
    with st.container(key="stacks"):
        controls, main = st.columns([1, 2.6], gap="medium")
    with controls:
        key = st.radio(
            "Question", SWEEPS, format_func=lambda key: SWEEPS[key].title, key="compare.sweep", persist_state="session"
        )
        with clear_errors():
            _controls(context, SWEEPS[key])
    with main:
        st.subheader(SWEEPS[key].question, anchor=False)
        if _is_being_drawn(saved, SWEEPS[key]):  # its first points would give a wrong answer
            st.info("The curve appears here when its plans are made.", icon=":material/hourglass_top:")
        else:
            _show_curve(SWEEPS[key], _points(saved, key))


def saved_curves(saved: SavedCaseload) -> Callable[[], list[Curve]]:
    """Those of the caseload as it is now. They are read only when a download needs them."""
    stored = [(sweep, _points(saved, key)) for key, sweep in SWEEPS.items()]
    return lambda: [_curve(sweep, points) for sweep, points in stored if points and not points[0].is_stale]


def _points(saved: SavedCaseload, sweep: str) -> list[Scenario]:
    return sorted(session.workspace().sweep_points(saved.id, sweep), key=lambda point: point.sweep_value or 0)


def _curve(sweep: Sweep, points: list[Scenario]) -> Curve:
    return Curve(sweep, [Dot(point.sweep_value or 0, point.result) for point in points])


def _controls(context: Context, sweep: Sweep) -> None:
    saved, sources = context.saved, {key: it for key, it in context.sources.items() if context.week or key != IN_USE}
    source = sources[
        st.selectbox("Other settings as in", sources, 0, lambda key: sources[key].name, "compare.sweep.source")
    ]
    caseload, guide = context.varied(source.settings, source.variations), source.result()
    assert guide is not None  # the caseload alone is not on offer
    st.caption(markdown_text(made_with(caseload, source.variations, context.caseload)))
    make_points, steps = _steps(sweep, caseload, guide)
    least = LEAST_SECONDS_PER_VISIT * len(guide.plan.attendances)
    time = Budget(seconds=steps * max(least, TIME_PER_POINT * budget().seconds))
    is_busy = _is_being_drawn(saved, sweep)
    if st.button("Draw the curve", type="primary", icon=":material/show_chart:", disabled=is_busy or steps < 2):
        submit_sweep(session.workspace(), saved, sweep.key, make_points(), time, guide.plan, source.variations)
        st.rerun()
    st.caption(f"{steps} plans, in about {time.seconds:.0f} seconds." if steps > 1 else "Choose at least two steps.")


def _is_being_drawn(saved: SavedCaseload, sweep: Sweep) -> bool:
    return any(run.is_active and run.label == sweep.title for run in runner.runs(saved.id))


def _steps(sweep: Sweep, caseload: Caseload, guide: Result) -> tuple[Callable[[], list[Point]], int]:
    if sweep.key == "balance":
        chosen = st.multiselect(
            "Largest gaps to try", THRESHOLDS_ON_OFFER, kinds.THRESHOLDS, format_duration, wrap=True
        )
        return partial(kinds.threshold_points, caseload, chosen), len(chosen) + 1
    if sweep.key == "continuity":
        help = "Minutes of extra travel that you accept to spare a patient one change of carer."
        chosen = st.multiselect(
            "A familiar face is worth", PENALTIES_ON_OFFER, kinds.PENALTIES, format_duration, help=help, wrap=True
        )
        return partial(kinds.penalty_points, caseload, chosen), len(chosen)
    now, like = kinds.carers_now(caseload, guide), ""
    usual = max(1, now - max(3, now // 5)), now + max(2, now // 10)
    fewest, most = st.slider(f"Carers (now {now})", 1, min(1000, 2 * now + 4), (usual[0], min(1000, usual[1])))
    if caseload.staff and most > now:
        labels = carer_labels(caseload)
        needed = list(labels).index(kinds.most_needed(caseload, guide))
        help = "They get the same shifts, skills and breaks. With fewer carers, the least busy go first."
        like = st.selectbox("Added carers are like", labels, needed, labels.__getitem__, help=help)
    counts = {round(fewest + (most - fewest) * step / (MOST_POINTS - 1)) for step in range(MOST_POINTS)}
    return partial(kinds.carer_points, caseload, guide, counts, like), len(counts)


def _show_curve(sweep: Sweep, points: list[Scenario]) -> None:
    if not points:
        st.info("Press **Draw the curve** to find out.", icon=":material/info:")
        return
    if points[0].is_stale:
        st.warning("The caseload has changed since this curve was drawn. Draw it again.", icon=":material/update:")
    curve, key = _curve(sweep, points), f"compare.curve.{points[0].id}"
    st.markdown(f"**{markdown_text(curve_sentence(curve))}** Click a point to keep it as a scenario.")
    st.plotly_chart(
        curve_chart(curve),
        key=key,
        theme=None,
        config={"displayModeBar": False},
        on_select=partial(_keep_clicked, key, points),
        selection_mode="points",
        height=340,
    )
    st.html(table_html("curve", curve))
    with st.popover("Keep a point"):  # for those who use no mouse
        for point in points:
            st.button(point.name, key=f"compare.keep.{point.id}", type="tertiary", on_click=_keep, args=(point,))


def _keep_clicked(key: str, points: list[Scenario]) -> None:
    for index in st.session_state[key]["selection"]["point_indices"]:
        _keep(points[index])


@clear_errors()
def _keep(point: Scenario) -> None:
    workspace = session.workspace()
    kept = next((it for it in workspace.scenarios(point.caseload_id) if it.digests == point.digests), None)
    kept = kept or workspace.copy_scenario(point.id, point.name)
    st.toast(markdown_text(f"Kept as the scenario “{kept.name}”."), icon=":material/check:")
