/* One linear piece of a profile, and exact arithmetic on it. */
#ifndef SDTP_TIMED_SEGMENT_H
#define SDTP_TIMED_SEGMENT_H

#include "base/wide.h"

#include <sdtp/timed.h>

typedef struct {
    sdtp_arrival_t first, last;
} sdtp_segment_t;

/* Further out than any time that is asked about. */
#define SDTP_FAR (SDTP_TIME_MAX + SDTP_TIME_MAX / 2 + 2)

/* `offset * rise / run`, rounded down, and what is left over. The offset is at most the run. */
SDTP_INLINE int64_t sdtp_interpolate(int64_t offset, int64_t rise, int64_t run, int64_t *rest)
{
    *rest = 0;
    if (rise == run || offset == 0)
        return offset;
    return (int64_t)sdtp_wide_quotient(sdtp_wide_product((uint64_t)offset, (uint64_t)rise),
                                       (uint64_t)run, rest);
}

SDTP_INLINE sdtp_time_t sdtp_segment_arrival(sdtp_segment_t segment, sdtp_time_t departure,
                                             int64_t *rest)
{
    const sdtp_time_t rise = sdtp_interpolate(
        departure - segment.first.departure, segment.last.arrival - segment.first.arrival,
        segment.last.departure - segment.first.departure, rest);
    return segment.first.arrival + rise + (*rest > 0);
}

/* The last departure that arrives by a time within the segment. */
SDTP_INLINE sdtp_time_t sdtp_segment_departure(sdtp_segment_t segment, sdtp_time_t arrival,
                                               int64_t *rest)
{
    return segment.first.departure +
           sdtp_interpolate(arrival - segment.first.arrival,
                            segment.last.departure - segment.first.departure,
                            segment.last.arrival - segment.first.arrival, rest);
}

#endif
