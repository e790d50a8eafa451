/* The kernels in NEON, which every 64-bit ARM processor has. */
#ifndef SWO_NEON_H
#define SWO_NEON_H

#include <arm_neon.h>
#include "plain.h"

SWO_INLINE uint8x16_t bytes_at(const void *address) { return vld1q_u8((const uint8_t *)address); }

/* 1, 2, 4 and so on to 128, twice. */
SWO_INLINE uint8x16_t bit_of_each_lane(void) { return vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201u)); }

/* Four bits for each lane of a comparison, since NEON has no instruction that takes one. */
SWO_INLINE uint64_t nibbles_of(uint8x16_t mask) {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(mask), 4)), 0);
}

static inline void merge_neon(uint64_t *row, const uint64_t *other, size_t words) {
    for (size_t w = 0; w < words; w += 4) {
        vst1q_u64(row + w, vorrq_u64(vld1q_u64(row + w), vld1q_u64(other + w)));
        vst1q_u64(row + w + 2, vorrq_u64(vld1q_u64(row + w + 2), vld1q_u64(other + w + 2)));
    }
}

static int place_neon(const swo_classes *classes, const int32_t *vertices, int count, const int32_t *wanted,
                      int colors) {
    return place_rows(*classes, classes->words, vertices, count, wanted, colors, merge_neon);
}

static int count_shared_neon(const uint64_t *row, const uint64_t *other, int words) {
    uint32x4_t total = vdupq_n_u32(0);
    for (int w = 0; w < words; w += 4) {
        uint8x16_t lower = vcntq_u8(vandq_u8(bytes_at(row + w), bytes_at(other + w)));
        uint8x16_t upper = vcntq_u8(vandq_u8(bytes_at(row + w + 2), bytes_at(other + w + 2)));
        total = vpadalq_u16(total, vpaddlq_u8(vaddq_u8(lower, upper)));
    }
    return (int)vaddvq_u32(total);
}

/* The bits that two runs of four words share, folded into one vector. */
SWO_INLINE uint8x16_t shared_by_four(const uint64_t *row, const uint64_t *other) {
    return vorrq_u8(vandq_u8(bytes_at(row), bytes_at(other)), vandq_u8(bytes_at(row + 2), bytes_at(other + 2)));
}

SWO_INLINE int is_empty(uint8x16_t bits) { return !vmaxvq_u32(vreinterpretq_u32_u8(bits)); }

static int rows_avoiding_neon(const uint64_t *table, int rows, int words, const uint64_t *row, int32_t *found) {
    int count = 0;
    for (int r = 0; r < rows; r++, table += words) {
        uint8x16_t shared = vdupq_n_u8(0);
        /* Most rows share a bit within the first strip, and need not be read further. */
        for (int w = 0; w < words && (w != STRIP || is_empty(shared)); w += 4)
            shared = vorrq_u8(shared, shared_by_four(table + w, row + w));
        found[count] = r;
        count += is_empty(shared);
    }
    return count;
}

static void in_all_but_one_neon(const uint64_t *const *rows, int count, int words, uint64_t *in_all, uint64_t *bits) {
    const uint64x2_t ones = vdupq_n_u64(UINT64_MAX);
    for (int w = 0; w < words; w += 4) {
        uint64x2_t all[2] = {ones, ones}, all_but_one[2] = {ones, ones};
        for (int r = 0; r < count; r++)
            for (int v = 0; v < 2; v++) {
                uint64x2_t part = vld1q_u64(rows[r] + w + 2 * v);
                all_but_one[v] = vandq_u64(all_but_one[v], vorrq_u64(all[v], part));
                all[v] = vandq_u64(all[v], part);
            }
        for (int v = 0; v < 2; v++) vst1q_u64(in_all + w + 2 * v, all[v]), vst1q_u64(bits + w + 2 * v, all_but_one[v]);
    }
}

static int list_shared_neon(const uint64_t *row, const uint64_t *other, int words, int32_t *bits) {
    int count = 0;
    for (int first = 0; first < words; first += 4) {
        if (is_empty(shared_by_four(row + first, other + first))) continue;
        for (int w = first; w < first + 4; w++)
            for (uint64_t shared = row[w] & other[w]; shared; shared &= shared - 1)
                bits[count++] = 64 * w + swo_lowest_bit(shared);
    }
    return count;
}

SWO_INLINE void move_counts(uint8x16_t minus_one, uint8_t *from, uint8_t *to) {
    vst1q_u8(from, vaddq_u8(vld1q_u8(from), minus_one));
    vst1q_u8(to, vsubq_u8(vld1q_u8(to), minus_one));
}

static void recount_neon(const uint64_t *adjacent, int words, uint8_t *from, uint8_t *to) {
    for (int w = 0; w < words; w += 2) {
        uint8x16_t bits = bytes_at(adjacent + w), source = vcombine_u8(vdup_n_u8(0), vdup_n_u8(1));
        for (int part = 0; part < 8; part++, from += 16, to += 16, source = vaddq_u8(source, vdupq_n_u8(2)))
            move_counts(vtstq_u8(vqtbl1q_u8(bits, source), bit_of_each_lane()), from, to);
    }
}

static void recount_slots_neon(const swo_slots *slots, const uint64_t *adjacent, int words, int from, int to) {
    const swo_slots own = *slots;
    for (int slot = 0; slot < own.bands * BAND; slot += 16) {
        uint8x16_t offset = vld1q_u8(own.offset + slot), chunk = vld1q_u8(own.chunk + slot);
        uint8x16_t byte_index = vshrq_n_u8(offset, 3), bytes = vdupq_n_u8(0);
        for (int w = 0; w < words; w += 2, chunk = vsubq_u8(chunk, vdupq_n_u8(1)))
            bytes = vbslq_u8(vceqzq_u8(chunk), vqtbl1q_u8(bytes_at(adjacent + w), byte_index), bytes);
        uint8x16_t bit = vqtbl1q_u8(bit_of_each_lane(), vandq_u8(offset, vdupq_n_u8(7)));
        uint8_t *counts = own.counts + (size_t)(slot / BAND) * own.colors * BAND + slot % BAND;
        move_counts(vtstq_u8(bytes, bit), counts + from * BAND, counts + to * BAND);
    }
}

static int best_slot_neon(const swo_slots *slots, uint32_t random) {
    const swo_slots own = *slots;
    const uint8_t *counts = own.counts;
    uint8x16_t lowest = vdupq_n_u8(255);
    for (int slot = 0; slot < own.bands * BAND; slot += BAND) {
        uint8x16_t fewest[2] = {vdupq_n_u8(255), vdupq_n_u8(255)};
        for (int color = 0; color < own.colors; color++, counts += BAND)
            for (int v = 0; v < 2; v++) fewest[v] = vminq_u8(fewest[v], vld1q_u8(counts + 16 * v));
        for (int v = 0; v < 2; v++) {
            uint8x16_t keys = vqaddq_u8(fewest[v], vld1q_u8(own.bias + slot + 16 * v));
            vst1q_u8(own.keys + slot + 16 * v, keys);
            lowest = vminq_u8(lowest, keys);
        }
    }
    if (vminvq_u8(lowest) >= NO_MOVE) return -1;

    const uint8x16_t least = vdupq_n_u8(vminvq_u8(lowest));
    int ties = 0;
    for (int slot = 0; slot < own.bands * BAND; slot += 16)
        ties += vaddvq_u8(vshrq_n_u8(vceqq_u8(vld1q_u8(own.keys + slot), least), 7));
    for (int slot = 0, skipped = (int)((uint64_t)random * ties >> 32);; slot += 16) {
        uint64_t tied = nibbles_of(vceqq_u8(vld1q_u8(own.keys + slot), least)) & 0x1111111111111111u;
        for (; tied; tied &= tied - 1)
            if (skipped-- == 0) return slot + swo_lowest_bit(tied) / 4;
    }
}

static const swo_kernels swo_neon_kernels = {
    place_neon, count_shared_neon, rows_avoiding_neon, in_all_but_one_neon,
    list_shared_neon, recount_neon, recount_slots_neon, best_slot_neon,
};

#endif
