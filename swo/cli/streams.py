"""Standard output and standard error, either of which may be closed or have lost its reader."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import TextIO


@contextmanager
def prepared() -> Iterator[None]:
    with ExitStack() as restore:
        for stream, redirect in ((sys.stdout, redirect_stdout), (sys.stderr, redirect_stderr)):
            if stream is None or getattr(stream, "closed", False):
                restore.enter_context(redirect(io.StringIO()))
        if isinstance(sys.stdout, io.TextIOWrapper):  # A name must not fail for the terminal's code page.
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            yield
        finally:  # What the parser or the progress bar left unwritten would fail again at exit.
            for each in (sys.stdout, sys.stderr):
                with suppress(OSError):
                    _write(each, "")


def say(*lines: str, end: str = "\n") -> None:
    """Raises OSError if the output cannot take them, unless nobody is there to read."""
    _write(sys.stdout, "\n".join(lines) + end)


def complain(message: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, f"swo: {message}\n")


def _write(stream: TextIO, text: str) -> None:
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        has_gone = error.errno in (errno.EPIPE, errno.ECONNRESET, errno.EBADF, errno.EINVAL)  # the last on Windows
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            has_gone |= error.errno == errno.EIO and stat.S_ISCHR(os.fstat(stream.fileno()).st_mode)
            os.dup2(nowhere.fileno(), stream.fileno())
        if not has_gone:
            raise
