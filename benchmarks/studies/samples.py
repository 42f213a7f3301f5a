"""Writes the folders of `sample_data/` from the recipes: `python -m benchmarks.studies.samples`."""

from benchmarks.studies.recipes import apoio, continuity, double_visits, icc, two_offices
from hhc_core import files
from hhc_core.files.samples import FOLDER
from hhc_core.model.caseload import Caseload


def caseloads() -> dict[str, Caseload]:
    familiar_faces = continuity.Size(jobs=56, hard=8, soft=40, nurses=10, synchronised=4, dependent=8)
    return {
        "icc": icc.caseload(1),
        "two-offices": two_offices.caseload(1, visits=50, shared=8).with_settings(departure="flexible"),
        "continuity": continuity.caseload(1, familiar_faces),
        "apoio": apoio.caseload(1),
        "benchmark": double_visits.caseload(1, patients=25, carers=5),
    }


def write(key: str, caseload: Caseload) -> None:
    """Without the columns that are blank throughout, so that a sample is easy to read."""
    (FOLDER / key).mkdir(exist_ok=True)
    for table, rows in files.to_tables(caseload).items():
        if rows:
            used = [column for column in rows[0] if any(row[column] for row in rows)]
            lines = [used, *([row[column] for column in used] for row in rows)]
            (FOLDER / key / f"{table}.csv").write_bytes(files.csv_bytes(lines).replace(b"\r\n", b"\n"))


if __name__ == "__main__":
    for sample in caseloads().items():
        write(*sample)
