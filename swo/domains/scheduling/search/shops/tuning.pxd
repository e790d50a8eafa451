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
    const double AIMING "0.4"  # where earliness costs, the share of the moves that change how long tasks wait
    const double BLAMED "0.85"  # the share of moves that start from a task on the way to a cost
    const int32_t REACH "30"  # of a shift at random, in places

    # Tabu search.
    const int32_t TENURE "4"  # the least number of moves for which two tasks keep their new order
    const int32_t LONGEST_JUMP "60"  # within a block, which bounds the price of a move in a very long one
    const int64_t DEAREST_WORK "3"  # runs price a slower line at 0 to this in turn; which is best differs by shop
    const int64_t PATIENCE "40"  # moves for each task without a gain, before a run of it ends

    # Flow shops.
    const double FLOW_SHARE "0.5"  # of the time, which goes to the order of jobs before tabu search begins
    const double LONGEST_FLOW "200000.0"  # the most work for each task that goes to it, where no end is known
    const double FLOW_HEAT "0.03"  # times the mean duration
    const int32_t JOBS_LIFTED "6"  # at most, in one round of iterated greedy

    # Path relinking.
    const int32_t MOST_MEMBERS "200"  # admitting a child takes time in their number
    const int32_t MOST_GENES "2000000"  # members times tasks, which bounds the memory
    const double MEMBERS_BY_ROOT "0.7"  # times the square root of the runs that there is time for
    const double LONGEST_EPOCH "3000.0"  # in runs
    const double FIRST_APART "0.4"  # members differ by this share of the founders' distance at first, and by 0 at last
    const double WAY_DISTANCE "2.0"  # between two ways of a task, in mean durations

    # Very large shops.
    const double DOUBLING_NOISE "0.3"  # in mean durations; without any, doubling back stands still after a few rounds
    const double DOUBLING_SHARE "0.3"  # of the time, at most
    const double DOUBLING_PATIENCE "5.0"  # rounds without a gain, and half as many again as it took to reach the best
    const int32_t LONGEST_LOOK_BACK "1000"  # for a gap, in tasks on the line, so that a build is never quadratic
    const int32_t WINDOW "400"  # tasks in the narrowest window
    const int32_t WINDOW_A_LINE "4"  # or this many for each line, since fewer leave no blocks to reorder
    const int64_t WINDOW_PATIENCE "1000"  # moves without a gain, before the next window opens
    const double WINDOW_MEMORY "30000.0"  # work for each task over which a width's gains are forgotten
    const double BENEFIT_OF_DOUBT "0.03"  # of all gains, which each width is granted so that none is dropped for good

    # Jobs with costs. Runs are short, since the population finds the order of jobs and tabu search only tidies up.
    const int32_t LATE_TENURE "4"  # one path has few moves, so longer bans leave none
    const int32_t LATE_PATIENCE "10"  # moves without a gain before a run ends, if all terms cost; more if few do
    const double CROSSED_BY_ROOT "0.35"  # members, times the square root of the runs that there is time for
    const double CROSSED_APART "0.8"  # as FIRST_APART; with less, one order of jobs soon takes over
    const double LONGEST_CROSSING "100000.0"  # of an epoch, in runs
    const double FOUNDER_SPREAD "1.0"  # the longest that a founder holds a job back, in least makespans
    const double CLIMBING "0.25"  # of an epoch, in which founders improve those delays; it pays most with many jobs
    const double CUT "0.4"  # the share of children that take their early jobs from one parent, which keeps those packed
    const double SHIFTED "0.2"  # the share of children that are one parent with one job moved

    # Reinsertion. Temperatures are shares of the mean duration.
    const double LIFTS "500.0"  # for each task, in one run from hot to cold
    const double LIFT_HOTTEST "0.5"
    const double LIFT_COLDEST "0.08"
    const double CRITICAL "0.8"  # the share of lifts from a critical path; the others make room for them
    const double PATH_PRICE "0.1"  # of the path through the task, which tells apart places of one makespan
    const double LENGTH_PRICE "0.3"  # of its duration and setups, since less work leaves more room for the others

    # Shops that are searched as projects.
    const int64_t RELAXED_EVERY "3"  # one in so many iterations searches the shop without its resources
    const double LOOSE "0.88"  # it no longer does once that makespan is below this share: the resources then decide
