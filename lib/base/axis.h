/* Arithmetic on the time axis. A time less a weight always fits in 64 bits; a sum of weights along
 * a path need not, so algorithms carry times wherever they can. */
#ifndef SDTP_BASE_AXIS_H
#define SDTP_BASE_AXIS_H

#include <sdtp/types.h>

/* No two times are further apart, so this weight constrains nothing. It stands in for INT64_MAX. */
#define SDTP_SPAN_MAX (2 * SDTP_TIME_MAX)

/* A lag that no two times can have between them. */
#define SDTP_ENDLESS (SDTP_SPAN_MAX + 1)

/* No point, or no arc. */
#define SDTP_NONE UINT32_MAX

#define SDTP_DECIMALS_MAX 18

static inline int64_t sdtp_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t sdtp_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline bool sdtp_on_axis(sdtp_time_t time)
{
    return (uint64_t)time + (uint64_t)SDTP_TIME_MAX <= (uint64_t)SDTP_SPAN_MAX;
}

/* Turns an open end into that end of the axis. */
static inline sdtp_time_t sdtp_close_end(sdtp_time_t end)
{
    return end == INT64_MIN ? -SDTP_TIME_MAX : end == INT64_MAX ? SDTP_TIME_MAX : end;
}

static inline sdtp_time_t sdtp_weight_stored(sdtp_time_t weight)
{
    return weight == INT64_MAX ? SDTP_SPAN_MAX : sdtp_max(weight, -SDTP_ENDLESS);
}

static inline sdtp_constraint_t sdtp_constraint_as_given(sdtp_constraint_t stored)
{
    stored.w = stored.w == SDTP_SPAN_MAX   ? INT64_MAX
               : stored.w == -SDTP_ENDLESS ? -INT64_MAX
                                           : stored.w;
    return stored;
}

#endif
