/* The inside of a network. */
#ifndef SDTP_NETWORK_NETWORK_PRIVATE_H
#define SDTP_NETWORK_NETWORK_PRIVATE_H

#include "base/axis.h"
#include "base/lists.h"
#include "base/text.h"

#include <sdtp/timed.h>

struct sdtp_network {
    sdtp_allocator_t allocator;
    uint32_t point_count;
    uint32_t closed_count; /* points that taboo periods have left with no window */
    bool has_endless;      /* some constraint has an infinite lag */
    bool has_id_zero;      /* so ids in files count from 0 */
    unsigned decimals, rate_decimals;
    sdtp_lists_t windows;     /* sdtp_window_t, with taboo periods already cut out */
    sdtp_lists_t rewards;     /* sdtp_rewarded_window_t over the same times, or empty */
    sdtp_lists_t point_taboo; /* sdtp_window_t */
    sdtp_lists_t names;       /* char, with the NUL */
    sdtp_array_t constraints; /* sdtp_constraint_t, with weights as sdtp_weight_stored() gives */
    sdtp_array_t eithers;     /* sdtp_either_t */
    sdtp_array_t costs;       /* sdtp_cost_term_t */
    sdtp_array_t timed;       /* sdtp_timed_t, holding their profiles */
    int64_t worst_late_rate;
    sdtp_array_t taboo;    /* sdtp_window_t */
    sdtp_array_t title;    /* char, with the NUL */
    sdtp_array_t warnings; /* sdtp_warning_t, from the reader */
    char message[SDTP_MESSAGE_SIZE];
};

#endif
