#include "network/accept.h"

#include <inttypes.h>
#include <string.h>

sdtp_status_t sdtp_accept_list(const void *items, size_t count, size_t present, const char *noun,
                               char *message)
{
    if (!items && count > 0)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "the list of %zu %ss is NULL", count, noun);
    if (present > SDTP_COUNT_MAX || count > SDTP_COUNT_MAX - present)
        return SDTP_FAIL(message, SDTP_ERROR_LIMIT, "more than %d %ss", SDTP_COUNT_MAX, noun);
    return SDTP_OK;
}

sdtp_status_t sdtp_accept_window_list(const void *windows, size_t count, char *message)
{
    if (count == 0)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "a point needs at least one window");
    return sdtp_accept_list(windows, count, 0, "window", message);
}

sdtp_status_t sdtp_accept_point(uint32_t point_count, sdtp_point_t point, char *message)
{
    if (point >= point_count)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT,
                         "point %" PRIu32 " does not exist: there are %" PRIu32 " points", point,
                         point_count);
    return SDTP_OK;
}

sdtp_status_t sdtp_accept_timed(const sdtp_timed_t *timed, size_t count, size_t present,
                                uint32_t point_count, char *message)
{
    const sdtp_status_t status =
        sdtp_accept_list(timed, count, present, "timed constraint", message);
    for (size_t k = 0; k < count && status == SDTP_OK; k++) {
        if (timed[k].from >= point_count || timed[k].to >= point_count)
            return sdtp_constraint_reject((sdtp_constraint_t){timed[k].from, timed[k].to, 0},
                                          point_count, "timed constraint", k, message);
        if (!timed[k].profile)
            return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "timed constraint %zu has no profile",
                             k);
    }
    return status;
}

sdtp_status_t sdtp_accept_schedule(uint32_t point_count, const sdtp_time_t *schedule,
                                   size_t capacity, char *message)
{
    if (!schedule && point_count > 0)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "the schedule is NULL");
    if (capacity < point_count)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT,
                         "the schedule holds %zu times, but there are %" PRIu32 " points", capacity,
                         point_count);
    return SDTP_OK;
}

sdtp_status_t sdtp_constraint_reject(sdtp_constraint_t constraint, uint32_t point_count,
                                     const char *noun, size_t index, char *message)
{
    if (constraint.i >= point_count || constraint.j >= point_count)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT,
                         "%s %zu names point %" PRIu32 ", but there are %" PRIu32 " points", noun,
                         index, constraint.i >= point_count ? constraint.i : constraint.j,
                         point_count);
    return SDTP_FAIL(message, SDTP_ERROR_RANGE, "%s %zu has the weight %" PRId64 ", beyond 2^61",
                     noun, index, constraint.w);
}

sdtp_status_t sdtp_network_blame(sdtp_network_t *network, sdtp_point_t point, sdtp_status_t status)
{
    char cause[SDTP_MESSAGE_SIZE];
    memcpy(cause, network->message, sizeof cause);
    return SDTP_FAIL(network->message, status, "point %" PRIu32 ": %s", point, cause);
}
