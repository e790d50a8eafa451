"""HTML in which users' text stays text."""

import html
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_MOST_ROWS = 5000
_FIRST_ROWS = 200  # of a table whose script can show the rest
_LONG_TEXT = 40  # letters, beyond which a column wraps


class Markup(str):
    """Already HTML. All other text is escaped on its way into the page."""


def table(heading: str, columns: list[str], rows: Sequence[Sequence[Any]], **attributes: str) -> str:
    """Unless it holds markup, its rows also go into the page as data, for tables.js to sort and filter."""
    if not rows:
        return ""
    kinds = [_kind_of(cells) for cells in zip(*rows, strict=True)]

    def row(name: str, cells: Sequence[Any]) -> str:
        texts = (tag(name, as_text(cell), **kind) for cell, kind in zip(cells, kinds, strict=True))
        return tag("tr", Markup("".join(texts))) + "\n"

    has_markup = any(isinstance(cell, Markup) for cell in rows[0])
    shown = rows[: _MOST_ROWS if has_markup else _FIRST_ROWS]
    parts = tag("thead", Markup(row("th", columns))) + tag("tbody", Markup("".join(row("td", each) for each in shown)))
    more = f"{len(shown):,} of {len(rows):,} rows." * (len(shown) < len(rows))
    content = tag("h2", heading) + tag("div", tag("table", Markup(parts), **attributes), **{"class": "sheet"})
    content += tag("p", more, **{"class": "more"}) + ("" if has_markup else data(rows, **{"class": "rows"}))
    return tag("section", Markup(content))


def _kind_of(cells: Sequence[Any]) -> dict[str, str]:
    if any(isinstance(cell, int | float) for cell in cells):
        return {"class": "number"}
    return {"class": "long"} if any(len(cell) > _LONG_TEXT and not isinstance(cell, Markup) for cell in cells) else {}


def data(content: Any, **attributes: str) -> Markup:
    """For a script to read."""
    text = json.dumps(content, separators=(",", ":"))
    text = text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")
    return tag("script", Markup(text), type="application/json", **attributes)


def as_text(value: Any) -> str:
    return f"{round(value, 6):,}" if isinstance(value, int | float) else value if isinstance(value, str) else str(value)


def tag(name: str, content: str, **attributes: str) -> Markup:
    opening = " ".join([name, *(f'{key}="{html.escape(value)}"' for key, value in attributes.items())])
    return Markup(f"<{opening}>{escaped(content)}</{name}>")


def escaped(text: str) -> str:
    return text if isinstance(text, Markup) else html.escape(text)


def asset(name: str) -> Markup:
    return Markup(Path(__file__).with_name(name).read_text(encoding="utf-8"))
