/* Vectors of bytes, at most 32 wide: moving bytes across a wider one needs more than AVX-512BW.
 * They are unsigned so that sums wrap, but they compare as signed. */
#ifndef THINTRACE_BYTE_LANES_H
#define THINTRACE_BYTE_LANES_H

#include "vectors/lanes.h"

enum { BYTE_LANES = VECTOR_BYTES < 32 ? VECTOR_BYTES : 32 };

typedef uint8_t octets __attribute__((vector_size(BYTE_LANES)));

typedef int16_t duplets __attribute__((vector_size(BYTE_LANES)));

static inline octets load_octets(const void *from) {
    octets loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

#if VECTOR_BYTES >= 32
static inline octets larger_octets(octets a, octets b) {
    return (octets)_mm256_max_epi8((__m256i)a, (__m256i)b);
}

static inline duplets larger_duplets(duplets a, duplets b) {
    return (duplets)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

/* Of each four lanes, takes the last from from[0], the one before from from[1], and so on. */
static inline duplets stagger_lanes(const duplets from[4]) {
    return (duplets)_mm256_blend_epi32(_mm256_blend_epi16((__m256i)from[0], (__m256i)from[1], 0x44),
                                       _mm256_blend_epi16((__m256i)from[2], (__m256i)from[3], 0x11),
                                       0x55);
}

/* The same for whole groups of four lanes. */
static inline duplets stagger_groups(const duplets from[4]) {
    return (duplets)_mm256_blend_epi32(_mm256_blend_epi32((__m256i)from[0], (__m256i)from[1], 0x30),
                                       _mm256_blend_epi32((__m256i)from[2], (__m256i)from[3], 0x03),
                                       0x0f);
}

/* Drops the first 1 or 2 bytes, and puts those at `next` last. It reads 16 bytes. */
static inline octets shift_in(octets lanes, const void *next, int size) {
    __m256i upper = _mm256_castsi128_si256(_mm256_extracti128_si256((__m256i)lanes, 1));
    upper = _mm256_inserti128_si256(upper, _mm_loadu_si128(next), 1);
    return (octets)(size == 1 ? _mm256_alignr_epi8(upper, (__m256i)lanes, 1)
                              : _mm256_alignr_epi8(upper, (__m256i)lanes, 2));
}

/* Stores the first 16 bytes, of which only the first lane is wanted. */
static inline void store_first(void *to, octets lanes) {
    _mm_storeu_si128(to, _mm256_castsi256_si128((__m256i)lanes));
}
#else
static inline octets larger_octets(octets a, octets b) {
    typedef int8_t signs __attribute__((vector_size(BYTE_LANES)));
    return SELECT((signs)a > (signs)b, a, b);
}

static inline duplets larger_duplets(duplets a, duplets b) {
    return SELECT(a > b, a, b);
}

static inline duplets stagger_lanes(const duplets from[4]) {
    const duplets depth = {3, 2, 1, 0, 3, 2, 1, 0};
    return SELECT(depth < 2, SELECT(depth == 0, from[0], from[1]),
                  SELECT(depth == 2, from[2], from[3]));
}

static inline duplets stagger_groups(const duplets from[4]) {
    return SHUFFLE(from[1], from[0], 0, 1, 2, 3, 12, 13, 14, 15);
}

static inline octets shift_in(octets lanes, const void *next, int size) {
    const octets none = {0};
    if (size == 2)
        return (octets)(SHUFFLE((duplets)lanes, (duplets)none, NEXT_8) |
                        SHUFFLE((duplets)none, (duplets)load_octets(next), NEXT_8));
    return SHUFFLE(lanes, none, NEXT_16) | SHUFFLE(none, load_octets(next), NEXT_16);
}

static inline void store_first(void *to, octets lanes) {
    memcpy(to, &lanes, sizeof lanes);
}
#endif

#endif
