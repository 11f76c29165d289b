/* The first step of a search: which legs of some routes lie at the right time for a point. It reads
 * no travel, whose cache misses would dominate. */
#ifndef SDTP_ROUTES_SIFT_H
#define SDTP_ROUTES_SIFT_H

#include "routes/sheets.h"

/* Lists, in order, at least the rows that leave by `when.hi` and whose next stop can wait until
 * `when.lo`, and returns their number. `rows` has room for SDTP_SHEET_BLOCK more. */
typedef uint32_t (*sdtp_sift_t)(const sdtp_sheets_t *sheets, const sdtp_route_record_t *records,
                                const sdtp_route_t *routes, uint32_t route_count,
                                sdtp_window_t when, uint32_t *rows);

/* The versions that this processor can run, fastest first, and then NULL. All list the same. */
sdtp_sift_t sdtp_sifter(size_t index);

#endif
