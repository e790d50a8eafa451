"""Matplotlib, imported on use."""

from collections.abc import Sequence
from typing import Any

from swo import extras
from swo.drawing import palette


def matplotlib(module: str) -> Any:
    return extras.load(f"matplotlib.{module}", extra="plot", purpose="plotting")


def axes_or_new(ax: Any, height: float = 4) -> Any:
    return matplotlib("pyplot").subplots(figsize=(10, height), layout="constrained")[1] if ax is None else ax


def mark_invalid(ax: Any, violations: Sequence[str]) -> Any:
    """An attempt that breaks a rule must not look like a plan."""
    if violations:
        ax.set_title(f"NOT VALID: {label(violations[0], 80)}", loc="left", color=palette.LATE, weight="bold")
    return ax


def label(name: Any, longest: int = 40) -> str:
    """A pair of dollar signs would start a formula."""
    text = " ".join(str(name).split())
    return (text if len(text) <= longest else text[: longest - 1] + "\u2026").replace("$", r"\$")
