/* The cheapest timetable for one ride, as more and more of what matters is given a price. */
#include "tutorial.h"

enum {
    LEAVE,
    PICKUP,
    DROP_OFF,
    BACK,
    POINTS
};

static void print_best(const char *concern, const sdtp_network_t *network)
{
    sdtp_solver_t *solver = NULL;
    sdtp_time_t times[POINTS];
    sdtp_cost_parts_t cost = {.size = sizeof cost};
    must(sdtp_solver_create(sdtp_algorithm_find("auto"), NULL, &solver));
    must(sdtp_solve(solver, network, SDTP_BEST, times, POINTS));
    must(sdtp_schedule_cost_parts(network, times, POINTS, &cost));
    printf("%s:", concern);
    for (int point = 0; point < POINTS; point++)
        printf(" %" PRId64, times[point]);
    printf(", cost %" PRId64 "\n", cost.total);
    sdtp_solver_destroy(solver);
}

int main(void)
{
    const sdtp_window_t day = {0, 200}, clinic_hours[] = {{70, 80}, {100, 160}};
    sdtp_network_t *network = NULL;
    must(sdtp_network_create(NULL, &network));
    for (sdtp_point_t point = LEAVE; point < POINTS; point++)
        must(sdtp_network_add_point(network, point == DROP_OFF ? clinic_hours : &day,
                                    point == DROP_OFF ? 2 : 1, NULL));
    for (sdtp_point_t point = LEAVE; point < BACK; point++)
        must(sdtp_network_add_at_least(network, point, point + 1, 20));

    must(sdtp_network_add_early_cost(network, PICKUP, 30, 1));
    must(sdtp_network_add_late_cost(network, PICKUP, 40, 2));
    print_best("a soft window", network);

    must(sdtp_network_add_soft_constraint(network, sdtp_at_most(LEAVE, PICKUP, 20), 1));
    print_best("waiting", network);

    must(sdtp_network_add_soft_constraint(network, sdtp_at_most(PICKUP, DROP_OFF, 0), 3));
    print_best("ride time", network);

    const sdtp_rewarded_window_t on_time_or_not[] = {{0, 45, 0}, {46, 200, -25}};
    must(sdtp_network_set_rewarded_windows(network, PICKUP, on_time_or_not, 2));
    print_best("a fixed penalty", network);

    /* The worst lateness is now the end of the day's last route. */
    must(sdtp_network_add_late_cost(network, BACK, 0, 0));
    must(sdtp_network_set_worst_late_cost(network, 1));
    print_best("the makespan", network);
    sdtp_network_destroy(network);
    return 0;
}
