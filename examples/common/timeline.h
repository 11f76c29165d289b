/* A solved network as an SVG timeline: a row for each point, with its windows, its
 * time and links. */
#ifndef EXAMPLES_TIMELINE_H
#define EXAMPLES_TIMELINE_H

#include <sdtp/sdtp.h>

typedef struct {
    const sdtp_network_t *network;
    const sdtp_time_t *schedule;
    const sdtp_point_t *rows; /* the points to show, from the top; NULL for all in order */
    size_t row_count;
} timeline_t;

/* False with `errno` set if the file cannot be written. */
bool write_timeline(const char *path, const timeline_t *timeline);

#endif
