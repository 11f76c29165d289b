/* Cordeau's dial-a-ride instances:
 *
 *     vehicles stops longest_route capacity longest_ride
 *     id x y service load opens closes
 *
 * The rows are the depot, n pickups, their n drop-offs and perhaps the depot to return to. Some
 * copies give n for `stops`, and others 2n. The cost is the distance. */
#include "formats.h"

#include <math.h>

static double read_sizes(source_t *source, problem_t *problem, bool *has_return_row)
{
    const double *row = source->numbers;
    read_numbers(source, "its sizes");
    if (!is_whole(row[0], 1, INT32_MAX) || !is_whole(row[1], 1, VISITS_MAX) || row[2] <= 0 ||
        row[3] <= 0 || row[4] <= 0)
        refuse(source,
               "expected \"vehicles stops duration capacity ride\", all positive, with up to %d "
               "stops",
               VISITS_MAX);
    const uint32_t rows = lines_left(source), stops = rows > 0 ? (rows - 1) / 2 * 2 : 0;
    if (stops > VISITS_MAX || (stops != row[1] && stops != 2 * row[1]))
        refuse(source, "expected a depot and %.0f stops, but the file has %u rows", row[1],
               (unsigned)rows);
    make_visits(problem, stops);
    problem->vehicle_count = (uint32_t)fmin(row[0], VEHICLES_MAX);
    problem->longest_route = row[2];
    problem->capacity = row[3];
    *has_return_row = rows == stops + 2;
    return row[4];
}

void read_cordeau(source_t *source, problem_t *problem)
{
    const double *row = source->numbers;
    bool has_return_row = false;
    const double longest_ride = read_sizes(source, problem, &has_return_row);
    const uint32_t riders = problem->visit_count / 2, rows = 2 * riders + 1 + has_return_row;
    coordinates_t places[VISITS_MAX + 2];
    for (uint32_t id = 0; id < rows; id++) {
        if (read_numbers(source, "its last stop") != 7)
            refuse(source, "expected the next stop: \"id x y service load opens closes\"");
        expect_id(source, id);
        const bool is_drop_off = riders < id && id <= 2 * riders;
        if (is_drop_off ? row[4] != -problem->visits[id - riders - 1].load : row[4] < 0)
            refuse(source, "a pickup's load must be from 0 up, and its drop-off's the opposite");
        visit_t *visit = id == 0            ? &problem->start
                         : id <= 2 * riders ? &problem->visits[id - 1]
                                            : &problem->end;
        places[id] = (coordinates_t){row[1], row[2]};
        visit->place = id;
        visit->service = amount_at(source, 3, "service time");
        visit->load = row[4];
        set_windows(source, problem, visit, row + 5, 1);
    }
    if (!has_return_row)
        problem->end = problem->start;
    measure_distances(problem, places, rows);

    /* A ride counts from the end of boarding, and is never shorter than the direct trip. */
    for (uint32_t k = 0; k < riders; k++) {
        const double boarding = problem->visits[k].service,
                     direct = problem->distances[(k + 1) * rows + k + 1 + riders];
        problem->links[problem->link_count++] =
            (link_t){k, k + riders, {boarding + direct, boarding + longest_ride}, SDTP_SAME_ROUTE};
    }
}
