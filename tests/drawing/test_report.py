"""The HTML report, in headless Chromium."""

import os
import shutil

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
    for event in ("pageerror", "console", "dialog"):
        page.on(event, lambda error: trouble.append(error))

    def open_report(problem):
        swo.write_report(problem, swo.solve(problem, iterations=2), path, title=HOSTILE)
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
