"""A week of the rota at a glance, and the table of what differs in it from usual."""

from collections.abc import Iterable
from datetime import date

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.words import MONTHS, carers, counted, visit_name
from hhc_core.rota.dates import date_of
from hhc_core.rota.reports.ahead import Glance
from hhc_core.rota.weeks.differences import Difference


def week_card(first: date, seen: Glance | None, *, is_published: bool) -> str:
    """HTML that holds no text of hers."""
    title = f"<b>{first.day} {MONTHS[first.month - 1][:3]}</b>"
    if seen is None:
        return f'<div class="glance awaited">{title}<div class="quiet">Working…</div></div>'
    left_out, away = seen.left_out.total(), len({row.who for row in seen.absences})
    state = f'<div class="missed">{left_out:,} left out</div>' if left_out else "<div>All covered</div>"
    changes = counted(seen.changes, "change") if seen.changes else "As usual"
    remarks = changes, f"{away} away" if away else "&nbsp;", "Published" if is_published else "&nbsp;"
    return (
        f'<div class="glance">{title}{state}'
        f'<div class="days">{"".join(_day(seen, day) for day in seen.spare)}</div>'
        f"<div>{sum(seen.spare.values()) / 60:,.0f} h spare</div>"
        f'<div class="quiet">{"<br>".join(remarks)}</div></div>'
    )


def _day(seen: Glance, day: str) -> str:
    """A full bar is a day on which nobody on duty has anything to do."""
    share = seen.spare[day] / max(1, seen.on_duty[day])
    kind = "missed" if seen.left_out[day] else ""
    return f'<div class="{kind}"><div class="well"><i style="height:{share:.0%}"></i></div>{day[0]}</div>'


def difference_rows(week: Caseload, differences: Iterable[Difference]) -> list[dict[str, object]]:
    def who_and_when(staff: tuple[str, ...], start: float | None, otherwise: str) -> str:
        return otherwise if start is None else f"{format_time(start)} {carers(week, staff)}"

    return [
        {
            "Day": f"{one.day} {date_of(week, one.day).day}",
            "Visit": visit_name(week, one.visit),
            "Usually": who_and_when(one.old_staff, one.old_start, "No visit"),
            "This week": who_and_when(
                one.new_staff, one.new_start, "Left out" if one.kind == "left out" else "No visit"
            ),
            "Why": one.why,
        }
        for one in differences
    ]
