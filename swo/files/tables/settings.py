"""The settings table, with a row for each weight of the objective and for each rule of the whole problem."""

from collections.abc import Collection
from typing import Any

from swo.errors import show, suggest
from swo.files import times
from swo.files.tables.cells import Cells
from swo.files.tables.headings import assign, ignore
from swo.files.tables.reading import Reading
from swo.files.tables.sheet import key_of
from swo.files.tables.vocabulary import Vocabulary

_SETTINGS = Vocabulary(setting="name,key,parameter,option", value="")


def read_settings(reading: Reading, terms: Collection[str], rules: Collection[str]) -> dict[str, Any]:
    names = {key_of(name): name for name in (*terms, *rules)}
    reading.take_index("settings", _SETTINGS, "setting")
    cells = reading.open("settings", lambda row: len(_SETTINGS.meanings_in(row, {})) == 2, "setting and value")
    if cells is None:
        return reading.given_settings
    known, others = assign(_SETTINGS, cells)
    ignore(cells, others)
    cells.require(known["setting"])
    found: dict[str, Any] = {}
    for row, word in enumerate(cells.read(known["setting"], cells.label)):
        name = names.get(key_of(word))
        if name in found:
            cells.fault(row, known["setting"], f"{name} is set twice")
        elif name:
            one = cells.only_row(row)
            found[name] = one.read(known["value"]._replace(heading=name), _parser(one, name))[0]
        elif word:
            cells.fault(row, known["setting"], f"unknown setting {show(word)}; {suggest(word, names.values())}")
    settings = {name: value for name, value in found.items() if value is not None}
    objective = {term: settings.pop(term) for term in terms if term in settings}
    return settings | ({"objective": objective} if objective else {}) | reading.given_settings


def _parser(cells: Cells, name: str) -> Any:
    if name == "timezone":
        return lambda cell, _: times.zone_named(name, cell)
    return {"setup_before_release": cells.flag, "start": cells.moment, "shifts": cells.label}.get(name, cells.amount)
