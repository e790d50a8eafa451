/* The few things that C spells differently from one platform to the next. */
#ifndef SWO_PORTABLE_H
#define SWO_PORTABLE_H

#include <stdint.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
static inline double swo_clock(void) {
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}
#else
#include <time.h>
static inline double swo_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
#endif

/* Random reads in a large array mostly miss the TLB, unless it lies on huge pages. */
#ifdef __linux__
#include <sys/mman.h>
static inline void swo_prefer_huge_pages(void *start, size_t bytes) {
    const uintptr_t page = 1 << 21, first = ((uintptr_t)start + page - 1) / page * page;
    if (bytes >= 2 * page) madvise((void *)first, ((uintptr_t)start + bytes - first) / page * page, MADV_HUGEPAGE);
}
#else
#define swo_prefer_huge_pages(start, bytes) ((void)0)
#endif

#ifdef _MSC_VER
#include <intrin.h>
static inline int swo_lowest_bit(uint64_t word) {
    unsigned long index;
    _BitScanForward64(&index, word);
    return (int)index;
}
#define swo_prefetch(address) ((void)(address))
#define SWO_INLINE static __forceinline
#else
#define swo_lowest_bit(word) __builtin_ctzll(word)
static inline void swo_prefetch(const void *address) {
    __builtin_prefetch(address);
    __asm__ volatile(""); /* Or gcc takes a function that only prefetches for idle, and drops the calls to it. */
}
#define SWO_INLINE static inline __attribute__((always_inline))
#endif

/* SWO_AVX2 marks a function that may use AVX2 and its peers, and is called only if swo_has_avx2(). */
#if defined(__x86_64__) || defined(_M_X64)
#ifdef _MSC_VER
#define SWO_AVX2
static inline int swo_has_avx2(void) {
    int basic[4], extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    int system_saves_vectors = (basic[2] >> 27 & 1) && (_xgetbv(0) & 6) == 6;
    return system_saves_vectors && (extended[1] >> 5 & 1);
}
#else
#define SWO_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
static inline int swo_has_avx2(void) { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
#endif
#endif

#endif
