"""A command ends in a result or a clear message, whatever happens to it."""

import errno
import os
import signal
from pathlib import Path

from hhc_core import files
from hhc_core.cli.terminal import printable
from hhc_core.solvers import compilation, planner
from tests.project.outputs import QUICK, ROOT, summary, table
from tests.tiny import edit, tiny


def interrupting(monkeypatch, times):
    """Presses Ctrl-C as the planner starts."""
    plan = planner.plan

    def interrupted(*arguments, **options):
        for _ in range(times):
            signal.raise_signal(signal.SIGINT)
        return plan(*arguments, **options)

    monkeypatch.setattr(planner, "plan", interrupted)


def test_ctrl_c_keeps_the_best_plan(hhc, monkeypatch):
    usual = signal.getsignal(signal.SIGINT)  # a background job ignores it
    interrupting(monkeypatch, 1)
    run = hhc("plan", ROOT / "sample_data/icc", "--out", "out", "--iterations", 10**12, "--workers", 1)
    assert run.status == 0 and "The best plan so far is kept" in run.err
    assert summary("out")["indicators"]["visits"] > 0
    assert signal.getsignal(signal.SIGINT) is usual


def test_a_second_ctrl_c_ends_the_command(hhc, monkeypatch):
    interrupting(monkeypatch, 2)
    run = hhc("plan", "tiny.zip", "--out", "out")
    assert run.status == 130 and run.err.endswith("Stopped.\n") and not Path("out").exists()


def test_a_full_disk_leaves_the_earlier_files(hhc, monkeypatch):
    hhc("plan", "tiny.zip", "--out", "out", *QUICK)
    before = {path: path.read_bytes() for path in Path("out").iterdir()}

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    run = hhc("plan", "tiny.zip", "--out", "out", "--balance", "30", *QUICK)
    assert run.status == 2 and "disk has room" in run.err
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


def test_an_unusable_folder_is_found_before_planning(hhc, monkeypatch):
    monkeypatch.delattr(planner, "plan")
    run = hhc("plan", "tiny.zip", "--out", "tiny.zip/out")
    assert run.status == 2 and "Give another folder with --out" in run.err


def test_a_failure_of_the_planner_shows_no_traceback_and_no_name(hhc, monkeypatch):
    monkeypatch.delenv("HHC_DEBUG")
    monkeypatch.setattr(planner, "plan", lambda *_, **__: {}["Alice"])
    run = hhc("plan", "tiny.zip", "--out", "out")
    assert run.status == 3 and "KeyError" in run.err and "Alice" not in run.err and "Traceback" not in run.err


def test_compilation_is_announced_only_when_it_happens(hhc, monkeypatch):
    compilation.warm_up()
    assert "once" not in hhc("plan", "tiny.zip", "--out", "out", *QUICK).err
    monkeypatch.setattr(compilation, "is_compiled", lambda *_: False)
    assert "This happens once" in hhc("plan", "tiny.zip", "--out", "out", *QUICK).err


def test_a_name_cannot_steer_the_terminal(hhc):
    assert printable("Zé\x1b[2J\r\n\x9b\u202e") == r"Zé\x1b[2J\r\n\x9b\u202e"
    caseload = edit(edit(tiny(), "a", name="[bold]{0} %s <b>"), "A", skills=("iv",))
    Path("odd.zip").write_bytes(files.caseload_zip(caseload))
    run = hhc("plan", "odd.zip", "--out", "out\x1b[2J" if os.name != "nt" else "out", *QUICK)
    assert "A: [bold]{0} %s <b>" in run.out and "\x1b" not in run.out + run.err


def test_names_that_look_like_code_are_planned_and_read_back(hhc):
    source = ROOT / "tests/data/as-typed/flawed/names-that-look-like-code.csv"
    assert hhc("plan", source, "--out", "out", *QUICK).status == 0
    assert table("out/unplanned.csv") == []
    assert hhc("check", source, "out/schedule.csv").status == 0
