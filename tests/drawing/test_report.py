"""The HTML report, in headless Chromium."""

import os
import shutil
from dataclasses import replace

import pytest
from samples import ROOT, random_plant

import swo
from swo import SchedulingProblem, Task

HOSTILE = "</script><img src=x onerror=alert(1)><!--"


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("Chromium is not installed")
    if "asan" in os.environ.get("LD_PRELOAD", ""):
        pytest.skip("Chromium does not run under a preloaded sanitizer")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a problem's report. The page must raise no error and ask for nothing but itself."""
    page, trouble, path = browser.new_page(), [], tmp_path / "report.html"
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
    page.on("console", lambda message: "getImageData" in message.text or trouble.append(message))  # the tests' own
    for event in ("pageerror", "dialog"):
        page.on(event, lambda error: trouble.append(error))

    def open_report(problem, result=None):
        swo.write_report(problem, result or swo.solve(problem, iterations=2), path, title=HOSTILE)
        page.goto(path.as_uri())
        return page

    yield open_report
    page.close()
    assert not trouble


def hover(page, across, down=20):
    box = page.locator("#gantt").bounding_box()
    page.mouse.move(box["x"] + across * box["width"], box["y"] + down)
    return page.locator("#details").inner_text()


def test_a_project_has_its_critical_chain_and_its_resources(opened):
    page = opened(swo.ProjectProblem({HOSTILE: 1}, [swo.ProjectTask(HOSTILE, 5, demands={HOSTILE: 1}, due=4)]))
    assert hover(page, 0.5).startswith(f"{HOSTILE}\n0 to 5\nneeds 1 of {HOSTILE}\non the critical chain\nlate by 1")
    assert page.locator("#resources td").first.inner_text() == HOSTILE


def test_hovering_tells_of_a_task_and_zooming_changes_which(opened):
    page = opened(
        SchedulingProblem(
            ["L"], [Task(name, duration=10, release=at, due=25) for name, at in zip("ABC", (0, 10, 20), strict=True)]
        )
    )
    assert hover(page, 0.9).startswith("C\nL: 20 to 30\nlate by 5\n")
    for _ in range(2):
        page.click("#zoom-in")
    assert hover(page, 0.9).startswith("B\n")
    page.click("#zoom-all")
    assert hover(page, 0.1).startswith("A\n")


def test_dates_and_reasons_are_shown(opened):
    page = opened(swo.read(ROOT / "examples/paint-shop"))
    assert "Mixer 1: 2027-03-15 06:00 to" in hover(page, 0.1)
    assert "It lost" in page.inner_text("#late")


def test_users_text_stays_text(opened):
    page = opened(SchedulingProblem([HOSTILE], [Task(HOSTILE, duration=5, due=1, family=HOSTILE + "2")]))
    assert hover(page, 0.5).startswith(HOSTILE)
    assert (page.title(), page.locator("#late td").first.inner_text()) == (HOSTILE, HOSTILE)


def test_one_task_of_three_thousand_can_be_found(opened):
    page = opened(random_plant(3000, 1, seed=0, forbidden=0))
    name = page.evaluate("lines[0].tasks.slice(1500).find((task) => task.end - task.start > 20).name")
    page.fill("#find", name)
    across = page.evaluate("xOf((view.chosen.start + view.chosen.end) / 2) / canvas.clientWidth")
    assert hover(page, across).startswith(f"{name}\n")


def test_a_colouring_lists_its_classes(opened):
    page = opened(swo.ColoringProblem([(HOSTILE, "b"), ("b", "c")]))
    assert sorted(page.locator("#classes td:last-child").all_inner_texts()) == [f"{HOSTILE}, c", "b"]
    assert (page.locator("#picture circle").count(), page.locator("#picture rect").count()) == (3, 2)


@pytest.mark.parametrize(
    "problem",
    [
        SchedulingProblem(["<x"], [Task("<x", duration=5, due=1, deadline=2, family="<xx")]),
        SchedulingProblem(["L"], [Task("<x", duration=5, due=0, reject_cost=1)]),
        swo.ColoringProblem([("<x", "<xx")], colors=1),
    ],
)
def test_no_raw_bracket_of_users_text_reaches_the_page(tmp_path, problem):
    swo.write_report(problem, swo.solve(problem, iterations=2), tmp_path / "report.html", title="<x")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<x" not in page
    assert page.count("&lt;x") > 2


def week():
    """A replan on Friday, of a plant that rests at night and at the weekend."""
    tasks = [Task(f"T{number}", duration=240, family="xy"[number % 2], due="2027-03-05") for number in range(8)]
    plant = SchedulingProblem(["L", "M"], tasks, start="2027-03-04 08:00", shifts="Mon-Fri 08:00-16:00")
    rush = Task(
        "Rush", {"L": 240}, due="2027-03-05 16:00", weight=9, windows=[("2027-03-05 11:00", "2027-03-05 16:00")]
    )
    changed = replace(plant, tasks=[*tasks, rush])
    return changed, swo.replan(changed, swo.solve(plant, iterations=2), now="2027-03-05 10:00", iterations=2)


def color_at(page, time, row, share):
    return page.evaluate(
        "([time, ...y]) => [...canvas.getContext('2d').getImageData(xOf(time), painter.y(...y), 1, 1).data]",
        [time, row, share],
    )


def test_nights_and_weekends_fold(opened):
    page, monday = opened(*week()), 4 * 1440
    share_of_the_weekend = f"(xOf({monday}) - xOf(1440 + 480)) / canvas.clientWidth"
    assert page.evaluate(share_of_the_weekend) < 0.03
    assert page.evaluate("painter.ticks[0].slice(0, 3).map((tick) => tick.text)") == [
        "Thu 4 Mar",
        "Fri 5 Mar",
        "Mon 8 Mar",
    ]
    page.uncheck("#fold")
    assert page.evaluate(share_of_the_weekend) > 0.5


def test_a_replan_shows_now_the_old_plan_and_the_changes(opened):
    problem, result = week()
    page, pushed = opened(problem, result), next(each for each in result.changes if each.change == "retimed")
    assert color_at(page, 1440 + 120, 1, 0.03) == [0x17, 0x5E, 0xA8, 255]
    assert {"x", "y", "now", "done", "added"} <= {each.strip() for each in page.locator("#legend li").all_inner_texts()}
    assert page.locator("#changes td:first-child").all_inner_texts() == ["Rush", pushed.name]
    across = page.evaluate("xOf(1440 + 360) / canvas.clientWidth")
    assert hover(page, across, 15).startswith("Rush\n")
    assert hover(page, across, 45).startswith(f"{pushed.name}\nin the old plan: 2027-03-05 12:00 to 2027-03-05 16:00")


def test_the_keyboard_reaches_every_task_and_shows_its_windows(opened):
    page = opened(*week())
    page.focus("#changes button.name")
    page.keyboard.press("Enter")
    assert "within 2027-03-05 11:00 to 2027-03-05 16:00" in page.inner_text("#details")
    assert color_at(page, 1440 + 180, 0, 0.05)[:3] == [0x17, 0x5E, 0xA8]
    seen = set()
    for key in ["Home", *["ArrowRight"] * 4, "ArrowDown", *["ArrowLeft"] * 3]:
        page.keyboard.press(key)
        seen.add(page.inner_text("#details").split("\n")[0])
    assert len(seen) == 9
    page.keyboard.press("+")
    assert page.evaluate("(view.to - view.from) / view.timeline.end") == pytest.approx(0.5)


def test_a_long_table_sorts_and_filters_all_its_rows(opened):
    page = opened(SchedulingProblem(["L"], [Task(f"T{number}", duration=1, due=0) for number in range(450)]))
    names = page.locator("#tasks td:first-child")
    assert names.count() == 200
    for _ in range(2):
        page.click("#tasks th:first-child button")
    assert names.all_inner_texts()[:2] == ["T449", "T448"]
    page.get_by_label("Filter: All tasks").fill("t44")
    assert names.count() == 11


def test_the_dark_scheme_prints_light_and_on_several_pages(opened):
    page = opened(swo.ProjectProblem({}, [swo.ProjectTask(f"T{number}", 1 + number) for number in range(50)]))
    background = "getComputedStyle(document.body).backgroundColor"
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) == "rgb(20, 25, 31)"
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="print")
    assert (page.evaluate(background), page.locator("#paper canvas:visible").count()) == ("rgb(255, 255, 255)", 3)


def test_a_shop_has_links_slack_milestones_and_a_row_for_each_job(opened):
    steps = {"J": [Task("a", {"L": 4}), Task("b", {"M": 6}), Task("ship", {"M": 0})], "K": [Task("a", {"L": 2})]}
    page = opened(SchedulingProblem(["L", "M"], jobs=[swo.Job(name, each) for name, each in steps.items()]))
    assert {"slack", "milestone"} <= {each.strip() for each in page.locator("#legend li").all_inner_texts()}
    assert page.evaluate("named.get('J/b').links.map((link) => link.before.name)") == ["J/a"]
    assert "slack until 10" in hover(page, 0.5)
    page.check("#by-group")
    assert hover(page, 0.8).startswith("J/b\n")


def test_a_notebook_shows_the_chart(browser, base):
    page = browser.new_page()
    page.set_content(swo.solve(base)._repr_html_())
    page.frame_locator("iframe").locator("#gantt").press("ArrowRight")
    assert page.frame_locator("iframe").locator("#details").inner_text()[0] in "BC"
    page.close()
