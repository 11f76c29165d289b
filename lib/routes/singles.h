/* The search for one point. */
#ifndef SDTP_ROUTES_SINGLES_H
#define SDTP_ROUTES_SINGLES_H

#include "routes/search.h"

void sdtp_search_singly(sdtp_search_t *search);

#endif
