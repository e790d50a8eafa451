"""Bytes to and from disk: compression, and writes that never leave half a file."""

import errno
import importlib
import io
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from swo import validate
from swo.errors import InputError

MOST_BYTES = 2048 << 20
# Unpacking all of that takes seconds, so a file that swells as no real data does is refused sooner.
MOST_SWELLING, _FREE_BYTES = 500, 32 << 20

# By extension: the first bytes, and the standard module, which is imported on use.
_COMPRESSIONS = {".gz": (b"\x1f\x8b", "gzip"), ".bz2": (b"BZh", "bz2"), ".xz": (b"\xfd7zXZ\x00", "lzma")}


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Names the file in any error from within."""
    try:
        yield
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise error from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        validate.refuse("the path", path, "a file name")
    return Path(path)


def resolved(path: Path) -> Path:
    """With its links followed. Path.resolve raises RuntimeError for a loop of them on some versions of Python."""
    return Path(os.path.realpath(path))


def uncompressed_name(path: Path) -> str:
    return (path.stem if path.suffix.lower() in _COMPRESSIONS else path.name).lower()


def read_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        _check_size(os.fstat(file.fileno()).st_size)
        data = _read_within_limit(file)
    for magic, module in _COMPRESSIONS.values():
        if data.startswith(magic):
            return _unpacked(data, module)
    return data


def check_writable(path: Path) -> None:
    """Tries what write_bytes will need, so that a search is not run for nothing."""
    if _is_loop(path):
        raise InputError("cannot write there: it is a loop of symbolic links")
    if path.is_dir():
        raise InputError("cannot write there: it is a folder")
    if path.exists() and not os.access(path, os.W_OK):
        raise InputError("cannot write there: the file is read-only")
    if not _is_stream(path):
        try:
            with _draft_beside(resolved(path)):
                pass
        except OSError as error:
            raise InputError(f"cannot write there: {error.strerror}") from error


def write_bytes(path: Path, data: bytes) -> None:
    check_writable(path)
    if path.suffix.lower() in _COMPRESSIONS:
        data = importlib.import_module(_COMPRESSIONS[path.suffix.lower()][1]).compress(data)
    if _is_stream(path):
        path.write_bytes(data)
        return
    target = resolved(path)  # A link stays a link.
    with _draft_beside(target) as draft:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)


def _is_loop(path: Path) -> bool:
    try:
        path.stat()
    except OSError as error:
        return error.errno == errno.ELOOP
    return False


def _is_stream(path: Path) -> bool:
    """A pipe or a device is written to, never replaced."""
    return path.exists() and not path.is_file()


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    draft = target.with_name(f".swo-{os.urandom(6).hex()}.tmp")
    draft.touch(exist_ok=False)
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"the content is larger than the limit of {MOST_BYTES >> 20:,} MiB")


def _read_within_limit(file: io.BufferedIOBase, packed: io.BytesIO | None = None) -> bytes:
    content = io.BytesIO()
    while chunk := file.read(1 << 22):
        _check_size(content.tell() + len(chunk))
        if packed and content.tell() > max(_FREE_BYTES, MOST_SWELLING * packed.tell()):
            raise InputError(f"the content unpacks to more than the limit of {MOST_SWELLING} times its size")
        content.write(chunk)
    return content.getvalue()


def _unpacked(data: bytes, module: str) -> bytes:
    opener = importlib.import_module(module).open
    try:
        with io.BytesIO(data) as packed, opener(packed) as file:
            return _read_within_limit(file, packed)
    except (InputError, MemoryError):
        raise
    except EOFError:
        raise InputError("the compressed data is cut short") from None
    except Exception as error:  # Each module has its own.
        raise InputError(f"the compressed data is damaged ({error})") from None
