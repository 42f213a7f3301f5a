"""A run's progress, its best plan so far, and Stop."""

from collections.abc import Callable

import streamlit as st

from hhc_core.model.plan import Plan
from hhc_core.scenarios import runner
from hhc_core.scenarios.run import Run
from hhc_core.views.escaping import markdown_text


def show_progress(run: Run, describe_best: Callable[[Plan], str] | None = None) -> None:
    """Redraws itself alone while the run goes on, and the whole page when it has a plan or is over."""
    if run.is_active:
        _follow(run, describe_best)
    elif run.state == "failed":
        with st.container(horizontal=True, vertical_alignment="center"):
            st.error(markdown_text(f"{run.label}: {run.error}"), icon=":material/error:")
            st.button("Close", key=f"dismiss.{run.id}", on_click=runner.dismiss, args=(run.id,))


@st.fragment(run_every=0.6)
def _follow(run: Run, describe_best: Callable[[Plan], str] | None) -> None:
    if not run.is_active:
        st.rerun()
    best = run.best
    with st.container(border=True, horizontal=True, vertical_alignment="center", gap="medium"):
        with st.container(gap="xsmall"):
            st.progress(min(1.0, max(0.0, run.progress)), markdown_text(f"{run.label}: {run.status}"))
            if best and describe_best:
                st.markdown(f"Best so far: **{markdown_text(describe_best(best))}**")
        label = "Stop and keep this plan" if best else "Stop"
        st.button(label, key=f"stop.{run.id}", on_click=run.stop, icon=":material/stop_circle:")
