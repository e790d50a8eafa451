"""Downloads the public benchmark sets into a folder, which the other scripts take as --data."""

import argparse
import csv
import hashlib
import io
import tomllib
import urllib.parse
import urllib.request
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple

from swo.files.disk import write_bytes

HOST = "https://raw.githubusercontent.com"


class File(NamedTuple):
    path: str
    source: str
    checksum: str
    best: int | dict[str, int] | None = None
    index: str | None = None  # the folder of its best.csv, if its set names one
    rows: tuple[dict[str, object], ...] = ()  # in that


def listed_files(sources: Path) -> Iterator[File]:
    for each in tomllib.loads(sources.read_text(encoding="utf-8"))["set"]:
        for name, (checksum, *details) in each["files"].items():
            file = File(f"{each['folder']}/{name}", f"{each['source']}/{[name, *details[1:]][-1]}", checksum)
            if "index" in each:
                rows = tuple(dict(zip(each["columns"], row, strict=True)) for row in details[0])
                yield file._replace(index=each["index"], rows=rows)
            else:
                yield file._replace(best=details[0] if details else None)


def checksum_of(content: bytes) -> str:
    return hashlib.sha1(b"blob %d\0%b" % (len(content), content)).hexdigest()


def download(file: File, folder: Path, host: str) -> str | None:
    """Returns what went wrong, if anything did. A file that is already there is left alone."""
    target, address = folder / file.path, f"{host}/{urllib.parse.quote(file.source)}"
    if target.exists() and checksum_of(target.read_bytes()) == file.checksum:
        return None
    try:
        with urllib.request.urlopen(address, timeout=60) as response:
            content = response.read()
        if checksum_of(content) != file.checksum:
            return f"{address}: the content does not match its checksum"
        target.parent.mkdir(parents=True, exist_ok=True)
        write_bytes(target, content)
    except (OSError, HTTPException, ValueError) as error:
        return f"{address}: {error}"
    return None


def write_indexes(files: list[File], folder: Path) -> None:
    """The tables of best known values that the benchmarks go by."""
    tables: dict[Path, list[dict[str, object]]] = defaultdict(list)
    for file in files:
        if file.index:
            name = file.path.removeprefix(f"{file.index}/")
            tables[folder / file.index / "best.csv"] += [{"file": name, **row} for row in file.rows]
            continue
        top, name = file.path.split("/", 1)
        if top == "coloring":
            tables[folder / top / "index.csv"].append({"path": name, "best_known": file.best})
            continue
        index = folder / top / "best.csv" if top == "projects" else (folder / file.path).with_name("best.csv")
        row = {"file": (folder / file.path).relative_to(index.parent).as_posix(), "best": file.best}
        by_machines = file.best.items() if isinstance(file.best, dict) else ()
        tables[index] += [row | {"best": best, "machines": machines} for machines, best in by_machines] or [row]
    for path, rows in tables.items():
        text = io.StringIO()
        writer = csv.DictWriter(text, rows[0])
        writer.writeheader()
        writer.writerows(rows)
        write_bytes(path, text.getvalue().encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="", help="fetch the files whose paths contain this, such as table3")
    parser.add_argument("--host", default=HOST, help="a mirror, in place of %(default)s")
    parser.add_argument("--sources", type=Path, default=Path(__file__).with_name("sources.toml"))
    options = parser.parse_args()
    files = list(listed_files(options.sources))
    wanted = [file for file in files if options.only in file.path]
    with ThreadPoolExecutor(4) as threads:
        faults = list(filter(None, threads.map(lambda file: download(file, options.folder, options.host), wanted)))
    write_indexes([file for file in files if (options.folder / file.path).exists()], options.folder)
    print(f"{len(wanted) - len(faults)} of {len(wanted)} files are in {options.folder}")
    if faults:
        raise SystemExit("\n".join([*faults[:10], "Run it again to fetch the rest."]))


if __name__ == "__main__":
    main()
