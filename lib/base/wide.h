/* Products of two 64-bit numbers, on any target. */
#ifndef SDTP_BASE_WIDE_H
#define SDTP_BASE_WIDE_H

#include "base/compiler.h"

typedef struct {
    uint64_t high, low;
} sdtp_wide_t;

SDTP_INLINE sdtp_wide_t sdtp_wide_sum(sdtp_wide_t a, sdtp_wide_t b)
{
    return (sdtp_wide_t){a.high + b.high + (a.low + b.low < a.low), a.low + b.low};
}

SDTP_INLINE sdtp_wide_t sdtp_wide_product(uint64_t a, uint64_t b)
{
    const uint64_t a_low = a & UINT32_MAX, b_low = b & UINT32_MAX;
    const uint64_t one = (a >> 32) * b_low + (a_low * b_low >> 32);
    const uint64_t other = a_low * (b >> 32) + (one & UINT32_MAX);
    return (sdtp_wide_t){(a >> 32) * (b >> 32) + (one >> 32) + (other >> 32), a * b};
}

SDTP_INLINE bool sdtp_wide_less(sdtp_wide_t a, sdtp_wide_t b)
{
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

/* Rounded down. The divisor is below 2^63, and the quotient fits. */
SDTP_INLINE uint64_t sdtp_wide_quotient(sdtp_wide_t a, uint64_t divisor, int64_t *rest)
{
    if (a.high == 0) {
        *rest = (int64_t)(a.low % divisor);
        return a.low / divisor;
    }
    for (int bit = 0; bit < 64; bit++) {
        a = (sdtp_wide_t){a.high << 1 | a.low >> 63, a.low << 1};
        if (a.high >= divisor)
            a = (sdtp_wide_t){a.high - divisor, a.low | 1};
    }
    *rest = (int64_t)a.high;
    return a.low;
}

#endif
