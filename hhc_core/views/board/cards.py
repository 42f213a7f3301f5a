"""The card of a visit, a carer or a patient: what she needs to know on the phone, and what she can do."""

from collections import Counter
from collections.abc import Mapping, Sequence

from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.plan import Plan
from hhc_core.model.words import carers, counted, listing, site_name
from hhc_core.rota.moves import Fit
from hhc_core.views.board.day import BoardDay
from hhc_core.views.board.needs import LEFT_OUT, Need
from hhc_core.views.markup import render
from hhc_core.views.wording import visit_windows, windows_text

USUAL_NAMED = 3


def visit_card(
    board: BoardDay, usual: Plan, name: str, staff: str, fits: Mapping[str, Fit] | None, trouble: Sequence[Need]
) -> str:
    """`fits` is None while they are being looked for."""
    caseload, crew = board.caseload, board.crew(name)
    visit = caseload.visit_by_id[name]
    comers = Counter(who for (_, other), own in usual.attendances.items() if other == name for who in own)
    if not comers or not board.day:  # a single day has no usual rota, only what came before it
        comers = Counter(caseload.past_visits.get(visit.patient, {}))
    needed = [counted(visit.staff_needed, "carer")] * (visit.staff_needed > 1) + list(visit.skills)
    facts = {
        "Window": windows_text(caseload, name)
        + ("" if visit.preferred_start is None else f", best at {format_time(visit.preferred_start)}"),
        "Usually": ", ".join(caseload.staff_label(who) for who, _ in comers.most_common(USUAL_NAMED)),
        "Needs": listing(needed),
    } | _contact(board, visit.patient, visit.phone, visit.notes)
    return render(
        "cards",
        "visit_card",
        board,
        visit,
        staff,
        facts,
        [need for need in trouble if need.kind != LEFT_OUT],
        start=min(crew.values(), default=None),
        missed=next((entry for entry in board.left_out if entry.visit == name), None),
        is_past=is_past(board, name),
        fits=None if fits is None else [(to, fit, cost_text(board, fit)) for to, fit in fits.items()],
    )


def carer_card(board: BoardDay, staff: str, trouble: Sequence[Need]) -> str:
    rows = [row for row in board.caseload.staff if row.id == staff]
    week = {day: board.routes.get((day, staff)) for day in board.caseload.days}
    paid = sum(route.paid for route in week.values() if route)
    contract = max((shift.contract_minutes for (_, who), shift in board.shifts.items() if who == staff), default=0)
    contracted = f" of {format_duration(contract)} contracted" if contract else ""
    facts = {
        "Phone": _joined(*(row.phone for row in rows)),
        "Skills": listing(dict.fromkeys(skill for row in rows for skill in row.skills)),
        "Notes": _joined(*(row.notes for row in rows)),
        "Paid time": format_duration(paid) + contracted,
    }
    return render("cards", "carer_card", board, staff, facts, trouble, week)


def patient_card(board: BoardDay, patient: str, trouble: Sequence[Need]) -> str:
    caseload, result = board.caseload, board.result
    own = {visit.id for visit in caseload.visits if visit.patient == patient}
    week: dict[str, list[tuple[float | None, str, str]]] = {day: [] for day in caseload.days}
    planned = [(min(crew.values()), key, crew) for key, crew in result.plan.attendances.items() if key[1] in own]
    for start, (day, visit), crew in sorted(planned, key=lambda entry: entry[:2]):
        week[day].append((start, visit, carers(caseload, crew)))
    for entry in result.left_out:
        if entry.patient == patient:
            week[entry.day or caseload.days_of(caseload.visit_by_id[entry.visit])[0]].append((None, entry.visit, ""))
    faces = {staff for _, _, crew in planned for staff in crew}
    summary = f"{counted(len(planned), 'visit')} from {counted(len(faces), 'carer')}" if planned else "No visits"
    return render("cards", "patient_card", board, patient, summary, _contact(board, patient), trouble, week)


def marks(board: BoardDay, visit: str, fits: Mapping[str, Fit] | None) -> str:
    """On the timeline: the visit's windows, and the rounds that can take it."""
    windows = [board.clipped(window) for window in visit_windows(board.caseload, visit)]
    offers = [(to, fit, cost_text(board, fit)) for to, fit in (fits or {}).items()]
    return render("scene", "marks", board, board.caseload.visit_by_id[visit], windows, offers)


def cost_text(board: BoardDay, fit: Fit) -> str:
    """`+6 min travel · 1 new face · moves 2 visits by up to 10 min`."""
    travel = round(fit.travel)
    parts = [f"{'+' if travel > 0 else '−'}{format_duration(abs(travel))} travel" if travel else "no extra travel"]
    if fit.swap:
        parts.insert(0, f"swap with {site_name(board.caseload, board.caseload.visit_by_id[fit.swap].patient)}")
    if fit.new_faces:
        parts.append(counted(fit.new_faces, "new face"))
    if round(fit.overtime) > 0:
        parts.append(f"{format_duration(fit.overtime)} overtime")
    if fit.slid:
        most = format_duration(max(map(abs, fit.slid.values())))
        parts.append(f"moves {counted(len(fit.slid), 'visit')} by {'up to ' * (len(fit.slid) > 1)}{most}")
    return " · ".join(parts)


def is_past(board: BoardDay, visit: str) -> bool:
    crew = board.crew(visit)
    return board.state.has_begun(board.day, min(crew.values())) if crew else board.state.is_over(board.day)


def _contact(board: BoardDay, site: str, phone: str = "", notes: str = "") -> dict[str, str]:
    patient = board.caseload.patient_by_id.get(site)
    return {
        "Phone": _joined(phone, patient.phone if patient else ""),
        "Address": board.caseload.sites[site].address,
        "Access": patient.access if patient else "",
        "Notes": _joined(notes, patient.notes if patient else ""),
    }


def _joined(*texts: str) -> str:
    return " · ".join(filter(None, dict.fromkeys(texts)))
