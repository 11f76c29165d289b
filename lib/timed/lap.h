/* A time sent along a path of maps, with what can be said of all slightly later ones.
 *
 * A cycle may gain one unit a lap for billions of laps. While each map stays on its line, the path
 * is at or above the product of the lines, so one lap shows how far the gain will last. Doubles
 * only decide how far to skip, and every error in them is taken on the safe side. */
#ifndef SDTP_TIMED_LAP_H
#define SDTP_TIMED_LAP_H

#include "timed/curve.h"

typedef struct {
    sdtp_time_t start, time;
    sdtp_time_t reach;   /* by how much the start may rise while each map stays on its line */
    bool is_level;       /* every slope is 1 */
    double slopes[2];    /* bounds on their product */
    double below, above; /* how far the product of the lines, and the maps, may stray from that */
} sdtp_lap_t;

static inline sdtp_lap_t sdtp_lap_from(sdtp_time_t start)
{
    return (sdtp_lap_t){start, start, SDTP_TIME_MAX - start, true, {1, 1}, 0, 0};
}

/* Takes the lap across a map, which was read at its present time. */
void sdtp_lap_cross(sdtp_lap_t *lap, sdtp_crossing_t crossing);

/* The first later start from which the lap might gain less than `gain`. This one gains no less. */
sdtp_time_t sdtp_lap_skip(const sdtp_lap_t *lap, sdtp_time_t gain);

#endif
