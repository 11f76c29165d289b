/* Questions that a tracker answers from what it holds. */
#ifndef SDTP_TRACKER_QUERIES_H
#define SDTP_TRACKER_QUERIES_H

#include "tracker/state.h"

/* Checks a goal, and makes sure that its schedule is up to date. */
sdtp_status_t sdtp_tracker_prepare(sdtp_tracker_t *tracker, sdtp_goal_t goal);

#endif
