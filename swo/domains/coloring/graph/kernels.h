/* The vector kernels on bitsets. Each has a portable form and an AVX2 form that returns exactly the same. */
#ifndef SWO_KERNELS_H
#define SWO_KERNELS_H

#include <stddef.h>
#include <string.h>
#include "rows.h"
#include "tabu_kernels.h"

/* A proper colouring in the making. */
typedef struct {
    const uint64_t *adjacent; /* a row a vertex */
    uint64_t *members;        /* a row a colour */
    uint64_t *blocked;        /* a row a colour: the neighbours of its members */
    uint64_t *colored;
    int32_t *color;
    int words;
} swo_classes;

typedef struct {
    /* Gives vertices their wanted colours, up to the first for which that is blocked or not below `colors`.
     * Returns how many it placed. */
    int (*place)(const swo_classes *, const int32_t *vertices, int count, const int32_t *wanted, int colors);
    /* How many bits two rows share. */
    int (*count_shared)(const uint64_t *row, const uint64_t *other, int words);
    /* Lists the rows of a table that share no bit with `row`, and returns how many they are. */
    int (*rows_avoiding)(const uint64_t *table, int rows, int words, const uint64_t *row, int32_t *found);
    /* The bits that all rows of a table have, and those that at most one lacks. */
    void (*in_all_but_one)(const uint64_t *table, int rows, int words, uint64_t *in_all, uint64_t *bits);
    /* Lists the bits that two rows share, in rising order, and returns how many they are. */
    int (*list_shared)(const uint64_t *row, const uint64_t *other, int words, int32_t *bits);
    /* For each bit of a row, takes one from that byte of `from` and adds one to that of `to`. */
    void (*recount)(const uint64_t *adjacent, int words, uint8_t *from, uint8_t *to);
    /* The same for the counts of two colours in the slots. */
    void (*recount_slots)(const swo_slots *, const uint64_t *adjacent, int words, int from, int to);
    /* Fills in the keys, and draws one of the slots with the least; -1 if that is NO_MOVE or more. */
    int (*best_slot)(const swo_slots *, uint32_t random);
} swo_kernels;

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

static void in_all_but_one_portable(const uint64_t *table, int rows, int words, uint64_t *in_all, uint64_t *bits) {
    for (int w = 0; w < words; w += 4) {
        uint64_t all[4] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
        for (int lane = 0; lane < 4; lane++) bits[w + lane] = UINT64_MAX;
        for (int r = 0; r < rows; r++)
            for (int lane = 0; lane < 4; lane++) {
                uint64_t word = table[(size_t)r * words + w + lane];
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

static const swo_kernels swo_portable_kernels = {
    place_portable, count_shared_portable, rows_avoiding_portable, in_all_but_one_portable,
    list_shared_portable, recount_portable, recount_slots_portable, best_slot_portable,
};

#ifdef SWO_AVX2

SWO_AVX2 static inline void merge_avx2(uint64_t *row, const uint64_t *other, size_t words) {
#pragma GCC unroll 4
    for (size_t w = 0; w < words; w += 4) STORE(row + w, _mm256_or_si256(LOAD(row + w), LOAD(other + w)));
}

SWO_AVX2 static int place_avx2(const swo_classes *classes, const int32_t *vertices, int count,
                               const int32_t *wanted, int colors) {
    switch (classes->words) {
        case 4: return place_rows(*classes, 4, vertices, count, wanted, colors, merge_avx2);
        case 8: return place_rows(*classes, 8, vertices, count, wanted, colors, merge_avx2);
        case 16: return place_rows(*classes, 16, vertices, count, wanted, colors, merge_avx2);
        default: return place_rows(*classes, classes->words, vertices, count, wanted, colors, merge_avx2);
    }
}

SWO_AVX2 static int count_shared_avx2(const uint64_t *row, const uint64_t *other, int words) {
    /* Looks up the count of each half byte (Mula, Kurz and Lemire, 2018). */
    const __m256i counts = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i low = _mm256_set1_epi8(15), zero = _mm256_setzero_si256();
    __m256i total = zero;
    for (int w = 0; w < words; w += 4) {
        __m256i bits = _mm256_and_si256(LOAD(row + w), LOAD(other + w));
        __m256i lower = _mm256_shuffle_epi8(counts, _mm256_and_si256(bits, low));
        __m256i upper = _mm256_shuffle_epi8(counts, _mm256_and_si256(_mm256_srli_epi16(bits, 4), low));
        total = _mm256_add_epi64(total, _mm256_sad_epu8(_mm256_add_epi8(lower, upper), zero));
    }
    __m128i half = _mm_add_epi64(_mm256_castsi256_si128(total), _mm256_extracti128_si256(total, 1));
    return _mm_cvtsi128_si32(half) + _mm_extract_epi32(half, 2);
}

/* Lists the rows that avoid `row` in one strip: of all `count` if it is the `first`, else of those listed. */
SWO_AVX2 SWO_INLINE int strip_avoiding(const uint64_t *table, int count, size_t words, int vectors, int first,
                                       const uint64_t *row, int32_t *found) {
    __m256i bits[4];
    for (int v = 0; v < vectors; v++) bits[v] = LOAD(row + 4 * v);
    size_t kept = 0;
    for (int i = 0; i < count; i++) {
        int r = first ? i : found[i];
        __m256i shared = _mm256_and_si256(bits[0], LOAD(table + r * words));
        for (int v = 1; v < vectors; v++)
            shared = _mm256_or_si256(shared, _mm256_and_si256(bits[v], LOAD(table + r * words + 4 * v)));
        found[kept] = r;
        kept += _mm256_testz_si256(shared, shared);
    }
    return (int)kept;
}

SWO_AVX2 static int rows_avoiding_avx2(const uint64_t *table, int rows, int words, const uint64_t *row,
                                       int32_t *found) {
    int w = words >= STRIP ? STRIP : words >= 8 ? 8 : 4;
    rows = w == STRIP ? strip_avoiding(table, rows, words, 4, 1, row, found)
           : w == 8   ? strip_avoiding(table, rows, words, 2, 1, row, found)
                      : strip_avoiding(table, rows, words, 1, 1, row, found);
    for (; w + STRIP <= words; w += STRIP) rows = strip_avoiding(table + w, rows, words, 4, 0, row + w, found);
    for (; w + 8 <= words; w += 8) rows = strip_avoiding(table + w, rows, words, 2, 0, row + w, found);
    return w < words ? strip_avoiding(table + w, rows, words, 1, 0, row + w, found) : rows;
}

SWO_AVX2 SWO_INLINE void strip_in_all_but_one(const uint64_t *table, int rows, int words, int vectors,
                                              uint64_t *in_all, uint64_t *bits) {
    const __m256i ones = _mm256_set1_epi8(-1);
    __m256i all[4] = {ones, ones, ones, ones}, all_but_one[4] = {ones, ones, ones, ones};
    for (int r = 0; r < rows; r++, table += words)
        for (int v = 0; v < vectors; v++) {
            __m256i strip = LOAD(table + 4 * v);
            all_but_one[v] = _mm256_and_si256(all_but_one[v], _mm256_or_si256(all[v], strip));
            all[v] = _mm256_and_si256(all[v], strip);
        }
    for (int v = 0; v < vectors; v++) STORE(in_all + 4 * v, all[v]), STORE(bits + 4 * v, all_but_one[v]);
}

SWO_AVX2 static void in_all_but_one_avx2(const uint64_t *table, int rows, int words, uint64_t *in_all, uint64_t *bits) {
    int w = 0;
    for (; w + STRIP <= words; w += STRIP) strip_in_all_but_one(table + w, rows, words, 4, in_all + w, bits + w);
    for (; w + 8 <= words; w += 8) strip_in_all_but_one(table + w, rows, words, 2, in_all + w, bits + w);
    if (w < words) strip_in_all_but_one(table + w, rows, words, 1, in_all + w, bits + w);
}

SWO_AVX2 static int list_shared_avx2(const uint64_t *row, const uint64_t *other, int words, int32_t *bits) {
    int count = 0;
    for (int first = 0; first < words; first += 64) {
        /* Few bits are shared, so the words that hold any are found first, with no branch to mispredict. */
        uint64_t holding = 0;
        for (int w = 0; w < 64 && first + w < words; w += 4) {
            __m256i shared = _mm256_and_si256(LOAD(row + first + w), LOAD(other + first + w));
            __m256i empty = _mm256_cmpeq_epi64(shared, _mm256_setzero_si256());
            holding |= (uint64_t)(_mm256_movemask_pd(_mm256_castsi256_pd(empty)) ^ 15) << w;
        }
        for (; holding; holding &= holding - 1) {
            int w = first + swo_lowest_bit(holding);
            uint64_t shared = row[w] & other[w];
            do bits[count++] = 64 * w + swo_lowest_bit(shared);
            while (shared &= shared - 1);
        }
    }
    return count;
}

static const swo_kernels swo_avx2_kernels = {
    place_avx2, count_shared_avx2, rows_avoiding_avx2, in_all_but_one_avx2,
    list_shared_avx2, recount_avx2, recount_slots_avx2, best_slot_avx2,
};

static inline const swo_kernels *swo_vector_kernels(void) { return swo_has_avx2() ? &swo_avx2_kernels : NULL; }
#else
static inline const swo_kernels *swo_vector_kernels(void) { return NULL; }
#endif

#endif
