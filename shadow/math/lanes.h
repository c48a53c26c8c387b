/* The few vector operations that the kernel needs, at the width that the compiler targets. */
#ifndef TGL_SHADOW_LANES_H
#define TGL_SHADOW_LANES_H

#include <math.h>
#include <stdint.h>

#ifdef __AVX2__
#include <immintrin.h>
#define WIDTH 8
#else
#define WIDTH 4
#ifdef __SSE2__
#include <emmintrin.h>
#endif
#endif

typedef float floats __attribute__((vector_size(WIDTH * 4), may_alias));
typedef int32_t ints __attribute__((vector_size(WIDTH * 4)));

static inline floats square_root(floats x)
{
#if defined(__AVX2__)
    return _mm256_sqrt_ps(x);
#elif defined(__SSE2__)
    return _mm_sqrt_ps(x);
#else
    for (int lane = 0; lane < WIDTH; lane++)
        x[lane] = sqrtf(x[lane]);
    return x;
#endif
}

static inline ints larger(ints a, ints b)
{
#ifdef __AVX2__
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
#else
    ints first = a > b;
    return (a & first) | (b & ~first);
#endif
}

/* These two give `b` where `a` is NaN. */
static inline floats least(floats a, floats b)
{
#if defined(__SSE2__) && WIDTH == 4
    return _mm_min_ps(a, b);
#else
    ints first = a < b;
    return (floats)(((ints)a & first) | ((ints)b & ~first));
#endif
}

static inline floats greatest(floats a, floats b)
{
#if defined(__SSE2__) && WIDTH == 4
    return _mm_max_ps(a, b);
#else
    return -least(-a, -b);
#endif
}

/* The bits of |x|, which sort as the numbers do. */
static inline ints magnitude(floats x)
{
    return (ints)x & INT32_MAX;
}

static inline uint32_t largest_lane(ints x)
{
#ifdef __AVX2__
    x = larger(x, (ints)_mm256_permute4x64_epi64((__m256i)x, 0x4E));
    x = larger(x, (ints)_mm256_shuffle_epi32((__m256i)x, 0x4E));
    x = larger(x, (ints)_mm256_shuffle_epi32((__m256i)x, 0xB1));
    return (uint32_t)x[0];
#else
    int32_t largest = x[0];
    for (int lane = 1; lane < WIDTH; lane++)
        largest = x[lane] > largest ? x[lane] : largest;
    return (uint32_t)largest;
#endif
}

#endif
