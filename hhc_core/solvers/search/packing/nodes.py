"""The rows of the node and window tables."""

from hhc_core.model.demand import is_timed
from hhc_core.solvers.search.engine.case import BREAK, LEAVE, NONE, RETURN, TASK, TIMED, UNTIMED
from hhc_core.solvers.search.packing.layout import Layout
from hhc_core.solvers.search.packing.windows import Window, break_windows, job_windows, usual_start

Row = dict[str, int]


def task_rows(layout: Layout, windows: list[Window]) -> list[Row]:
    """Appends the tasks' windows to `windows`."""
    problem, rows, merging = layout.problem, list[Row](), _merging(layout)
    horizon = max(shift.closes for shift in problem.shifts)
    for unit, jobs in enumerate(layout.units):
        for number in jobs:
            job, promise, usual = problem.jobs[number], layout.promises.jobs.get(number), usual_start(layout, number)
            first_window = len(windows)
            windows += job_windows(layout, number, horizon)
            row = {
                "kind": TASK,
                "job": number,
                "unit": unit,
                "site": job.site,
                "minutes": layout.ticks(job.visit.minutes),
                "first_window": first_window,
                "end_window": len(windows),
                "pinned": bool(promise and promise.pinned and len(promise.staff) == job.visit.staff_needed),
                "usual": NONE if usual is None else layout.ticks(usual),
                "merging": merging.get(number, 0),
                "remoteness": int(problem.travel[0, 0, job.site]),
            }
            rows += [row | {"leads": seat == 0} for seat in range(job.visit.staff_needed)]
    return rows


def shift_rows(layout: Layout, number: int, windows: list[Window]) -> list[Row]:
    """The departure, the return and the breaks. Appends the breaks' windows to `windows`."""
    shift, index = layout.problem.shifts[number], layout.problem.legs.index
    rows = [{"kind": LEAVE, "site": index[shift.origin]}, {"kind": RETURN, "site": index[shift.destination]}]
    pinned = layout.promises.pinned_breaks(shift.day, shift.staff) if layout.breaks[number] else {}
    for rule in layout.breaks[number]:
        place = shift.office if rule.place == "office" else rule.place
        rows.append(
            {
                "kind": BREAK,
                "site": index[place] if place else NONE,
                "minutes": layout.ticks(rule.minutes),
                "first_window": len(windows),
                "end_window": len(windows) + 1,
                "pinned": rule.id in pinned,
                "owed_after": layout.ticks(rule.after_minutes),
                "is_off": rule.kind == "off",
            }
        )
        windows += break_windows(layout, shift, rule, pinned.get(rule.id))
    return [row | {"job": NONE, "usual": NONE} for row in rows]


def _merging(layout: Layout) -> dict[int, int]:
    problem, roles = layout.problem, dict[int, int]()
    for diary in problem.diaries if problem.settings.merge_tasks else ():
        timed = {job: is_timed(problem.jobs[job].visit) for job in diary}
        if len(set(timed.values())) == 2:
            roles |= {job: TIMED if has_window else UNTIMED for job, has_window in timed.items()}
    return roles
