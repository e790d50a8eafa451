/* The kernels in AVX2. */
#ifndef SWO_AVX2_H
#define SWO_AVX2_H

#include <immintrin.h>
#include "plain.h"

#define LOAD(address) _mm256_loadu_si256((const __m256i *)(address))
#define STORE(address, vector) _mm256_storeu_si256((__m256i *)(address), vector)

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

SWO_AVX2 SWO_INLINE void strip_in_all_but_one(const uint64_t *const *rows, int count, int w, int vectors,
                                              uint64_t *in_all, uint64_t *bits) {
    const __m256i ones = _mm256_set1_epi8(-1);
    __m256i all[4] = {ones, ones, ones, ones}, all_but_one[4] = {ones, ones, ones, ones};
    for (int r = 0; r < count; r++)
        for (int v = 0; v < vectors; v++) {
            __m256i strip = LOAD(rows[r] + w + 4 * v);
            all_but_one[v] = _mm256_and_si256(all_but_one[v], _mm256_or_si256(all[v], strip));
            all[v] = _mm256_and_si256(all[v], strip);
        }
    for (int v = 0; v < vectors; v++) STORE(in_all + w + 4 * v, all[v]), STORE(bits + w + 4 * v, all_but_one[v]);
}

SWO_AVX2 static void in_all_but_one_avx2(const uint64_t *const *rows, int count, int words, uint64_t *in_all,
                                         uint64_t *bits) {
    int w = 0;
    for (; w + STRIP <= words; w += STRIP) strip_in_all_but_one(rows, count, w, 4, in_all, bits);
    for (; w + 8 <= words; w += 8) strip_in_all_but_one(rows, count, w, 2, in_all, bits);
    if (w < words) strip_in_all_but_one(rows, count, w, 1, in_all, bits);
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

/* -1 in each of 32 bytes whose bit is set. */
SWO_AVX2 SWO_INLINE __m256i spread_bits(const void *bits) {
    const __m256i source = _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i bit = _mm256_set1_epi64x((int64_t)0x8040201008040201u);
    int32_t word;
    memcpy(&word, bits, 4);
    return _mm256_cmpeq_epi8(_mm256_and_si256(_mm256_shuffle_epi8(_mm256_set1_epi32(word), source), bit), bit);
}

SWO_AVX2 static void recount_avx2(const uint64_t *adjacent, int words, uint8_t *from, uint8_t *to) {
    for (const uint64_t *end = adjacent + words; adjacent < end; adjacent += 4, from += 256, to += 256)
        for (int part = 0; part < 8; part++) {
            __m256i minus_one = spread_bits((const char *)adjacent + 4 * part);
            STORE(from + 32 * part, _mm256_add_epi8(LOAD(from + 32 * part), minus_one));
            STORE(to + 32 * part, _mm256_sub_epi8(LOAD(to + 32 * part), minus_one));
        }
}

SWO_AVX2 static void recount_slots_avx2(const swo_slots *slots, const uint64_t *adjacent, int words, int from, int to) {
    const __m256i powers = _mm256_set1_epi64x((int64_t)0x8040201008040201u), ones = _mm256_set1_epi8(-1);
    const swo_slots own = *slots;
    for (int band = 0; band < own.bands; band++) {
        /* Looks up 32 bits at once by shuffling each 128-bit chunk of the row: gathers are far slower. */
        __m256i offset = LOAD(own.offset + band * BAND), chunk = LOAD(own.chunk + band * BAND);
        __m256i byte_index = _mm256_and_si256(_mm256_srli_epi16(offset, 3), _mm256_set1_epi8(15));
        __m256i bytes = _mm256_setzero_si256();
        for (int w = 0; w < words; w += 2, chunk = _mm256_add_epi8(chunk, ones)) {
            __m256i part = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(adjacent + w)));
            __m256i here = _mm256_cmpeq_epi8(chunk, _mm256_setzero_si256());
            bytes = _mm256_or_si256(bytes, _mm256_and_si256(_mm256_shuffle_epi8(part, byte_index), here));
        }
        __m256i bit = _mm256_shuffle_epi8(powers, offset);
        __m256i minus_one = _mm256_cmpeq_epi8(_mm256_and_si256(bytes, bit), bit);
        uint8_t *counts = own.counts + (size_t)band * own.colors * BAND;
        STORE(counts + from * BAND, _mm256_add_epi8(LOAD(counts + from * BAND), minus_one));
        STORE(counts + to * BAND, _mm256_sub_epi8(LOAD(counts + to * BAND), minus_one));
    }
}

SWO_AVX2 static int best_slot_avx2(const swo_slots *slots, uint32_t random) {
    const swo_slots own = *slots;
    const uint8_t *counts = own.counts;
    __m256i lowest = _mm256_set1_epi8(-1);
    for (int band = 0; band < own.bands; band++) {
        __m256i fewest = _mm256_set1_epi8(-1), others = fewest;
        int color = 0;
        for (; color + 4 <= own.colors; color += 4, counts += 4 * BAND) {
            fewest = _mm256_min_epu8(_mm256_min_epu8(fewest, LOAD(counts)), LOAD(counts + BAND));
            others = _mm256_min_epu8(_mm256_min_epu8(others, LOAD(counts + 2 * BAND)), LOAD(counts + 3 * BAND));
        }
        for (; color < own.colors; color++, counts += BAND) fewest = _mm256_min_epu8(fewest, LOAD(counts));
        __m256i keys = _mm256_adds_epu8(_mm256_min_epu8(fewest, others), LOAD(own.bias + band * BAND));
        STORE(own.keys + band * BAND, keys);
        lowest = _mm256_min_epu8(lowest, keys);
    }
    __m128i half = _mm_min_epu8(_mm256_castsi256_si128(lowest), _mm256_extracti128_si256(lowest, 1));
    half = _mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8)));
    if ((_mm_cvtsi128_si32(half) & 255) >= NO_MOVE) return -1;

    const __m256i least = _mm256_broadcastb_epi8(half);
    int ties = 0, slot = 0;
    for (int band = 0; band < own.bands; band++)
        ties += _mm_popcnt_u32(_mm256_movemask_epi8(_mm256_cmpeq_epi8(LOAD(own.keys + band * BAND), least)));
    for (int band = 0, skipped = (int)((uint64_t)random * ties >> 32); band < own.bands; band++) {
        uint32_t tied = _mm256_movemask_epi8(_mm256_cmpeq_epi8(LOAD(own.keys + band * BAND), least));
        int lane = _tzcnt_u32(_pdep_u32(1u << (skipped & 31), tied));
        slot = skipped >= 0 ? band * BAND + lane : slot; /* The last band to get here holds the one drawn. */
        skipped -= _mm_popcnt_u32(tied);
    }
    return slot;
}

static const swo_kernels swo_avx2_kernels = {
    place_avx2, count_shared_avx2, rows_avoiding_avx2, in_all_but_one_avx2,
    list_shared_avx2, recount_avx2, recount_slots_avx2, best_slot_avx2,
};

#endif
