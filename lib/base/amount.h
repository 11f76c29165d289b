/* Arithmetic on costs, which never wraps. An amount is from 0 up, and INT64_MAX
 * means "too much". */
#ifndef SDTP_BASE_AMOUNT_H
#define SDTP_BASE_AMOUNT_H

#include "base/compiler.h"

#define SDTP_TOO_MUCH INT64_MAX

SDTP_INLINE int64_t sdtp_plus(int64_t a, int64_t b)
{
    const uint64_t sum = (uint64_t)a + (uint64_t)b;
    return sum < SDTP_TOO_MUCH ? (int64_t)sum : SDTP_TOO_MUCH;
}

SDTP_INLINE int64_t sdtp_times(int64_t a, int64_t b)
{
#if defined(__GNUC__) && UINTPTR_MAX > UINT32_MAX
    int64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? SDTP_TOO_MUCH : product;
#else
    return (a | b) > INT32_MAX && b != 0 && a > SDTP_TOO_MUCH / b ? SDTP_TOO_MUCH : a * b;
#endif
}

/* A running sum that stays exact while it passes 64 bits on its way. Zeroed means 0. */
typedef struct {
    uint64_t low;
    int64_t high;
} sdtp_sum_t;

SDTP_INLINE void sdtp_sum_add(sdtp_sum_t *sum, int64_t change)
{
    sum->low += (uint64_t)change;
    sum->high += (sum->low < (uint64_t)change) - (change < 0);
}

/* The sum must not be negative. */
SDTP_INLINE int64_t sdtp_sum_amount(sdtp_sum_t sum)
{
    return sum.high == 0 && sum.low < SDTP_TOO_MUCH ? (int64_t)sum.low : SDTP_TOO_MUCH;
}

#endif
