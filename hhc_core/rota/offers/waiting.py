"""Whom can we take on? A patient on the waiting list joins the plan in use with their whole week, or not at all."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hhc_core.model.differences import Change, changes
from hhc_core.model.plan import Plan
from hhc_core.model.words import counted, listing, site_name
from hhc_core.rota.offers.packages import PackageTrial
from hhc_core.rota.proposal import Proposal, State
from hhc_core.rota.replanning.cover import off_the_list, taking_nobody_on
from hhc_core.rota.replanning.rework import judged, propose
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers.contract import Budget

REBUILDS = Budget(iterations=1500, workers=1)  # counted, so that asking twice gives the same times


@dataclass(frozen=True)
class Intake:
    """The answer for one patient, or for several together."""

    patients: tuple[str, ...]
    proposal: Proposal | None = None  # the week with them; None if they do not fit
    missing: tuple[str, ...] = ()  # what they lack, call by call
    reasons: tuple[str, ...] = ()  # why, on the first day of each
    remedy: str = ""  # tried, and the whole week then fits
    changes: tuple[Change, ...] = ()  # for other patients
    added_travel: float = 0
    is_in_plan: bool = False  # the plan in use has their visits already


def try_alone(state: State, patient: str, budget: Budget = REBUILDS, explain: bool = True) -> Intake:
    caseload, before = state.caseload, state.result.report
    if not any(visit.patient == patient and caseload.days_of(visit) for visit in caseload.visits):
        return Intake((patient,), missing=("They have no call in this week. Add their calls on the Caseload page.",))
    if patient not in before.declined:
        return replace(_taken_on(state, (patient,), state.plan), is_in_plan=True)
    with_them = taking_nobody_on(settled(off_the_list(caseload, {patient}), state.plan), state.plan)
    trial = PackageTrial(with_them, patient, replace(state.commitments, reference=state.plan), budget)
    if trial.lacking and not explain:
        return Intake((patient,))
    if trial.lacking:
        return Intake((patient,), missing=trial.what_is_missing(), reasons=trial.reasons(), remedy=trial.remedy())
    if (more := trial.report.indicators["stand_ins"] - before.indicators["stand_ins"]) > 0:
        return Intake((patient,), missing=(f"Their calls fit only with {counted(round(more), 'more stand-in')}.",))
    return _taken_on(state, (patient,), trial.steadied().with_fewer_faces().plan)


def try_together(state: State, patients: Sequence[str], budget: Budget = REBUILDS) -> Intake:
    """One after another, in this order: each may fit alone, and yet need the same gap as another."""
    taken, so_far = [], state
    for patient in patients:
        if proposal := try_alone(so_far, patient, budget, explain=False).proposal:
            taken.append(patient)
            so_far = proposal
    return _taken_on(state, tuple(taken), so_far.plan)


def _taken_on(state: State, patients: tuple[str, ...], plan: Plan) -> Intake:
    old, caseload = state.result, off_the_list(state.caseload, patients)
    result = judged(caseload, plan, state.commitments)
    report = result.report
    loses_a_visit = not set(report.missing) <= set(old.report.missing)
    if loses_a_visit or not set(report.faults) <= set(old.report.faults):
        return Intake(patients, missing=("No room was found that keeps every other visit and every rule.",))
    title = f"Taken on: {listing([site_name(caseload, patient) for patient in patients])}"
    return Intake(
        patients,
        propose(title, result, state.commitments),
        changes=changes(state.plan, plan),
        added_travel=report.indicators["travel"] - old.report.indicators["travel"],
    )
