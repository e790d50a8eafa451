"""A colouring's classes as pictures that a page can hold."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from swo.drawing import palette
from swo.drawing.markup import Markup, tag

_MOST_BARS = 150
_BARS_WIDTH, _BARS_HEIGHT = 640, 180
_RADIUS, _MARGIN = 190, 90
_MOST_LETTERS = 12
MOST_VERTICES, MOST_EDGES = 100, 2500  # on a ring, before it is a blur

Classes = Mapping[int, Sequence[Any]]


def sizes(classes: Classes) -> str:
    """A bar for each class."""
    shown = list(classes.items())[:_MOST_BARS]
    top, step = max((len(members) for _, members in shown), default=1), min(48, _BARS_WIDTH / max(1, len(shown)))
    parts = []
    for place, (color, members) in enumerate(shown):
        height, middle = max(1, _BARS_HEIGHT * len(members) / top), (place + 0.45) * step
        box = _numbers(x=place * step, y=18 + _BARS_HEIGHT - height, width=0.9 * step, height=height)
        parts.append(
            tag("rect", tag("title", f"colour {color}: {len(members):,}"), fill=palette.color_of(color), **box)
        )
        if step > 7 * len(str(top)) + 2:
            parts.append(_text(str(len(members)), middle, 12 + _BARS_HEIGHT - height))
        if place % math.ceil(28 / step) == 0:
            parts.append(_text(str(color), middle, _BARS_HEIGHT + 32))
    caption = (
        f"the size of each {'class' if len(shown) == len(classes) else f'of the first {len(shown)} classes'}, by colour"
    )
    parts.append(_text(caption, 0, _BARS_HEIGHT + 52, "start"))
    return _svg(parts, -8, 0, _BARS_WIDTH + 16, _BARS_HEIGHT + 60, caption)


def ring(classes: Classes, edges: Iterator[tuple[Any, Any]]) -> str:
    """The members of a class stand together, so every edge should join two arcs."""
    slots, angles = sum(map(len, classes.values())) + len(classes), dict[Any, float]()
    for gaps, members in enumerate(classes.values()):
        angles |= {name: 2 * math.pi * (len(angles) + gaps + at) / slots for at, name in enumerate(members)}
    points = {name: (_RADIUS * math.sin(angle), -_RADIUS * math.cos(angle)) for name, angle in angles.items()}
    ends = ((*points[one], *points[other]) for one, other in edges if one in points and other in points)
    path = "".join("M{:.0f} {:.0f}L{:.0f} {:.0f}".format(*each) for each in ends)
    parts = [tag("path", "", d=path, stroke="#8a94a0", opacity="0.45")]
    for color, members in classes.items():
        for name in members:
            (x, y), degrees, text = points[name], math.degrees(angles[name]), str(name)
            title, size = tag("title", f"{text}: colour {color}"), min(9, 2.8 * _RADIUS / slots)
            parts.append(tag("circle", title, fill=palette.color_of(color), **_numbers(cx=x, cy=y, r=size)))
            side, text = (
                1 if degrees < 180 else -1,
                text if len(text) <= _MOST_LETTERS else f"{text[: _MOST_LETTERS - 1]}\u2026",
            )
            label = _text(text, side * (_RADIUS + 13), 4, "start" if side > 0 else "end")
            parts.append(tag("g", Markup(label), transform=f"rotate({degrees - 90 * side:.1f})"))
    reach = _RADIUS + _MARGIN
    return _svg(parts, -reach, -reach, 2 * reach, 2 * reach, "the graph, with each class together")


def _numbers(**values: float) -> dict[str, str]:
    return {name: f"{value:.1f}" for name, value in values.items()}


def _text(text: str, x: float, y: float, anchor: str = "middle") -> Markup:
    return tag("text", text, **_numbers(x=x, y=y), **{"text-anchor": anchor})


def _svg(parts: Sequence[str], left: int, top: int, width: int, height: int, label: str) -> str:
    size = {"viewBox": f"{left} {top} {width} {height}", "width": str(width), "height": str(height)}
    return tag("svg", Markup("".join(parts)), role="img", **size, **{"aria-label": label})
