"""What a workbook says beyond its cells' values: formats, formulas, merged cells and hidden sheets."""

import io
import re
import zipfile
from datetime import date, datetime, timedelta
from typing import NamedTuple

import pytest

import swo

DAY, MIDNIGHT, NOON = date(2027, 3, 15), datetime(2027, 3, 15), datetime(2027, 3, 15, 12)
START = "2027-03-14 06:00"
HEADING = ["task", "duration", "due"]
FORMATS = {date: 'yyyy-mm-dd "shift"', datetime: "yyyy-mm-dd hh:mm", timedelta: "[h]:mm"}


class Merged(NamedTuple):
    value: object
    rows: int = 1
    columns: int = 1


def cells_of(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            value, height, width = cell if isinstance(cell, Merged) else Merged(cell)
            if value != "":
                yield row, column, row + height - 1, column + width - 1, value


def xlsx(sheets, hidden=()):
    import xlsxwriter

    with xlsxwriter.Workbook(out := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.hide() if name in hidden else sheet.activate()
            for top, left, bottom, right, value in cells_of(rows):
                style = book.add_format({"num_format": FORMATS.get(type(value), "General")})
                if (top, left) != (bottom, right):
                    sheet.merge_range(top, left, bottom, right, "", style)
                if value == "#N/A":
                    sheet.write_formula(top, left, "=NA()", style, value)
                else:
                    sheet.write(top, left, value, style)
    return out.getvalue()


def edited(data, edit):
    source = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name in source.namelist():
            archive.writestr(name, edit(source.read(name).decode()))
    return out.getvalue()


def with_prefix(xml):
    if "/spreadsheetml/2006/main" not in xml:
        return xml
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


def prefixed(sheets, hidden=()):
    return edited(xlsx(sheets, hidden), with_prefix)


def reordered(sheets, hidden=()):
    return edited(xlsx(sheets, hidden), lambda xml: re.sub(r'<c (r="\w+") ([^>/]+)', r"<c \2 \1", xml))


def without_references(sheets, hidden=()):
    return edited(xlsx(sheets, hidden), lambda xml: re.sub(r'<c r="A\d+"', "<c", xml).replace('<c r="B2"', "<c"))


def xls(sheets, hidden=()):
    import xlwt

    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for top, left, bottom, right, value in cells_of(rows):
            style = xlwt.easyxf(num_format_str=FORMATS.get(type(value), "General"))
            if isinstance(value, timedelta):
                value /= timedelta(days=1)
            if value == "#N/A":
                sheet.row(top).set_cell_error(left, 42)
            elif (top, left) != (bottom, right):
                sheet.write_merge(top, bottom, left, right, value, style)
            else:
                sheet.write(top, left, xlwt.Formula(value[1:]) if str(value)[0] == "=" else value, style)
    book.save(out := io.BytesIO())
    return out.getvalue()


def ods_cell(cell):
    value, rows, columns = cell if isinstance(cell, Merged) else Merged(cell)
    text = value
    if isinstance(value, date):  # As LibreOffice does, it leaves out the time of a midnight.
        stored = f'office:value-type="date" office:date-value="{value.isoformat().removesuffix("T00:00:00")}"'
    elif isinstance(value, timedelta):
        stored = f'office:value-type="time" office:time-value="PT{value // timedelta(hours=1)}H00M00S"'
    elif value == "#N/A":
        stored = 'table:formula="of:=NA()" office:value-type="string" office:string-value="" calcext:value-type="error"'
    elif str(value).startswith("="):
        stored, text = f'table:formula="of:{value}"', ""
    elif isinstance(value, str):
        stored = 'office:value-type="string"'
    else:
        stored = f'office:value-type="float" office:value="{value}"'
    if isinstance(cell, Merged):
        stored += f' table:number-rows-spanned="{rows}" table:number-columns-spanned="{columns}"'
    return f"<table:table-cell {stored}><text:p>{text}</text:p></table:table-cell>"


def ods(sheets, hidden=()):
    xml = '<office:automatic-styles><style:style style:name="hidden" style:family="table">'
    xml += '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
    for name, rows in sheets.items():
        xml += f'<table:table table:name="{name}" table:style-name="{"hidden" if name in hidden else "shown"}">'
        for row in rows:
            cells = "".join("<table:table-cell/>" if cell == "" else ods_cell(cell) for cell in row)
            xml += f"<table:table-row>{cells}</table:table-row>"
        xml += "</table:table>"
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:document-content>{xml}</office:document-content>")
    return out.getvalue()


@pytest.fixture(params=[xlsx, prefixed, reordered, without_references, xls, ods])
def read(request, saved):
    def read(hidden=(), start=None, **sheets):
        return swo.read(saved("plan.xlsx", request.param(sheets, hidden)), start=start)

    return read


def test_a_date_is_not_midnight(read):
    rows = [[name, 60, moment, moment] for name, moment in zip("ABC", (DAY, MIDNIGHT, NOON), strict=True)]
    breaks = [["line", "from", "to"], ["L", DAY, DAY], ["M", datetime(2027, 3, 14, 22), MIDNIGHT]]
    plant = read(start=START, tasks=[[*HEADING, "deadline"], *rows], lines=breaks)
    project = read(start=START, tasks=[[*HEADING, "predecessors"], *(row[:3] for row in rows)])
    assert [task.due for task in plant.tasks] == [task.deadline for task in plant.tasks] == [DAY, MIDNIGHT, NOON]
    assert [task.due for task in project.tasks] == [DAY, MIDNIGHT, NOON]
    assert [line.breaks[0][1] for line in plant.lines] == [DAY, MIDNIGHT]


def test_nothing_but_midnights_gets_a_warning(read):
    with pytest.warns(swo.InputWarning, match="cell C2: read as 00:00"):
        assert read(start=START, tasks=[HEADING, ["A", 5, MIDNIGHT]]).tasks[0].due == MIDNIGHT


@pytest.mark.parametrize(("cell", "cause"), [("=10*3", "never been calculated"), ("#N/A", "the error '#N/A'")])
def test_a_cell_without_a_value_is_a_fault_only_where_it_is_read(read, cell, cause):
    with pytest.raises(swo.InputError, match=f"sheet 'Orders', cell C3: .*{cause}"):
        read(Orders=[HEADING, ["A", 5, 9], ["B", 5, cell]])
    with pytest.raises(swo.InputError, match=f"cell C1: .*{cause}"):
        read(tasks=[["task", "duration", cell], ["A", 5]])
    with pytest.warns(swo.InputWarning, match="'Sums' was ignored"):
        plant = read(tasks=[[cell], [*HEADING, "notes"], ["A", 5, 9, cell]], Sums=[[cell]])
    assert plant.tasks == (swo.Task("A", duration=5, due=9),)


@pytest.mark.parametrize(
    ("stored", "is_calculated", "due"),
    [
        ("><f>1-1</f><v>0</v>", True, 0),
        ("><f>1+6</f><v>7</v>", False, 7),
        (' t="str"><f>""</f><v></v>', True, None),
        ("><f>1-1</f><v />", False, "refused"),
        ("><f>1-1</f>", True, "refused"),
        ('><f t="shared" si="0"/><v>0</v>', False, "refused"),
        ('><f t="shared" si="0" /><v />', False, "refused"),
        ('><f t="array" ref="C2:C2">1</f><v>0</v>', False, "refused"),
    ],
)
def test_a_formula_reads_as_what_was_calculated(saved, stored, is_calculated, due):
    def edit(xml):
        xml = re.sub(r'<c r="C2".*?</c>', f'<c r="C2"{stored}</c>', xml)
        return xml.replace(' fullCalcOnLoad="1"', "") if is_calculated else xml

    path = saved("plan.xlsx", edited(xlsx({"tasks": [HEADING, ["A", 5, 1]]}), edit))
    if due == "refused":
        with pytest.raises(swo.InputError, match="cell C2: this formula"):
            swo.read(path)
    else:
        assert swo.read(path).tasks[0].due == due


def test_a_merged_cell_holds_in_its_rows_and_columns(read):
    tasks = [
        [Merged("Order", 1, 4)],
        [Merged("task", 2), "due", "L1", "L2"],
        ["", "", "", ""],
        ["A", Merged(30, 2), Merged(5, 1, 2)],
        ["B", "", 6, 7],
        [Merged("C", 2), Merged(40, 2), Merged(8, 2, 2)],
    ]
    assert [(task.name, task.due, task.durations) for task in read(tasks=tasks).tasks] == [
        ("A", 30, {"L1": 5, "L2": 5}),
        ("B", 30, {"L1": 6, "L2": 7}),
        ("C", 40, {"L1": 8, "L2": 8}),
    ]


def test_merged_cells_in_the_other_tables(read):
    plant = read(
        tasks=[["task", "duration"], ["A", 1], ["B", 1], ["C", 1]],
        setups=[["from", "A", "B", "C"], ["A", 0, Merged(9, 1, 2)], ["B", Merged(4, 2), 0, 1], ["C", "", 1, 0]],
        lines=[["line", "from", "to"], [Merged("L", 2), 1, 2], ["", 5, 6]],
    )
    assert (plant.setups["A"]["C"], plant.setups["C"]["A"], plant.lines[0].breaks) == (9, 4, ((1, 2), (5, 6)))
    project = read(tasks=[["task", "duration", "crew"], ["A", 1, 2], [Merged("Capacity", 1, 2), "", 3]])
    assert project.resources == {"crew": 3}


def test_durations_of_a_day_or_more(read):
    rows = [[f"T{hours}", timedelta(hours=hours)] for hours in (2, 24, 30, 100)]
    assert [task.duration for task in read(tasks=[HEADING, *rows]).tasks] == [120, 1440, 1800, 6000]


def test_a_hidden_sheet_is_read_only_by_its_name(read):
    old, new = [HEADING, ["old", 5]], [HEADING, ["new", 5]]
    with pytest.warns(swo.InputWarning, match="'Draft' was ignored"):
        plant = read(["Draft", "lines"], Draft=old, Week=new, lines=[["line"], ["L"]])
    assert (plant.tasks[0].name, plant.lines[0].name) == ("new", "L")
    with pytest.raises(swo.InputError, match=r"no sheet is named tasks.*'Draft' \(hidden\)"):
        read(["Draft"], Draft=old, Notes=[["nothing"]])


def test_a_prefix_hides_no_size(saved):
    data = edited(prefixed({"tasks": [HEADING, ["A", 5]]}), lambda xml: xml.replace('"B2"', '"XFD1048576"'))
    with pytest.raises(swo.InputError, match="larger than the limit"):
        swo.read(saved("plan.xlsx", data))


def saved_by_pandas(folder, engine, minutes, heading="duration"):
    import pandas

    frame = pandas.DataFrame({"task": ["A", "B"], heading: pandas.to_timedelta(minutes, unit="min")})
    path = folder / f"plan.{ {'odf': 'ods', 'csv': 'csv'}.get(engine, 'xlsx') }"
    if engine == "csv":
        frame.to_csv(path, index=False)
    else:
        pytest.importorskip(engine)
        frame.to_excel(path, index=False, engine=engine)
    return path


@pytest.mark.parametrize("engine", ["xlsxwriter", "openpyxl", "odf", "csv"])
@pytest.mark.parametrize("minutes", [[90, 45], [480, 1600], [720, 2160], [1440, 2880], [0.5, 90.5]])
def test_a_timedelta_from_pandas_is_never_minutes_in_silence(tmp_path, engine, minutes):
    if engine != "csv":
        with pytest.warns(swo.InputWarning, match=r"cell B1: .*'duration \(days\)'"):
            swo.read(saved_by_pandas(tmp_path, engine, minutes))
    path = saved_by_pandas(tmp_path, engine, minutes, "duration" if engine == "csv" else "duration (days)")
    assert [task.duration for task in swo.read(path).tasks] == minutes


def test_pandas_format_and_odd_values_together_show_days(tmp_path):
    with pytest.warns(swo.InputWarning, match="were read as days"):
        plant = swo.read(saved_by_pandas(tmp_path, "xlsxwriter", [90, 2880]))
    assert [task.duration for task in plant.tasks] == [90, 2880]


def test_plain_fractions_stay_minutes(read):
    assert [task.duration for task in read(tasks=[HEADING, ["A", 0.5], ["B", 12.25]]).tasks] == [0.5, 12.25]
