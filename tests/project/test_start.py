"""What start.py decides to do. `.ci/run` has it install for real."""

import shutil

import pytest

import start
from tests.project.outputs import ROOT


@pytest.fixture
def steps(tmp_path, monkeypatch):
    """The last word of each command that start.py runs, in a copy of the project."""
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    environment, taken = tmp_path / ".venv", []
    paths = {
        "ROOT": tmp_path,
        "ENVIRONMENT": environment,
        "PYTHON": environment / "python",
        "RECORD": environment / "r",
    }
    for name, path in paths.items():
        monkeypatch.setattr(start, name, path)

    def call(command, **_):
        environment.mkdir(exist_ok=True)
        start.PYTHON.touch()
        taken.append(command[-1].removeprefix(str(tmp_path)).strip("/\\"))
        return 0

    monkeypatch.setattr(start.subprocess, "call", call)
    return taken


def test_it_installs_again_only_when_more_is_needed(steps):
    project = start.ROOT / "pyproject.toml"
    for extras in (set(), set(), {"test"}, set(), {"test"}):
        start.set_up(extras)
    project.write_text(project.read_text().replace("line-length = 120", "line-length = 100"))
    start.set_up(set())
    assert steps == [".venv", "", "[test]"]
    project.write_text(project.read_text().replace('"numpy', '"scipy", "numpy'))
    start.set_up(set())
    assert steps[3:] == ["[test]"]


def test_another_python_gets_a_new_environment_with_the_same_extras(steps, monkeypatch):
    start.set_up({"roads"})
    monkeypatch.setattr(start.sys, "base_prefix", "elsewhere")
    start.set_up(set())
    assert steps == [".venv", "[roads]"] * 2


def test_a_failed_install_is_tried_again(steps, monkeypatch):
    start.set_up(set())
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="run the same command again"):
        patch.setattr(start.subprocess, "call", lambda *_, **__: 1)
        start.set_up({"test"})
    start.set_up({"test"})
    assert steps[-1] == "[test]"


@pytest.mark.parametrize("version", [(3, 10), (3, 14)])
def test_a_wrong_python_is_named(version):
    with pytest.raises(SystemExit, match=f"needs Python 3.11 to 3.13, and this is Python 3.{version[1]}"):
        start.require_supported_python(version)
