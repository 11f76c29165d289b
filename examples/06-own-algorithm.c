/* Plugging in an algorithm. This one only works where every constraint leads from a lower point to
 * a higher one and they are added in that order; a bridge to another solver has the same shape. */
#include "tutorial.h"

static bool fit(const sdtp_network_t *network, sdtp_point_t point, sdtp_time_t *time)
{
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    for (size_t k = 0; k < count; k++) {
        if (*time <= windows[k].hi) {
            *time = *time > windows[k].lo ? *time : windows[k].lo;
            return true;
        }
    }
    return false;
}

static sdtp_status_t one_pass(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                              sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state, (void)goal;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        schedule[point] = -SDTP_TIME_MAX;
        fit(network, point, &schedule[point]);
    }
    sdtp_constraint_t c;
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++) {
        if (k % 4096 == 0 && sdtp_run_should_stop(run))
            return SDTP_STOPPED;
        if (c.i >= c.j)
            return sdtp_run_fail(run, SDTP_ERROR_UNSUPPORTED, "a constraint leads backwards");
        if (schedule[c.i] - schedule[c.j] > c.w) {
            schedule[c.j] = schedule[c.i] - c.w;
            if (!fit(network, c.j, &schedule[c.j]))
                return SDTP_INFEASIBLE;
        }
    }
    return SDTP_OK;
}

static const sdtp_algorithm_t ONE_PASS = {
    .size = sizeof(sdtp_algorithm_t),
    .name = "one-pass",
    .capabilities = SDTP_CAN_ANY | SDTP_CAN_EARLIEST,
    .solve = one_pass,
};

int main(void)
{
    const sdtp_window_t windows[] = {{2, 6}, {20, 26}};
    sdtp_network_t *network = NULL;
    sdtp_solver_t *solver = NULL;
    sdtp_time_t times[2];
    must(sdtp_network_create(NULL, &network));
    must(sdtp_network_add_point(network, windows, 2, NULL));
    must(sdtp_network_add_point(network, windows, 2, NULL));
    must(sdtp_network_add_at_least(network, 0, 1, 5));
    must(sdtp_solver_create(&ONE_PASS, NULL, &solver));
    must(sdtp_solve(solver, network, SDTP_EARLIEST, times, 2));
    printf("%s finds %" PRId64 " and %" PRId64 "\n", ONE_PASS.name, times[0], times[1]);
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
    return 0;
}
