/* Any bytes as a file. A refusal has a place and a cause; anything else survives a round trip, and
 * is solved alike by two algorithms. */
#include "require.h"

#include <string.h>

static char *written(const sdtp_network_t *network, size_t *length)
{
    MUST(sdtp_write_memory(network, SDTP_FORMAT_JSON_FULL, NULL, 0, length, NULL));
    char *text = new_array(*length, 1);
    MUST(sdtp_write_memory(network, SDTP_FORMAT_JSON_FULL, text, *length + 1, length, NULL));
    return text;
}

static void check_round_trip(const sdtp_network_t *network)
{
    sdtp_network_t *copy = new_network();
    size_t length = 0;
    char *text = written(network, &length);
    MUST(sdtp_read_json_memory(copy, text, length, NULL));
    char *again = written(copy, &length);
    REQUIRE(strcmp(text, again) == 0);
    for (sdtp_format_t format = SDTP_FORMAT_JSON; format <= SDTP_FORMAT_SMTLIB; format++) {
        const sdtp_status_t status = sdtp_write_memory(network, format, NULL, 0, &length, NULL);
        REQUIRE(status == SDTP_OK || status == SDTP_ERROR_UNSUPPORTED ||
                status == SDTP_ERROR_RANGE);
    }
    free(text);
    free(again);
    sdtp_network_destroy(copy);
}

/* Costs and timed constraints can take exponential time, so those solves may be stopped. */
static void check_solves(const sdtp_network_t *network)
{
    const size_t count = sdtp_network_point_count(network);
    const bool is_plain =
        sdtp_network_either_count(network) == 0 && sdtp_network_timed_count(network) == 0;
    sdtp_time_t *schedule = new_array(count, sizeof *schedule);
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    MUST(sdtp_solver_set_time_limit(solver, 1));
    const sdtp_status_t status =
        sdtp_solve(solver, network, is_plain ? SDTP_BEST : SDTP_ANY, schedule, count);
    sdtp_solver_destroy(solver);
    REQUIRE(status != SDTP_OK || sdtp_check_schedule(network, schedule, count, NULL) == SDTP_OK);
    if (is_plain && status != SDTP_ERROR_RANGE && status != SDTP_STOPPED) {
        solver = new_solver(sdtp_algorithm_find("bfdc"));
        REQUIRE(sdtp_solve(solver, network, SDTP_LATEST, NULL, 0) == status);
        sdtp_solver_destroy(solver);
    }
    free(schedule);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    sdtp_network_t *network = new_network();
    sdtp_io_error_t error;
    if (sdtp_read_json_memory(network, bytes, size, &error) == SDTP_OK) {
        check_round_trip(network);
        check_solves(network);
    } else {
        REQUIRE(error.line > 0 && error.column > 0 && error.message[0] &&
                sdtp_network_point_count(network) == 0);
    }
    sdtp_network_destroy(network);
    return 0;
}
