# The numbers that tune replanning. Each C name is the number itself, so it costs nothing at run time.
from libc.stdint cimport int32_t, int64_t


cdef extern from *:
    const int64_t SLICE_WORK "2000000"  # of an iteration: about 2 ms
    const int32_t STEPS_A_REVIEW "200"  # between two looks at the prices and the clock, which cost about a step

    # Finding out what the plant forces. It ends after this many steps for each task without progress.
    const int64_t PATIENCE "400"
    const int64_t LEAST_PATIENCE "20000"
    const double SETTLING_SHARE "0.4"  # of the budget at most, so that some is left for the cost
    const double SETTLING_HEAT "0.35"  # in rules broken: one more is accepted about once in 17 times

    # Annealing. Temperatures are shares of the usual price of a step that costs something.
    const double HOTTEST "0.2"  # of an epoch that starts afresh: a plant needs that to leave a poor basin
    const double WARM "0.04"  # of one that goes on from the best: more would melt a shop's
    const double COLDEST "0.002"
    const double FIRST_EPOCH "100.0"  # steps for each task: short, so that a run without a known end answers early
    const double GROWTH "1.4"  # of each epoch over the last
    const double MOVE_PRICE "0.4"  # temperatures: it leans against idle moves, but lets chains of them be tried
    const double PRICE_STEP "1.02"  # of a limit's price, up while the limit is broken and down while it holds
    const int32_t MOST_EXCESS "6"  # moves over the cap, so that a better move can come before a worse one goes

    # Cutting a plan with too many moves down to the cap.
    const double OFFER_SHARE "0.7"  # of the work that is left
    const double OFFER_HEAT "0.007"  # more would melt what made it good
    const double CUT_DOWN_BY "0.6"  # this point of the epoch, so that some heat is left to mend the last cuts

    # Giving up a little cost for fewer moves.
    const double LAST_MOVE_PRICE "6.0"  # temperatures: at which hardly a move is made that does not pay
    const double THINNING_SLICES "2000.0"  # in one rise of that price, where the end of the run is further or unknown
    const double HEAT_STEP "1.1"  # up while the cost is below its limit, and down while it is not
    const int32_t REVIEWS_ASTRAY "30"  # above the limit, after which it is too cold to find its way back

    # The shares of the steps.
    const double BLAMED "0.35"  # start from a task on the way to a cost
    const double ADRIFT "0.3"  # start from a task that is new or has moved, which can go elsewhere for free
    const double UNDOING "0.1"  # put a moved task back
    const int32_t LONGEST_CHAIN "8"  # of moves that such a step puts back
    const double SWAPPING "0.2"  # let two tasks change places
    const double TOWING "0.15"  # take the next tasks of the line along, as a batch of one family needs
    const double TO_FAMILY "0.3"  # go next to a task of the same family, where there are setups
