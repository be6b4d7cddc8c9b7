/* What the twins share. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __BMI2__
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))
#define popcount __builtin_popcountll
#define lowest __builtin_ctzll

typedef uint64_t u64;
__extension__ typedef unsigned __int128 u128;

/* A SplitMix64 draw from 0 to count - 1. */
INLINE unsigned below(u64 *random, unsigned count)
{
    u64 z = *random += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return (u128)(z ^ z >> 31) * count >> 64;
}
