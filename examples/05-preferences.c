/* Preferred windows, a depot that is closed at noon, and one of two visits that must be early. */
#include "tutorial.h"

enum {
    LOAD,
    DELIVER,
    COLLECT,
    POINTS
};

static void solve_and_print(sdtp_solver_t *solver, const sdtp_network_t *network, sdtp_goal_t goal)
{
    sdtp_time_t times[POINTS];
    int64_t reward = 0;
    must(sdtp_solve(solver, network, goal, times, POINTS));
    must(sdtp_schedule_reward(network, times, POINTS, &reward));
    printf("load at %" PRId64 ", deliver at %" PRId64 ", collect at %" PRId64 ": reward %" PRId64
           "\n",
           times[LOAD], times[DELIVER], times[COLLECT], reward);
}

int main(void)
{
    const sdtp_window_t day = {480, 1080}; /* minutes after midnight */
    sdtp_network_t *network = NULL;
    sdtp_solver_t *solver = NULL;
    must(sdtp_network_create(NULL, &network));
    must(sdtp_solver_create(sdtp_algorithm_find("auto"), NULL, &solver));
    for (int point = 0; point < POINTS; point++)
        must(sdtp_network_add_point(network, &day, 1, NULL));
    must(sdtp_network_add_at_least(network, LOAD, DELIVER, 60));
    must(sdtp_network_add_at_most(network, LOAD, DELIVER, 90));
    must(sdtp_network_add_at_least(network, DELIVER, COLLECT, 45));

    const sdtp_rewarded_window_t likes_afternoons[] = {{480, 1080, 0}, {800, 1080, 5}};
    must(sdtp_network_set_rewarded_windows(network, DELIVER, likes_afternoons, 2));
    solve_and_print(solver, network, SDTP_BEST);

    const sdtp_window_t lunch = {720, 780};
    const sdtp_time_t loading_takes = 30;
    must(sdtp_network_add_point_taboo(network, LOAD, loading_takes, &lunch, 1));
    solve_and_print(solver, network, SDTP_BEST);

    const sdtp_either_t early_or_late = {{DELIVER, {480, 510}}, {COLLECT, {1020, 1080}}};
    must(sdtp_network_add_eithers(network, &early_or_late, 1));
    solve_and_print(solver, network, SDTP_ANY);

    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
    return 0;
}
