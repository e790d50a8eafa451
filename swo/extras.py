"""What is imported only on use: optional libraries, and the public names of swo itself."""

import importlib
from collections.abc import Callable, Mapping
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


def lazy_names(
    package: dict[str, Any], homes: Mapping[str, str]
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A package's __getattr__ and __dir__. `homes` has the names in each module; any other public name is a module."""

    public = sorted({*package["__all__"], *" ".join(homes.values()).split()})

    def find(name: str) -> Any:
        if name not in public:
            raise AttributeError(f"module 'swo' has no attribute {name!r}")
        home = next((module for module, names in homes.items() if name in names.split()), None)
        package[name] = getattr(importlib.import_module(home), name) if home else importlib.import_module(f"swo.{name}")
        return package[name]

    return find, lambda: [*public, "__version__"]
