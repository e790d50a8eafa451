/* A row is a bitset over vertices: `words` 64-bit words, always a multiple of four.
 * A table is rows laid end to end.
 */
#ifndef SWO_ROWS_H
#define SWO_ROWS_H

#include "portable.h"

#define HAS_BIT(row, bit) ((row)[(uint32_t)(bit) >> 6] >> ((bit) & 63) & 1)
#define SET_BIT(row, bit) ((row)[(uint32_t)(bit) >> 6] |= (uint64_t)1 << ((bit) & 63))
#ifdef SWO_AVX2
#include <immintrin.h>
#define LOAD(address) _mm256_loadu_si256((const __m256i *)(address))
#define STORE(address, vector) _mm256_storeu_si256((__m256i *)(address), vector)
#endif

#endif
