"""The scripts that fetch the public sets and reproduce the paper."""

import csv
import hashlib
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from samples import ROOT

pytestmark = pytest.mark.skipif(not (ROOT / "bench").is_dir(), reason="bench/ comes only with the repository")


def script(name, *arguments):
    command = [sys.executable, "-m", f"bench.{name}", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture
def mirror(tmp_path):
    (tmp_path / "site/owner/sets").mkdir(parents=True)
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    ) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield tmp_path / "site/owner/sets", f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_fetch_keeps_only_whole_files_and_goes_on_where_it_stopped(mirror, saved, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (site, host), checksum = mirror, hashlib.sha1(b"blob 4\x000 0\n").hexdigest()
    files = "".join(f'"{name}.rcp" = ["{checksum}", 7]\n' for name in "abc")
    sources = saved("sources.toml", f'[[set]]\nfolder = "projects/j30"\nsource = "owner/sets"\n[set.files]\n{files}')
    fetch = partial(script, "fetch", tmp_path / "data", "--host", host, "--sources", sources)
    (site / "a.rcp").write_bytes(b"0 0\n")
    (site / "b.rcp").write_bytes(b"0 ")
    run = fetch()
    assert run.returncode == 1
    assert "b.rcp: the content does not match its checksum" in run.stderr
    assert "c.rcp: HTTP Error 404" in run.stderr
    assert [path.name for path in (tmp_path / "data/projects/j30").iterdir()] == ["a.rcp"]

    (site / "a.rcp").replace(site / "b.rcp")
    (site / "c.rcp").write_bytes(b"0 0\n")
    assert fetch().returncode == 0
    rows = csv.DictReader((tmp_path / "data/projects/best.csv").read_text().splitlines())
    assert list(rows) == [{"file": f"j30/{name}.rcp", "best": "7"} for name in "abc"]


def test_fetch_renames_a_file_and_gives_it_its_rows_in_an_index(mirror, saved, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (site, host), checksum = mirror, hashlib.sha1(b"blob 4\x000 0\n").hexdigest()
    (site / "A 1.data").write_bytes(b"0 0\n")
    head = '[[set]]\nfolder = "shops/flow"\nsource = "owner/sets"\nindex = "shops"\ncolumns = ["set", "best"]\n'
    sources = saved("sources.toml", f'{head}[set.files]\n"a.txt" = ["{checksum}", [["x", 7], ["y", ""]], "A 1.data"]')
    assert script("fetch", tmp_path / "data", "--host", host, "--sources", sources).returncode == 0
    assert (tmp_path / "data/shops/best.csv").read_text().split() == [
        "file,set,best",
        "flow/a.txt,x,7",
        "flow/a.txt,y,",
    ]


def test_the_paper_is_reproduced_and_resumed(tmp_path):
    first, again = (script("paper", "--quick", "--out", tmp_path) for _ in range(2))
    assert first.returncode == 0, first.stderr
    assert "[1] 16 tasks" in first.stderr
    assert (again.stdout, "[" in again.stderr) == (first.stdout, False)
    assert sorted(path.name for path in tmp_path.glob("*.png")) == ["figure3.png", "figure5.png", "figure6.png"]
    row = next(line for line in first.stdout.splitlines() if line.startswith("| 16 |"))
    *others, proven, automatic = map(float, row.strip("| ").split(" | ")[1:])
    assert 0 < proven <= min(*others, automatic)
