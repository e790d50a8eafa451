# The numbers that tune the searches on lines. Each C name is the number itself, so it costs nothing at run time.
from libc.stdint cimport int32_t


cdef extern from *:
    # Construction.
    const int32_t LONG_REACH "64"  # places at a line's end that the first construction tries, which keeps it linear
    const int32_t SHORT_REACH "16"  # the same on a huge plant, whose first schedule must come soon
    const int32_t LEAST_TASKS_FOR_A_SHORT_REACH "10000"  # where the long one would take about a second
    const double STEPS_OVER_BREAKS "1.2e7"  # with breaks each place walks the line, so a task costs the reach cubed
    const int32_t LOOKS_FOR_THE_SOONEST_LINE "3"  # each may find a break that the last did not know
    const double FAULT_FACTOR "20.0"  # a broken rule is blamed as the line's cost and this many of the dearest setup

    # The paper's method. Tasks with fewer lines come first.
    const double DUE_DATE_SHARE "1.5"  # a late due date counts as this many lines more
    const double NOISE_SHARE "0.4"  # and chance as this many, so that both together stay under two
    const int32_t LINE_ITERATIONS "2"  # cycles within each line; each costs as much as building the line again
    const int32_t LEAST_TASKS_FOR_AN_OPENING "1000"  # a whole construction is quadratic, so these get a quick one first

    # Turns of annealing and of breeding.
    const int32_t MOST_TASKS_TO_BREED "600"  # beyond this, a population cannot mature in seconds
    const int32_t MOST_KINDS_TO_FAVOUR_BREEDING "2"  # of line; annealing does better on unrelated lines
    const double FIRST_TURN_WORK "1e5"  # for each task: short, so that a short run has both searches
    const double TURN_GROWTH "4.0"  # of the favourite's turns, so that the last holds most of the run
    const double TRAILING_SHARE "0.05"  # of such a turn for the other search, while it is behind
    const double LEADING_SHARE "0.4"  # and while it is ahead
    const double LAST_TURNS "20.0"  # the favourite takes all that is left, if that is less than this many turns
    const int32_t MOST_TASKS_FOR_SHORT_ROUNDS "120"  # of annealing; on so few, many short ones beat one that is long
    const double SHORT_ROUND "7e4"  # its work, for the square of the tasks
    const double RESERVED_SHARE "0.2"  # of a limited run, kept for the last recombination

    # Annealing. Temperatures are in typical rises, so that they suit any scale of costs.
    const double HOT "1.2"  # at the start of a round with ample work
    const double COLD "0.13"  # at its end
    const double AMPLE_WORK_A_TASK "6e6"  # a round with less starts cooler, or it would not settle
    const double QUENCH "0.06"  # the last share of a round, in which it falls to nearly nothing
    const double MAKESPAN_COOLNESS "0.5"  # without due dates a task has far more places than a scan for its rise sees
    const double FIRST_LOAD_SHARE "0.6"  # where only the makespan counts, its price leans on load at first
    const double LAST_LOAD_SHARE "0.15"  # and mostly on the goal at last
    const double BOLD "0.6"  # until this point of a round, the goal for the makespan leads the best by more than a unit
    const double REPAIR_SHARE "0.65"  # of the work; the rest goes to random exchanges
    const int32_t MOVES_A_BURST "32"  # of one recipe, so that the processor can predict their branches
    const double MOST_MOVEMENT "2.0"  # in temperatures: the most credit that one lucky step earns its recipe
    const double MEMORY "0.97"  # of a recipe's gains from one iteration to the next, as what pays changes with the heat
    const double EVEN_SHARE "0.1"  # of the turns, so that no recipe is forgotten
    const double LEAST_WORK "1e4"  # damps the luck of a recipe that has hardly been tried
    const int32_t NEARBY_REACH "5"  # slots either way, where most gains lie
    const int32_t ALONG_REACH "60"  # slots either way; a longer move makes too many tasks late
    const int32_t ACROSS_REACH "12"  # slots either side of the same share of another line
    const int32_t FEW_MEMBERS "6"  # of a family, that a move may always choose among

    # Incremental SWO, and the blame that is learnt away.
    const int32_t REPAIR_REACH "12"  # slots either side of a task's old time, which keeps a step's cost constant
    const int32_t RIPPLE_REACH "4"  # followers of an insertion that may be lifted in turn
    const int32_t BLAME_ODDS "8"  # one step in this many follows blame; more would circle on the same tasks
    const int32_t RIVALS "3"  # the most blamed of these is taken, which needs no sort
    const double LEARNING_RATE "0.1"  # a floor rises slowly, so that one bad schedule pardons nothing
    const double TASKS_A_STRETCH "4.0"  # enough to hold a pair that trades places

    # Breeding, and its descent.
    const int32_t MEMBERS "7"  # few, since each child costs a whole descent
    const int32_t MOST_KICKS "2"  # at once; more undo what the child inherited
    const double IMITATION_CHANCE "0.7"  # a kick copies another member, whose setups are known to be cheap
    const double GOAL_SPREAD "1.3"  # of the logarithm of a child's goal, so that no best makespan is hidden
    const int32_t MOST_IDLE_KICKS "25"  # without gain, after which a child is done
    const int32_t MOST_IDLE_KICKS_WITHOUT_SETUPS "3"  # there a new child gains more than a kick
    const int32_t MOST_IDLE_CHILDREN "100"  # without gain, after which a population has converged
    const double ALIKE "0.3"  # schedules compete for one place if fewer tasks than this share follow different ones
    const int32_t SCAN_REACH "6"  # without setups, a move's price is mostly decided nearby
    const int32_t FAR_ODDS "4"  # so only one scan in this many goes far
    const int32_t LONGEST_KICK "24"  # tasks; with setups, only whole batches move cheaply
    const int32_t LONGEST_KICK_WITHOUT_SETUPS "2"  # a longer one would simply be undone
    const int32_t LONGEST_IMITATION "12"  # tasks, so that the child keeps most of itself
    const int32_t MOST_LINES "6"  # that a scan tries, which keeps its cost constant
    const double REDEAL_CHANCE "0.02"  # for a task without a better move, as dealing two lines anew is dear
    const int32_t MOST_EXAMS_A_TASK "30"  # ends a descent that circles on rounded prices
    const double TOLERANCE "0.08"  # of some setup, that a move may add and be priced; more only slows the descent
    const double MOST_LENIENCY "4.0"  # times that, where time is cheap, as at a line's end
    const int32_t LONGEST_CROSS "3"  # tasks on each side of an exchange between lines, whose number is its square

    # Where earliness costs: timing.
    const int32_t TASKS_IN_REACH "3"  # of typical length, by which a task may shift before its line is timed again
    const int32_t MOST_PIECES "32"  # of a curve; those far from the task's end hardly ever matter
    const int32_t FEW_PIECES "10"  # the same on a huge plant, to save memory
    const int32_t MOST_TASKS_FOR_ALL_PIECES "20000"  # whose curves take 100 MB
    const int32_t MOST_SEGMENTS "32"  # of a task's ends that one move looks at
    const int32_t GAPS_BACK "6"  # breaks or windows before its likely end, from where a moved task looks
    const int32_t MOST_TIMINGS "40"  # in a row; the reach doubles, so this is hardly ever met
    const int32_t TIMED_REACH "24"  # places either side of its due date that a construction tries
    const double CHANGES_BETWEEN_TIMINGS "0.03"  # for each task of a line, which keeps a construction linear

    # And annealing. Its heat is the share of the uphill moves that it accepts.
    const double FIRST_ROUND_WORK "1e5"  # for each task
    const double FIRST_UPHILL "0.08"  # at the start of a round
    const double LAST_UPHILL "0.001"  # before its quench
    const int32_t MOVES_A_VISIT "8"  # of a task in one sweep; timing the lines again costs about two
    const int32_t LONGEST_BLOCK "10"  # tasks; each costs a curve
    const double FAR_MOVES "4.0"  # one move in as many as a line has tasks, times this, since it walks the line
    const double SHARE_OF_SIDES "0.6"  # of the run, around a common due date
    const double FIRST_UPHILL_OF_SIDES "0.02"  # lower, as an accepted change of side costs a pass over all tasks
    const double LAST_UPHILL_OF_SIDES "0.0002"

    # Ejection chains. Their harm counts ejected tasks.
    const double LEADING_CHAINS "0.9"  # their share of the work while they have found the best schedule
    const double TRAILING_CHAINS "0.08"  # and otherwise
    const int32_t MOST_CHANCES "4000000"  # in all, to save memory; a task keeps its earliest on each line
    const double UNIT_OF_FEES "0.8"  # of the mean cost of a rejection: as much harm as one ejection
    const double FIRST_CHAIN_HEAT "0.075"  # in such units
    const double LAST_CHAIN_HEAT "0.03"
    const double FROM_THE_BIN "0.6"  # the share of the chains that begin with a task that is left out
    const double LENGTH_RELIEF "0.5"  # ejecting a task of twice the usual length harms this much less
    const double EJECTION_BLAME "0.03"  # for each; without blame, far fewer tasks are served
    const double CHAINS_TO_FORGET "100.0"  # for each task
    const double EJECTION_NOISE "0.3"  # so that a chain does not take the same way twice
    const int32_t CHANCES_A_STEP "64"  # these two keep a step's cost constant
    const int32_t PLACES_A_CHANCE "64"

    # The Lagrangian bound. A stride is a share of the way to the best cost.
    const double SEARCH_BEFORE_THE_BOUND "0.3"  # of the run, so that a short run is not kept waiting
    const double FIRST_STRIDE "0.1"
    const double LEAST_STRIDE "1e-4"  # the prizes have settled
    const double STRIDE_UP "1.2"  # after a gain in the same direction
    const double STRIDE_DOWN "0.95"  # after a pass without gain
    const double NEWS_SHARE "0.06"  # of the latest pass in the direction
    const double TRIAL_SHARE "0.4"  # of its work; it ends there if it has gained nothing, as where setups decide

    # Where tasks pause over breaks, a shift takes some of them across one. Over many, that evens out.
    const int32_t CALENDAR_WORK "14"  # of one look at a calendar, in the budget's units
    const int32_t BREAKS_FOR_A_TREND "10"  # with fewer, it does not
    const double LONG_TREND "5.0"  # times the least: from here on, the trend stands for the price of an insertion
    const double TASKS_FOR_A_TREND "3.0"  # late ones, at the steepest rate
    const double TREND_DOUBT "0.25"  # the share by which a move is taken to be better than the trend says
