/* Sheets: the legs of each route copied into arrays, so that a search can stream through them. They
 * are only a cache. The tracker marks a route's sheet when it changes, and the next search that
 * lists the route writes it again. */
#ifndef SDTP_ROUTES_SHEETS_H
#define SDTP_ROUTES_SHEETS_H

#include "routes/legs.h"

/* A stop and its leg, as a point that would split that sees them. The row after it is the next
 * stop's, and that of a route's end has only `place` and `point`. */
typedef struct {
    sdtp_time_t leaves; /* the stop's earliest time, plus its service */
    sdtp_time_t latest; /* of the next stop */
    int64_t cost;
    uint32_t place;
    sdtp_point_t point;
} sdtp_row_t;

/* What the stop on a row pays, if there are late costs. */
typedef struct {
    sdtp_time_t due, pays_from; /* the later of its due and its earliest time */
    int64_t rate;
    sdtp_time_t lag,
        pushes_from; /* to the next stop, which moves once this one is past that time */
} sdtp_fare_t;

/* For a point with no next stop. */
SDTP_INLINE sdtp_fare_t sdtp_fare_of(const sdtp_tracker_t *tracker, sdtp_point_t point)
{
    const sdtp_due_t due = sdtp_due(&tracker->ledger, point);
    return (sdtp_fare_t){due.after, sdtp_max(due.after, sdtp_earliest(&tracker->graph, point)),
                         due.rate, 0, INT64_MAX};
}

/* Sheets begin at multiples of this many rows. */
enum {
    SDTP_SHEET_BLOCK = 16
};

/* The two times of each row also stand in columns of floats, which keep their order and fit more to
 * a vector. Both rise along a route, and are infinite past its last row. */
typedef struct {
    sdtp_row_t *rows;
    float *leaves, *latest;
    sdtp_fare_t *fares;
} sdtp_sheets_t;

/* Makes room for the sheets of all routes. False if out of memory. */
bool sdtp_sheets_open(sdtp_tracker_t *tracker, sdtp_sheets_t *sheets);

/* Brings a route's sheet up to date. True if that has moved the others, which are then outdated. */
bool sdtp_sheet_write(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets,
                      sdtp_route_record_t *route);

#endif
