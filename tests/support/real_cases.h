/* Published routes and projects with known answers. They are other people's data and do not ship
 * with the library: SDTP_DATA names a folder with cases/<family>/<name>.json and .expected, which
 * holds the verdict and then, if feasible, the earliest and the latest schedule. Under costs/ it
 * holds the least cost in their place. */
#ifndef TESTS_REAL_CASES_H
#define TESTS_REAL_CASES_H

#include <sdtp/sdtp.h>

typedef struct {
    const char *path;
    sdtp_network_t *network;
    bool feasible;
    sdtp_time_t *earliest, *latest;
    int64_t cost;
} real_case_t;

/* Visits the cases under the folder `group` in order of path, and returns their number: 0 without
 * the data. */
size_t for_each_real_case(const char *group, void (*visit)(const real_case_t *, void *),
                          void *context);

#endif
