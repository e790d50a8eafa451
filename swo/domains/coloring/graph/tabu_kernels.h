/* The kernels of the tabu search; tabu.pyx explains the tables.
 *
 * A slot is a byte lane that stands for one vertex, and a band is 32 slots.
 */
#ifndef SWO_TABU_KERNELS_H
#define SWO_TABU_KERNELS_H

#include <stddef.h>
#include <string.h>
#include "rows.h"

#define BAND 32
#define NO_MOVE 128

typedef struct {
    uint8_t *counts; /* [band][colour][slot] */
    uint8_t *bias;   /* by slot: added to its least count, without wrapping, to give its key */
    uint8_t *keys;   /* by slot */
    uint8_t *chunk;  /* by slot: its vertex / 128 */
    uint8_t *offset; /* by slot: its vertex % 128 */
    int bands;
    int colors;
} swo_slots;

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

#ifdef SWO_AVX2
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
#endif

#endif
