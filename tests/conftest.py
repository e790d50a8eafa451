import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from samples import random_plant

import swo
from swo.cli import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# What the tests compile runs for milliseconds, and would take many seconds to optimise.
os.environ.setdefault("CFLAGS", "-O0")


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell starts background jobs with Ctrl-C ignored, and their children would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("SWO_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public benchmark data is absent; set SWO_DATA to its folder")
    return folder


@pytest.fixture
def base():
    """Three tasks on a line. The best cost is 5, by B C A or C B A."""
    rows = [("A", 4, 4, 1), ("B", 2, 5, 3), ("C", 3, 6, 2)]
    tasks = [swo.Task(name, duration=duration, due=due, weight=weight) for name, duration, due, weight in rows]
    return swo.SchedulingProblem(["L"], tasks)


@pytest.fixture
def unproven():
    """A plant whose search never ends of itself."""
    return random_plant(40, 3, seed=1, forbidden=0)


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    """Reads a table from its text, with further tables as options."""

    def read(main, **options):
        files = {name: saved(f"{name}.csv", text) for name, text in options.items() if "\n" in str(text)}
        return swo.read(saved("main.csv", main), **options | files)

    return read


@pytest.fixture
def command(capsys):
    """Runs the command line, and returns its status, its output and its errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
