/* The search for two points on two routes. */
#ifndef SDTP_ROUTES_OTHER_ROUTE_H
#define SDTP_ROUTES_OTHER_ROUTE_H

#include "routes/search.h"

void sdtp_search_other_route(sdtp_search_t *search);

#endif
