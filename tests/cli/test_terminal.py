"""What a person at a terminal sees."""

import io
import re
import sys
import threading
from types import SimpleNamespace

import pytest

from hhc_core.cli import main, progress, reporting, terminal
from hhc_core.rota.calls import Call
from hhc_core.solvers import compilation


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_a_line_is_written_over_the_progress_bar(monkeypatch):
    monkeypatch.setenv("COLUMNS", "5")
    monkeypatch.setattr(sys, "stderr", Screen())
    terminal.tell("Hello")
    assert sys.stderr.getvalue() == "\r    \rHello\n"


def test_a_name_that_the_terminal_cannot_show_is_escaped(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    terminal.prepare_streams()
    terminal.show("Zoë")
    assert sys.stdout.buffer.getvalue().strip() == rb"Zo\xeb"


def test_the_bar_starts_empty(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Screen())
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: 500))
    drawn = threading.Event()
    with progress._ticking(10, lambda: drawn.set() or "so far"):
        assert drawn.wait(600)
    assert re.search(r" 0% [^\r]*so far", sys.stderr.getvalue())


def test_a_failure_while_compiling_is_not_swallowed(monkeypatch, capsys):
    def fail(_):
        raise MemoryError

    monkeypatch.setattr(compilation, "is_compiled", lambda *_: False)
    monkeypatch.setattr(compilation, "warm_up", fail)
    with pytest.raises(MemoryError):
        progress.compile_search()
    assert "This happens once" in capsys.readouterr().err


def test_the_version_is_all_that_is_done(capsys):
    with pytest.raises(SystemExit) as ending:
        main(["--version", "check", "nowhere", "nothing"])
    assert ending.value.code == 0 and capsys.readouterr().out.startswith("hhc-planner ")


def test_what_needs_a_call_is_listed_before_what_does_not():
    calls = Call("carer", "a", "Ana", "", 0, "Later.", is_minor=True), Call("carer", "r", "Rui", "", 0, "New.")
    assert list(reporting.call_lines(calls)) == [
        "Whom to tell:",
        "  Rui (carer): New.",
        "Too small to need a call:",
        "  Ana (carer): Later.",
    ]
