"""Matplotlib, imported on use."""

from typing import Any

from swo import extras

_LONGEST_LABEL = 40


def matplotlib(module: str) -> Any:
    return extras.load(f"matplotlib.{module}", extra="plot", purpose="plotting")


def axes_or_new(ax: Any, height: float = 4) -> Any:
    return matplotlib("pyplot").subplots(figsize=(10, height), layout="constrained")[1] if ax is None else ax


def label(name: Any) -> str:
    """A pair of dollar signs would start a formula."""
    text = " ".join(str(name).split())
    return (text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "\u2026").replace("$", r"\$")
