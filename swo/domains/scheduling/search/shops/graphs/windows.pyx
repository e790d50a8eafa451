"""Tabu search for very large shops, in one window of time after another. A move then costs what the window does."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.shops.graphs.tabu cimport BlockTabu
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.domains.scheduling.search.shops.tuning cimport (
    BENEFIT_OF_DOUBT, WINDOW, WINDOW_A_LINE, WINDOW_MEMORY, WINDOW_PATIENCE,
)
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below

cdef enum:
    WIDTHS = 3  # the last is the whole


@cython.final
cdef class WindowTabu(BlockTabu):
    """Narrow windows are quick, but some gains need a task to move far. Each width gets work as it has lately paid."""

    cdef Ranker ranker
    cdef int32_t[WIDTHS] widths
    cdef double[WIDTHS] works
    cdef double[WIDTHS] gains
    cdef int32_t width      # which is in use
    cdef int64_t opened_at
    cdef int64_t cost_then

    def __init__(self, Shop shop, arrays):
        cdef int32_t width
        super().__init__(shop, arrays)
        self.ranker, narrowest = Ranker(shop.size), min(shop.size // 2, max(WINDOW, WINDOW_A_LINE * shop.machine_count))
        for width in range(WIDTHS):
            self.widths[width] = round(narrowest * (shop.size / narrowest) ** (width / (WIDTHS - 1.0)))

    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        BlockTabu.start(self, order, ways)
        self.width, self.opened_at, self.cost_then = WIDTHS - 1, self.now, self.least

    cdef bint step(self, Rng* rng) noexcept nogil:
        cdef bint is_over = self.now - self.best_at > WINDOW_PATIENCE or self.now - self.opened_at > 5 * WINDOW_PATIENCE
        if is_over or not self.move(rng):
            self.close_window()
            self.choose_width()
            self.open_window(rng)
        elif self.graph.makespan < self.shortest:
            self.shortest = self.graph.makespan
            self.remember(self.graph.shop.makespan_rate * self.shortest if self.width == WIDTHS - 1 else self.least)
        return True

    cdef void close_window(self) noexcept nogil:
        """Goes back to the best so far."""
        cdef int32_t width
        self.least = self.load(self.best_order, self.best_ways)
        cdef double work = <double>(self.now - self.opened_at) * self.widths[self.width] + 5 * self.graph.size
        cdef double memory = WINDOW_MEMORY / (WINDOW_MEMORY + work / self.graph.size)
        self.works[self.width] += work
        self.gains[self.width] += self.cost_then - self.least
        for width in range(WIDTHS):
            self.works[width] *= memory
            self.gains[width] *= memory

    cdef void choose_width(self) noexcept nogil:
        cdef int32_t width
        cdef double claim, strongest = 0, granted = 1e-9
        for width in range(WIDTHS):
            granted += BENEFIT_OF_DOUBT * self.gains[width]
        for width in range(WIDTHS):
            claim = (granted + self.gains[width]) / (1 + self.works[width]) ** 1.5
            if claim > strongest:
                self.width, strongest = width, claim

    cdef void open_window(self, Rng* rng) noexcept nogil:
        """Its tasks are put in the order of time, so that windows stay stretches of it."""
        cdef int32_t task, size = self.graph.size
        cdef int32_t width = self.widths[self.width]
        cdef int32_t low = min(max(0, below(rng, size + width // 2) - 3 * width // 4), size - width)
        for task in self.graph.order[low:low + width]:
            self.ranker.key[task] = self.graph.tasks[task].tail - self.graph.tasks[task].end
        self.ranker.sort(self.graph.order + low, width)
        for task in range(low, low + width):
            self.graph.tasks[self.graph.order[task]].place = task
        self.graph.low, self.graph.high, self.graph.work = low, low + width, self.graph.work + 50 * width
        self.graph.measure()
        self.now += 100  # The bans run out.
        self.shortest, self.opened_at, self.cost_then = self.graph.makespan, self.now, self.least
        self.remember(self.least)
