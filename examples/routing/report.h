/* Routes as text, as JSON and as a picture. */
#ifndef ROUTING_REPORT_H
#define ROUTING_REPORT_H

#include "search.h"

/* Prints the routes, and draws them too unless `svg` is NULL. It may fix their departures. */
void report_routes(const model_t *model, const result_t *result, bool as_json, const char *svg);

#endif
