"""Finds the usual mistakes in a Domain of your own."""

import random
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from swo import validate
from swo.domains.custom.model import Domain
from swo.errors import InputError
from swo.solver import solve

__all__ = ["check_domain"]

_ITERATIONS = 5


def check_domain(domain: Domain, trials: int = 10) -> None:
    """Tries the domain on some random orders, and raises an InputError that lists each mistake found."""
    if not isinstance(domain, Domain):
        validate.refuse("the domain", domain, "an instance of a subclass of swo.Domain")
    validate.whole("trials", trials, 2)
    mistakes = list(_refusals(domain, trials))
    mistakes += _habits(domain, trials) if validate.is_whole(getattr(domain, "size", None)) else []
    if mistakes:
        raise InputError("\n".join(dict.fromkeys(mistakes)))


def _refusals(domain: Domain, trials: int) -> Iterator[str]:
    """What solve() itself would refuse: a bad size, order, score or blame."""
    try:
        for seed in range(trials):
            solve(domain, iterations=_ITERATIONS, seed=seed)
    except InputError as error:
        yield str(error)
    except RuntimeError as error:
        if not str(error).startswith("the search kept"):
            raise
        yield f"{type(domain).__name__}.score gives another value for a solution that it has scored before"


def _habits(domain: Domain, trials: int) -> Iterator[str]:
    name, outcomes = type(domain).__name__, []
    for seed in range(trials):
        order = np.random.default_rng(seed).permutation(domain.size).tolist()
        given, states = list(order), _global_random_states()
        outcomes.append(_outcome(domain, given))
        if given != order:
            yield f"{name}.construct changes the order that it is given; work on a copy"
        if _global_random_states() != states or _outcome(domain, list(order)) != outcomes[-1]:
            yield f"{name} does not repeat itself; draw all randomness from rng, and keep nothing between calls"
    if domain.size > 3 and len(set(outcomes)) == 1:
        yield f"the order has no effect: {trials} random orders gave {name} the same solution, score and blame"


def _outcome(domain: Domain, order: list[int]) -> str:
    solution = domain.construct(order, np.random.default_rng(0))
    blame: Any = domain.analyze(solution)
    shown = vars(solution) if " at 0x" in repr(solution) and hasattr(solution, "__dict__") else solution
    outcome = shown, domain.score(solution), list(blame) if hasattr(blame, "__iter__") else blame
    return re.sub(r" at 0x\w+", "", repr(outcome))  # Addresses differ from one call to the next.


def _global_random_states() -> tuple[Any, ...]:
    _, keys, position, *_ = np.random.get_state()
    return random.getstate(), np.asarray(keys).tobytes(), position
