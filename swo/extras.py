"""Optional libraries, imported on use."""

import importlib
from typing import Any

from swo.errors import InputError


def load(module: str, *, extra: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        advice = f'pip install "SOURCE[{extra}]", where SOURCE is the folder, wheel or git URL that swo came from'
        raise InputError(f"{purpose} needs {module.partition('.')[0]}, of the extra swo[{extra}]: {advice}") from error
