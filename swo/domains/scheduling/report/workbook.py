"""A schedule's workbook: its table, a summary, the late orders, dispatch lists and the changes."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from swo.domains.scheduling.formats.solutions import first_tab, further_columns, plain_cell
from swo.domains.scheduling.report import wording
from swo.domains.scheduling.report.listings import Listing, Listings
from swo.domains.scheduling.report.outlook import Outlook
from swo.files.workbooks.writer import Heading, Tab
from swo.result import Change, Result

_MOST_TABS = 50  # for dispatch lists. More share one, where each starts a page.


def tabs_of(result: Result) -> Iterator[Tab]:
    """A result that was read from a file no longer knows its problem."""
    yield first_tab(result)
    if (problem := result.solution._problem) is None:
        if result.changes:
            yield Tab("changes", [Change._fields, *(map(plain_cell, each) for each in result.changes)])
        return
    outlook = Outlook(problem, result)
    clock = outlook.review.instance.clock

    def as_date(count: int) -> datetime:
        moment: datetime = clock.moment(timedelta(microseconds=count))
        return moment.replace(tzinfo=None)

    listings, warning = Listings(outlook, as_date), " (NOT VALID)" * bool(result.violations)
    yield Tab("summary", list(_summary(outlook, listings, result)), f"Summary{warning}", is_a_list=False)
    if outlook.promised:
        yield _tab("late", f"Late {outlook.noun}s{warning}", listings.late(), "Nothing is late.")
    if outlook.review.rejected:
        yield _tab("left out", f"Tasks that are left out{warning}", listings.rejected(), "")
    if not result.violations:  # An attempt must not reach the floor.
        yield from _dispatch_lists(outlook, listings)
    if result.changes is not None:
        yield _tab("changes", f"Changes from the previous plan{warning}", listings.changes(), "Nothing has changed.")


def _tab(name: str, title: str, listing: Listing, otherwise: str) -> Tab:
    return Tab(name, [listing.headings, *listing.rows] if listing.rows else [[otherwise]], title, bool(listing.rows))


def _summary(outlook: Outlook, listings: Listings, result: Result) -> Iterator[Any]:
    review, why = outlook.review, outlook.why
    yield ["Summary", ""]
    yield ["problem", wording.size(outlook.problem)]
    yield ["status", "not valid" if result.violations else result.status]
    yield from (["broken rule", each] for each in result.violations)
    yield [listings.cost_heading, listings.cost(result.objective)]
    yield from ([f"  of which {term.replace('_', ' ')}", listings.cost(cost)] for term, cost in why.by_term.items())
    yield from [["lower bound", listings.cost(result.lower_bound or 0)]] * (result.lower_bound is not None)
    as_shown = listings.moment if review.instance.clock.has_dates else review.moment_text
    yield from [["now", as_shown(review.now or 0)]] * (review.now is not None)
    yield ["ends", as_shown(review.makespan)]
    yield from [["late", outlook.lateness_text()]] * bool(outlook.promised)
    yield from [["left out", len(review.rejected)]] * bool(review.rejected)
    yield from [["changes", outlook.changes_text()]] * (result.changes is not None)
    uses = [(each.name, each.peak, round(100 * each.utilization)) for each in why.resources]
    for headings, rows in (listings.loads(), (["resource", "peak", "% busy"], uses)):
        yield from [[], Heading(headings), *rows] * bool(rows)


def _dispatch_lists(outlook: Outlook, listings: Listings) -> Iterator[Tab]:
    """For each line or, in a project, each resource: what is not yet done, in order."""
    review, instance = outlook.review, outlook.review.instance
    names = review.of_tasks(review.tasks.name)
    own = {
        heading: [cells.get(name, "") for name in names] for heading, cells in further_columns(outlook.problem).items()
    }
    headings, rows = listings.tasks(None, own)
    lists: dict[str, list[Any]] = defaultdict(
        list, {each: [] for each in [line.name for line in instance.lines] or instance.resources}
    )
    for row in sorted(range(len(review)), key=review.start.item):
        held = (name for name, amount in review.demands[row].items() if amount and name in instance.resources)
        for owner in [outlook.line_of(row)] if instance.has_lines else held:
            lists[owner] += [rows[row]] * (review.states.get(names[row]) != "done")
    if len(lists) > _MOST_TABS:
        pages = [(owner, found) for owner, found in lists.items() if found]
        merged = [(*[owner] * (not instance.has_lines), *each) for owner, found in pages for each in found]
        page_lengths = [len(found) for _, found in pages]
        yield Tab(
            "dispatch",
            [["resource"] * (not instance.has_lines) + headings, *merged],
            "Dispatch lists",
            pages=page_lengths,
        )
        return
    for owner, found in lists.items():
        kept = [at for at, name in enumerate(headings) if name != "line" and any(each[at] != "" for each in found)]
        listing = Listing([headings[at] for at in kept], [tuple(each[at] for at in kept) for each in found])
        yield _tab(owner, f"Dispatch list: {owner}", listing, "Nothing is planned.")
