"""The flat form of a plant that the compiled search reads."""


cdef class Plant(Arena):
    def __init__(self, flat, least):
        self.task_count = len(flat.problem.tasks)
        self.line_count = len(flat.problem.lines)
        self.family_count = len(flat.setup)
        self.family = <const int32_t*>self.borrow(flat.family, "int32")
        self.release = <const int64_t*>self.borrow(flat.release, "int64")
        self.due = <const int64_t*>self.borrow(flat.due, "int64")
        self.weight = <const int64_t*>self.borrow(flat.weight, "int64")
        self.first_option = <const int64_t*>self.borrow(flat.first_option, "int64")
        self.option_line = <const int32_t*>self.borrow(flat.option_line, "int32")
        self.option_duration = <const int64_t*>self.borrow(flat.option_duration, "int64")
        self.setup_from = <const int64_t*>self.borrow(flat.setup, "int64")
        self.setup_into = <const int64_t*>self.borrow(flat.setup.T, "int64")
        self.longest_setup = flat.setup.max()
        self.setup_weight = flat.setup_weight
        self.setup_waits = not flat.problem.setup_before_release
        self.least_tardiness = <const int64_t*>self.borrow(least.tardiness, "int64")
        self.least_setup = <const int64_t*>self.borrow(least.setup, "int64")
        self.least_total = least.total

    cdef int64_t duration_on(self, int32_t task, int32_t line) noexcept nogil:
        cdef int64_t option = self.first_option[task]
        while self.option_line[option] != line:
            option += 1
        return self.option_duration[option]
