"""What differs between two plans. This count of the moves shares no code with the search's."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.replanning.runs import Run, Runs, moment_of
from swo.result import Change


def changes_between(instance: Instance, old: Runs, new: Runs, moved: set[str]) -> Iterator[Change]:
    """In the order of the new plan, and then those that have gone."""

    def place(run: Run | None) -> tuple[Any, ...]:
        return (run.line, *(moment_of(instance.clock, each) for each in (run.start, run.end))) if run else (None,) * 3

    for name in new | old:
        before, after = old.get(name), new.get(name)
        if before != after or name in moved:
            change = "added" if not before else "removed" if not after else "moved" if name in moved else "retimed"
            lines, starts, ends = zip(place(before), place(after), strict=True)
            yield Change(name, change, *lines, *starts, *ends)  # type: ignore[arg-type]


def moves_between(instance: Instance, old: Runs, new: Runs) -> set[str]:
    """The fewest tasks that have to be lifted. Where there is a choice, those that keep their starts stay."""
    by_queue: dict[Any, list[str]] = defaultdict(list)
    queues, moved = None if instance.has_lines else instance.derived(project_queues), set()
    ranks = ranks_in(instance, old)
    for name in (name for name in new if name in old):
        if new[name].line != old[name].line:
            moved.add(name)
        elif queues is None or name in queues:
            by_queue[new[name].line if queues is None else queues[name]].append(name)
    for names in by_queue.values():
        if queues is not None:
            names.sort(key=lambda name: (new[name].start, ranks[name]))
        if all(ranks[one] <= ranks[other] for one, other in pairwise(names)):
            continue
        worth = {name: len(names) + 1 + (old[name].start == new[name].start) for name in names}
        moved |= set(names) - _dearest_chain(names, ranks, worth)
    return moved


def ranks_in(instance: Instance, runs: Runs) -> dict[str, int]:
    """From 0. In a project, tasks that start together have no order among them."""
    if instance.has_lines:
        return {name: rank for rank, name in enumerate(runs)}
    ranks = {start: rank for rank, start in enumerate(dict.fromkeys(run.start for run in runs.values()))}
    return {name: ranks[run.start] for name, run in runs.items()}


def project_queues(instance: Instance) -> dict[str, int]:
    """A project has no lines. Its tasks that compete for a resource, directly or through others, queue together."""
    leaders = {name: name for name in instance.resources}

    def leader(resource: str) -> str:
        while leaders[resource] != resource:
            leaders[resource] = leaders[leaders[resource]]
            resource = leaders[resource]
        return resource

    firsts = {}
    for task, (name, modes) in enumerate(zip(instance.tasks.name, instance.tasks.modes, strict=True)):
        demands = [instance.demands_in(task, mode) for mode in range(len(modes) if modes else 1)]
        held = [each for mode in demands for each, amount in mode.items() if amount and each in leaders]
        if held and all([mode["duration"] for mode in modes] if modes else [instance.tasks.duration[task]]):
            firsts[name] = held[0]
            for resource in held[1:]:
                leaders[leader(resource)] = leader(held[0])
    numbers = {name: number for number, name in enumerate(dict.fromkeys(map(leader, firsts.values())))}
    return {name: numbers[leader(resource)] for name, resource in firsts.items()}


def _dearest_chain(names: list[str], ranks: Mapping[str, int], worth: Mapping[str, int]) -> set[str]:
    """Of names whose ranks never fall. A Fenwick tree holds the best chain that ends at each rank or below."""
    places = {rank: place for place, rank in enumerate(sorted({ranks[name] for name in names}), 1)}
    nothing: tuple[int, Any] = (0, None)
    tree = [nothing] * (len(places) + 1)

    def best_until(place: int) -> tuple[int, Any]:
        best = nothing
        while place:
            best, place = tree[place] if tree[place][0] > best[0] else best, place & place - 1
        return best

    for name in names:
        total, chain = best_until(place := places[ranks[name]])
        longer = total + worth[name], (name, chain)
        while place < len(tree):
            tree[place], place = longer if longer[0] > tree[place][0] else tree[place], place + (place & -place)
    kept, chain = set(), best_until(len(places))[1]
    while chain:
        name, chain = chain
        kept.add(name)
    return kept
