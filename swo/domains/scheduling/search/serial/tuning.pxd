# The numbers that tune the serial scheme's searches. Each C name is the number itself, so it costs nothing at run time.
from libc.stdint cimport int32_t, int64_t


cdef extern from *:
    # The plain cycle.
    const double RESTART_NOISE "0.4"  # blurs the order of latest starts, so that no two passes are alike
    const double MISSED_LIMIT "1e6"  # the blame for each unit past a deadline, which has to outweigh any cost
    const int32_t MOST_PASSES "6"  # over a sequence whose tasks stand before predecessors that they may overtake

    # The genetic search. Lengths of epochs are counted in constructions.
    const int64_t SLICE_WORK "2000000"  # of an iteration: about 2 ms
    const double FIRST_EPOCH "4000.0"  # short, so that a run without a known end has a good answer early
    const double GROWTH "4.0"  # of each epoch over the last
    const double LAST_EPOCHS "24.0"  # one epoch takes all that is left, if that is less than this many
    const double MEMBERS_BY_ROOT "0.15"  # of an epoch's length, so that generations grow as the population does
    const int32_t FEWEST_MEMBERS "4"  # below this, crossing finds nothing new
    const int32_t MOST_MEMBERS "400"  # selection takes time in their square
    const int64_t MOST_GENES "2000000"  # members times tasks, which bounds the memory
    const double FOUNDER_NOISE "0.5"  # wide enough for founders to differ, and narrow enough to be good
    const double FIRST_APART "0.3"  # of the mean distance between founders: how far apart members must be at first
    const double LAST_APART "0.006"  # and at last, which still keeps out copies
    const int32_t MOST_MUTATIONS "3"  # of a child; more undo the crossover
    const double HOPELESS "1.016"  # times the worst parent's cost: such a child is not worth doubling back
    const double WELCOMING "0.7"  # from this point of an epoch, another thread's best cannot crowd out ideas
    const double RESOLUTION "4096.0"  # of the rough times over the first makespan, which fit 16 bits
    const int32_t STRETCHES_TRIED "3"  # for the busiest; always taking the very best would repeat children
    const double LONGEST_MOVE "0.3"  # as a share of the order; a longer one drags too many tasks along

    # Modes.
    const double MODE_MEMBERS_BY_ROOT "0.3"  # more than without them, since a way that no member has is hard to regain
    const double MODE_HOPELESS "1.06"  # a child with new ways gains more from doubling back
    const int32_t MOST_NEW_WAYS "2"  # of a child, before its budgets are repaired
    const double HASTY "0.5"  # the share of children whose tasks take the way that ends first
    const double LOAD_PRICE "0.3"  # of a resource's whole supply, against that of a budget
    const int32_t SAVINGS_COMPARED "3"  # for one step of a repair; always taking the best would repeat children
    const int32_t REPAIR_TRIES "100"  # for each task that has a choice, after which the budgets stay overspent
