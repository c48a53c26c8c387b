/* The few vector operations that the kernel needs. The build sets WIDTH to 8 for AVX2, and to 16
 * for AVX-512. */
#ifndef TGL_SHADOW_LANES_H
#define TGL_SHADOW_LANES_H

#include "shadow/gl.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef WIDTH
#include <immintrin.h>
#else
#define WIDTH 4
#ifdef __SSE2__
#include <emmintrin.h>
#endif
#endif

#define UNROLLED _Pragma("GCC unroll 4")
#define GLUED(name, width) name##_##width
#define FOR_WIDTH(name, width) GLUED(name, width)
#define FOR_THIS_WIDTH(name) FOR_WIDTH(name, WIDTH)

typedef float floats __attribute__((vector_size(WIDTH * 4), may_alias));
typedef int32_t ints __attribute__((vector_size(WIDTH * 4)));

static inline floats square_root(floats x)
{
#if WIDTH == 16
    return _mm512_sqrt_ps(x);
#elif WIDTH == 8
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
#if WIDTH == 16
    return (ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
#elif WIDTH == 8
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

/* 0, 1, 2 and so on, but that the last number below `count` repeats. */
static inline ints lanes_below(uint32_t count)
{
    ints numbers;
    for (int lane = 0; lane < WIDTH; lane++)
        numbers[lane] = -lane;
    return -larger(numbers, (ints){0} + (1 - (int32_t)count));
}

/* Four floats from each offset, in order. */
TGL_INLINE void load_vectors(const unsigned char *data, ints offsets, floats vectors[4])
{
    UNROLLED
    for (int i = 0; i < 4; i++) {
#define AT(part) (const float *)(data + (uint32_t)offsets[i * WIDTH / 4 + (part)])
#if WIDTH == 16
        vectors[i] = _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu2_m128(AT(1), AT(0))),
                                        _mm256_loadu2_m128(AT(3), AT(2)), 1);
#elif WIDTH == 8
        vectors[i] = _mm256_loadu2_m128(AT(1), AT(0));
#else
        memcpy(&vectors[i], AT(0), sizeof *vectors);
#endif
#undef AT
    }
}

/* Picks alike in every four lanes. The places of `b` count from WIDTH. */
#define FOUR(at, p, q, r, s) (at) + (p), (at) + (q), (at) + (r), (at) + (s)
#define PLACES_4(...) __VA_ARGS__
#define PLACES_8(...) __VA_ARGS__, FOUR(4, __VA_ARGS__)
#define PLACES_16(...) PLACES_8(__VA_ARGS__), FOUR(8, __VA_ARGS__), FOUR(12, __VA_ARGS__)
#define PICK_LANES(a, b, ...) __builtin_shufflevector(a, b, FOR_THIS_WIDTH(PLACES)(__VA_ARGS__))

/* From WIDTH times four floats, a vector for each of the four. The lanes are out of order. */
TGL_INLINE void transpose(const floats v[4], floats components[4])
{
    floats ab_low = PICK_LANES(v[0], v[1], 0, WIDTH, 1, WIDTH + 1);
    floats cd_low = PICK_LANES(v[2], v[3], 0, WIDTH, 1, WIDTH + 1);
    floats ab_high = PICK_LANES(v[0], v[1], 2, WIDTH + 2, 3, WIDTH + 3);
    floats cd_high = PICK_LANES(v[2], v[3], 2, WIDTH + 2, 3, WIDTH + 3);
    components[0] = PICK_LANES(ab_low, cd_low, 0, 1, WIDTH, WIDTH + 1);
    components[1] = PICK_LANES(ab_low, cd_low, 2, 3, WIDTH + 2, WIDTH + 3);
    components[2] = PICK_LANES(ab_high, cd_high, 0, 1, WIDTH, WIDTH + 1);
    components[3] = PICK_LANES(ab_high, cd_high, 2, 3, WIDTH + 2, WIDTH + 3);
}

static inline uint32_t largest_lane(ints x)
{
#if WIDTH == 16
    return (uint32_t)_mm512_reduce_max_epi32((__m512i)x);
#elif WIDTH == 8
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
