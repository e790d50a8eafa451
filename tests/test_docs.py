"""The manual's examples run, and print what the manual shows.

A page's Python blocks share their names. Each prints the text block that directly follows it, or nothing if there is
none. In a console block, each command is followed by its output. In any output, ... stands for the rest of a line or
a part of it, and for any number of lines if it stands alone.
"""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = next(folder for folder in Path(__file__).parents if (folder / "pyproject.toml").exists())
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
EXAMPLE = re.compile(r"^```(python|console)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)


def examples_in(page):
    return EXAMPLE.findall(page.read_text(encoding="utf-8"))


def matches(printed, shown):
    lines = ["(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()]
    return re.fullmatch("".join(lines).replace(re.escape("..."), ".*"), printed) is not None


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", list(filter(examples_in, PAGES)), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_a_page_shows_what_its_examples_print(page, command, capsys):
    names = {"__name__": "docs"}
    for language, code, shown in examples_in(page):
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
            printed = capsys.readouterr().out
            assert matches(printed, shown), f"{code}\nprinted:\n{printed}"
            continue
        for line, output in COMMAND.findall(code):
            program, *arguments = shlex.split(line)
            status, printed, errors = command(*arguments)
            assert (program, status, errors) == ("swo", 0, ""), line
            assert matches(printed, output), f"{line}\nprinted:\n{printed}"


def test_only_the_dots_are_free():
    assert matches("cost 5 in 0.12 s\n", "cost 5 in ... s\n")
    assert matches("a\nb\nc\n", "a\n...\n")
    assert not matches("cost 6 in 0.12 s\n", "cost 5 in ... s\n")
    assert not matches("cost 5\nmore\n", "cost ...\n")
    assert not matches("unexpected\n", "")


@pytest.mark.parametrize("example", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.name)
def test_examples(example, capsys):
    runpy.run_path(example, run_name="__main__")
    assert capsys.readouterr().out
