/* The distance graph in compressed sparse rows. An arc says that its head cannot be earlier than
 * its tail's time less its weight. */
#ifndef SDTP_GRAPH_CSR_H
#define SDTP_GRAPH_CSR_H

#include "network/view.h"
#include "solver/run.h"

/* Arcs are followed by this many harmless ones, so that whole blocks can be read without a test. */
enum {
    SDTP_CSR_PADDING = 8
};

typedef struct {
    uint32_t point_count;
    const uint32_t *first; /* the arcs out of point p are first[p] up to first[p + 1] */
    sdtp_point_t *head;
    sdtp_time_t *weight;
} sdtp_csr_t;

/* One arc for each constraint of a view, whose windows are not read. O(points + constraints). */
sdtp_status_t sdtp_csr_build(sdtp_run_t *run, const sdtp_view_t *view, sdtp_csr_t *graph);

#endif
