"""Files past a limit, or broken: each one's name, what makes it, and its refusal."""

import bz2
import gzip
import io
import lzma
import zipfile

from swo.files.workbooks.book import to_xlsx


def with_sheet(edit):
    source, out = zipfile.ZipFile(io.BytesIO(to_xlsx({"tasks": [["task", "duration"], ["A", 5]]}))), io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, edit(source.read(name)) if "sheet1" in name else source.read(name))
    return out.getvalue()


def huge_ods():
    out = io.BytesIO()
    row = '<table:table-row table:number-rows-repeated="999999">'
    cell = '<table:table-cell table:number-columns-repeated="9999" office:value="1"/>'
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("content.xml", f"<table:table>{row}{cell}")
    return out.getvalue()


def many_tasks():
    tasks = ",".join(f'{{"name":"{number}","duration":1}}' for number in range(250_000))
    return f'{{"lines":[{{"name":"L"}}],"tasks":[{tasks}]}}'


CASES = [
    ("a.csv", lambda: "task,duration\n" + "A,1\n" * 250_000, "the limit is 200,000 tasks"),
    ("a.csv", lambda: "task,duration" + "," * 11_000_000, "larger than the limit"),
    ("a.json", lambda: '{"tasks": [' + "[]," * 2_000_000, "more lists and objects than the limit"),
    ("a.json", lambda: '{"tasks": ' + "[" * 100_000, "nested too deeply"),
    ("a.csv.bz2", lambda: bz2.compress(b"0" * (1 << 20)) * 2000, "500 times its size"),
    ("a.xlsx", lambda: with_sheet(lambda xml: xml.replace(b'"B2"', b'"XFD1048576"')), "larger than the limit"),
    ("a.xlsx", lambda: with_sheet(lambda xml: xml + b" " * (129 << 20)), "limit of 128 MiB"),
    ("a.ods", huge_ods, "larger than the limit"),
    ("a.xlsx", lambda: with_sheet(lambda xml: xml[:-80]), "damaged"),
    ("a.xlsx", lambda: with_sheet(bytes)[:-200], "damaged"),
    ("a.xlsx", lambda: "not a workbook", "found no heading"),
    ("a.json", many_tasks, "250,000 tasks; the limit is 200,000"),
    ("a.col", lambda: "p edge 2000000000 1\ne 1 2\n", "number of vertices"),
    ("a.col.gz", lambda: gzip.compress(b"c" * (1 << 24)) * 120, "500 times its size"),
    ("a.col.xz", lambda: lzma.compress(b"c" * (1 << 22), preset=0) * 500, "500 times its size"),
]
