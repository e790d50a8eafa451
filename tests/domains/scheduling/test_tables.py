"""A plant as tables: CSV as people save it, workbooks and frames."""

import csv
import io
import re
import sys
import warnings
from datetime import datetime

import pytest
from samples import ROOT

import swo
from swo import SchedulingProblem, Task
from swo.files.workbooks.book import to_xlsx

SHOP = ROOT / "examples/paint-shop"
ORDERS = """task,family,release,due,weight,Öfen 1,Mill
A-1,Crème,0,240,2.5,1260,150
A-2,Red,60,1500,1,,90.25
A-3,Red,0,,1,75,80
"""
SETUPS = "from,Crème,Red\nCrème,0,25\nRed,x,0\n"
PLANT = SchedulingProblem(
    ["Öfen 1", "Mill"],
    [
        Task("A-1", {"Öfen 1": 1260, "Mill": 150}, family="Crème", due=240, weight=2.5),
        Task("A-2", {"Mill": 90.25}, family="Red", release=60, due=1500),
        Task("A-3", {"Öfen 1": 75, "Mill": 80}, family="Red"),
    ],
    {"Crème": {"Crème": 0, "Red": 25}, "Red": {"Crème": None, "Red": 0}},
)


def german(text):
    return text.replace(",", ";").replace(".", ",").replace("1260", "1.260")


def each_line(edit):
    return lambda text: "".join(f"{edit(number, line)}\n" for number, line in enumerate(text.splitlines()))


FORMS = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old Mac line ends": lambda text: text.replace("\n", "\r").rstrip(),
    "semicolons and decimal commas": german,
    "a declared delimiter": lambda text: "sep=;\n" + german(text),
    "quoted thousands": lambda text: text.replace("1260", '"1,260"').replace("1500", '"1,500"'),
    "thousands with spaces": lambda text: text.replace("1260", "1\u00a0260"),
    "spaces": lambda text: text.replace(",", " , "),
    "all quoted": each_line(lambda _, line: '"' + line.replace(",", '","') + '"'),
    "titles": lambda text: "Week 11, second draft\n\nPlanner's copy\n" + text,
    "a title that names a column": lambda text: "Order,week 11\n" + text,
    "padded titles": lambda text: "Orders,,\n,,\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n,,\n\n"),
    "an empty first column": each_line(lambda _, line: f",{line},"),
    "notes": each_line(lambda number, line: line + (',"rush; call, first"' if number else ",Notes")),
    "the first column last": each_line(lambda _, line: "{2},{0}".format(*line.partition(","))),
    "synonyms": lambda text: text.replace("task,family,release,due", "Order No.,PRODUCT FAMILY,Release_Date,Due Date"),
    "durations as times": lambda text: (
        text.replace(",150", ",2:30", 1).replace(",75", ",1.25 h").replace(",25", ",0:25")
    ),
}


@pytest.fixture
def read(saved):
    def read(orders=ORDERS, setups=None, lines=None, **options):
        beside = {name: saved(f"{name}.csv", text) for name, text in (("setups", setups), ("lines", lines)) if text}
        return swo.read(saved("orders.csv", orders), **beside, **options)

    return read


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_a_file_as_people_save_it_reads_as_the_clean_one(read, form):
    assert read(form(ORDERS), form(SETUPS)) == PLANT


def test_clean_csv_needs_no_extra(read, monkeypatch):
    for module in ("python_calamine", "xlsxwriter", "charset_normalizer", "pandas", "polars"):
        monkeypatch.setitem(sys.modules, module, None)
    assert read(ORDERS, SETUPS) == PLANT


def test_a_code_page_is_guessed_aloud_or_given(read):
    with pytest.warns(swo.InputWarning, match="line 1: .* cp1252, giving .*--encoding"):
        assert read(ORDERS.encode("cp1252"), SETUPS) == PLANT
    russian = "task,duration\nЗаказ на белую краску,5\nСрочный заказ для склада,6\n".encode("cp1251")  # noqa: RUF001
    with pytest.warns(swo.InputWarning, match="cp1251"):
        assert read(russian) == read(russian, encoding="cp1251")


def test_headings_in_capitals_name_the_same_lines_and_families(read):
    shout = each_line(lambda number, line: line if number else line.upper())
    assert read(shout(ORDERS), shout(SETUPS), "line\nÖfen 1\nMill\n") == PLANT


def test_one_duration_and_a_list_of_lines(read):
    problem = read('job,duration (h),machine,cost M2\nA,1.5,M1;M2,7\nB,2,M2,\nC,1,,\nD,1,"M1, M2",\n')
    assert [problem.durations_of(task) for task in problem.tasks[:3]] == [
        {"M1": 90, "M2": 90},
        {"M2": 120},
        {"M1": 60, "M2": 60},
    ]
    assert (problem.tasks[0].costs, len(problem.lines)) == ({"M2": 7}, 2)


def test_only_a_unit_is_taken_for_a_unit(read):
    with pytest.warns(swo.InputWarning, match="the plain numbers under 'Oven .S.', 'Packing Day' were read as minutes"):
        (task,) = read("task,Oven (S),Packing Day,Mill [h],Press minutes\nA,1,1,1,1\n", routing="choice").tasks
    assert task.durations == {"Oven (S)": 1, "Packing Day": 1, "Mill": 60, "Press": 1}


def test_setups_by_pair_may_have_costs_and_lines(read):
    pairs = "from,to,time,cost,line\nCrème,Red,25,3,\nRed,Crème,forbidden,,\nCrème,Red,5,,Mill\n"
    problem = read(ORDERS, pairs)
    assert problem.setups == {"Crème": {"Red": 25}, "Red": {"Crème": None}}
    assert (problem.setup_costs, problem.lines[1].setups) == ({"Crème": {"Red": 3}}, {"Crème": {"Red": 5}})


DATED = "task,release,due,duration\nA,03/04/2027 06:00,05/04/2027,60\n"


@pytest.mark.parametrize(
    ("tables", "message", "option"),
    [
        ([DATED], "cell B2: release is '03/04/2027 06:00'.*--dates dmy", {"dates": "dmy"}),
        (["task;due;duration\nA;1,500;5\n"], "cell B2: due is '1,500'.*--decimal", {"decimal": "comma"}),
        (
            [ORDERS.replace("Mill", "Quantity")],
            "cell G1: .* might be a line.*--column",
            {"columns": {"quantity": "line"}},
        ),
        ([ORDERS.replace("weight", "wieght")], "cell E1: .* or mean weight", {"columns": {"wieght": "weight"}}),
        ([ORDERS, None, "line\nÖfen 1\n"], "cell G1: .* does not list it", {"columns": {"Mill": "line"}}),
        (
            ["job,due date,due by,duration\nA,7,3,1\n"],
            "cell C1: .* could both be the due",
            {"columns": {"due by": "ignore"}},
        ),
        (
            [ORDERS.replace("A-3,Red", "A-3,RED")],
            "cell B4: the family 'RED' is spelt 'Red' in orders.csv, cell B3.*--spellings",
            {"spellings": "merge"},
        ),
        (["task,duration,line\nA,1,Line 1\nB,1,line1\n"], "cell C3: the line 'line1'", {"spellings": "distinct"}),
        (
            [ORDERS.replace("A-3,Red", "A-3,Blue"), SETUPS],
            "cell B4: the family 'Blue' has no row in setups.csv.*--missing-setups zero",
            {"missing_setups": "zero"},
        ),
    ],
)
def test_what_is_ambiguous_names_its_cell_and_the_option_that_settles_it(read, tables, message, option):
    with pytest.raises(swo.InputError, match=message):
        read(*tables)
    assert read(*tables, **option).tasks


def test_one_date_that_can_only_be_read_one_way_settles_the_others(read):
    problem = read(DATED, lines="line,available\nL,3/25/2027 06:00\n")
    assert problem.tasks[0].release == datetime(2027, 3, 4, 6)


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        (ORDERS.replace("Mill", "Mill,Customer").replace(",150", ",150,ACME", 1), "cell H1: the column 'Customer' was"),
        (ORDERS + "Total,,,,,1335,320.25\n", "row 5: this row was taken for a total"),
        ("task;due;duration\nA;1.500;5\n", "cell B2: '1.500' was read as 1500"),
        (ORDERS[:-5], "row 4: .* is the file cut short"),
        ("task,due,duration (h)\nA,480,5\n", "cell B1: .* were read as minutes, .*--unit tasks=h"),
        ("task,due,duration (h)\nA,8,5\n", "cell B1: .* were read in h, as the durations are"),
        ("task,due,duration\nA,46461.25,5\n", "cell B2: 46461.25 was read as minutes"),
    ],
)
def test_nothing_is_dropped_or_guessed_in_silence(read, orders, message):
    with pytest.warns(swo.InputWarning, match=message):
        read(orders)


def test_all_faults_are_reported_together(read):
    orders = ORDERS.replace("2.5", "heavy").replace("90.25", "9O").replace("A-3", "A-1") + "A-5,Red,0,1,500,1,5,6\n"
    with pytest.raises(swo.InputError) as error:
        read(orders + "A-6,Red,0,9,1,,\n", SETUPS.replace("25", "-25"))
    cells = re.findall(r"^  (\w+).csv, cell (\w+)", str(error.value), re.M)
    assert sorted(cells) == [*(("orders", cell) for cell in ("A4", "A6", "E2", "G3", "H5")), ("setups", "C2")]


def test_a_number_among_dates_is_a_fault(read):
    with pytest.raises(swo.InputError, match="cell C2: 480 is no date"):
        read("task,release,due,duration\nA,2027-03-15 06:00,480,60\n")


def typed_rows(text):
    def typed(cell):
        if re.fullmatch(r"[\d.]+", cell):
            return float(cell)
        return datetime.fromisoformat(cell) if re.fullmatch(r"\d{4}-.* .*", cell) else cell

    return [list(map(typed, row)) for row in csv.reader(io.StringIO(text))]


def as_xls(sheets):
    import xlwt

    book, out = xlwt.Workbook(), io.BytesIO()
    dated = xlwt.easyxf(num_format_str="YYYY-MM-DD hh:mm")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell, *[dated] * isinstance(cell, datetime))
    book.save(out)
    return out.getvalue()


def as_ods(sheets):
    import pandas

    out = io.BytesIO()
    with pandas.ExcelWriter(out, engine="odf") as book:
        for name, rows in sheets.items():
            pandas.DataFrame(rows).to_excel(book, sheet_name=name, header=False, index=False)
    return out.getvalue()


@pytest.mark.parametrize(("extension", "write"), [("xlsx", to_xlsx), ("xls", as_xls), ("ods", as_ods)])
def test_a_workbook_holds_the_same_plant_as_its_files(saved, extension, write):
    sheets = {name.title(): typed_rows((SHOP / f"{name}.csv").read_text()) for name in ("lines", "orders", "setups")}
    assert swo.read(saved(f"plant.{extension}", write(sheets))) == swo.read(SHOP)


def test_an_error_in_a_workbook_is_no_empty_cell(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "plant.xlsx") as book:
        sheet = book.add_worksheet("tasks")
        sheet.write_row(0, 0, ["task", "duration", "due"])
        sheet.write_row(1, 0, ["A", 5])
        sheet.write_formula(1, 2, "=NA()", None, "#N/A")
    with pytest.raises(swo.InputError, match="sheet 'tasks', cell C2: the cell holds the error '#N/A'"):
        swo.read(tmp_path / "plant.xlsx")


def frames(kind):
    if kind == "dicts":
        return [list(csv.DictReader(io.StringIO(text))) for text in (ORDERS, SETUPS)]
    library = pytest.importorskip(kind)
    labels = {"index_col": 0} if kind == "pandas" else {}
    return [library.read_csv(io.BytesIO(text.encode()), **labels) for text in (ORDERS, SETUPS)]


@pytest.mark.parametrize("kind", ["pandas", "polars", "dicts"])
def test_frames(kind):
    assert SchedulingProblem.from_tables(*frames(kind)) == PLANT


def test_a_frames_own_types_and_rows():
    import pandas

    frame = pandas.DataFrame({"task": [7, 8], "duration": pandas.to_timedelta(["1h", "90s"]), "weight": [1, -1]})
    frame["due"] = pandas.to_datetime(["2027-03-15 06:00", None]).tz_localize("Europe/Berlin")
    with pytest.raises(swo.InputError, match="tasks, row 1, column 'weight': weight is -1"):
        SchedulingProblem.from_tables(frame)
    problem = SchedulingProblem.from_tables(frame.drop(columns="weight"), start="2027-03-15 05:30+01:00")
    assert swo.solve(problem).objective == 30


@pytest.mark.parametrize("name", ["plant.xlsx", "tables"])
def test_the_template_uses_every_rule_and_is_never_overwritten(command, tmp_path, name):
    assert command("template", tmp_path / name)[0] == 0
    with warnings.catch_warnings(action="error"):
        problem = swo.read(tmp_path / name)
    for field in ("deadline", "reject_cost", "costs", "fixed", "resumable"):
        assert any(getattr(task, field) for task in problem.tasks)
    assert all(vars(problem.lines[1])[field] for field in ("available", "breaks", "shifts"))
    assert not swo.solve(problem, iterations=3).violations
    assert command("template", tmp_path / name)[0] == 2


@pytest.mark.parametrize(
    ("files", "optimum"),
    [
        ("orders setups", 160),
        ("orders setups-pairs", 160),
        ("orders-dated setups", 160),
        ("orders-dated setups lines-dated", 210),
    ],
)
def test_the_public_plant_as_files_and_as_one_workbook(data, saved, files, optimum):
    paths = [data / f"scheduling/plant/{name}.csv" for name in files.split()]
    tables = dict(zip(("tasks", "setups", "lines"), paths, strict=False))
    book = saved("plant.xlsx", to_xlsx({name: typed_rows(path.read_text()) for name, path in tables.items()}))
    for problem in (swo.read(tables.pop("tasks"), **tables), swo.read(book)):
        assert swo.solve(problem, iterations=20).objective == optimum


def test_a_frames_unnamed_index_names_what_no_column_does():
    import pandas

    tasks = pandas.DataFrame({"duration": [5, 6], "family": [1, 0]}, index=[1041, 1042])
    for labels in ([0, 1], [1, 0]):
        setups = pandas.DataFrame([[0, 7], [9, 0]], index=labels, columns=labels)
        plant = SchedulingProblem.from_tables(tasks, setups, pandas.DataFrame({"available": [3]}, index=["L"]))
        assert ([task.name for task in plant.tasks], plant.lines[0].name) == (["1041", "1042"], "L")
        assert plant.setups[str(labels[0])][str(labels[1])] == 7
    named = tasks.assign(task=["A", "B"])
    forms = named, named.set_index("task", drop=False), named.set_index(["task", "family"], drop=False)
    for frame in (*forms, tasks.set_axis(["A", "B"]), named.set_axis(named.index.astype(object))):
        assert [task.name for task in SchedulingProblem.from_tables(frame).tasks] == ["A", "B"]
    assert SchedulingProblem.from_tables(tasks, columns={"index": "task"}).tasks[0].name == "1041"
    assert swo.ProjectProblem.from_tables(tasks[["duration"]]).tasks[1].name == "1042"
    with pytest.warns(swo.InputWarning, match="named by their row numbers"):
        SchedulingProblem.from_tables(pandas.DataFrame({"due": [9], "L1": [5]}))


@pytest.mark.parametrize("word", ["all", "ANY", "*", "-", "n/a", "All lines"])
def test_a_keyword_is_no_line(read, word):
    orders = f"task,duration,lines,fixed_line,family\nA,1,L1,,a\nB,1,L2,,a\nC,1,{word},{word},b\n"
    plant = read(orders, f"from,to,time,line\na,b,5,{word}\n")
    assert (plant.durations_of(plant.tasks[2]), plant.tasks[2].fixed) == ({"L1": 1, "L2": 1}, None)
    assert plant.setups == {"a": {"b": 5}}
    assert [line.name for line in read(f"task,duration,fixed_line\nA,1,{word}\n").lines] == ["Line 1"]
    assert read(orders, lines=f"line\nL1\nL2\n{word}\n").tasks[2].durations == {word: 1}


def test_a_doubtful_word_among_lines_is_named(read):
    orders = "task,duration,lines\nA,1,Mixer 1\nB,1,Line A;Line B;L1;L2\nC,1,{}\n"
    with pytest.warns(swo.InputWarning, match="cell C4: lines is 'TBD'"):
        assert len(read(orders.format("TBD")).lines) == 5
    with pytest.warns(swo.InputWarning, match="cell C4: the line 'Mixr 1' is one letter from 'Mixer 1'"):
        read(orders.format("Mixr 1"))
    assert len(read(orders.format("Mixr 1"), spellings="distinct").lines) == 6
    for both in ("Mixer 1 or L2", "Mixer 1/L2", '"Mixer 1\nL2"', '"Mixer\n1;L2\u200b"'):
        assert read(orders.format(both)).tasks[2].durations == {"Mixer 1": 1, "L2": 1}
    with pytest.raises(swo.InputError, match="cell C4: lines is '#N/A'"):
        read(orders.format("#N/A"))
    with pytest.raises(swo.InputError, match="cell C4: lines is 'all but L1'"):
        read(orders.format("all but L1"))


COLORS = "task,duration,family\nA,1,black\nB,1,white\nC,1,red\n"


def test_a_keyword_is_no_family_unless_the_setups_name_it(read):
    assert read(COLORS, "from,to,time\n*,*,5\n", "line,initial_family\nL,-\n").lines[0].initial_family is None
    with pytest.warns(swo.InputWarning, match="initial_family is 'any'"):
        assert read(COLORS, "from,to,time\nany,any,5\n", "line,initial_family\nL,any\n").lines[0].initial_family is None
    for setups in ("from,to,time\nnone,*,5\n", "from,*\nnone,5\n*,1\n"):
        assert read(COLORS, setups, "line,initial_family\nL,none\n").setups["none"]["red"] == 5


@pytest.mark.parametrize(
    "setups", ["from,to,time\n*,any,10\nblack,white,60\nblack,*,30\n", "from,white,Any\nblack,60,30\n*,,10\n"]
)
def test_a_wildcard_stands_for_every_other_family_and_the_more_exact_row_wins(read, setups):
    assert read(COLORS, setups).setups == {
        "black": {"white": 60, "red": 30},
        "white": {"black": 10, "red": 10},
        "red": {"black": 10, "white": 10},
    }


def test_wildcards_that_leave_a_doubt(read):
    with pytest.warns(swo.InputWarning, match="differ on 'black' to 'white'"):
        assert read(COLORS, "from,to,time\nblack,*,30\n*,white,45\n").setups["black"] == {"white": 45, "red": 30}
    with pytest.warns(swo.InputWarning, match="cell C5: the family 'blak' .* 'black'"):
        read(COLORS + "D,1,blak\n", "from,to,time\nblack,*,30\n")
    assert read(COLORS.replace("red", "any"), "from,to,time\nany,white,5\nblack,any,6\n").setups == {
        "any": {"white": 5},
        "black": {"any": 6},
    }
    with pytest.raises(swo.InputError, match="stands for 9,000,000 pairs"):
        read("task,duration\n" + "".join(f"T{number},1\n" for number in range(3000)), "from,to,time\n*,*,5\n")


def test_setups_on_all_lines_hold_beneath_a_lines_own(read):
    plant = read(COLORS, "from,to,time,line\n*,*,10,all\nblack,white,60,L\n", "line\nL\nM\n")
    assert [plant.setups_on(line)["black"] for line in plant.lines] == [
        {"white": 60, "red": 10},
        {"white": 10, "red": 10},
    ]
