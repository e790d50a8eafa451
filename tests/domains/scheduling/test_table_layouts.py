"""A factory's tables and a project tool's exports, in the forms and languages that people have them in."""

from datetime import date, datetime

import pytest

import swo
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, NAMES
from swo.files.workbooks.book import to_xlsx

BASE = "A;4;4;1\nB;2;5;3\nC;3;6;2\n"
OFFICE = ("Mon-Fri 08:00-12:00, 13:00-17:00",)


def links(problem):
    return {task.name: task.predecessors for task in problem.tasks if task.predecessors}


@pytest.mark.parametrize(
    "heading",
    [
        "j;p;d;w",
        "job_id;p_j;d_j;w_j",
        "JobNo;ProcessingTime;dueDate;WEIGHT:",
        "Auftragsnummer;Bearbeitungszeit;Faelligkeit;Gewicht",
        "N° de commande;Durée;Date d'échéance;Poids",
        "PEDIDO;DURACION (minutos);Fecha de entrega;Peso",
        "Ordem de produção;Duração;Prazo;Peso",
        "Commessa;Tempo di lavorazione;Scadenza;Peso",
        "Opdracht;Duur [min];Leverdatum;Weging",
    ],
)
def test_headings_in_each_language(read, base, heading):
    assert read(f"{heading}\n{BASE}").tasks == base.tasks


@pytest.mark.parametrize("heading", ["Weight (kg)", "Machine 1", "Line D", "D", "Number of machines", "Oven (S)"])
def test_a_heading_that_only_resembles_a_known_one_has_no_meaning(heading):
    assert HEADINGS.meaning_of(heading, {}) is None


@pytest.mark.parametrize("entry", ["task", "job", "step", "product", "duration", "due", "lines", "predecessors"])
def test_the_main_meanings_have_names_in_seven_languages(entry):
    assert NAMES.entries[entry].keys() >= {"en", "de", "fr", "es", "pt", "it", "nl"}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("task,duration_hours,due_hours\nA,2,3\n", {}),
        ("task,Dauer (Std),due_h\nA,2,3\n", {}),
        ("task;duration;due\n;h;[h]\nA;2;3\n", {}),
        ("task,duration,due\nA,2 heures,3 h\n", {}),
        ("task,duration,due (min)\nA,2,180\n", {"unit": "h"}),
        ("task,duration (h),due\nA,2,180\n", {"unit": ["h", "tasks=min"]}),
        ("task,duration (h),Wanted (h)\nA,2,3\n", {"columns": {"Wanted (h)": "due"}}),
    ],
)
def test_units(read, text, options):
    assert read(text, **options).tasks == (swo.Task("A", duration=120, due=180),)


def test_a_spreadsheets_numbers_for_dates(read):
    (task,) = read("task,duration,release,due date\nA,5,2027-03-15,46461.375\n").tasks
    assert task.due == datetime(2027, 3, 15, 9)


def test_repeated_rows_are_alternatives_or_steps(read):
    text = "job,machine,time\nA,M1,3\nA,M2,6\n"
    assert read(text, routing="choice").tasks == (swo.Task("A", {"M1": 3, "M2": 6}),)
    assert links(read(text, routing="steps")) == {"A/2": {"A/1": 0}}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("job,operation,machine,time\nA,weld,M1,3\n,cut,M2,6\n", {"A/cut": {"A/weld": 0}}),
        ("job,operation,machine,time\nA,Op10,M1,3\nA,Op9,M2,6\n", {"A/Op10": {"A/Op9": 0}}),
        ("job,order,machine,time\nA,2,M1,3\nA,1,M2,6\n", {"A/2": {"A/1": 0}}),
        ("job,operation,M1,M2\nA,1,3,-\nA,2,4,5\n", {"A/2": {"A/1": 0}}),
        ('job,op,machine,time,after\nA,a,M1,3,\nA,b,M2,4,\nA,c,M1,4,"a,b+2"\n', {"A/c": {"A/a": 0, "A/b": 2}}),
        ("job,op,machine,time,after\nA,1,M1,3,\nA,2,M2,4,\nB,1,M1,4,A\n", {"A/2": {"A/1": 0}, "B/1": {"A/2": 0}}),
        ("task,machine,time,predecessor\ncut,Saw,3,\nsand,Sander,2,Cut\n", {"sand": {"cut": 0}}),
    ],
)
def test_the_order_of_a_shops_tasks(read, text, expected):
    shop = read(text)
    assert (type(shop), links(shop)) == (swo.SchedulingProblem, expected)


def test_a_table_of_jobs_gives_dates_and_quantities(read):
    steps = "job,step,machine,minutes per unit,operator\nA,1,M1,0.25,Al\nA,1,M2,1,Bo\nA,2,M1,2,Al\n"
    shop = read(steps, jobs="job,quantity,due\nA,10,50\n", resources="resource,capacity\nAl,2\n")
    assert (shop.jobs, shop.resources) == ((swo.Job("A", due=50),), {"Al": 2, "Bo": 1})
    assert [(mode["duration"], mode["demands"]) for mode in shop.tasks[0].modes] == [(3, {"Al": 1}), (10, {"Bo": 1})]


def test_a_product_spelt_two_ways_loses_no_step(read):
    routings = "product,step,machine,duration\nChair,10.0,Saw,5\nCHAIR,020,Booth,5\n"
    with pytest.raises(swo.InputError, match="cell A3: the product 'CHAIR' is spelt 'Chair'"):
        read("order,product\nO,Chair\n", routings=routings)
    assert links(read("order,product\nO,Chair\n", routings=routings, spellings="merge")) == {"O/20": {"O/10": 0}}


def test_rates_and_counts_of_machines(read):
    orders, rates = "order,sku,qty,due\n1,X,100,5\n1,Y,7,5\n", "sku,work center,units/min\nX,Fill,10\nY,Cap,2\n"
    plant = read(orders, rates=rates, lines="work center,number of machines\nFill,2\nCap,1\n")
    assert {task.name: task.durations for task in plant.tasks} == {
        "1 X": {"Fill 1": 10, "Fill 2": 10},
        "1 Y": {"Cap": 4},
    }
    with pytest.raises(swo.InputError, match="cell B3: sku is 'Z'; it has no routing"):
        read(orders.replace("Y", "Z"), rates=rates)


def test_a_rate_for_an_unknown_unit_is_refused(read):
    with pytest.raises(swo.InputError, match="cell C1: expected a rate for a unit of time"):
        read("order,sku,qty\n1,X,100\n", rates="sku,line,Rate (units/shift)\nX,L,10\n")


def test_a_column_may_stand_for_a_work_centre(read):
    shop = read("job,Cut,Paint\nA,4,1\n", lines="machine,group\nC1,Cut\nC2,Cut\nP,Paint\n", routing="steps")
    assert [task.durations for task in shop.tasks] == [{"C1": 4, "C2": 4}, {"P": 1}]


def test_people_without_machines_make_a_project(read):
    assert swo.solve(read("task,duration,assigned to\nA,2,Al\nB,3,Al\nC,4,Bo\n"), iterations=1).objective == 5


def test_the_corner_of_a_matrix_may_name_its_unit(read):
    plant = read(
        "task,duration (h),due\nA,1,2\nB,1,2\n", setups="From \\ To (h),A,B\nA,0,1.5\nB,1,0\n", unit="orders=h"
    )
    assert (plant.setups["A"]["B"], plant.tasks[0].due) == (90, 120)


def test_the_family_is_the_column_that_the_setups_name(read):
    plant = read(
        "order,colour,duration\n1,red,5\n2,blue,5\n", setups="from_colour,to_colour,hours\nred,blue,0.5\n", unit="min"
    )
    assert ([task.family for task in plant.tasks], plant.setups) == (["red", "blue"], {"red": {"blue": 30}})


def test_shifts_and_holidays_for_all_lines_and_for_one(saved):
    sheets = {
        "Orders": [["order", "machine", "duration"], ["A", "L", 5], ["B", "M", 5]],
        "Shifts": [["line", "days", "from", "to"], ["", "Mon-Fri", "6:00", "2 PM"], ["M", "Sat", "08:00", "12:00"]],
        "Holidays": [["from", "to", "line"], [date(2027, 3, 26), date(2027, 3, 29), ""], [date(2027, 4, 1), "", "M"]],
    }
    plant = swo.read(saved("plan.xlsx", to_xlsx(sheets)), start="2027-03-15")
    assert (plant.shifts, plant.holidays) == (("Mon-Fri 06:00-14:00",), ((date(2027, 3, 26), date(2027, 3, 29)),))
    assert (plant.lines[1].shifts, plant.lines[1].holidays) == (("Sat 08:00-12:00",), (date(2027, 4, 1),))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("1SS+2", {"A": {"type": "SS", "lag": 120}}),
        ("1FS-30 mins;2", {"A": -30, "B": 0}),
        ("a; b", {"A": 0, "B": 0}),
        ("AB", {"A": 0, "B": 0}),
        ("1 2", {"A": 0, "B": 0}),
        ("1.0", {"A": 0}),
        ("1EE+1 Std", {"A": {"type": "FF", "lag": 60}}),
        ("1FS+50%", {"A": 120}),
        ("1-SS=P1D", {"A": {"type": "SS", "lag": 1440}}),
        ("1SS+1;1FF", {"A": {"type": "FF", "lag": 0}}),
        ("none", None),
    ],
)
def test_links(read, cell, expected):
    assert read(f"ID,Name,Duration (h),Predecessors\n1,A,4,\n2,B,1,\n3,C,1,{cell}\n").tasks[2].predecessors == expected


@pytest.mark.parametrize(
    "text",
    [
        "WBS,Task,Duration,Predecessors\n1,One,,\n1.1,A,2,\n1.2,B,3,1.1\n2,Two,,1\n2.1,C,4,\n",
        "Task,Duration,Predecessors\nOne,5,\n   A,2,\n   B,3,2\nTwo,4,1\n   C,4,\n",
        "ID,Task,Parent,Duration,Successors\n7,One,,,9\n8,A,7,2,6\n6,B,7,3,\n9,Two,,,\n5,C,9,4,\n",
    ],
)
def test_a_summarys_links_bind_all_beneath_it(read, text):
    project = read(text)
    assert (len(project.tasks), links(project)) == (3, {"B": {"A": 0}, "C": {"A": 0, "B": 0}})


def test_lists_as_a_program_prints_them(read):
    project = read("task,duration,after,resources\nA,1,set(),['X']\nB,1,{'A'},\"['X', 'Y']\"\n")
    assert (links(project), project.tasks[1].demands) == ({"B": {"A": 0}}, {"X": 1, "Y": 1})


def test_activities_on_arrows(read):
    assert links(read("Activity,From,To,Duration\nA,1,2,3\nB,2,3,4\nC,1,3,2\n")) == {"B": {"A": 0}}


def test_names_that_repeat_are_told_apart_by_their_ids(read):
    project = read("Task ID,Task Name,Duration,Predecessors\n1,Inspect,1,\n2,Inspect,1,1\n")
    assert links(project) == {"Inspect (2)": {"Inspect (1)": 0}}


def test_ganttprojects_export(read):
    project = read(
        "ID,Name,Begin date,End date,Duration,Completion,Predecessors,Outline number,Resources\n"
        "0,Draft,3/1/27,3/5/27,5,0,,1,Ann;Bo\n1,Review,3/8/27,3/9/27,2,0,0,2,Ann\n\n\n"
        "ID,Name,Default role,e-mail\n0,Ann,Default:0,\n"
    )
    assert (project.start, project.shifts, project.resources) == (date(2027, 3, 1), OFFICE, {"Ann": 1, "Bo": 1})
    assert swo.solve(project, iterations=1).solution.tasks[1].end == datetime(2027, 3, 9, 17)


def test_a_german_export(read):
    project = read(
        "Nr.;Vorgangsname;Dauer;Anfang;Ende;Vorgänger\n"
        "1;Graben;1 Woche;Mo 1. März 2027;Fr 5. März 2027;\n2;Rohr;2 Tage?;Mo 08.03.27;Di 09.03.27;1EA+0,5 Tage\n"
    )
    assert [(task.duration, task.predecessors) for task in project.tasks] == [(2400, None), (960, {"Graben": 240})]


def test_dates_that_run_through_weekends_have_no_shifts(read):
    project = read("Task,Duration,Start,End,Predecessors\nA,7,2027-03-01,2027-03-07,\nB,9,2027-03-08,2027-03-16,A\n")
    assert (project.shifts, project.tasks[0].duration) == ((), 7 * 1440)


def test_microsoft_projects_workbook(saved):
    heading = ["ID", "Active", "Task Mode", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level"]
    days = "March 1, 2027 8:00 AM", "March 2, 2027 5:00 PM"
    rows = [
        [number, "No" if name == "C" else "Yes", "Auto Scheduled", name, "2 days", *days, "", 1]
        for number, name in enumerate("ABC", 1)
    ]
    sheets = {
        "Task_Table": [heading, *rows],
        "Resource_Table": [
            ["ID", "Name", "Type", "Max Units"],
            [1, "Mason", "Work", "300%"],
            [2, "Sand", "Material", ""],
        ],
        "Assignment_Table": [
            ["Task Name", "Resource Name", "Units"],
            ["A", "Mason", "200%"],
            ["A", "Sand", "5"],
            ["B", "Mason", "50%"],
        ],
    }
    project = swo.read(saved("export.xlsx", to_xlsx(sheets)))
    assert (project.resources, [task.demands for task in project.tasks]) == (
        {"Mason": 3},
        [{"Mason": 2}, {"Mason": 0.5}],
    )


def test_a_projects_deadlines_fixed_starts_and_days_off(read):
    text = "task,duration,after,deadline,fixed start\nA,1 wk,,2027-04-09,\nB,2 days,A,,2027-04-05 08:00\n"
    project = read(text, start="2027-03-22", shifts="Mon-Fri 08:00-16:00", holidays="2027-03-26\n")
    assert [task[1:] for task in swo.solve(project, iterations=1).solution.tasks] == [
        (datetime(2027, 3, 22, 8), datetime(2027, 3, 29, 16)),
        (datetime(2027, 4, 5, 8), datetime(2027, 4, 6, 16)),
    ]
    assert project.tasks[0].deadline == date(2027, 4, 9)
