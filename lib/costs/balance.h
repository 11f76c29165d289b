/* The cheapest times of a part in its box, as if there were no gaps and no rewards. */
#ifndef SDTP_COSTS_BALANCE_H
#define SDTP_COSTS_BALANCE_H

#include "costs/ties.h"

/* A point, as a search sees it. */
typedef struct {
    int64_t force;     /* upward, and borne by no tie */
    uint64_t distance; /* how far the source moves before this must follow */
    uint32_t arrival;  /* the tie by which it was reached */
    uint32_t search;   /* the last that reached it */
} sdtp_load_t;

typedef struct {
    uint64_t distance;
    sdtp_point_t point;
} sdtp_lead_t;

typedef struct {
    sdtp_ties_t *ties;
    sdtp_load_t *loads;
    sdtp_point_t *reached;
    sdtp_lead_t *leads;
    uint32_t search;
} sdtp_balance_t;

/* Check `run->status` before use. */
sdtp_balance_t sdtp_balance_take(sdtp_ties_t *ties);

/* Starts from the present times and forces, so a second call after a small change is quick. */
void sdtp_balance(sdtp_balance_t *balance, sdtp_part_t part);

#endif
