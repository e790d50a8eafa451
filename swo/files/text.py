"""Text as people save it, made uniform."""

import codecs
import importlib.util
import re

from swo import validate
from swo.errors import InputError, show, warn

_CODE_PAGES = [*(f"cp{number}" for number in range(1250, 1259)), "cp874", "cp932", "gbk", "cp949", "cp950"]
# Four accented letters in a row, an undefined byte, or a symbol within a word.
_NOT_WESTERN = re.compile("[^\x00-\x7f]{4}|\ufffd|[a-zA-Z][\xa1-\xac\xaf\xb1-\xb3\xb6\xb8\xb9\xbc-\xbe][a-z]")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def normalized(data: bytes, encoding: str | None = None) -> bytes:
    """UTF-8 where the file shows another Unicode form, with no byte-order mark and a newline ending lines.

    Other bytes that are not UTF-8 pass, unless their `encoding` is given: they may stand in a comment.
    """
    wide = _wide_encoding(data)
    if wide or (encoding and not _is_utf8(data)):
        try:
            data = data.decode(wide or str(encoding)).encode()
        except UnicodeError:
            raise InputError(f"the file is not {(wide or str(encoding)).upper()} text, or is cut short") from None
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")
    if b"\r" not in data:
        return data
    blocks, start = [], 0
    while start < len(data):  # Ctrl-C waits for each call.
        end = data.find(b"\n", start + (1 << 22)) + 1 or len(data)
        blocks.append(data[start:end].replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n"))
        start = end
    return b"".join(blocks)


def decoded(text: bytes, name: str) -> str:
    """A file does not say which code page it is in, so that is guessed, and the guess is shown."""
    try:
        return text.decode()
    except UnicodeDecodeError as error:
        offset = error.start
    number, advice = text.count(b"\n", 0, offset) + 1, "give --encoding, such as cp1250 (in Python, encoding)"
    page = _code_page(text)
    if page is None:
        raise InputError(f"line {number}: byte {text[offset]:#x} is not UTF-8; save the file as UTF-8, or {advice}")
    around = text[max(text.rfind(b"\n", 0, offset) + 1, offset - 20) : offset + 20].partition(b"\n")[0]
    sample = show(around.decode(page, "ignore"))
    warn(f"{name}, line {number}: not UTF-8, so it was read as {page}, giving {sample}; if that is wrong, {advice}")
    return text.decode(page)


def guessed(text: bytes) -> str:
    """As `decoded`, for a first look, without a word of doubt."""
    return text.decode(_code_page(text) or "utf-8", "replace")


def check_encoding(encoding: object) -> None:
    try:
        b"\0\0\0\0".decode(encoding or "utf-8")  # type: ignore[arg-type]
    except (LookupError, TypeError, ValueError):
        validate.refuse("encoding", encoding, "the name of one, such as 'cp1250'")


def _is_utf8(data: bytes) -> bool:
    return len(data.decode(errors="ignore").encode()) == len(data)


def _code_page(text: bytes) -> str | None:
    """Western Europe's, unless that would give what no language writes. Detection needs the tables extra."""
    if b"\0" in text:
        return None
    lines = b"\n".join(line[:500] for line in text[: 1 << 22].split(b"\n") if not line.isascii())[:50_000]
    pages = [] if _NOT_WESTERN.search(lines.decode("cp1252", "replace")) else ["cp1252"]
    if not pages and importlib.util.find_spec("charset_normalizer"):
        detect = importlib.import_module("charset_normalizer").from_bytes
        pages = [match.encoding for match in detect(lines, cp_isolation=_CODE_PAGES)]
    return next((page for page in pages if "\ufffd" not in text.decode(page, "replace")), None)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in data[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None
