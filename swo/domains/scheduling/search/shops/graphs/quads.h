/* Four floats at a time. Both forms round alike, so a seed's run is the same on every processor. */
#ifndef SWO_QUADS_H
#define SWO_QUADS_H

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

typedef __m128 Quad;

#define quad_of _mm_set1_ps
#define quad_sum _mm_add_ps
#define quad_product _mm_mul_ps
#define quad_max _mm_max_ps
#define quad_if_below(x, limit, value) _mm_and_ps(_mm_cmplt_ps(x, limit), value)

#else

typedef struct { float at[4]; } Quad;

#define EACH(value) { Quad result; for (int i = 0; i < 4; i++) result.at[i] = (value); return result; }
static inline Quad quad_of(float x) EACH(x)
static inline Quad quad_sum(Quad x, Quad y) EACH(x.at[i] + y.at[i])
static inline Quad quad_product(Quad x, Quad y) EACH(x.at[i] * y.at[i])
static inline Quad quad_max(Quad x, Quad y) EACH(x.at[i] > y.at[i] ? x.at[i] : y.at[i])
static inline Quad quad_if_below(Quad x, Quad limit, Quad value) EACH(x.at[i] < limit.at[i] ? value.at[i] : 0)
#undef EACH

#endif

static inline float quad_total(Quad x) {
    union { Quad whole; float at[4]; } parts;
    parts.whole = x;
    return (parts.at[0] + parts.at[2]) + (parts.at[1] + parts.at[3]);
}

#endif
