"""What solve() and check() return."""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from itertools import islice
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, Protocol, Self, TypeVar

from swo.errors import counted

Status = Literal["optimal", "feasible", "infeasible", "unknown"]

if TYPE_CHECKING:  # With the default, a bare `Result` still passes a strict type check.
    import pandas  # type: ignore[import-untyped, unused-ignore]
    import polars
    import typing_extensions

    S = typing_extensions.TypeVar("S", covariant=True, default=Any)
else:
    S = TypeVar("S", covariant=True)

_MOST_VIOLATIONS = 1000


class Improvement(NamedTuple):
    """A new best solution. Iteration 0 is the `initial` one."""

    iteration: int
    seconds: float
    objective: float


class Step(NamedTuple):
    """One traced iteration: the order that was built, what came of it, and each element's blame."""

    iteration: int
    objective: float
    valid: bool
    order: tuple[int, ...]
    blame: tuple[float, ...]


class Change(NamedTuple):
    """How a task differs from the previous plan. `change` is `added`, `removed`, `moved` or `retimed`.

    It has its `name`, and its `old_line`, `new_line`, `old_start`, `new_start`, `old_end` and `new_end`. Those of a
    plan that lacks the task are `None`, and so are the lines in a project.
    """

    name: str
    change: Literal["added", "removed", "moved", "retimed"]
    old_line: str | None
    new_line: str | None
    old_start: Any
    new_start: Any
    old_end: Any
    new_end: Any


Change.__module__ = "swo"


@dataclass(frozen=True)
class Check:
    """The checker's verdict: whether a solution is `valid`, its `objective` and its `violations`. True if valid."""

    __module__ = "swo"

    valid: bool
    objective: float
    violations: tuple[str, ...] = ()

    @classmethod
    def _of(cls, objective: float, violations: Iterable[str]) -> Self:
        listed = list(islice(violations, _MOST_VIOLATIONS + 1))
        if len(listed) > _MOST_VIOLATIONS:
            listed[-1] = f"and more: only the first {_MOST_VIOLATIONS} are listed"
        return cls(not listed, objective, tuple(listed))

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Generic[S]):
    """The best solution of a run, and how the run went. It is immutable, and can be pickled.

    Attributes:
        solution: The best solution or, if none was valid, the best attempt.
        objective: Its cost, as the checker computed it.
        lower_bound: No valid solution costs less. It is `None` if a domain of your own gives none.
        status: `optimal` or `infeasible` if proven, otherwise `feasible`, or `unknown` if nothing valid was found.
        stop: Why the run ended: `time_limit`, `iterations`, `stall`, `target`, `budget`, `optimal`, `infeasible`,
            `callback`, `cancelled` or `interrupted`. It is `None` in a callback.
        iterations: The iterations made, which took `seconds` inside `solve`.
        problem: The kind of problem. `method`, `seed` and `workers` record what was asked for.
        violations: The rules that the best attempt breaks. At most 1,000 are listed.
        reason: For a plant or a project, the proof behind `infeasible`.
        history: `(iteration, seconds, objective)` for each improvement. Iteration 0 is the `initial` solution.
        blame: Each element's blame summed over the run, in the problem's order of tasks or vertices.
        trace: `(iteration, objective, valid, order, blame)` for each iteration. It is thinned evenly beyond 10,000
            steps or 2 million entries of `order`.
        changes: From `replan`, a `Change` for each task that differs from the previous plan. Otherwise it is `None`.
        now: The moment that `replan` was given.
    """

    __module__ = "swo"

    solution: S
    objective: float
    lower_bound: float | None
    status: Status
    stop: str | None
    iterations: int
    seconds: float
    problem: str
    method: str
    seed: int
    workers: int
    violations: tuple[str, ...] = ()
    reason: str | None = None
    history: tuple[Improvement, ...] = ()
    blame: tuple[float, ...] = ()
    trace: tuple[Step, ...] = ()
    changes: tuple[Change, ...] | None = None
    now: Any = None

    @property
    def moves(self) -> int | None:
        """How many of the `changes` are moves."""
        return None if self.changes is None else sum(each.change == "moved" for each in self.changes)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each task or vertex, with the columns of the workbook's first sheet."""
        return _frames().as_frame(self, "pandas")

    def to_polars(self) -> "polars.DataFrame":
        """The same as a Polars frame."""
        frame: polars.DataFrame = _frames().as_frame(self, "polars")
        return frame

    def _repr_html_(self) -> str | None:
        html: str | None = _frames().as_html(self)
        return html

    def __repr__(self) -> str:
        moves = "" if self.moves is None else f", {counted(self.moves, 'move')}"
        return f"<Result: {self.status}, objective {self.objective}{moves}>"

    def __str__(self) -> str:
        bound = "" if self.lower_bound is None else f", lower bound {self.lower_bound}"
        ending = f" (stop: {self.stop})" if self.stop else ""
        effort = f"{counted(self.iterations, 'iteration')} in {self.seconds:.2f} s"
        attempt = f"no valid solution ({self.violations[0]}); the best attempt has " if self.violations else ""
        return f"{self.status}: {attempt}objective {self.objective}{bound}; {effort}{ending}"


def _frames() -> Any:
    """It knows the domains, which all import this module."""
    return import_module("swo.storage.frames")


class Solvable(Protocol[S]):
    """A problem that tells a type checker what its solution is."""

    def _solution(self) -> S: ...


def solution_of(result: Any) -> Any:
    """Wherever a solution is expected, a Result will do."""
    return result.solution if isinstance(result, Result) else result
