"""What a domain tells the solver about itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy, deepcopy
from dataclasses import dataclass, field
from types import UnionType
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.errors import InputError, show, suggest, warn
from swo.files.format import Format, SolutionFormats
from swo.prioritizers import Prioritizer
from swo.result import Check, Result

Restarts = int | Literal["auto"]


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What the searches of one run share, with the method's own defaults."""

    new_domain: Callable[[int, Budget], CompiledDomain]  # for one search, from its seed and its budget
    initial: Any  # the caller's solution as the domain adopts it, or None
    decode: Callable[[Any], Any]  # from the domain's kept solution to the caller's
    prioritizer: Prioritizer
    restarts: Restarts
    # For each of the problem's elements, the domain's, or -1 if set-up settled it. None if they are the same.
    elements: NDArray[np.int32] | None = None
    scale: float  # the problem's size in elements, which sets the default budget
    footprint: int = 600  # the bytes that a search comes to touch for each unit of scale; it may reserve far more
    improves: bool = True  # whether the cycle calls the domain's improve()
    reason: str | None = None  # why no solution is valid, where set-up has proven that
    proves: bool = False  # whether its domains are Provers


class Prover(Protocol):
    """A domain that raises its bound by a search of its own. It does so early in the run, unless that is deferred."""

    defers_proofs: bool

    def conclude(self, budget: Budget) -> None:
        """After the run. It changes no solution."""


class Method(ABC):
    """A way to search one kind of problem."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @abstractmethod
    def _plan(self, problem: Any, initial: Any, budget: Budget) -> Plan: ...


class Aim(NamedTuple):
    """What one stage of a replan is to do."""

    few_moves: int | None = None  # to do with, unless the plant forces more
    most_cost: float | None = None  # Up to it, fewer moves beat a lower cost, until they are few.
    offer: Any = None  # a solution of the whole or of the remainder, to take up if it is better


class Replanning(ABC):
    """A problem together with its old plan. It is a problem itself, of a kind whose search stays near that plan."""

    max_moves: int | None
    aim = Aim()

    @property
    @abstractmethod
    def is_free(self) -> bool:
        """Whether a search that counts no moves may be of use."""

    @abstractmethod
    def remainder(self, solution: Any) -> Any:
        """What a solution leaves open, beside the past and the frozen, as an ordinary problem. None if nothing."""

    @abstractmethod
    def completed(self, result: Result) -> Result:
        """With its `changes` and its `now`."""

    @abstractmethod
    def doubts(self) -> Iterable[str]:
        """About the problem, and about what was taken to have begun."""

    @abstractmethod
    def concessions(self, result: Result) -> Iterable[str]:
        """The limits on change that could not be kept."""


class Flags(NamedTuple):
    """A group of the command's flags, each with the settings that argparse takes. read() gets their values."""

    title: str
    settings: Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True, kw_only=True)
class Kind:
    """All that the rest of swo knows of a domain. Up to `check`, every field is required."""

    name: str
    problem_type: type | UnionType
    methods: Sequence[Method]
    check: Callable[[Any, Any], Check]
    replanning: Callable[[Any, Any, Any, Any, int | None], Replanning] | None = None  # from replan's arguments
    # Files.
    formats: Sequence[Format] = ()
    solutions: SolutionFormats | None = None  # without these, a solution is saved as the JSON that it is
    flags: Flags | None = None
    with_objective: Callable[[Any, str], Any] | None = None  # the same problem under the text of --objective
    templates: Mapping[str, Mapping[str, list[list[Any]]]] = field(default_factory=dict)  # the rows of each sheet
    # The summary and the report.
    facts: Callable[[Any], dict[str, Any]] = lambda problem: {}  # for `inspect`, as JSON can hold them
    doubts: Callable[[Any], Iterable[str]] = lambda problem: ()  # about a problem that was read, and is to be solved
    describe_bound: Callable[[Any, float], str] = lambda problem, bound: str(bound)
    describe_size: Callable[[Any], str] = repr
    describe_objective: Callable[[Any, float], str] = lambda problem, objective: f"cost {objective}"
    outlook: Callable[[Any, Result], Iterable[str]] = lambda problem, result: ()  # further lines, of a valid result
    report: Callable[[Any, Result], Iterable[str]] | None = None  # the sections of the page
    # Workers.
    has_state: bool = False  # a problem may change as it is searched, so that no two searches can share one
    is_compiled: Callable[[Any], bool] = lambda problem: True  # so that a search keeps a core busy

    def method(self, wanted: str | Method) -> Method:
        """The method of that name, or the caller's own settings of one."""
        for method in self.methods:
            if wanted == method.name:
                return method
            if isinstance(wanted, Method) and type(wanted) is type(method):
                return wanted
        names = [method.name for method in self.methods]
        raise InputError(f"a {self.name} problem has no method {show(wanted)}; {suggest(wanted, names)}")


def another(problem: Any) -> Any:
    """A domain or a prioritizer for a further search at the same time, since each may hold scratch memory."""
    try:
        return copy(problem) if isinstance(problem, CompiledDomain) else deepcopy(problem)
    except MemoryError:
        raise
    except Exception as error:
        advice = "give it a __reduce__ that makes a fresh one, or use one worker"
        raise InputError(f"each worker needs its own {type(problem).__name__}, but: {error}; {advice}") from error


def warn_of_invalid_start(verdict: Check, matched: bool) -> None:
    """An `initial` that breaks rules is still a hint, unless it has nothing to do with the problem."""
    if not verdict.valid and not matched:
        raise InputError(f"the initial solution is not one of this problem: {verdict.violations[0]}")
    if not verdict.valid:
        warn(f"the initial solution is not valid, and serves only as a hint: {verdict.violations[0]}")
