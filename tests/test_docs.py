"""The examples run, wherever they stand."""

import re
import runpy
import shlex
import shutil

import pytest
from samples import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_in_the_docs(page):
    exec(compile("\n".join(blocks(page, "python")), page.name, "exec"), {"__name__": "docs"})


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_commands_in_the_docs(page, command):
    for line in re.findall(r"^\$ swo (.*)", "".join(blocks(page, "console")), re.M):
        assert command(*shlex.split(line))[0] == 0, line


@pytest.mark.parametrize("example", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.name)
def test_examples(example, capsys):
    runpy.run_path(example, run_name="__main__")
    assert capsys.readouterr().out
