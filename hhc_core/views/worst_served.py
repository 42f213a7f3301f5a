"""The patients whose families are likeliest to ring up, and what about."""

from collections import Counter

from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.report import Result
from hhc_core.model.words import capitalised, counted, listing
from hhc_core.views.patient_calls import Call, calls_of

FACES_EXPECTED = 2  # for each carer whom a visit needs: a regular one, and cover for their days off


def worst_served(result: Result, most: int = 10) -> list[tuple[str, str]]:
    """Each one's id and a sentence, worst first: visits left out, then stand-ins, then bad times and many faces."""
    caseload = result.caseload
    left_out = Counter(entry.patient for entry in result.left_out)
    stand_ins = Counter(caseload.visit_by_id[entry.visit].patient for entry in result.report.stand_ins)
    late = {(route.day, stop.id): stop for route in result.report.routes for stop in route.stops if stop.late}
    lateness: Counter[str] = Counter()
    for stop in late.values():
        lateness[stop.site] += round(stop.late)
    found = []
    for patient, calls in calls_of(result, caseload.patient_by_id).items():
        crews = [crew for call in calls for crew in call.crews.values()]
        faces = len({carer for crew in crews for carer in crew})
        too_many = max(0, faces - FACES_EXPECTED * max(map(len, crews), default=0))
        phrases = [
            left_out[patient] and f"{counted(left_out[patient], 'visit')} left out",
            stand_ins[patient] and f"{counted(stand_ins[patient], 'stand-in')}",
            lateness[patient] and f"{format_duration(lateness[patient])} late in all",
            _worst_time(calls),
            too_many and f"{faces} different carers for {counted(len(crews), 'visit')}",
        ]
        minutes = lateness[patient] + sum(map(_minutes_off, calls)) + caseload.settings.continuity_penalty * too_many
        if said := listing([phrase for phrase in phrases if phrase]):
            found.append(((left_out[patient], stand_ins[patient], minutes), patient, f"{capitalised(said)}."))
    found.sort(key=lambda entry: entry[0], reverse=True)
    return [(patient, sentence) for _, patient, sentence in found[:most]]


def _minutes_off(call: Call) -> float:
    return sum(abs(call.off_by(start)) for start in call.starts)


def _worst_time(calls: list[Call]) -> str:
    call = max(calls, key=_minutes_off)
    if not _minutes_off(call):
        return ""
    first, last = (format_time(round(start)) for start in (call.starts[0], call.starts[-1]))
    about = "" if first == last else "about "
    when = f"at {about}{first}" if call.spread <= call.tolerance else f"anywhere from {first} to {last}"
    wanted = "" if call.preferred is None else f" instead of {format_time(call.preferred)}"
    return f"“{call.name}” {when}{wanted}"
