# The numbers that tune the colouring searches. Each C name is the number itself, so it costs nothing at run time.
from libc.stdint cimport int32_t, int64_t

cdef extern from *:
    const double DEGREE_NOISE "0.02"  # the first order is by degree, blurred this much so that seeds differ
    const int64_t SLICE_WORK "2000000LL"  # an iteration with local search, which is about 2 ms
    const int64_t SLICE_WORK_PER_VERTEX "100LL"  # and longer on a large graph, where each cycle visits every vertex

    # The race.
    const int64_t STEP_WORK "200000LL"  # one search's turn; the budget and the best are looked at only between turns
    const double LEAST_SHARE "0.03"  # of the leader's time, so that a search far behind may still close in
    const double FIRST_SHARE "8.0"  # until a search has any attempt to show; extraction's first often leads by far
    const int64_t LEAST_TARGET_WORK "20000000LL"  # a search keeps a target this long, or as long as it ran before
    const int32_t MOST_GREEDY_VERTICES "500000"  # for Iterated Greedy; beyond, its few passes do not repay its memory
    const double CLIQUE_SHARE "1.0"  # when one more vertex would end the run; a wider gap divides it
    const double CLIQUE_WORK_TO_HALVE "2e9"  # that share also falls as the run goes on without a proof

    # Cliques. One is emptied after so many moves for each member of the largest.
    const int32_t CLIQUE_PATIENCE "2"  # large cliques mostly lie in one corner of a graph, which fresh starts find
    const int64_t GREEDY_READS "200000LL"  # for the first bound, which delays the first colouring; more on large graphs
    const int32_t LARGEST_NEIGHBORHOOD "2048"  # searched in a sparse graph; its bitset rows grow with the square
    const int64_t WORK_PER_NEIGHBOR "300LL"  # in one neighbourhood, before another is drawn

    # Vertex weighting, and IMPASSE. Temperatures are shares of the mean degree, and the best one differs widely.
    const double BLAME_WEIGHT "100.0"  # the most blamed vertex starts as heavy as one evicted this often
    const double HOTTEST "0.4"  # so each sweep starts here
    const double COLDEST "0.02"  # and ends here
    const double FIRST_COOLING "1e-4"  # for each move; halved with each sweep, so that a longer run cools more slowly
    const double HOPELESS_RISE "16.0"  # temperatures; it would pass once in ten million draws, so none is made

    # The memetic search. Short tabu searches converge soon, and long ones go deeper.
    const int64_t FIRST_MOVES "2500LL"  # so they start this short
    const int64_t MOST_MOVES "4194304LL"  # and double up to this, each time that the parents converge
    const double CONVERGED_SHARE "0.001"  # of the vertices; parents that differ in no more have nothing to cross
    const int32_t CONVERGED_GENERATIONS "4"  # in a row, since the tabu searches may part them again
    const int32_t GENERATIONS_PER_CYCLE "10"  # then an earlier elite replaces a parent, as in HEAD
    const int32_t TENURE_SPREAD "10"  # a tenure's random part, beside 3/5 of the clashing vertices (Galinier and Hao)

    # Extraction of independent sets.
    const int32_t RESIDUE "500"  # vertices left to the memetic search, which leads on graphs of a few hundred
    const double FIRST_EFFORT "100.0"  # for each set and each vertex left: little, so that a colouring comes soon
    const double EFFORT_GROWTH "3.0"  # from round to round, so that the last holds most of the work
    const double LAST_ROUND_GROWTH "30.0"  # at most; the rounds before it are then a small part of the budget
    const double RESIDUE_SHARE "0.8"  # of the last round, times the residue's share of the vertices
    const double SETS_TO_REPAY "20.0"  # the making of a smaller graph; about so many shorten the rows once more
    const double DEGREE_WORTH "2.0"  # how much degrees count beside size; 1 and 3 both do worse on random graphs
    const double WORTH_IN_PRIORITY "0.7"  # the rest is plain size, which is what lets a set grow
    const int32_t SETS_PER_START "500"  # then the best have been seen, and a fresh start finds more; 300 to 1000 do
    const double SPARE_MARGIN "1.2"  # a set worth this much less than the best is kept, as a later one may be it

    # Covering by maximal independent sets.
    const double COVERED_DENSITY "0.65"  # sparser graphs have far too many such sets
    const int32_t MOST_SETS_PER_VERTEX "1000"  # each step weighs those of one vertex
    const int64_t MOST_WORK_PER_VERTEX "5000000LL"  # to list them
    const int64_t MOST_SET_MEMBERS "4000000LL"  # in all; each takes about ten bytes
    const int32_t FIRST_VERTEX_WEIGHT "100"  # raises are of 1, so that at first the number left uncovered decides
    const int32_t SET_TENURE "3"  # steps for which a set may not return: this many at random, and two

    # Lists, balance, capacity and stars.
    const double FIRST_PATIENCE "10.0"  # greedy passes for a try, since another choice of colours may be easier
    const double PATIENCE_GROWTH "1.2"  # after each try that runs out, in case none is
    const int32_t DEGREE_PER_WEIGHT "4"  # a fading weight rests at the degree over this; 1 and 2 suit fewer graphs
    const int64_t TRIES_PER_UNFADED "3LL"  # fading wins on most graphs, but costs large geometric ones several colours
    const int32_t MEMBERS_WEIGHED "24"  # the oldest of a full class, among which a move finds room
    const int32_t CLASSES_TRIED "1000"  # by first fit, beyond those that neighbours may hold; more would be quadratic

    # Bandwidth. An edge's cost is its weight times the sum of BREAK_COST and its shortfall.
    const int32_t BREAK_COST "3"  # without it, many small shortfalls are preferred to one that a move could mend
    const double MOST_SHORTFALL_COST "10.0"  # wider gaps are scaled down to this, so that costs fit in 16 bits
    const int32_t FIRST_EDGE_WEIGHT "4"  # raises are of 1, and so gentle beside it
    const int32_t RAISES_KEPT "2048"  # then the oldest is undone; weights that only grow did several times worse
    const int32_t EDGES_WEIGHED "16"  # in a step, of those that are broken; near a solution they are fewer
    const double SIDEWAYS_SHARE "0.3"  # of the moves that gain nothing; making them all wanders on plateaus
    const int64_t MOST_TABLE "67108864LL"  # costs, of two bytes each; a larger problem has SWO alone
    const int32_t POPULATION "10"  # 8 to 32 did about as well, and all far better than one long search
    const int64_t CHILD_STEPS "2500LL"  # of edge weighting for each child
    const int64_t CHILD_STEPS_PER_VERTEX "20LL"  # and more on a large graph
    const double ALIKE_SHARE "0.15"  # of the span; a child whose colours differ less from a member's rivals that one
    const int64_t CHILDREN_PER_ROUND "1000LL"  # then the population has converged, and starts afresh
