/* Two workers meet at a customer, each after a visit of their own. When can that be? */
#include <sdtp/sdtp.h>

#include <stdio.h>

int main(void)
{
    const sdtp_window_t early[] = {{0, 20}}, split[] = {{10, 15}, {50, 70}};
    const sdtp_window_t at_home[] = {{30, 40}, {90, 120}};
    sdtp_network_t *network = NULL;
    sdtp_solver_t *solver = NULL;
    sdtp_point_t first = 0, second = 0, meeting = 0;
    sdtp_time_t times[3];

    /* SDTP_OK is 0, so this chain ends at the first call that fails. */
    const bool failed = sdtp_network_create(NULL, &network) ||
                        sdtp_network_add_point(network, early, 1, &first) ||
                        sdtp_network_add_point(network, split, 2, &second) ||
                        sdtp_network_add_point(network, at_home, 2, &meeting) ||
                        sdtp_network_add_at_least(network, first, meeting, 45) ||
                        sdtp_network_add_at_least(network, second, meeting, 20) ||
                        sdtp_network_add_at_most(network, second, meeting, 30) ||
                        sdtp_solver_create(sdtp_algorithm_find("auto"), NULL, &solver);

    const sdtp_status_t status = sdtp_solve(solver, network, SDTP_EARLIEST, times, 3);
    if (failed)
        printf("cannot build the network: %s\n", sdtp_network_message(network));
    else if (status == SDTP_OK)
        printf("visits at %lld and %lld, meeting at %lld\n", (long long)times[first],
               (long long)times[second], (long long)times[meeting]);
    else
        printf("%s\n", sdtp_status_string(status));

    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
    return status == SDTP_OK ? 0 : 1;
}
