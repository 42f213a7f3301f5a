"""Montemanni, Ceschia and Schaerf: the plans and lower bounds of the compact model on CP-SAT."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.studies.bench import Bench
from benchmarks.studies.recipes import double_visits
from benchmarks.studies.tables import Row, Table, score
from hhc_core import files
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError

# The paper's table 3, after an hour on twelve cores: the file, the lower bound and the best plan.
PUBLISHED = {
    "B1": ("InstanzCPLEX_HCSRP_25_1.json", 428.1, 428.1),
    "B2": ("InstanzCPLEX_HCSRP_25_2.json", 476.0, 476.0),
    "B6": ("InstanzCPLEX_HCSRP_25_6.json", 393.1, 440.9),
    "C1": ("InstanzCPLEX_HCSRP_50_1.json", 499.0, 943.7),
    "D1": ("InstanzCPLEX_HCSRP_75_1.json", 503.3, 1104.3),
}
OWN_SIZES = ((10, 4), (25, 5), (50, 10))  # patients and carers
HEADER = ("instance", "patients", "`cpsat`: bound", "plan", "`auto`: bound", "plan")


def run(bench: Bench) -> Iterator[Table]:
    """On the public instances if their folder is given, else on days of the same shape."""
    if bench.public_folder is None:
        days = {f"ours, {carers} carers": double_visits.caseload(1, patients, carers) for patients, carers in OWN_SIZES}
        yield Table("cpsat on our days", HEADER, [_row(bench, name, day) for name, day in days.items()])
        return
    days = {name: _read(bench.public_folder, file) for name, (file, _, _) in PUBLISHED.items()}
    rows = [(*_row(bench, name, day), *PUBLISHED[name][1:]) for name, day in days.items()]
    yield Table("cpsat", (*HEADER, "paper: bound", "plan"), rows)


def _row(bench: Bench, name: str, day: Caseload) -> Row:
    cpsat, auto = (bench.solve(day, method, longer=3) for method in ("cpsat", "auto"))
    return name, len(day.patients), cpsat.lower_bound, score(cpsat), auto.lower_bound, score(auto)


def _read(folder: Path, name: str) -> Caseload:
    path = next(folder.rglob(name), None)
    if path is None:
        raise PlannerError(f"{name} is nowhere in {folder}. Give the folder of github.com/iolab-uniud/hhcrsp.")
    return files.read_caseload(path).caseload
