"""Filled examples of tables, to start from."""

import os
from pathlib import Path

from swo.domains.registry import KINDS
from swo.errors import InputError, show, suggest
from swo.files import delimited, disk
from swo.files.workbooks import book

TEMPLATES = {name: tables for kind in KINDS for name, tables in kind.templates.items()}
DEFAULT = "plant"


def write_template(path: str | os.PathLike[str], kind: str = DEFAULT) -> list[Path]:
    """Write a small example that solves as it is, and return its files. Nothing is overwritten.

    Args:
        path: A workbook if the name ends in .xlsx, and otherwise a folder for CSV files.
        kind: `"plant"`, `"shop"`, `"project"` or `"exams"`.
    """
    if not isinstance(kind, str) or kind not in TEMPLATES:
        raise InputError(f"there is no template {show(kind)}; {suggest(kind, TEMPLATES)}")
    path, tables = disk.as_path(path), TEMPLATES[kind]
    is_workbook = path.suffix.lower() == ".xlsx"
    if not is_workbook and path.suffix.lower() in (*book.EXTENSIONS, ".csv", ".tsv", ".json"):
        raise InputError(f"{path}: expected a name that ends in .xlsx or, for CSV files, a folder")
    if is_workbook:
        contents = {path: book.to_xlsx(tables)}
    else:
        contents = {path / f"{name}.csv": delimited.to_csv(rows) for name, rows in tables.items()}
    for target in filter(Path.exists, contents):
        raise InputError(f"{target}: the file exists already; choose another name")
    for target, content in contents.items():
        with disk.blaming(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            disk.write_bytes(target, content)
    return list(contents)
