"""Which column means what."""

import re
from collections.abc import Collection, Iterable

from swo.errors import show, warn
from swo.files.questions import Offer, advice, column_as
from swo.files.record import IGNORE
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, words_of
from swo.files.tables.vocabulary import GIVEN, Match, Vocabulary

_NOTES = re.compile(
    r"(task|activity|job|order|operation|op)?(notes?|comments?|remarks?|descr?|description|notiz(en)?|bemerkung(en)?|"
    r"kommentar|beschreibung|remarques?|commentaires?|notas?|comentarios?|observaciones|observacoes|descripcion|"
    r"descricao|descrizione|commenti|notities?|opmerking(en)?|omschrijving)"
)
_END = r"(node|vertex|exam|course|item|name|id)"
_ONE_END = re.compile(rf"(source|src|from|tail|origin){_END}*|(start|first){_END}+|{_END}+[1a]")
_OTHER_END = re.compile(rf"(target|dst|dest|destination|to|head){_END}*|(end|second){_END}+|{_END}+[2b]")


def assign(
    vocabulary: Vocabulary, cells: Cells, reserved: Collection[str] = (), *, taken: Collection[Column] = ()
) -> tuple[dict[str, Column], list[Column]]:
    """The column of each meaning, and the others, apart from notes and those that the user has set aside.

    A heading that is `reserved`, as the name of a line is, has no other meaning unless the user gives it one. The
    columns that are `taken` have been dealt with.
    """
    claims: dict[str, list[tuple[Match, Column]]] = {}
    others, skipped = [], {column.index for column in taken}
    for column, match in zip(cells.columns, vocabulary.matches(cells.columns, cells.options.columns), strict=True):
        if column.index in skipped:
            continue
        if match is None or (match.rank != GIVEN and column.heading in reserved):
            others += [column] * (not is_for_notes(column))
        elif match.meaning != IGNORE:
            meaning = "id" if match.is_id and match.meaning == "task" and "id" in vocabulary.meanings else match.meaning
            claims.setdefault(meaning, []).append((match, column._replace(unit=column.unit or match.unit)))
    known = {meaning: _choose(vocabulary, cells, meaning, rivals) for meaning, rivals in claims.items()}
    for meaning, column in known.items():
        cells.mean(column, meaning)
    cells.values = [*known.values(), *others, *taken]
    return known, others


def is_for_notes(column: Column) -> bool:
    return bool(_NOTES.fullmatch("".join(words_of(column.heading))))


def ignore(cells: Cells, columns: Iterable[Column], perhaps: str | None = None) -> None:
    """With a warning. `perhaps` is a meaning that they might have."""
    for column in columns:
        cells.mean(column, IGNORE)
        if any(cell != "" for cell in cells.sheet.column(column.index)):
            offers = [Offer({"columns": {column.text: perhaps}}, "to use it")] if perhaps else []
            offers.append(Offer({"columns": {column.text: IGNORE}}, "to say so"))
            warn(f"{cells.place(-1, column)}: the column {show(column.text)} was ignored; {advice(*offers)}")


def _choose(vocabulary: Vocabulary, cells: Cells, meaning: str, rivals: list[tuple[Match, Column]]) -> Column:
    """An ID and a name that go together are one thing, under either."""
    (best, chosen), *rest = sorted(rivals, key=lambda rival: (rival[0].rank, not rival[0].is_id))
    for match, column in rest:
        if vocabulary.has(meaning, "named") and cells.determines(chosen, column):
            cells.twins.setdefault(chosen.index, []).append(column)
        elif match.rank == best.rank:
            both = f"{show(chosen.text)} and {show(column.text)} could both be the {meaning}"
            cells.ask(-1, column, both, *column_as(column.text, IGNORE, meaning))
        else:
            ignore(cells, [column], meaning)
    return chosen


def end_columns(cells: Iterable[object]) -> tuple[int, int] | None:
    """Where a heading such as 'source, target' puts the two ends of each edge."""
    words = [re.sub(r"[\s_#-]", "", str(cell).lower()) for cell in cells]
    one, other = ([place for place, word in enumerate(words) if end.fullmatch(word)] for end in (_ONE_END, _OTHER_END))
    return (one[0], other[0]) if one and other else None
