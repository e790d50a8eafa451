"""Users' own prioritizers, and the example package that compiles against swo."""

import importlib
import runpy
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from samples import EACH_DOMAIN, ROOT

import swo
from swo.prioritizers import Prioritizer, Sort

PYTHON_TWIN = runpy.run_path(str(ROOT / "examples/bin_packing.py"))["synthetic"]()


class ByBlame(Prioritizer):
    restarts = 0

    def restart(self):
        self.restarts += 1

    def reorder(self, order, blame, score, rng):
        return sorted(order, key=lambda element: -blame[element])


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = shutil.copytree(ROOT / "examples/cython-packing", tmp_path_factory.mktemp("build") / "package")
    subprocess.run([sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"], cwd=folder, check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        for module in ("domain", "prioritizer"):
            importlib.import_module(f"cython_packing.{module}")
        yield sys.modules["cython_packing"]


@EACH_DOMAIN
def test_a_python_prioritizer_equals_its_compiled_twin(problem):
    mine = ByBlame()
    one, two = (
        swo.solve(problem(), method="paper", prioritizer=rule, iterations=9, restarts=4, trace=True)
        for rule in (mine, Sort(noise=0))
    )
    assert mine.restarts == 3
    assert [step.order for step in one.trace[:2]] == [step.order for step in two.trace[:2]]


@pytest.mark.parametrize(
    ("reorder", "error", "message"),
    [
        (lambda *_: [0, 0, 1], swo.InputError, r"the result of Mine.reorder is \[0, 0, 1\]; expected each of 0 .. 2"),
        (lambda *_: None, swo.InputError, "the result of Mine.reorder"),
        (lambda *_: 1 / 0, ZeroDivisionError, "division"),
        (Prioritizer.reorder, swo.InputError, "Mine needs a method reorder"),
    ],
)
def test_a_faulty_prioritizer_loses_no_solution(base, reorder, error, message):
    with pytest.raises(error, match=message) as raised:
        swo.solve(base, prioritizer=type("Mine", (Prioritizer,), {"reorder": reorder})(), iterations=9)
    assert raised.value.best_result.status == "feasible"


def test_the_cython_domain_equals_its_python_twin(package):
    compiled = package.domain.BinPacking(PYTHON_TWIN.sizes, 150)
    one, two = (swo.solve(each, iterations=300, trace=True) for each in (compiled, PYTHON_TWIN))
    assert one.trace == two.trace
    assert one.objective < one.trace[0].objective


def test_a_cython_domain_and_prioritizer_run_in_threads(package):
    domain, rule = package.domain.BinPacking(PYTHON_TWIN.sizes, 150), package.prioritizer.Loudest()
    one, two = (swo.solve(domain, workers=2, prioritizer=rule, iterations=50_000, restarts=0) for _ in range(2))
    assert (one.solution, one.iterations) == (two.solution, two.iterations)
    assert one.objective < swo.solve(domain, iterations=1).objective


def test_instances_do_not_wear_away_their_type(package):
    before = sys.getrefcount(package.prioritizer.Rule)
    for _ in range(3):
        package.prioritizer.Rule()
    assert sys.getrefcount(package.prioritizer.Rule) >= before


def test_a_cython_domain_without_adopt_runs_on_an_executor(package):
    domain = package.domain.BinPacking(PYTHON_TWIN.sizes, 150)
    first = swo.solve(domain, iterations=1)
    with ThreadPoolExecutor(2) as pool:
        assert swo.solve(domain, executor=pool, iterations=2000).objective < first.objective
    with pytest.raises(swo.InputError, match="it has no adopt"):
        swo.solve(domain, initial=first)
