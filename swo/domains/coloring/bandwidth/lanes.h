/* Loops over rows of 16-bit costs, in the shape that compilers turn into vectors. They read whole groups of LANES. */
#ifndef SWO_LANES_H
#define SWO_LANES_H

#include <stdint.h>
#include <string.h>

#define LANES 8

static inline void add_scaled(int16_t *row, const int16_t *profile, int length, int16_t weight) {
    for (const int16_t *end = profile + length; profile < end; profile += LANES, row += LANES) {
        int16_t sums[LANES];
        for (int lane = 0; lane < LANES; lane++) sums[lane] = (int16_t)(row[lane] + profile[lane] * weight);
        memcpy(row, sums, sizeof sums);
    }
}

/* A bar is INT16_MIN for a colour that is allowed, and INT16_MAX for one that is not. */
static inline int16_t least_unbarred(const int16_t *row, const int16_t *bars, const int16_t *more_bars, int length) {
    int16_t least = INT16_MAX;
    for (int at = 0; at < (length + LANES - 1) / LANES * LANES; at++) {
        int16_t cost = row[at] > bars[at] ? row[at] : bars[at];
        cost = cost > more_bars[at] ? cost : more_bars[at];
        least = cost < least ? cost : least;
    }
    return least;
}

/* Whether any of one group has this cost. */
static inline int any_costs(const int16_t *row, int16_t cost) {
    int16_t same[LANES];
    uint64_t halves[2];
#pragma GCC unroll 1
    for (int lane = 0; lane < LANES; lane++) same[lane] = row[lane] == cost ? -1 : 0;
    memcpy(halves, same, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

#endif
