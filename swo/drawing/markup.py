"""HTML in which users' text stays text."""

import html
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_MOST_ROWS = 5000


class Markup(str):
    """Already HTML. All other text is escaped on its way into the page."""


def table(heading: str, columns: list[str], rows: Sequence[Sequence[Any]], **attributes: str) -> str:
    if not rows:
        return ""
    aligns = [{"align": "right"} if isinstance(cell, int | float) else {} for cell in rows[0]]

    def row(kind: str, cells: Sequence[Any]) -> str:
        texts = (tag(kind, as_text(cell), **align) for cell, align in zip(cells, aligns, strict=True))
        return tag("tr", Markup("".join(texts))) + "\n"

    body = row("th", columns) + "".join(row("td", cells) for cells in rows[:_MOST_ROWS])
    more = tag("p", f"And {len(rows) - _MOST_ROWS:,} more.") if len(rows) > _MOST_ROWS else ""
    return tag("h2", heading) + tag("div", tag("table", Markup(body), **attributes)) + more


def as_text(value: Any) -> str:
    return f"{round(value, 6):,}" if isinstance(value, int | float) else value if isinstance(value, str) else str(value)


def tag(name: str, content: str, **attributes: str) -> Markup:
    opening = " ".join([name, *(f'{key}="{html.escape(value)}"' for key, value in attributes.items())])
    return Markup(f"<{opening}>{escaped(content)}</{name}>")


def escaped(text: str) -> str:
    return text if isinstance(text, Markup) else html.escape(text)


def asset(name: str) -> Markup:
    return Markup(Path(__file__).with_name(name).read_text(encoding="utf-8"))
