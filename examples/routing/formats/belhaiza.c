/* Belhaiza, Hansen and Laporte's instances, with several windows for each customer:
 *
 *     type vehicles customers 1
 *     longest_route capacity                         (0 for no limit)
 *     0 x y ... opens closes                         (the depot)
 *     id x y service demand 1 1 k l1 u1 ... lk uk    (a line for each customer)
 *     sync a b                                       (our addition: two visits that start together)
 *
 * The cost is the distance, plus the capacity for each vehicle in use. */
#include "formats.h"

#include <math.h>
#include <string.h>

static void read_fleet(source_t *source, problem_t *problem)
{
    const double *row = source->numbers;
    if (read_numbers(source, "its sizes") > 3 && row[3] > 1)
        refuse(source, "a plan for several days is not modelled");
    if (!is_whole(row[1], 1, INT32_MAX) || !is_whole(row[2], 1, VISITS_MAX))
        refuse(source, "expected \"type vehicles customers 1\", with 1 to %d customers",
               VISITS_MAX);
    make_visits(problem, (uint32_t)row[2]);
    problem->advised_vehicles = (uint32_t)row[1];
    problem->vehicle_count = problem->visit_count;
    read_numbers(source, "its limits");
    if (row[0] < 0 || row[1] <= 0)
        refuse(source, "expected the longest route, or 0, and a positive capacity");
    problem->longest_route = row[0] > 0 ? row[0] : INFINITY;
    problem->capacity = problem->vehicle_cost = row[1];
}

/* One published file has a 1 too many before its windows, so their count has
 * two possible places. */
static size_t count_windows(const double *row, int length)
{
    for (int at = 7; at <= 8 && at + 2 < length; at++)
        if (2 * row[at] == length - 1 - at && is_whole(row[at], 1, length))
            return (size_t)row[at];
    return 0;
}

static coordinates_t read_site(source_t *source, problem_t *problem, uint32_t id)
{
    const double *row = source->numbers;
    const int length = read_numbers(source, "its last customer");
    const size_t count = id == 0 ? length >= 7 : count_windows(row, length);
    if (count == 0)
        refuse(source, "expected %s",
               id == 0 ? "the depot: \"0 x y 0 0 ... opens closes\""
                       : "the next customer: \"id x y service demand 1 1 k\" and k windows");
    expect_id(source, id);
    if (id > 0 && row[5] > 1)
        refuse(source, "a customer with several visits is not modelled");
    visit_t *visit = id == 0 ? &problem->start : &problem->visits[id - 1];
    visit->service = amount_at(source, 3, "service time");
    visit->load = amount_at(source, 4, "demand");
    set_windows(source, problem, visit, row + length - 2 * count, count);
    return (coordinates_t){row[1], row[2]};
}

static void read_sync(source_t *source, problem_t *problem)
{
    const double *row = source->numbers;
    if (strncmp(source->line, "sync", 4) != 0 || scan_numbers(source, source->line + 4) != 2 ||
        !is_whole(row[0], 1, problem->visit_count) || !is_whole(row[1], 1, problem->visit_count) ||
        row[0] == row[1])
        refuse(source, "after the last customer, expected \"sync a b\" with two customers");
    problem->links[problem->link_count++] =
        (link_t){(uint32_t)row[0] - 1, (uint32_t)row[1] - 1, {0, 0}, SDTP_ALONE};
}

void read_belhaiza(source_t *source, problem_t *problem)
{
    read_fleet(source, problem);
    coordinates_t places[VISITS_MAX + 1];
    for (uint32_t id = 0; id <= problem->visit_count; id++)
        places[id] = read_site(source, problem, id);
    problem->end = problem->start;
    measure_distances(problem, places, problem->visit_count + 1);
    problem->links = pool_take(&problem->memory, lines_left(source), sizeof(link_t));
    while (next_line(source))
        read_sync(source, problem);
}
