/* The kernels on bitsets. forms/ has each in plain C and in vector instructions, which return exactly the same.
 * Only kernels.pyx includes those, since the vector headers take a second to compile.
 *
 * A row is a bitset over vertices: `words` 64-bit words, always a multiple of four. A table is rows laid end to end.
 * A slot is a byte lane that stands for one vertex of the tabu search, and a band is 32 slots; see tabu.pyx.
 */
#ifndef SWO_KERNELS_H
#define SWO_KERNELS_H

#include <stdint.h>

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
    /* The bits that all of `count` rows have, and those that at most one lacks. */
    void (*in_all_but_one)(const uint64_t *const *rows, int count, int words, uint64_t *in_all, uint64_t *bits);
    /* Lists the bits that two rows share, in rising order, and returns how many they are. */
    int (*list_shared)(const uint64_t *row, const uint64_t *other, int words, int32_t *bits);
    /* For each bit of a row, takes one from that byte of `from` and adds one to that of `to`. */
    void (*recount)(const uint64_t *adjacent, int words, uint8_t *from, uint8_t *to);
    /* The same for the counts of two colours in the slots. */
    void (*recount_slots)(const swo_slots *, const uint64_t *adjacent, int words, int from, int to);
    /* Fills in the keys, and draws one of the slots with the least; -1 if that is NO_MOVE or more. */
    int (*best_slot)(const swo_slots *, uint32_t random);
} swo_kernels;

#endif
