#include "io/number.h"

#include <string.h>

/* An exponent beyond this decides nothing more. */
enum {
    EXPONENT_MAX = 1000000
};

/* The value is `digits * 10^exponent`. Zeros are held back until a later digit needs them. */
typedef struct {
    uint64_t digits;
    int exponent, zeros;
    bool overflows;
} reading_t;

static void append_digit(reading_t *reading, unsigned digit)
{
    reading->overflows |= reading->digits > (UINT64_MAX - digit) / 10;
    reading->digits = 10 * reading->digits + digit;
}

static const char *read_digits(const char *at, reading_t *reading)
{
    for (; sdtp_is_digit(*at); at++) {
        if (*at == '0') {
            reading->zeros++;
            continue;
        }
        for (; reading->zeros > 0; reading->zeros--)
            append_digit(reading, 0);
        append_digit(reading, (unsigned)(*at - '0'));
    }
    return at;
}

static const char *read_exponent(const char *at, reading_t *reading)
{
    const bool negative = *at == '-';
    at += negative || *at == '+';
    if (!sdtp_is_digit(*at))
        return NULL;
    int exponent = 0;
    for (; sdtp_is_digit(*at); at++)
        exponent = exponent < EXPONENT_MAX ? 10 * exponent + (*at - '0') : exponent;
    reading->exponent += negative ? -exponent : exponent;
    return at;
}

static sdtp_number_t finish(reading_t reading, bool negative)
{
    int exponent = reading.digits == 0 ? 0 : reading.exponent + reading.zeros;
    for (; exponent > 0 && !reading.overflows; exponent--)
        append_digit(&reading, 0);
    /* Scripts write an open end as either sign of INT64_MAX, or as INT64_MIN. */
    const bool infinite =
        exponent == 0 && reading.digits >= INT64_MAX && reading.digits - INT64_MAX <= negative;
    if (infinite && !reading.overflows)
        return (sdtp_number_t){negative ? INT64_MIN : INT64_MAX, 0};
    if (reading.overflows || reading.digits >= INT64_MAX || -exponent > SDTP_DECIMALS_MAX)
        return (sdtp_number_t){0, SDTP_UNREPRESENTABLE};
    const int64_t digits = (int64_t)reading.digits;
    return (sdtp_number_t){negative ? -digits : digits, (unsigned)-exponent};
}

const char *sdtp_parse_any_number(const char *text, sdtp_number_t *number)
{
    static const char infinity[] = "Infinity";
    const bool negative = *text == '-';
    const char *first = text + (negative || *text == '+');
    if (strncmp(first, infinity, sizeof infinity - 1) == 0) {
        *number = (sdtp_number_t){negative ? INT64_MIN : INT64_MAX, 0};
        return first + sizeof infinity - 1;
    }
    reading_t reading = {0};
    const char *at = read_digits(first, &reading);
    if (at == first && !(*at == '.' && sdtp_is_digit(at[1])))
        return NULL;
    if (*at == '.') {
        const char *fraction = at + 1;
        at = read_digits(fraction, &reading);
        reading.exponent = (int)(fraction - at);
    }
    if (*at == 'e' || *at == 'E')
        at = read_exponent(at + 1, &reading);
    *number = finish(reading, negative);
    return at;
}

bool sdtp_rescale(sdtp_time_t *time, unsigned decimals)
{
    if (sdtp_is_infinite(*time))
        return true;
    for (; decimals > 0; decimals--) {
        if (*time > SDTP_TIME_MAX / 10 || *time < -SDTP_TIME_MAX / 10)
            return false;
        *time *= 10;
    }
    return sdtp_on_axis(*time);
}
