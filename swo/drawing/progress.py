"""How a search went, with Matplotlib."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from swo import validate
from swo.drawing.axes import axes_or_new, label
from swo.errors import InputError
from swo.result import Result

_ELEMENTS_SHOWN = 8


def convergence(result: Result, ax: Any = None) -> Any:
    """Draw the best objective against time, and the lower bound."""
    if not isinstance(result, Result) or not (result.history or result.violations):
        validate.refuse("the result", result, "one from solve(); a result file keeps no history")
    ax = axes_or_new(ax)
    seconds, objectives = [each.seconds for each in result.history], [each.objective for each in result.history]
    if seconds:
        ax.step([*seconds, result.seconds], [*objectives, objectives[-1]], where="post", label="best")
    if result.lower_bound is not None:
        ax.axhline(result.lower_bound, color="grey", linestyle="--", label="lower bound")
    ax.set(xlabel="seconds", ylabel="objective")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False)
    return ax


def priorities(
    result: Result, ax: Any = None, *, elements: Iterable[int] | None = None, names: Sequence[Any] | None = None
) -> Any:
    """Draw each element's place in the order over the iterations, as in the paper's Figure 3. It needs `trace=True`.

    `elements` are numbers, by default those of the most blamed. `names` has a name for every element.
    """
    if not isinstance(result, Result) or not result.trace:
        raise InputError("the result has no trace of its priorities; solve with trace=True")
    size = len(result.blame)
    chosen = np.argsort(-np.array(result.blame), kind="stable")[:_ELEMENTS_SHOWN] if elements is None else elements
    places = np.argsort([step.order for step in result.trace], axis=1) + 1
    ax = axes_or_new(ax)
    for element in (validate.whole("an element", each, 0, size - 1) for each in chosen):
        name = label(element if names is None else names[element])
        ax.plot([step.iteration for step in result.trace], places[:, element], label=f" {name}")
    ax.set(xlabel="iteration", ylabel="place in the order (1 is built first)", ylim=(size + 0.5, 0.5))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return ax
