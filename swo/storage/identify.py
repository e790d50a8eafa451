"""The one step that decides what a file is. It goes by evidence, and asks where that falls short."""

from collections.abc import Mapping
from typing import Any

from swo.domains.registry import KINDS
from swo.errors import InputError
from swo.files.format import Format
from swo.files.questions import Offer, question
from swo.files.source import FrameSource, Source
from swo.files.tables.profiles import headed
from swo.files.tables.sheet import text_of
from swo.storage import result_json, result_table

_OF_PROBLEMS = [each for kind in KINDS for each in kind.formats]
# Where several formats recognise the content or claim the extension, the first wins.
FORMATS = (
    result_json.FORMAT,
    *(each for each in _OF_PROBLEMS if each.is_signed),
    *result_table.FORMATS,
    *(each for each in _OF_PROBLEMS if not each.is_signed),
)
_BY_PRIORITY = sorted(FORMATS, key=lambda each: not each.has_priority)
_HEADINGS_SHOWN = 6


def identify(source: Source, options: Mapping[str, Any]) -> tuple[Format, str]:
    """The format, and what shows it."""
    for each in () if isinstance(source, FrameSource) else FORMATS:
        if each.recognizes(source):
            return each, "its content has that format's marks"
    claiming = [each for each in (result_json.FORMAT, *_OF_PROBLEMS) if source.name.endswith(each.extensions)]
    if claiming and not source.has_cells:
        return claiming[0], "its name ends as that format's do"
    implying = {option for each in FORMATS for option in each.implied_by} & options.keys()
    for each in _BY_PRIORITY:
        takes_them = each.options is None or implying <= {*each.options, "objective"}
        if each.evidence and takes_them and (reason := each.evidence(source, options)):
            return each, reason
    for each in FORMATS:
        for option in sorted(options.keys() & each.implied_by):
            return each, f"the option {option} is for that format"
    offers = [offer for each in _BY_PRIORITY if each.guess for offer in each.guess(source, options)]
    if claiming and (len(source.samples) != 1 or not offers):  # Its reader says what is missing.
        return claiming[0], "its name ends as that format's do"
    raise _question(source, offers)


def _question(source: Source, offers: list[Offer]) -> InputError:
    cause = "cannot tell the file's format"
    if not offers and not (source.samples and (source.has_cells or source.delimiter)):
        known = dict.fromkeys(extension for each in FORMATS for extension in each.extensions)
        return InputError(f"{cause}; name one with --format, or use one of {', '.join(known)}")
    headings = [text_of(cell)[:30] for cell in headed(source.samples[0]).rows[0].cells if cell != ""]
    listed = ", ".join(map(repr, headings[:_HEADINGS_SHOWN])) + ", ..." * (len(headings) > _HEADINGS_SHOWN)
    if offers:
        return question(f"{cause} from its columns ({listed})", *offers)
    advice = "say what they mean with --column HEADING=MEANING, or name one with --format"
    return InputError(f"{cause} from its columns ({listed}); {advice}; swo template writes examples of tables")
