/* Putting single points on routes, and taking them off. */
#ifndef SDTP_ROUTES_PLACEMENTS_H
#define SDTP_ROUTES_PLACEMENTS_H

#include "routes/legs.h"

/* sdtp_route_price_insert() after sdtp_prepare_pricing(), for a list that is not NULL. */
sdtp_status_t sdtp_price_placements(sdtp_tracker_t *tracker, const sdtp_placement_t *placements,
                                    size_t count, sdtp_pricing_t pricing);

#endif
