from types import SimpleNamespace

import pytest

from hhc_core import files
from hhc_core.cli import main
from tests.tiny import tiny


@pytest.fixture
def hhc(capsys, tmp_path, monkeypatch):
    """Runs a command in an empty folder that holds only `tiny.zip`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HHC_DEBUG", "1")
    (tmp_path / "tiny.zip").write_bytes(files.caseload_zip(tiny()))

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as ending:
            status = ending.code
        return SimpleNamespace(status=status, **capsys.readouterr()._asdict())

    return run
