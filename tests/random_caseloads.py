"""Seeded small caseloads, each with a random mix of the rules.

    draw(7, visits=10)                       any rules
    draw(7, rules=RULES - {"breaks"})        a mix of some
    draw(7, rules={"links"}, chance=1)       exactly these
    draw_tiniest(7)                          small enough for `enumeration`

Travel tables are neither symmetric nor metric, and some visits cannot be planned.
"""

import random
from dataclasses import replace

import numpy as np

from hhc_core.model.caseload import Caseload, TravelTable
from hhc_core.model.clock import WEEK
from hhc_core.model.rows import MODES, Break, History, Link, Patient, Place, Staff, Visit
from hhc_core.model.settings import Settings
from tests.random_rota import ADDITIONS

BASIC_RULES = frozenset(
    """windows several_windows finish lateness priorities duties shared_patients merge_tasks pairs links
    shifts max_minutes night fixed_departure dispatch modes breaks split_shift max_unbroken waits buffer
    skills preferred excluded fixed_staff teams groups balance objectives weights wages history hard_continuity
    week loyalty times_per_week weekly_limits rest""".split()  # noqa: SIM905
)
RULES = BASIC_RULES.union(ADDITIONS)
NEED_A_WEEK = {"loyalty", "times_per_week", "weekly_limits", "rest"}
NEED_STAFF = {"preferred", "excluded", "fixed_staff", "history", "hard_continuity"}
USUAL = {"windows", "objectives", "shared_patients"}
OBJECTIVES = ("balance", "continuity", "cost", "travel", "waiting")
DISPATCH = ("office-office", "home-office", "office-home", "home-home")
WEIGHTS = sorted(set(Settings().weights) - {"off_time", "unevenness", "overtime"})
TINIEST_GRID = 15


def draw(seed, visits=8, carers=None, days=3, rules=RULES, chance=0.3, grid=1, hours=6):
    """Each of `rules` is in force with this chance. `days` is for a week. All times are multiples of `grid`."""
    assert set(rules) <= RULES, f"unknown rules: {set(rules) - RULES}"
    dice = _Draw(seed, visits, carers, days, BASIC_RULES.intersection(rules), chance, grid, hours)
    caseload = dice.caseload()
    for rule, add in ADDITIONS.items():
        if rule in rules and dice.random.random() < chance:
            caseload = add(dice, caseload)
    return caseload


def draw_tiniest(seed, rules=RULES, chance=0.3):
    """Two carers and three visits on one day, or two visits on two days."""
    rules = set(rules) - {"live_in"}
    options = {"carers": 2, "days": 2, "rules": rules, "chance": chance, "grid": TINIEST_GRID, "hours": 3}
    caseload = draw(seed, visits=3, **options)
    return caseload if len(caseload.days) == 1 else draw(seed, visits=2, **options)


class _Draw:
    def __init__(self, seed, visits, carers, days, rules, chance, grid, hours):
        self.random = random.Random(seed)
        self.on = {rule for rule in sorted(rules) if self.random.random() < max(chance, 0.7 * (rule in USUAL))}
        if "teams" in self.on and chance < 1 and self.random.random() < 0.5:
            self.on -= NEED_STAFF
        elif self.on & NEED_STAFF or chance < 1:
            self.on.discard("teams")
        is_week = "week" in self.on or ("week" not in rules and self.on & NEED_A_WEEK)
        self.days = WEEK[:days] if is_week else ()
        self.grid, self.count = grid, visits
        self.opens = 22 * 60 if "night" in self.on else 8 * 60
        self.length = hours * 60
        self.carers = [f"S{n}" for n in range(1, 1 + (carers or self.random.randint(2, max(2, visits // 2))))]
        shared = self.on & {"shared_patients", "merge_tasks"}
        self.patients = [f"P{n}" for n in range(1, 1 + (max(1, visits * 2 // 3) if shared else visits))]
        self.places = ["office", "branch", "home"] if self.on & {"dispatch", "duties", "breaks"} else ["office"]

    def caseload(self):
        visits = tuple(self.visit(number) for number in range(self.count))
        caseload = Caseload(
            visits=visits,
            patients=tuple(map(self.patient, self.patients)),
            places=tuple(Place(id=place) for place in self.places),
            staff=() if "teams" in self.on else tuple(row for carer in self.carers for row in self.staff(carer)),
            breaks=tuple(self.breaks()),
            links=tuple(self.links(visits)),
            history=tuple(self.history()),
            travel=self.travel(),
            settings=self.settings(),
        )
        return caseload.with_settings(**self.weights()) if "weights" in self.on else caseload

    def uses(self, rule, share=1.0):
        return rule in self.on and self.random.random() < share

    def minutes(self, low, high):
        first = -(-int(low) // self.grid)
        return self.random.randint(first, max(first, int(high) // self.grid)) * self.grid

    def some(self, items, most=None):
        chosen = self.random.sample(list(items), self.random.randint(1, min(most or len(items), len(items))))
        return tuple(item for item in items if item in chosen)

    def window(self, start=0.0, end=0.8):
        opens = self.opens + self.minutes(start * self.length, end * self.length)
        return opens, opens + self.minutes(0, self.length / 3)

    def visit(self, number):
        patient = self.patients[number] if number < len(self.patients) else self.random.choice(self.patients)
        row = {"patient": self.random.choice(self.places) if self.uses("duties", 0.2) else patient}
        if self.uses("several_windows", 0.4):
            row["windows"] = (self.window(0, 0.3), self.window(0.5, 0.8))
        elif self.uses("windows", 0.75) or self.uses("merge_tasks", 0.3):
            earliest, latest = self.window()
            row |= self.random.choice(
                [{"earliest": earliest, "latest": latest}] * 6 + [{"earliest": earliest}, {"latest": latest}]
            )
        if self.uses("skills", 0.5):
            row["skills"] = self.some(("nurse", "lift"), 1)
        if self.uses("pairs", 0.35):
            row["staff_needed"] = 3 if len(self.carers) > 3 and self.random.random() < 0.2 else 2
        if self.uses("priorities"):
            row["priority"] = self.random.randint(1, 3)
        if self.uses("fixed_staff", 0.3):
            row["fixed_staff"] = self.some(self.carers, row.get("staff_needed", 1))
        if self.uses("hard_continuity", 0.5):
            row["continuity"] = self.random.choice(["hard", "hard", "soft", "none"])
        return Visit(id=f"V{number + 1}", minutes=self.minutes(10, 45), **row, **self.recurrence())

    def recurrence(self):
        if not self.days:
            return {}
        row = {"days": self.some(self.days) if self.random.random() < 0.5 else ()}
        if self.uses("times_per_week", 0.5):
            row["times_per_week"] = self.random.randint(1, len(row["days"] or self.days))
            row["min_days_apart"] = self.random.choice([None, None, 1, 2])
        return row | ({"series": self.random.choice("xy")} if self.uses("loyalty", 0.3) else {})

    def patient(self, name):
        preferred = self.some(self.carers, 2) if self.uses("preferred", 0.5) else ()
        excluded = self.some(self.carers, 1) if self.uses("excluded", 0.4) else ()
        return Patient(id=name, preferred_staff=preferred, excluded_staff=excluded)

    def staff(self, name):
        row = Staff(
            id=name,
            skills=self.some(("nurse", "lift")) if self.uses("skills", 0.8) else (),
            max_minutes=self.minutes(self.length / 3, self.length) if self.uses("max_minutes", 0.6) else None,
            max_week_minutes=self.minutes(60, self.length * 1.5) if self.uses("weekly_limits", 0.5) else None,
            max_days=self.random.randint(1, max(1, len(self.days))) if self.uses("weekly_limits", 0.5) else None,
            office=self.random.choice(["office", "branch"]) if self.uses("dispatch") else "",
            home="home" if self.uses("dispatch", 0.6) else "",
            mode=self.random.choice(MODES) if self.uses("modes") else "car",
            hourly_cost=self.random.choice([12, 18, 30]) if self.uses("wages") else 0,
            group=self.random.choice(["north", "south"]) if self.uses("groups") else "",
            short_wait=self.minutes(0, 30) if self.uses("waits", 0.2) else None,
        )
        if not self.days or not self.uses("shifts", 0.5):
            return [self.with_hours(row)]
        first = self.some(self.days)
        rest = tuple(day for day in self.days if day not in first and self.random.random() < 0.6)
        return [self.with_hours(replace(row, days=days)) for days in (first, rest) if days]

    def with_hours(self, row):
        if not self.uses("shifts", 0.7):
            return row
        start = self.opens + self.minutes(0, self.length / 3)
        return replace(row, shift_start=start, shift_end=self.opens + self.length - self.minutes(0, self.length / 3))

    def breaks(self):
        for name in ("lunch", "meeting")[: self.random.choice([1, 1, 2])] if self.uses("breaks") else ():
            earliest = self.opens + self.minutes(self.length * 0.2, self.length * 0.6)
            yield Break(
                id=name,
                staff=self.some(self.carers) if "teams" not in self.on and self.random.random() < 0.3 else (),
                days=self.some(self.days) if self.days and self.random.random() < 0.3 else (),
                minutes=self.minutes(15, 30),
                earliest=earliest,
                latest=earliest + self.minutes(0, self.length / 5),
                place=self.random.choice(["", "", "office", "branch"]),
                after_minutes=self.random.choice([0, self.minutes(self.length / 4, self.length * 0.7)]),
            )
        if self.uses("split_shift"):
            start = self.opens + self.minutes(self.length * 0.35, self.length * 0.5)
            who = () if "teams" in self.on else self.some(self.carers)
            minutes = self.minutes(15, self.length / 5)
            yield Break(id="gap", staff=who, minutes=minutes, earliest=start, latest=start, kind="off")

    def links(self, visits):
        pairs = [(first.id, second.id) for number, first in enumerate(visits) for second in visits[number + 1 :]]
        for pair in self.some(pairs, max(2, len(visits) // 2)) if pairs and self.uses("links") else ():
            least = self.random.choice([0, self.minutes(-30, 60)])
            most = least + self.minutes(0, 60)
            gaps = self.random.choice([(least, most), (least, most), (least, None), (None, most), (None, None)])
            first, second = self.random.sample(pair, 2)
            staff = self.random.choice(["", "same", "different"])
            yield Link(first=first, second=second, min_gap=gaps[0], max_gap=gaps[1], staff=staff)

    def history(self):
        for patient in self.patients if self.on & {"history", "hard_continuity"} else ():
            for carer in self.some(self.carers, 2) if self.random.random() < 0.7 else ():
                yield History(patient=patient, staff=carer, visits=self.random.choice([1, 2, 4]))

    def travel(self):
        ids, tables = (*self.places, *self.patients), {}
        for mode, longest in {"car": 30, "bike": 35, "walk": 45}.items() if "modes" in self.on else [("car", 30)]:
            legs = [[0 if self.random.random() < 0.05 else self.minutes(3, longest) for _ in ids] for _ in ids]
            tables[mode] = TravelTable(ids, np.array(legs, dtype=float) * (1 - np.eye(len(ids))))
        return tables

    def settings(self):
        choice, minutes = self.random.choice, self.minutes
        by_rule = {
            "objectives": {"objective": choice(OBJECTIVES), "continuity_penalty": choice([5, 30])},
            "balance": {
                "balance": minutes(0, 60),
                "balance_on": choice(["workload", "workload", "care", "duration"]),
                "balance_over": choice(["on_duty", "working"]),
            },
            "finish": {"window_rule": "finish"},
            "lateness": {"late_minutes": choice([minutes(10, 45), float("inf")])},
            "fixed_departure": {"departure": "fixed"},
            "dispatch": {"dispatch": choice(DISPATCH)},
            "merge_tasks": {"merge_tasks": True},
            "hard_continuity": {"continuity": choice(["hard", "soft", "none"])},
            "loyalty": {"weekly_loyalty": True},
            "waits": {"short_wait": minutes(0, 20), "long_wait": choice([None, minutes(40, 75), minutes(40, 75)])},
            "rest": {"min_rest": 24 * 60 - minutes(self.length / 6, self.length * 0.7)},
            "max_unbroken": {"max_unbroken": minutes(self.length * 0.4, self.length * 0.8)},
            "buffer": {"buffer_minutes": minutes(5, 15)},
            "wages": {"travel_cost": choice([0, 0.25]), "km_cost": choice([0, 0.5])},
            "modes": {"walk_limit": minutes(10, 30), "parking_minutes": minutes(0, 15)},
            "teams": {"teams": len(self.carers)},
        }
        chosen = {name: value for rule, values in by_rule.items() if rule in self.on for name, value in values.items()}
        return Settings(plan_days=self.days, shift_start=self.opens, shift_end=self.opens + self.length, **chosen)

    def weights(self):
        return {f"weight_{name}": self.random.choice([0, 0.5, 1, 3, 20]) for name in self.some(WEIGHTS, 3)}
