/* The search for two points on one route. */
#ifndef SDTP_ROUTES_SAME_ROUTE_H
#define SDTP_ROUTES_SAME_ROUTE_H

#include "routes/search.h"

void sdtp_search_same_route(sdtp_search_t *search);

#endif
