"""Writes the folders of `sample_data/` from the recipes: `python -m benchmarks.studies.samples`."""

from io import BytesIO
from zipfile import ZipFile

from benchmarks.studies.recipes import apoio, continuity, double_visits, icc, two_offices
from hhc_core.files import caseload_zip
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


if __name__ == "__main__":
    for key, caseload in caseloads().items():
        ZipFile(BytesIO(caseload_zip(caseload))).extractall(FOLDER / key)
