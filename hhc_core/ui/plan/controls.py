"""The choices that shape a plan, and the button that makes it."""

import secrets
from dataclasses import replace
from functools import partial

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration
from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result
from hhc_core.model.settings import OBJECTIVES, Settings
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.scenarios import runner
from hhc_core.solvers.contract import Budget
from hhc_core.ui.caseload.start import edit_office
from hhc_core.ui.plan.advanced import HOURS, Method, advanced
from hhc_core.ui.shared import session
from hhc_core.ui.shared.fields import ask_reach
from hhc_core.ui.shared.settings_form import settings_form
from hhc_core.ui.shared.week_picker import chosen_week

PLANNING = "Making the plan"
FORM = "plan.form"
USUAL_TOP_PENALTY = 120


def plan_controls(rota: Rota, is_running: bool) -> None:
    caseload, key = rota.caseload, _form_key(rota)
    aim = _aim(caseload, key, is_folded=rota.has_plan)
    settings, is_valid = aim, True
    if not caseload.staff:
        with st.grid(3, min_column_width=70, gap="xsmall"):
            teams = settings_form(settings, ["teams", *HOURS], key, labels=("Teams", "From", "Until"))
        settings, is_valid = teams or settings, teams is not None
    reach = _reach(rota)
    button_place = st.container()
    chosen, method = advanced(replace(caseload, settings=settings), key)
    # An aim changes no plan by itself. Any other setting could, so with a plan in use it waits for the button.
    rota = _keep(rota, aim if rota.has_plan else chosen or settings, key)
    has_own_table = any(not table.network for table in caseload.travel.values())  # which says how far the office is
    if not (has_own_table or (caseload.staff and caseload.places)):
        where = "where you put it" if caseload.places else "middle of the patients"
        if st.button(f"Office: {where}", icon=":material/location_on:", width="stretch"):
            edit_office(rota.saved)
    with button_place:
        pressed = st.button(
            "Make the plan", type="primary", icon=":material/route:", width="stretch", disabled=is_running
        )
        if chosen is None or not is_valid:
            st.error(f"Correct the setting that is marked{' under Advanced' if chosen is None else ''} first.")
        elif pressed:
            _start(rota, chosen, method, reach)
            st.rerun()


def scenario_name(settings: Settings, method: str) -> str:
    parts = [OBJECTIVES[settings.objective][0]]
    if settings.balance is not None:
        parts.append(f"threshold {format_duration(settings.balance)}")
    if settings.weekly_loyalty:
        parts.append("weekly loyalty")
    return ", ".join(parts if method == "auto" else [*parts, method])


def _form_key(rota: Rota) -> str:
    """The form starts afresh from settings that were saved anywhere else."""
    known, key = st.session_state.get(FORM, (None, ""))
    if known != (rota.saved.id, rota.caseload.settings):
        key = f"plan.{secrets.token_hex(4)}"
    st.session_state[FORM] = (rota.saved.id, rota.caseload.settings), key
    return str(key)


def _keep(rota: Rota, settings: Settings, key: str) -> Rota:
    """Saved as they are typed, so that Compare starts from what the boxes say."""
    if settings == rota.caseload.settings:
        return rota
    saved = session.replace_caseload(rota.saved, replace(rota.caseload, settings=settings))
    st.session_state[FORM] = (saved.id, saved.caseload.settings), key
    return session.rota(saved)


def _aim(caseload: Caseload, key: str, is_folded: bool) -> Settings:
    settings, names = caseload.settings, list(OBJECTIVES)
    objective = st.radio(
        "**What matters most?**",
        names,
        names.index(settings.objective),
        format_func=lambda name: OBJECTIVES[name][0],
        captions=None if is_folded else [line for _, line in OBJECTIVES.values()],
        horizontal=is_folded,
        key=f"{key}.objective",
    )
    if is_folded:
        st.caption(OBJECTIVES[objective][1])
    settings = replace(settings, objective=objective)
    if objective == "cost" and not _has_costs(caseload):
        st.warning("No wages or travel costs are set, so every plan costs 0. Add hourly costs on the Caseload page.")
    if objective in ("continuity", "all_round"):
        settings = replace(settings, continuity_penalty=_penalty(settings, key))
    return settings_form(settings, ["balance"], key, ["Balance threshold: busiest to quietest"]) or settings


def _penalty(settings: Settings, key: str) -> float:
    return st.slider(
        "A familiar face is worth",
        0.0,
        float(max(USUAL_TOP_PENALTY, settings.continuity_penalty)),
        float(settings.continuity_penalty),
        step=1.0,
        format="%g min",
        help="Minutes of extra travel that you accept to spare a patient one change of carer.",
        key=f"{key}.continuity_penalty",
    )


def _has_costs(caseload: Caseload) -> bool:
    return any([caseload.settings.travel_cost, caseload.settings.km_cost, *(row.hourly_cost for row in caseload.staff)])


def _reach(rota: Rota) -> Reach:
    if not rota.has_plan:
        return Reach.ONWARD
    st.caption("The new plan replaces this one, pins included. Undo brings it back. To look first, use Compare.")
    return ask_reach(rota, "", (Reach.ONWARD, Reach.WEEK))


def _start(rota: Rota, settings: Settings, method: Method, reach: Reach) -> None:
    caseload = rota.to_plan(chosen_week(rota), reach)
    caseload = replace(caseload, settings=replace(settings, week_of=caseload.settings.week_of))
    name, budget = scenario_name(settings, method.name), Budget(seconds=method.seconds, seed=method.seed)
    adopt = partial(_adopt, rota, name, reach)
    run = runner.submit(rota.workspace, rota.saved, name, caseload, budget=budget, method=method.name, then=adopt)
    run.label = f"{PLANNING} ({name})"


def _adopt(rota: Rota, name: str, reach: Reach, result: Result, scenario_id: str) -> None:
    """Runs in the queue's thread, so the plan comes into use even if the tab is closed."""
    fresh = Rota(rota.workspace, rota.saved)
    if rota.has_plan and fresh.revision != rota.revision:
        raise PlannerError("The plan in use was changed meanwhile, so it stays. The new plan is on the Compare page.")
    changes.adopt(fresh, result, name, reach, scenario_id=scenario_id).save()
