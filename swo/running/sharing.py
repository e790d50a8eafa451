"""How searches in threads exchange their best solutions.

At each checkpoint of counted work a search posts its best, and reads the others' posts. Where a run must repeat,
it reads those of a set number of checkpoints ago and waits for them if need be, so timing decides nothing.
"""

from bisect import bisect_right
from math import inf
from threading import Condition
from typing import Any, NamedTuple

from swo.core import Search
from swo.running.recorder import Rank, rank_of

CHECKPOINT_WORK = 15_000_000
_LAG = 4


class _Post(NamedTuple):
    checkpoint: int
    score: Rank
    kept: Any
    stop: str | None  # one that ends the whole run


class Blackboard:
    def __init__(self, searches: int, must_repeat: bool) -> None:
        self._must_repeat = must_repeat
        self._changed = Condition()
        self._posts: list[list[_Post]] = [[] for _ in range(searches)]  # only those that told something new
        self._reached: list[float] = [0] * searches
        self._heard: list[Rank | None] = [None] * searches

    def exchange(self, number: int, search: Search) -> None:
        checkpoint = int(self._reached[number]) + 1
        self._post(number, search, checkpoint, None)
        due = checkpoint - _LAG if self._must_repeat else inf
        with self._changed:
            self._reached[number] = checkpoint
            self._changed.notify_all()
            self._changed.wait_for(lambda: not self._must_repeat or min(self._reached) >= due)
            posts = [post for other in self._posts if (post := _latest(other, due))]
        for post in posts:
            if post.stop:
                return search.budget.end(post.stop)
        best, heard = min(posts, key=lambda post: post.score, default=None), self._heard[number]
        if best and best.score < rank_of(search):
            if heard is None or best.score < heard:
                self._heard[number] = best.score
                search.note_progress()
            if not best.score.violations:
                search.welcome(best.kept)
        return None

    def leave(self, number: int, search: Search, stop: str | None) -> None:
        try:
            self._post(number, search, int(self._reached[number]) + 1, stop)
        finally:
            with self._changed:
                self._reached[number] = inf
                self._changed.notify_all()

    def _post(self, number: int, search: Search, checkpoint: int, stop: str | None) -> None:
        posts, score = self._posts[number], rank_of(search)
        if stop or not posts or score < posts[-1].score:
            kept = search.domain.kept_solution() if not (stop or score.violations) else None
            with self._changed:
                # The slowest reader is at most a lag behind, and reads a lag behind itself.
                stale = bisect_right(posts, checkpoint - 2 * _LAG - 2, key=lambda post: post.checkpoint) - 1
                del posts[: max(0, stale)]
                posts.append(_Post(checkpoint, score, kept, stop))


def _latest(posts: list[_Post], due: float) -> _Post | None:
    return next((post for post in reversed(posts) if post.checkpoint <= due), None)
