from hhc_core.solvers.jit import cache
from hhc_core.solvers.jit.cache import PACKAGE, cache_folder, sources_of

SOLVERS = PACKAGE / "solvers"


def test_the_search_depends_on_all_of_its_engine_and_of_jit_and_the_ranking_and_on_nothing_else():
    folders = SOLVERS / "jit", SOLVERS / "search" / "engine"
    code = {path for folder in folders for path in folder.glob("*.py")} - {folders[1] / "__init__.py"}
    assert set(sources_of(folders[1] / "run.py")) == code | {PACKAGE / "model" / "ranking.py"}


def test_an_edit_far_down_or_another_compiler_gives_another_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "PACKAGE", tmp_path)
    (tmp_path / "inner").mkdir()
    (tmp_path / "top.py").write_text("from hhc_core.inner import (\n    middle,\n)\n")
    (tmp_path / "inner" / "middle.py").write_text("from hhc_core.inner.bottom import STEP\n")

    def folder(step, compiler):
        (tmp_path / "inner" / "bottom.py").write_text(f"STEP = {step}\n")
        return cache_folder.__wrapped__(tmp_path / "top.py", compiler)

    assert folder(1, "old") == folder(1, "old")
    assert len({folder(1, "old"), folder(2, "old"), folder(1, "new")}) == 3
