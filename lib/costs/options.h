/* A point's options: the times that it can have in some optimum.
 *
 * With each point's piece fixed, the rest is a linear program, and at a vertex of that each point
 * is held by a path of taut ties. The path starts at the end of a piece or of the box, or at a
 * point that stands still. Most paths soon lead into a gap or out of the box. */
#ifndef SDTP_COSTS_OPTIONS_H
#define SDTP_COSTS_OPTIONS_H

#include "costs/ties.h"

typedef struct {
    sdtp_time_t time;
    sdtp_point_t point;
    sdtp_point_t from; /* the point before it on all its paths, or SDTP_NONE */
} sdtp_option_t;

typedef struct {
    sdtp_option_t *all; /* by point, and then by time */
    uint32_t count;
    sdtp_part_t *ranges; /* in `all`, for each point of the part */
} sdtp_options_t;

/* Takes memory from the run. False if there are too many, or the run has failed. `ranges` must be
 * set. */
bool sdtp_list_options(sdtp_ties_t *ties, sdtp_part_t part, sdtp_options_t *options);

#endif
