"""How long a 20,000-row export takes to read: `python -m benchmarks.reading`. The patients are invented."""

import io
import os
import random
import time
from datetime import date, datetime, timedelta
from statistics import median

import xlsxwriter

from hhc_core import files

ROWS, RUNS = 20_000, 3
HEADER = ["Booking ref", "Client", "Address", "Lat", "Lon", "Carer", "Service", "Start", "End", "Hours", "Status"]
CALLS = [("Morning call", 7), ("Lunch call", 12), ("Tea call", 16), ("Bed call", 20)]


def export(days: int) -> list[list[object]]:
    """A row per carer and visit: one visit in ten is for two carers, and one in thirty is cancelled."""
    rng, rows, first = random.Random(0), [], date(2027, 1, 18)
    for patient in range(ROWS):
        home = [f"Invented, Client{chr(97 + patient % 26)} {patient}", f"{patient} Made Up Road"]
        point = [round(52.4 + rng.random() / 10, 5), round(-1.5 + rng.random() / 10, 5)]
        for task, hour in rng.sample(CALLS, rng.randint(1, 4)):
            offset, minutes, crew = rng.randrange(0, 120, 15), rng.choice([15, 30, 45, 60]), 1 + (rng.random() < 0.1)
            for day in range(days):
                start = datetime.combine(first, datetime.min.time()) + timedelta(day, 60 * (60 * hour + offset))
                times = [f"{it:%d/%m/%Y %H:%M}" for it in (start, start + timedelta(minutes=minutes))]
                status = "Cancelled" if rng.random() < 1 / 30 else "Booked"
                for carer in rng.sample(range(300), crew):
                    rows.append([len(rows), *home, *point, f"Carer {carer}", task, *times, minutes / 60, status])
        if len(rows) >= ROWS:
            break
    return [list(HEADER), *rows[:ROWS]]


def as_workbook(rows: list[list[object]]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Export")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def main() -> None:
    print("| export | first reading, s | median of later ones, s | their CPU s | read as |\n" + "| --- " * 5 + "|")
    for days in (7, 28):
        rows = export(days)
        for source in (("export.csv", files.csv_bytes(rows)), ("export.xlsx", as_workbook(rows))):
            seconds, worked = [], []
            for _ in range(RUNS):
                started, before = time.perf_counter(), sum(os.times()[:4])  # with the process that opens a workbook
                reading = files.read_caseload(source, {"week_of": "2027-01-18"})
                seconds.append(time.perf_counter() - started)
                worked.append(sum(os.times()[:4]) - before)
            figures = " | ".join(f"{it:.2f}" for it in (seconds[0], median(seconds[1:]), median(worked[1:])))
            print(f"| {days} days, {source[0]} | {figures} | {reading.summary} |")


if __name__ == "__main__":
    main()
