/* A vehicle-routing problem with several windows on each customer. */
#ifndef ROUTING_INSTANCE_H
#define ROUTING_INSTANCE_H

#include <sdtp/sdtp.h>

/* Times are in thousandths, rounded so that whatever fits in them also fits in real numbers. */
enum {
    DECIMALS = 3,
    SCALE = 1000,
    CUSTOMERS_MAX = 2000,
    WINDOWS_MAX = 200
};

typedef struct {
    double x, y, service, demand;
    sdtp_window_t windows[WINDOWS_MAX];
    size_t window_count;
    int partner; /* an earlier site whose visit starts at the same time, or 0 */
} site_t;

/* Site 0 is the depot. */
typedef struct {
    int customer_count, vehicle_count;
    double capacity;
    sdtp_time_t longest_route; /* INT64_MAX for no limit */
    site_t *sites;
} instance_t;

/* On failure, says why on standard error. Either way, the caller frees `sites`. */
bool instance_read(const char *path, instance_t *instance);

#endif
