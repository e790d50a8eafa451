"""Optional libraries, imported on use."""

import importlib
from typing import Any

from swo.errors import InputError


def load(module: str, *, extra: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        advice = (
            f'pip install "swo[{extra}] @ URL", where URL is the git URL that swo came from, '
            f'or pip install "PATH[{extra}]", where PATH is its folder or wheel'
        )
        raise InputError(f"{purpose} needs {module.partition('.')[0]}, of the extra swo[{extra}]: {advice}") from error
