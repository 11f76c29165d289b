/* The tuned algorithm. It hands each question to the part of auto/ that answers it. */
#include "algorithms/algorithms.h"
#include "algorithms/auto/best.h"
#include "algorithms/auto/either.h"
#include "costs/cheapest.h"
#include "graph/ascent.h"
#include "graph/earliest/earliest.h"
#include "network/pieces.h"

static sdtp_status_t find_earliest(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *earliest)
{
    return sdtp_find_earliest(run, view, NULL, earliest);
}

/* The fixed constraints go first, by the faster way. */
static sdtp_status_t solve_timed(sdtp_run_t *run, const sdtp_network_t *network, bool mirrored,
                                 sdtp_time_t *schedule)
{
    const sdtp_view_t view = sdtp_view_of(network, mirrored);
    const sdtp_link_t *links = sdtp_links_take(run, network);
    sdtp_ascent_t ascent;
    sdtp_status_t status = links ? find_earliest(run, &view, schedule) : run->status;
    if (status == SDTP_OK)
        status = sdtp_ascent_take(run, &view, links, network->timed.count, &ascent);
    if (status == SDTP_OK)
        status = sdtp_ascend(&ascent, schedule);
    sdtp_mirror_times(schedule, status == SDTP_OK && mirrored ? view.point_count : 0);
    return status;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state;
    sdtp_run_end_preparation(run);
    if (network->timed.count > 0)
        return solve_timed(run, network, goal == SDTP_LATEST, schedule);
    if (network->eithers.count > 0)
        return sdtp_auto_either(run, network, schedule);
    if (goal == SDTP_BEST && network->costs.count > 0)
        return sdtp_cheapest(run, network, SDTP_PATIENCE, schedule);
    if (goal == SDTP_BEST && sdtp_network_has_rewards(network))
        return sdtp_auto_best(run, network, schedule);
    return sdtp_solve_extreme(find_earliest, run, network, goal, schedule);
}

const sdtp_algorithm_t sdtp_auto = {
    SDTP_BUILT_IN(sdtp_auto),
    .name = "auto",
    .summary = "the tuned algorithm; use this one",
    .capabilities =
        SDTP_CAN_EXTREMES | SDTP_CAN_BEST | SDTP_CAN_EITHER | SDTP_CAN_COSTS | SDTP_CAN_TIMED,
    .solve = solve,
};
