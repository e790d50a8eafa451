"""All that is wrong with some tables, gathered to be reported together."""

from swo.errors import InputError
from swo.files.questions import Offer, Question, advice, together

_MOST_SHOWN = 100


class Faults:
    def __init__(self) -> None:
        self._messages: dict[str, None] = {}
        self._questions: dict[str, tuple[Offer, ...]] = {}

    def __bool__(self) -> bool:
        return bool(self._messages)

    def add(self, place: str, cause: str) -> None:
        self._messages[f"{place}: {cause}"] = None
        if len(self._messages) > _MOST_SHOWN:
            shown = "\n  ".join(list(self._messages)[:-1])
            raise InputError(f"more than {_MOST_SHOWN} faults; the first are:\n  {shown}")

    def ask(self, place: str, cause: str, *offers: Offer) -> None:
        """A fault that an option settles. It is told once, however many cells have it."""
        if (answers := advice(*offers)) not in self._questions:
            self._questions[answers] = offers
            self.add(place, f"{cause}; {answers}")

    def raise_any(self) -> None:
        if not self._messages:
            return
        count = len(self._messages)
        message = "\n  ".join([*([f"{count} faults:"] if count > 1 else []), *self._messages])
        if not self._questions:
            raise InputError(message)
        # Each command answers every question. They differ in the one that has no likeliest answer.
        widest, *rest = sorted(self._questions.values(), key=lambda offers: not offers[-1].condition)
        likeliest = [offers[0] for offers in rest]
        choices = widest if widest[-1].condition else widest[:1]
        raise Question(message, (offer._replace(options=together([offer, *likeliest])) for offer in choices))
