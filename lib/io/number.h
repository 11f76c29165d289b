/* Decimal numbers, read exactly. */
#ifndef SDTP_IO_NUMBER_H
#define SDTP_IO_NUMBER_H

#include "core/axis.h"
#include "core/compiler.h"

/* `digits / 10^decimals`, with no more decimals than it needs. INT64_MIN and INT64_MAX are the
 * infinities. */
typedef struct {
    int64_t digits;
    unsigned decimals;
} sdtp_number_t;

/* A number that is well formed, but has more digits or decimals than a time can. */
#define SDTP_UNREPRESENTABLE (SDTP_DECIMALS_MAX + 1)

static inline bool sdtp_is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

static inline bool sdtp_is_infinite(int64_t value)
{
    return value == INT64_MIN || value == INT64_MAX;
}

const char *sdtp_parse_any_number(const char *text, sdtp_number_t *number);

/* Reads a number from the start of a text and returns its end, or NULL if there is none. */
SDTP_INLINE const char *sdtp_parse_number(const char *text, sdtp_number_t *number)
{
    const char *first = text + (*text == '-'), *at = first;
    uint64_t digits = 0;
    for (; sdtp_is_digit(*at); at++)
        digits = 10 * digits + (uint64_t)(*at - '0');
    if (SDTP_RARELY(at == first || at - first > 18 || *at == '.' || (*at | ' ') == 'e'))
        return sdtp_parse_any_number(text, number);
    *number = (sdtp_number_t){first == text ? (int64_t)digits : -(int64_t)digits, 0};
    return at;
}

/* Multiplies a time by 10^`decimals`. False if it leaves the axis. Infinities stay. */
bool sdtp_rescale(sdtp_time_t *time, unsigned decimals);

#endif
