/* The inside of travel. Its values come from one of three sources, of which the first is fastest:
 * 32-bit tables with their transposes, 64-bit tables, and the host's callback. */
#ifndef SDTP_ROUTES_TRAVEL_H
#define SDTP_ROUTES_TRAVEL_H

#include "base/axis.h"
#include "base/compiler.h"
#include "base/memory.h"

#include <sdtp/travel.h>

/* Each has a row for every place. Tables that would be equal are stored once, which keeps more of
 * them in the cache. Where there is no road, both the time and the cost are INT32_MAX. */
typedef struct {
    const int32_t *time_from, *time_to, *cost_from, *cost_to;
} sdtp_narrow_t;

struct sdtp_travel {
    sdtp_allocator_t allocator;
    uint32_t place_count;
    sdtp_narrow_t narrow; /* or NULLs */
    /* For each place, the most time that going by way of it can save. NULL if that is not known. */
    const int32_t *savings;
    const sdtp_time_t *wide_times;
    const int64_t *wide_costs;
    sdtp_trip_callback_t callback;
    void *context;
    sdtp_array_t memory;
};

/* As the time of a trip: the callback gave a value out of range. */
#define SDTP_BAD_TRIP INT64_C(-1)

sdtp_trip_t sdtp_slow_trip(const sdtp_travel_t *travel, uint32_t from, uint32_t to);

/* Where there is no road the time is SDTP_ENDLESS, and the cost some amount. */
SDTP_INLINE sdtp_trip_t sdtp_trip(const sdtp_travel_t *travel, uint32_t from, uint32_t to)
{
    const size_t at = (size_t)from * travel->place_count + to;
    if (SDTP_RARELY(!travel->narrow.time_from))
        return sdtp_slow_trip(travel, from, to);
    const int32_t time = travel->narrow.time_from[at];
    return (sdtp_trip_t){time == INT32_MAX ? SDTP_ENDLESS : time, travel->narrow.cost_from[at]};
}

/* The trips to and from one place, for loops over many others. */
typedef struct {
    const sdtp_travel_t *travel;
    uint32_t place;
    sdtp_narrow_t rows;
} sdtp_star_t;

SDTP_INLINE sdtp_star_t sdtp_star(const sdtp_travel_t *travel, uint32_t place)
{
    const sdtp_narrow_t *all = &travel->narrow;
    const size_t row = (size_t)place * travel->place_count;
    sdtp_star_t star = {travel, place, {NULL, NULL, NULL, NULL}};
    if (all->time_from)
        star.rows = (sdtp_narrow_t){all->time_from + row, all->time_to + row, all->cost_from + row,
                                    all->cost_to + row};
    return star;
}

/* These two serve bounds, so a missing road may come out as merely long. A loop passes a constant
 * for `is_narrow`, and so sheds the test. */
SDTP_INLINE sdtp_trip_t sdtp_trip_in(const sdtp_star_t *star, bool is_narrow, uint32_t from)
{
    return is_narrow ? (sdtp_trip_t){star->rows.time_to[from], star->rows.cost_to[from]}
                     : sdtp_slow_trip(star->travel, from, star->place);
}

SDTP_INLINE sdtp_trip_t sdtp_trip_out(const sdtp_star_t *star, bool is_narrow, uint32_t to)
{
    return is_narrow ? (sdtp_trip_t){star->rows.time_from[to], star->rows.cost_from[to]}
                     : sdtp_slow_trip(star->travel, star->place, to);
}

#endif
