/* A repair job whose drive meets the rush hour, whose ferry has a timetable, and whose work stops
 * overnight. Times are minutes after midnight. */
#include "tutorial.h"

enum {
    LEAVE,
    HARBOUR,
    ISLAND,
    FINISHED,
    POINTS
};

/* The network keeps the profile alive. */
static void add_leg(sdtp_network_t *network, sdtp_point_t from, sdtp_profile_t *profile)
{
    const sdtp_timed_t leg = {from, from + 1, profile, .is_upper = false};
    must(sdtp_network_add_timed(network, &leg, 1));
    sdtp_profile_destroy(profile);
}

static void print_schedule(const char *name, const sdtp_network_t *network, sdtp_goal_t goal)
{
    sdtp_solver_t *solver = NULL;
    sdtp_time_t times[POINTS];
    must(sdtp_solver_create(sdtp_algorithm_find("auto"), NULL, &solver));
    must(sdtp_solve(solver, network, goal, times, POINTS));
    printf("%s:", name);
    for (int point = 0; point < POINTS; point++)
        printf(" %" PRId64, times[point]);
    putchar('\n');
    sdtp_solver_destroy(solver);
}

int main(void)
{
    const sdtp_window_t until_tomorrow_noon = {400, 2160};
    sdtp_network_t *network = NULL;
    sdtp_profile_t *profile = NULL;
    must(sdtp_network_create(NULL, &network));
    for (sdtp_point_t point = LEAVE; point < POINTS; point++)
        must(sdtp_network_add_point(network, &until_tomorrow_noon, 1, NULL));

    const sdtp_speed_period_t metres_a_minute[] = {{0, 1000}, {420, 500}, {540, 1000}};
    must(sdtp_profile_create_speeds(40000, metres_a_minute, 3, NULL, &profile, NULL));
    add_leg(network, LEAVE, profile);

    const sdtp_arrival_t ferries[] = {{450, 495}, {510, 555}, {900, 945}};
    must(sdtp_profile_create_timetable(ferries, 3, NULL, &profile, NULL));
    add_leg(network, HARBOUR, profile);

    const sdtp_window_t night = {1020, 1920};
    must(sdtp_profile_create_work(600, &night, 1, NULL, &profile, NULL));
    add_leg(network, ISLAND, profile);

    print_schedule("earliest", network, SDTP_EARLIEST);
    print_schedule("latest", network, SDTP_LATEST);
    sdtp_network_destroy(network);
    return 0;
}
