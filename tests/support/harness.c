#include "harness.h"

void assert_status_at(sdtp_status_t status, sdtp_status_t expected, const char *file, int line)
{
    if (status != expected) {
        print_error("got \"%s\", expected \"%s\"\n", sdtp_status_string(status),
                    sdtp_status_string(expected));
        _fail(file, line);
    }
}

void assert_says_at(const char *message, const char *part, const char *file, int line)
{
    if (!strstr(message, part)) {
        print_error("\"%s\" does not say \"%s\"\n", message, part);
        _fail(file, line);
    }
}

void assert_seeded_at(bool holds, const char *what, uint64_t seed, const char *file, int line)
{
    if (!holds) {
        print_error("with SDTP_SEED=%" PRIu64 ", not true: %s\n", seed, what);
        _fail(file, line);
    }
}

static uint64_t setting(const char *name, uint64_t otherwise)
{
    const char *value = getenv(name);
    return value ? strtoull(value, NULL, 10) : otherwise;
}

uint64_t first_seed(void)
{
    return setting("SDTP_SEED", 1);
}

size_t rounds(size_t count)
{
    return (size_t)((count * setting("SDTP_EFFORT", 100) + 99) / 100);
}

char *text_of(const sdtp_network_t *network, sdtp_format_t format)
{
    size_t length = 0;
    MUST(sdtp_write_memory(network, format, NULL, 0, &length, NULL));
    char *text = new_array(length, 1);
    MUST(sdtp_write_memory(network, format, text, length + 1, &length, NULL));
    return text;
}

char *json_of(const char *text)
{
    char *json = new_array(strlen(text), 1);
    for (size_t k = 0; text[k]; k++)
        json[k] = (char)(text[k] == '\'' ? '"' : text[k] == '`' ? '\'' : text[k]);
    return json;
}

bool same_network(const sdtp_network_t *a, const sdtp_network_t *b)
{
    char *a_text = text_of(a, SDTP_FORMAT_JSON_FULL), *b_text = text_of(b, SDTP_FORMAT_JSON_FULL);
    const bool same = strcmp(a_text, b_text) == 0;
    free(a_text);
    free(b_text);
    return same;
}

bool solves_as(sdtp_solver_t *solver, const sdtp_network_t *network, sdtp_goal_t goal,
               bool feasible, const sdtp_time_t *expected)
{
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t *schedule = new_array(count, sizeof *schedule);
    const sdtp_status_t status = sdtp_solve(solver, network, goal, schedule, count);
    const bool agrees =
        !feasible
            ? status == SDTP_INFEASIBLE
            : status == SDTP_OK && sdtp_check_schedule(network, schedule, count, NULL) == SDTP_OK &&
                  (!expected || memcmp(schedule, expected, count * sizeof *schedule) == 0);
    if (!agrees)
        print_error("goal %d gave \"%s\" %s\n", (int)goal, sdtp_status_string(status),
                    sdtp_solver_message(solver));
    free(schedule);
    return agrees;
}

/* Solves a conflict on its own, less its member `skipped`: constraints count first, then points. */
static bool rest_is_feasible(const sdtp_conflict_t *conflict, const sdtp_network_t *network,
                             size_t skipped)
{
    size_t constraint_count = 0, point_count = 0, count = 0;
    const sdtp_constraint_t *constraints = sdtp_conflict_constraints(conflict, &constraint_count);
    const sdtp_point_t *points = sdtp_conflict_points(conflict, &point_count);
    const sdtp_window_t anywhere = {INT64_MIN, INT64_MAX};
    sdtp_network_t *alone = new_network();
    while (sdtp_network_point_count(alone) < sdtp_network_point_count(network))
        MUST(sdtp_network_add_point(alone, &anywhere, 1, NULL));
    for (size_t k = 0; k < constraint_count; k++)
        MUST(sdtp_network_add_constraints(alone, &constraints[k], k != skipped));
    for (size_t k = 0; k < point_count; k++) {
        const sdtp_window_t *windows = sdtp_network_windows(network, points[k], &count);
        if (constraint_count + k != skipped)
            MUST(windows ? sdtp_network_set_windows(alone, points[k], windows, count)
                         : sdtp_network_add_point_taboo(alone, points[k], 0, &anywhere, 1));
    }
    const sdtp_timed_t *timed = sdtp_conflict_timed(conflict, &count);
    for (size_t k = 0; k < count; k++)
        MUST(sdtp_network_add_timed(alone, &timed[k],
                                    constraint_count + point_count + k != skipped));
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find(timed ? "auto" : "bfdc"));
    const bool feasible = sdtp_solve(solver, alone, SDTP_ANY, NULL, 0) == SDTP_OK;
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(alone);
    return feasible;
}

static bool has_constraint(const sdtp_network_t *network, sdtp_constraint_t wanted)
{
    sdtp_constraint_t c;
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        if (c.i == wanted.i && c.j == wanted.j && c.w == wanted.w)
            return true;
    return false;
}

bool is_conflict_of(const sdtp_conflict_t *conflict, const sdtp_network_t *network,
                    bool irreducible)
{
    size_t constraint_count = 0, point_count = 0;
    const sdtp_constraint_t *constraints = sdtp_conflict_constraints(conflict, &constraint_count);
    sdtp_conflict_points(conflict, &point_count);
    size_t timed_count = 0;
    sdtp_conflict_timed(conflict, &timed_count);
    bool holds = !rest_is_feasible(conflict, network, SIZE_MAX);
    for (size_t k = 0; holds && k < constraint_count; k++)
        holds = has_constraint(network, constraints[k]);
    for (size_t k = 0; holds && irreducible && k < constraint_count + point_count + timed_count;
         k++)
        holds = rest_is_feasible(conflict, network, k);
    return holds;
}
