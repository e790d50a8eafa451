"""What kept an early task or job from ending later."""

from collections import defaultdict
from collections.abc import Iterator

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.report.explanation import EarlyTask
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.room import Room

_MOST_FOLLOWED = 50  # tasks in a run, each of which starts as the one before it ends


def early_tasks(review: Review, room: Room) -> Iterator[EarlyTask]:
    """Those whose earliness costs something, and then such jobs."""
    if not review.instance.objective["earliness"]:
        return
    facts, stops, members = review.facts, _Stops(review, room), defaultdict(list)
    for row in (review.earliness * facts.early_weight[review.task]).nonzero()[0].tolist():
        task = review.task.item(row)
        yield stops.early(review.name(row), row, facts.due.item(task), [task])
    for task, job in enumerate(facts.job.tolist()):
        members[job].append(task)
    for job, row in zip(*(each.tolist() for each in review.job_ends), strict=True):
        if facts.jobs.early_weight[job] and review.end[row] < facts.jobs.due[job]:
            yield stops.early(review.instance.jobs.name[job], row, facts.jobs.due.item(job), members[job])


class _Stops:
    def __init__(self, review: Review, room: Room) -> None:
        self._review, self._room, facts = review, room, review.facts
        self._successors: dict[int, int] = {}  # of each row, one that would have to move with it
        self._takers: dict[tuple[int, str], int] = {}  # by time and resource
        for row in range(len(review)) if review.instance.is_shop else ():
            for tie in review.links_into(row):
                if tie.since + tie.lag >= (review.end if tie.kind[1] == "F" else review.start)[row]:
                    self._successors[tie.before] = row
            self._takers |= {(review.start.item(row), name): row for name, each in review.demands[row].items() if each}
        self._is_due = facts.has_due[review.task] & (review.earliness == 0)
        jobs, rows = review.job_ends
        self._is_due[rows] |= facts.jobs.has_due[jobs] & (review.end[rows] >= facts.jobs.due[jobs])

    def early(self, name: str, row: int, due: int, tasks: list[int]) -> EarlyTask:
        """`tasks` are all that could end it."""
        review, earliness = self._review, due - self._review.end.item(row)
        unavoidable = min(earliness, max(0, due - max(map(self._room.latest_end, tasks))))
        sentences = [f"It is {review.span_text(unavoidable)} early in any schedule."] * (unavoidable > 0)
        follower = None if self._pin(row) else self._follower(row)
        if pin := self._pin(row):
            sentences.append(f"{'It' if review.name(row) == name else review.name(row)} {pin}.")
        elif follower:
            sentences.append(f"{review.name(follower[0])} {follower[1]}{self._at_the_end_of(follower[0])}.")
        else:
            sentences.append(self._other_costs(row))
        held_by = (review.name(follower[0]),) if follower else ()
        line = review.lines[review.line[row]].name
        return EarlyTask(name, line, plain(earliness), plain(unavoidable), held_by, " ".join(sentences))

    def _pin(self, row: int) -> str | None:
        """A rule that lets it end no later where it is."""
        review, room = self._review, self._room
        task, line, start, end = (each.item(row) for each in (review.task, review.line, review.start, review.end))
        closes = max((to for opens, to in room.windows(task, line) if opens <= start), default=None)
        pins = {
            "had begun": review.is_begun[row],
            "has a fixed start": review.facts.has_fixed_start[task],
            "ends at its deadline": end >= room.deadline(task),
            "ends as its window closes": closes is not None and end >= closes,
            f"ends as a break on {review.lines[line].name} begins": room.breaks(line).before(end + 1)
            > room.breaks(line).before(end),
        }
        return next((words for words, holds in pins.items() if holds), None)

    def _follower(self, row: int) -> tuple[int, str] | None:
        review, after, end = self._review, row + 1, self._review.end.item(row)
        if after < len(review) and review.line[after] == review.line[row]:
            breaks, setup = self._room.breaks(review.line.item(row)), review.changeovers.time[after]
            if review.start[after] - breaks.before(review.start[after]) <= end - breaks.before(end) + setup:
                return after, f"follows directly on {review.lines[review.line[row]].name}"
        if row in self._successors:
            return self._successors[row], "waits for it"
        needs = (name for name, amount in review.demands[row].items() if amount) if self._takers else ()
        taken = (name for name in needs if self._takers.get((end, name), row) != row)
        return next(((self._takers[end, name], f"takes over {name}") for name in taken), None)

    def _at_the_end_of(self, first: int) -> str:
        """What holds the run of tasks that begins there."""
        row, is_costed = first, any(self._review.instance.objective[term] for term in ("tardiness", "late_tasks"))
        for _ in range(_MOST_FOLLOWED):
            hold = self._pin(row) or (is_costed and self._is_due[row] and "could only move past its due date")
            if hold:
                hold = "is late already" if not self._pin(row) and self._review.lateness[row] else hold
                return f", and {hold}" if row == first else f", and further on {self._review.name(row)} {hold}"
            if not (follower := self._follower(row)):
                break
            row = follower[0]
        return ""

    def _other_costs(self, row: int) -> str:
        review, rates = self._review, self._review.instance.objective
        terms = ["makespan"] * bool(rates["makespan"] and review.end[row] == review.makespan)
        terms += ["flow time"] * bool(rates["flow_time"])
        if terms:
            return f"A later end would add to the {' and the '.join(terms)}."
        end, needs = review.end.item(row), review.demands[row]
        for name in (name for name in needs if needs[name] and name in review.levels):
            steps = review.instance.resources[name]
            if name in review.instance.rosters or any(ticks(review.instance.clock, since) == end for since, _ in steps):
                return f"No other task is in its way, but it needs {name}, whose capacity varies."
        return "Nothing keeps it from ending later."
