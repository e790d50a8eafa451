/* The vector kernels that this processor can run, or NULL. */
#ifndef SWO_CHOICE_H
#define SWO_CHOICE_H

#include "plain.h"

#if defined(SWO_AVX2)
#include "avx2.h"
#define SWO_VECTOR_NAME "avx2"
static inline const swo_kernels *swo_vector_kernels(void) { return swo_has_avx2() ? &swo_avx2_kernels : NULL; }
#elif defined(__aarch64__) && !defined(__AARCH64EB__)
#include "neon.h"
#define SWO_VECTOR_NAME "neon"
static inline const swo_kernels *swo_vector_kernels(void) { return &swo_neon_kernels; }
#else
#define SWO_VECTOR_NAME "none"
static inline const swo_kernels *swo_vector_kernels(void) { return NULL; }
#endif

#endif
