/* Solomon's instances: a name, and two tables under headings.
 *
 *     VEHICLE:   number capacity
 *     CUSTOMER:  id x y demand opens closes service    (from 0, which is the depot)
 *
 * The cost is the distance. */
#include "formats.h"

#include <math.h>

static void skip_heading(source_t *source, const char *title, const char *first_column)
{
    if (!next_line(source) || !line_starts(source, title) || !next_line(source) ||
        !line_starts(source, first_column))
        refuse(source, "expected the heading %s, and the names of its columns", title);
}

void read_solomon(source_t *source, problem_t *problem)
{
    const double *row = source->numbers;
    next_line(source);
    skip_heading(source, "VEHICLE", "NUMBER");
    if (read_numbers(source, "its vehicles") != 2 || !is_whole(row[0], 1, INT32_MAX) || row[1] <= 0)
        refuse(source, "expected the number of vehicles and a positive capacity");
    problem->vehicle_count = (uint32_t)fmin(row[0], VEHICLES_MAX);
    problem->capacity = row[1];
    skip_heading(source, "CUSTOMER", "CUST");

    const uint32_t count = lines_left(source);
    if (count < 2 || count > VISITS_MAX + 1)
        refuse(source, "expected a depot and 1 to %d customers", VISITS_MAX);
    make_visits(problem, count - 1);
    coordinates_t places[VISITS_MAX + 1];
    for (uint32_t id = 0; id < count; id++) {
        if (read_numbers(source, "its end") != 7)
            refuse(source, "expected the next customer: \"id x y demand opens closes service\"");
        expect_id(source, id);
        visit_t *visit = id == 0 ? &problem->start : &problem->visits[id - 1];
        places[id] = (coordinates_t){row[1], row[2]};
        visit->load = amount_at(source, 3, "demand");
        visit->service = amount_at(source, 6, "service time");
        set_windows(source, problem, visit, row + 4, 1);
    }
    problem->end = problem->start;
    measure_distances(problem, places, count);
}
