import math
import os
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact import cbc, cbc_process
from hhc_core.solvers.exact.cbc import CbcError, Model, total, weighted

AMPLE = 120


def knapsack(capacity=7):
    """Worth 10, 13 and 7 for weights 3, 4 and 2; the objective starts from 100."""
    model = Model()
    items = [model.binary() for _ in range(3)]
    model.add(weighted(zip(items, [3, 4, 2], strict=True)) <= capacity)
    model.minimise(100 - weighted(zip(items, [10, 13, 7], strict=True)))
    return model, items


def market_split():
    """Cornuéjols and Dawande's family: any choice is a solution, and no solver proves the best."""
    chance, model = random.Random(1), Model()
    items, misses = [model.binary() for _ in range(60)], []
    for _ in range(7):
        sizes, over, under = [chance.randrange(100) for _ in items], model.real(), model.real()
        model.add(weighted(zip(items, sizes, strict=True)) - over + under == sum(sizes) // 2)
        misses += [over, under]
    model.minimise(total(misses))
    return model, items


@pytest.fixture
def launched(monkeypatch, tmp_path):
    """The processes started. Afterwards none may run, and no file may be left."""
    processes, launch = [], cbc_process._launch
    monkeypatch.setattr(cbc_process, "_launch", lambda *args: processes.append(launch(*args)) or processes[-1])
    (folder := tmp_path / "temporary files").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield processes
    assert all(process.returncode is not None for process in processes)
    assert not list(folder.iterdir())


def test_a_proof_comes_with_values_and_the_objectives_constant(launched):
    model, items = knapsack()
    solution = model.solve(Budget(seconds=AMPLE), start=[(items[2], 1)])
    assert (solution.objective, solution.bound) == (77, 77)
    assert [solution.chosen(item) for item in items] == [True, True, False]
    assert solution.value(2 * items[0] + items[2] + 1) == 3


def test_fixed_values_hold_for_one_solve():
    model, items = knapsack()
    assert model.solve(Budget(seconds=AMPLE), fixed=[(items[0], 0)]).objective == 80
    assert model.solve(Budget(seconds=AMPLE)).objective == 77


def test_nothing_below_the_cutoff_makes_it_the_bound():
    solution = knapsack()[0].solve(Budget(seconds=AMPLE), cutoff=76.9)
    assert (solution.found, solution.bound) == (False, 76.9)


@pytest.mark.parametrize(
    ("row", "best"),
    [(True, 77), (False, math.inf), (total([]) >= 1, math.inf)],
    ids=["true", "false", "empty"],
)
def test_rows_without_variables(row, best):
    model = knapsack()[0]
    model.add(row)
    solution = model.solve(Budget(seconds=AMPLE))
    assert (solution.objective, solution.bound) == (best, best)


def test_an_empty_model_is_solved():
    assert Model().solve(Budget(seconds=AMPLE)).objective == 0


def test_the_lp_file_keeps_the_constant_and_leaves_the_model_as_it_was():
    model = knapsack()[0]
    assert b"100 one_" in model.lp_file()
    assert model.solve(Budget(seconds=AMPLE)).objective == 77


def test_stopped_on_time_is_not_optimal(launched):
    solution = market_split()[0].solve(Budget(seconds=0.7))
    assert solution.bound < solution.objective


def test_stop_ends_cbc(launched):
    solution = market_split()[0].solve(Budget(seconds=3600, should_stop=lambda: bool(launched)))
    assert solution.bound < solution.objective
    assert len(launched) == 1


def test_ctrl_c_ends_cbc(launched):
    def interrupt():
        if launched:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        market_split()[0].solve(Budget(seconds=3600, should_stop=interrupt))


def test_many_threads_solve_at_once(launched):
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda size: knapsack(size)[0].solve(Budget(seconds=AMPLE)).objective, [2, 5, 7, 9])
    assert list(found) == [93, 83, 77, 70]


def test_a_missing_cbc_says_what_to_install(monkeypatch, tmp_path, launched):
    monkeypatch.setattr(cbc_process, "executable", lambda: str(tmp_path / "nothing"))
    with pytest.raises(CbcError, match="pip install"):
        knapsack()[0].solve(Budget(seconds=AMPLE))


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for CBC is a script")
@pytest.mark.parametrize(("code", "message"), [(3, "exit code 3"), (0, "no answer")])
def test_a_crash_is_a_clear_error(monkeypatch, tmp_path, launched, code, message):
    (script := tmp_path / "cbc").write_text(f"#!{sys.executable}\nraise SystemExit({code})\n")
    script.chmod(0o755)
    monkeypatch.setattr(cbc_process, "executable", lambda: str(script))
    with pytest.raises(CbcError, match=message):
        knapsack()[0].solve(Budget(seconds=AMPLE))


@pytest.mark.parametrize(
    ("best", "possible", "printed", "bound"),
    [
        ("1784.7333", "1197.0991", "1197.1", 1197.088),
        ("1784.7333", "1.6398015e+12", "1784.73", -math.inf),
        ("1784.7333", "1784.7333", "1784.73", -math.inf),
        ("1e+50", "1.6398015e+12", "1.6398e+12", -math.inf),
    ],
)
def test_a_search_that_was_stopped_proves_nothing_by_a_gap_of_nought(best, possible, printed, bound):
    log = (
        f"Cbc0005I Partial search - best objective {best} (best possible {possible}), took 6569 iterations\n"
        f"Result - Stopped on time limit\nLower bound:                    {printed}\n"
    )
    assert cbc._bound_in(log) == pytest.approx(bound)
