"""Keeps each finished measurement on disk, and lays results out."""

import json
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

import swo
from swo.files.disk import write_bytes


class Journal:
    def __init__(self, folder: Path, name: str) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder, self._path = folder, folder / f"{name}.json"
        self._done = json.loads(self._path.read_bytes()) if self._path.exists() else {}

    def recall(self, step: str, measure: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        if step not in self._done:
            print(f"[{len(self._done) + 1}] {step}", file=sys.stderr, flush=True)
            self._done[step] = json.loads(json.dumps(measure(*arguments, **options)))
            write_bytes(self._path, json.dumps(self._done).encode())
        return self._done[step]

    def picture(self, name: str, caption: str, figure: Figure) -> str:
        figure.savefig(self._folder / f"{name}.png", dpi=80)
        return f"![{caption}]({name}.png)"


def solve(problem: Any, **options: Any) -> swo.Result:
    """A run that Ctrl-C has cut short is no measurement."""
    result = swo.solve(problem, **options)
    if result.stop == "interrupted":
        raise KeyboardInterrupt
    return result


def table(title: str, headings: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
    def line(cells: Iterable[Any]) -> str:
        texts = (
            "" if cell is None else f"{round(cell, 2):.10g}" if isinstance(cell, float) else str(cell) for cell in cells
        )
        return f"| {' | '.join(texts)} |"

    headings = list(headings)
    return "\n".join([f"## {title}", "", line(headings), line("---" for _ in headings), *map(line, rows)])
