"""Feeds swo.read damaged files. Run by itself, as `make fuzz` does, it lets atheris choose the damage."""

import random
import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).parents[1]
TEMPLATE = "template"
KINDS = ("shop", "project")  # of the further templates
OPTIONS = {
    "operations.csv": {"start": "2027-03-15"},
    "unknown.csv": {"columns": {"Zadanie": "task", "Czas": "duration", "Po": "predecessors"}},
}


def samples():
    """Small valid files, by name."""
    import format_samples

    from swo import write_template

    with tempfile.TemporaryDirectory() as folder:
        tables = {path.name: path.read_bytes() for path in write_template(Path(folder, TEMPLATE))}
    return tables | {
        "matrix/setups.csv": b"from;White;Red;Black\nWhite;0;1,5;2\nRed;x;0;1:30\nBlack;1.000;2 h;0\n",
        "jobs.csv": b'job,duration,machine,due date,release\nA,1:30,"M1, M2",3/15/27 6:00 PM,2027-03-15T01:00\n',
        "schedule.csv": b"task,line,start,end\nP-101,Mixer 1,2027-03-15 06:00,2027-03-15 08:00\nP-105,,,\n",
        "colors.csv": b"vertex,color\na,0\nb,1\n",
        "plant.json": (ROOT / "examples/plant.json").read_bytes(),
        "dated.json": b'{"timezone":"Europe/Berlin","lines":[{"name":"L","shifts":"Mon 06:00-14:00","breaks":'
        b'[["2027-03-15","2027-03-16"]]}],"tasks":[{"name":"A","duration":"1 h","release":"2027-03-15 06:00",'
        b'"fixed":{"line":"L"},"costs":{"L":2},"reject_cost":9}]}',
        "result.json": b'{"solution":{"tasks":[{"name":"P-101","line":"Mixer 1","start":0,"end":120}],"rejected":[]}}',
        "a.instance": format_samples.WTSDS.encode(),
        "vallada.txt": format_samples.VALLADA.encode(),
        "masclib.csv": format_samples.MASCLIB.encode(),
        "a.sm": format_samples.PSPLIB.encode(),
        "a.mm": format_samples.MULTI_MODE.encode(),
        "a.rcp": format_samples.PATTERSON.encode(),
        "project.csv": b"task,duration,after,release,crew\nA,1:30,,2027-03-15,2\nB,2,A+1 h,,1\ncapacity,,,,2\n",
        "project.json": b'{"resources":{"R":[[0,2],[5,1]]},"tasks":[{"name":"A","duration":2,"demands":{"R":2},'
        b'"due":1},{"name":"B","duration":1.5,"predecessors":{"A":1},"release":3}]}',
        "a.col": b"c x\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\nf 1 2 3\n",
        "a.col.b": b"11\np edge 3 2\n\x00\x80\x40",
        "a.graph": b"3 2 011 1\n5 2 7\n5 1 7 3 1\n5 2 1\n",
        "a.mtx": b"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 1\n",
        "edges.txt": b"# Nodes: 3 Edges: 2\n1 2\n2 3\n",
        "edges.csv": b"source,target\na,b\nb,c\n",
        "a.stu": b"01 02\n02 03\n",
    }


def layout_samples():
    """Those of the further templates and layouts, and of the graph libraries' formats."""
    import layouts

    from swo import write_template

    with tempfile.TemporaryDirectory() as folder:
        paths = [path for kind in KINDS for path in write_template(Path(folder, kind), kind)]
        files = {f"{path.parent.name}/{path.name}": path.read_bytes() for path in paths}
    for tables, _, _ in (layout(random.Random(0)) for layout in layouts.LAYOUTS):
        files |= {f"{name}.csv": layouts.as_csv(rows).encode() for name, rows in tables.items() if len(tables) == 1}
    return files | {
        "shop/shifts.csv": b"line,days,from,to\nSaws,Sat,06:00,2 PM\n",
        "project/assignments.csv": b"task name,resource name,units\nRoof,Mason,50%\n",
        "dense.mtx": b"%%MatrixMarket matrix array real symmetric\n2 2\n1\n0.5\n0\n",
        "a.adjlist": b"a: b c\nb: a\nc: a\n",
        "a.g6": b">>graph6<<Dhc\n",
        "a.s6": b":Fa@x^\n",
        "a.gml": b'graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ]',
        "a.graphml": b'<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">'
        b'<node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
        "links.csv": b"job,op,machine,time,after,operator\nA,1,M1,3,,Al\nA,2,M2,4,,Al[50%]\nB,1,M1,4,ASS+2,Bo\n",
        "gantt.csv": b"ID,Name,Begin date,End date,Duration,Predecessors,Outline number\n0,A,3/1/27,3/5/27,5,,1\n"
        b"1,B,3/1/27,3/5/27,5,,1.1\n2,C,3/9/27,3/10/27,2,0-FS=P1D,2\n\nID,Name,Default role\n0,Ann,\n",
        "arrows.csv": b"activity,from,to,days\nA,1,2,3\nB,2,3,4\n",
        "spans.csv": b'task,duration,due,early weight,windows\nA,5,30,2,"0-10; 20-40"\nB,4,9,,"[(0, 9), (12, 30)]"\n',
        "slots.csv": b"stop;service time;date;window start 1;window end 1;window start 2;window end 2\n"
        b"A;20;15.03.2027;8:00;9:30 AM;22:00;01:00\nB;15;15.03.2027;8:30;12:00;;\n",
        "passes.csv": b"request,antenna,duration,AOS (UTC),LOS (UTC),reject cost\n"
        b"A,N,5,2027-03-15T06:00,2027-03-15T06:09,9\n,,,2027-03-15T07:30,2027-03-15T07:41,\n"
        b"A,S,6,2027-03-15T06:20,2027-03-15T06:31,9\n",
        "shop/windows.csv": b"order,step,machine,windows\nO-501,10,Saws,15 Mar 2027 07:00-12:00 | 2027-03-16\n",
        "unknown.csv": b"Zadanie,Czas,Po\nA,4,\nB,3,A\n",
    }


def try_file(folder, name, content, valid):
    """Reads one file, among its template's other tables, and uses what it holds. Returns whether that worked."""
    import swo

    is_accepted, kind = False, name.partition("/")[0]
    tables = (
        [each for each in valid if each.startswith(f"{kind}/")]
        if kind in KINDS
        else ["tasks.csv", "setups.csv", "lines.csv", "settings.csv"]
    )
    folder = folder / (kind if kind in KINDS else TEMPLATE)
    folder.mkdir(exist_ok=True)
    for table in tables:
        (folder / Path(table).name).write_bytes(valid[table])
    path = folder / Path(name).name
    path.write_bytes(content)
    with warnings.catch_warnings(action="ignore", category=swo.InputWarning), suppress(swo.InputError):
        found = swo.read(folder if kind in KINDS or path.name in tables else path, **OPTIONS.get(name, {}))
        if isinstance(found, swo.SchedulingProblem | swo.ProjectProblem):
            swo.explain(found, swo.solve(found, method="paper", iterations=1))
        elif isinstance(found, swo.Schedule):
            swo.check(swo.read(folder), found)
        elif isinstance(found, swo.ColoringProblem) and len(found.vertices) < 10_000:
            swo.solve(found, method="paper", iterations=1)
        is_accepted = True
    path.unlink()
    return is_accepted


def main():
    import atheris

    with atheris.instrument_imports(include=["swo"]):
        import swo.cli  # noqa: F401  (It imports all the rest.)

    valid = samples() | layout_samples()
    names = list(valid)
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as corpus:
        for number, content in enumerate(valid.values()):  # An input's first byte chooses its file's name.
            Path(corpus, str(number)).write_bytes(bytes([number]) + content)

        def one_input(data):
            try_file(Path(folder), names[sum(data[:1]) % len(names)], data[1:], valid)

        atheris.Setup([*sys.argv, corpus], one_input)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
