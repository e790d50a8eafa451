/* Runs every kernel on seeded input and prints a digest, which must be the same on every processor. */
#include <stdio.h>
#include "choice.h"
#include "quads.h"

enum { WORDS = 28, VERTICES = 64 * WORDS, COLORS = 9, BANDS = 3, SLOTS = BANDS * BAND, ROUNDS = 50 };

static uint64_t state, digest;

static uint64_t draw(void) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state ^ state >> 29) * 0xBF58476D1CE4E5B9u;
}

static void absorb(const void *data, size_t bytes) {
    for (size_t i = 0; i < bytes; i++) digest = (digest ^ ((const uint8_t *)data)[i]) * 0x100000001B3u;
}

static int noted(int value) {
    absorb(&value, sizeof value);
    return value;
}

static void try_rows(const swo_kernels *kernels, const uint64_t *table, int words) {
    static int32_t found[VERTICES];
    static uint8_t counts[2][VERTICES];
    uint64_t dense[3 * WORDS], in_all[WORDS], bits[WORDS];
    for (int w = 0; w < 3 * words; w++) dense[w] = draw() | draw();
    noted(kernels->count_shared(dense, dense + words, words));
    absorb(found, 4 * noted(kernels->list_shared(dense, table, words, found)));
    absorb(found, 4 * noted(kernels->rows_avoiding(table, 100, words, table + words, found)));
    const uint64_t *rows[] = {dense + 2 * words, dense, dense + words};
    kernels->in_all_but_one(rows, 3, words, in_all, bits);
    absorb(in_all, 8 * words);
    absorb(bits, 8 * words);
    memset(counts, 7, sizeof counts);
    kernels->recount(dense, words, counts[0], counts[1]);
    absorb(counts, sizeof counts);
}

static void try_placing(const swo_kernels *kernels, const uint64_t *table, int words) {
    static int32_t order[VERTICES], wanted[VERTICES], color[VERTICES];
    uint64_t members[COLORS * WORDS] = {0}, blocked[COLORS * WORDS] = {0}, colored[WORDS] = {0};
    swo_classes classes = {table, members, blocked, colored, color, words};
    for (int vertex = 0; vertex < 64 * words; vertex++) order[vertex] = vertex, wanted[vertex] = (draw() >> 40) % COLORS;
    absorb(color, 4 * noted(kernels->place(&classes, order, 64 * words, wanted, COLORS)));
    absorb(members, sizeof members);
    absorb(blocked, sizeof blocked);
}

static void try_slots(const swo_kernels *kernels, int words) {
    uint8_t counts[COLORS * SLOTS], bias[SLOTS], keys[SLOTS], chunk[SLOTS], offset[SLOTS];
    uint64_t row[WORDS];
    swo_slots slots = {counts, bias, keys, chunk, offset, BANDS, COLORS};
    for (int w = 0; w < words; w++) row[w] = draw();
    for (int i = 0; i < COLORS * SLOTS; i++) counts[i] = 1 + (draw() >> 60);
    for (int i = 0; i < SLOTS; i++) bias[i] = draw() >> 62, chunk[i] = (draw() >> 40) % (words / 2), offset[i] = draw() >> 57;
    kernels->recount_slots(&slots, row, words, 2, 5);
    absorb(counts, sizeof counts);
    noted(kernels->best_slot(&slots, (uint32_t)(draw() >> 32)));
    absorb(keys, sizeof keys);
}

static void try_quads(void) {
    union { Quad whole; float at[4]; } x[3];
    for (int i = 0; i < 12; i++) x[i / 4].at[i % 4] = (float)(draw() >> 44) / 7;
    Quad kept = quad_if_below(x[0].whole, x[1].whole, x[2].whole);
    float total = quad_total(quad_product(quad_max(quad_sum(x[0].whole, quad_of(-1e5f)), kept), x[1].whole));
    absorb(&total, sizeof total);
}

static uint64_t digest_of(const swo_kernels *kernels) {
    static uint64_t table[VERTICES * WORDS];
    state = digest = 1;
    for (int round = 0; round < ROUNDS; round++) {
        int words = 4 + 4 * (round % (WORDS / 4));
        for (int w = 0; w < 64 * words * words; w++) table[w] = (uint64_t)1 << (draw() >> 58);
        try_rows(kernels, table, words);
        try_placing(kernels, table, words);
        try_slots(kernels, words);
        try_quads();
    }
    return digest;
}

int main(void) {
    uint64_t portable = digest_of(&swo_portable_kernels);
    if (swo_vector_kernels() && digest_of(swo_vector_kernels()) != portable) return puts("the kernels disagree"), 1;
    printf("%08x%08x %s\n", (unsigned)(portable >> 32), (unsigned)portable, SWO_VECTOR_NAME);
    return swo_clock() > 0 ? 0 : 1;
}
