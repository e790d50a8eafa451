/* The kernels in plain C, and what the other forms share with them. */
#ifndef SWO_PLAIN_H
#define SWO_PLAIN_H

#include <stddef.h>
#include <string.h>
#include "kernels.h"
#include "portable.h"

#define HAS_BIT(row, bit) ((row)[(uint32_t)(bit) >> 6] >> ((bit) & 63) & 1)
#define SET_BIT(row, bit) ((row)[(uint32_t)(bit) >> 6] |= (uint64_t)1 << ((bit) & 63))

/* A strip is the part of a row that fits in registers: four vectors, or what is left. */
#define STRIP 16

/* `merge` and, where it is a constant, `words` are folded into each kernel that inlines this. */
SWO_INLINE int place_rows(swo_classes classes, size_t words, const int32_t *vertices, int count,
                          const int32_t *wanted, int colors, void (*merge)(uint64_t *, const uint64_t *, size_t)) {
    for (int i = 0; i < count; i++) {
        int32_t vertex = vertices[i], color = wanted[vertex];
        if ((uint32_t)color >= (uint32_t)colors || HAS_BIT(classes.blocked + color * words, vertex)) return i;
        if (words > STRIP && i + 2 < count) /* Such a graph outgrows the cache. */
            for (size_t w = 0; w < words; w += 8) swo_prefetch(classes.adjacent + vertices[i + 2] * words + w);
        merge(classes.blocked + color * words, classes.adjacent + vertex * words, words);
        SET_BIT(classes.members + color * words, vertex);
        SET_BIT(classes.colored, vertex);
        classes.color[vertex] = color;
    }
    return count;
}

static inline void merge_portable(uint64_t *row, const uint64_t *other, size_t words) {
    for (size_t w = 0; w < words; w++) row[w] |= other[w];
}

static inline int swo_popcount(uint64_t word) {
    word -= (word >> 1) & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + ((word >> 2) & 0x3333333333333333u);
    return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u) >> 56);
}

static int place_portable(const swo_classes *classes, const int32_t *vertices, int count, const int32_t *wanted,
                          int colors) {
    return place_rows(*classes, classes->words, vertices, count, wanted, colors, merge_portable);
}

static int count_shared_portable(const uint64_t *row, const uint64_t *other, int words) {
    int count = 0;
    for (int w = 0; w < words; w++) count += swo_popcount(row[w] & other[w]);
    return count;
}

static int rows_avoiding_portable(const uint64_t *table, int rows, int words, const uint64_t *row, int32_t *found) {
    int count = 0;
    for (int r = 0; r < rows; r++, table += words) {
        uint64_t shared = 0;
        for (int w = 0; w < words; w++) shared |= table[w] & row[w];
        found[count] = r;
        count += !shared;
    }
    return count;
}

static void in_all_but_one_portable(const uint64_t *const *rows, int count, int words, uint64_t *in_all,
                                    uint64_t *bits) {
    for (int w = 0; w < words; w += 4) {
        uint64_t all[4] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
        for (int lane = 0; lane < 4; lane++) bits[w + lane] = UINT64_MAX;
        for (int r = 0; r < count; r++)
            for (int lane = 0; lane < 4; lane++) {
                uint64_t word = rows[r][w + lane];
                bits[w + lane] &= all[lane] | word;
                all[lane] &= word;
            }
        memcpy(in_all + w, all, sizeof all);
    }
}

static int list_shared_portable(const uint64_t *row, const uint64_t *other, int words, int32_t *bits) {
    int count = 0;
    for (int w = 0; w < words; w++)
        for (uint64_t shared = row[w] & other[w]; shared; shared &= shared - 1) bits[count++] = 64 * w + swo_lowest_bit(shared);
    return count;
}

static void recount_portable(const uint64_t *adjacent, int words, uint8_t *from, uint8_t *to) {
    for (int byte = 0; byte < 8 * words; byte++) {
        /* Spreads eight bits over eight bytes, then adds with no carry from one byte to the next. */
        const uint64_t high = 0x8080808080808080u;
        uint64_t ones = ((adjacent[byte / 8] >> byte % 8 * 8 & 255) * 0x0101010101010101u) & 0x8040201008040201u;
        ones = ((ones + ~high) & high) >> 7;
        uint64_t fewer, more;
        memcpy(&fewer, from + 8 * byte, 8);
        memcpy(&more, to + 8 * byte, 8);
        fewer = ((fewer | high) - ones) ^ (~fewer & high);
        more = ((more & ~high) + ones) ^ (more & high);
        memcpy(from + 8 * byte, &fewer, 8);
        memcpy(to + 8 * byte, &more, 8);
    }
}

static void recount_slots_portable(const swo_slots *slots, const uint64_t *adjacent, int words, int from, int to) {
    for (int slot = 0; slot < slots->bands * BAND; slot++) {
        uint8_t *counts = slots->counts + (size_t)(slot / BAND) * slots->colors * BAND + slot % BAND;
        int is_neighbor = HAS_BIT(adjacent, slots->chunk[slot] * 128 + slots->offset[slot]);
        counts[from * BAND] -= is_neighbor;
        counts[to * BAND] += is_neighbor;
    }
}

static int best_slot_portable(const swo_slots *slots, uint32_t random) {
    int least = 255, ties = 0;
    for (int band = 0; band < slots->bands; band++) {
        const uint8_t *counts = slots->counts + (size_t)band * slots->colors * BAND;
        uint8_t fewest[BAND];
        memset(fewest, 255, BAND);
        for (int color = 0; color < slots->colors; color++, counts += BAND)
            for (int lane = 0; lane < BAND; lane++) fewest[lane] = counts[lane] < fewest[lane] ? counts[lane] : fewest[lane];
        for (int lane = 0; lane < BAND; lane++) {
            int key = fewest[lane] + slots->bias[band * BAND + lane];
            key = slots->keys[band * BAND + lane] = (uint8_t)(key < 255 ? key : 255);
            ties = key < least ? 1 : ties + (key == least);
            least = key < least ? key : least;
        }
    }
    if (least >= NO_MOVE) return -1;
    for (int slot = 0, skipped = (int)((uint64_t)random * ties >> 32);; slot++)
        if (slots->keys[slot] == least && skipped-- == 0) return slot;
}

static const swo_kernels swo_portable_kernels = {
    place_portable, count_shared_portable, rows_avoiding_portable, in_all_but_one_portable,
    list_shared_portable, recount_portable, recount_slots_portable, best_slot_portable,
};

#endif
