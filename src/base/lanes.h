// Sixteen bytes in one register. Comparisons use the compiler's vector operators; only the mask differs by processor.
#pragma once

#include <stdint.h>
#include <string.h>

// Each kind of LaneMask below has a LANES_LAST, in which only the last lane is set.

typedef uint8_t Lanes __attribute__((vector_size(16)));
// What a comparison of Lanes gives: all ones in each lane where it holds.
typedef int8_t LaneTests __attribute__((vector_size(16)));

static inline Lanes lanes_load(const char *at)
{
    Lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

#if defined(__SSE2__) && !defined(QMARK_NO_SIMD)
#include <emmintrin.h>

typedef uint32_t LaneMask;
#define LANES_LAST ((LaneMask)1 << 15)

static inline LaneMask lanes_mask(LaneTests tests)
{
    return (LaneMask)_mm_movemask_epi8((__m128i)tests);
}

static inline unsigned lanes_first(LaneMask mask)
{
    return (unsigned)__builtin_ctz(mask);
}

static inline LaneMask lanes_after_first(LaneMask mask)
{
    return mask & (mask - 1);
}
#elif defined(__ARM_NEON) && !defined(QMARK_NO_SIMD)
#include <arm_neon.h>

// NEON has no movemask; a narrowing shift leaves four bits for each lane.
typedef uint64_t LaneMask;
#define LANES_LAST ((LaneMask)0xF << 60)

static inline LaneMask lanes_mask(LaneTests tests)
{
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16((uint16x8_t)tests, 4)), 0);
}

static inline unsigned lanes_first(LaneMask mask)
{
    return (unsigned)__builtin_ctzll(mask) / 4;
}

static inline LaneMask lanes_after_first(LaneMask mask)
{
    return mask & ~((mask & -mask) * 0xF);
}
#else
typedef uint32_t LaneMask;
#define LANES_LAST ((LaneMask)1 << 15)

static inline LaneMask lanes_mask(LaneTests tests)
{
    LaneMask mask = 0;
    for (unsigned i = 0; i < sizeof tests; i++) mask |= (LaneMask)(tests[i] & 1) << i;
    return mask;
}

static inline unsigned lanes_first(LaneMask mask)
{
    return (unsigned)__builtin_ctz(mask);
}

static inline LaneMask lanes_after_first(LaneMask mask)
{
    return mask & (mask - 1);
}
#endif
