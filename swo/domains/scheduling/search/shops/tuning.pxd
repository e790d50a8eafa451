# The numbers that tune the searches for shops. Each C name is the number itself, so it costs nothing at run time.
from libc.stdint cimport int32_t, int64_t


cdef extern from *:
    const int64_t SLICE_WORK "2000000"  # of an iteration: about 2 ms
    const double RESTART_NOISE "0.3"  # blurs the order of urgency, as a share of its length
    const int32_t MOST_PASSES "4"  # over a sequence whose tasks stand before predecessors that they may overtake

    # Annealing. Temperatures are shares of the mean price of a move that costs something.
    const double HOTTEST "0.15"
    const double COLDEST "0.012"
    const double SWAP_HEAT "2.7"  # times those: swaps of neighbours are small moves, and freeze sooner
    const double ORDERING "0.15"  # the share of an epoch that goes to the order of whole jobs
    const double FIRST_EPOCH "60.0"  # moves for each task: short, so that a run without a known end has an answer early
    const double GROWTH "3.0"  # of each epoch over the last
    const double BLAMED "0.85"  # the share of moves that start from a task on the way to a cost
    const int32_t REACH "30"  # of a shift at random, in places

    # Tabu search.
    const int32_t TENURE "4"  # the least number of moves for which two tasks keep their new order
    const int32_t LONGEST_JUMP "60"  # within a block, which bounds the price of a move in a very long one
    const int64_t PATIENCE "40"  # moves for each task without a gain, before a run of it ends

    # Flow shops.
    const double FLOW_SHARE "0.5"  # of the time, which goes to the order of jobs before tabu search begins
    const double LONGEST_FLOW "200000.0"  # the most work for each task that goes to it, where no end is known
    const double FLOW_HEAT "0.03"  # times the mean duration
    const int32_t JOBS_LIFTED "6"  # at most, in one round of iterated greedy

    # Path relinking.
    const int32_t MOST_MEMBERS "30"
    const double MEMBERS_BY_ROOT "0.7"  # times the square root of the runs that there is time for
    const double LONGEST_EPOCH "3000.0"  # in runs
    const double FIRST_APART "0.4"  # members differ by this share of the founders' distance at first, and by 0 at last
