#include "map.h"

#include "chance.h"

#include <math.h>

static const double TIME_WEIGHT = 0.1; /* of a gap between openings, beside a distance */
static const uint32_t SHORT_TRIP = 10; /* leads to the visit that is this close in rank */

static void rank_visits(const problem_t *problem, const map_t *map, uint32_t visit,
                        double time_weight, ranked_t *ranks)
{
    for (uint32_t other = 0; other < problem->visit_count; other++) {
        const double gap = fabs(map->openings[visit] - map->openings[other]),
                     way = distance(problem, &problem->visits[visit], &problem->visits[other]);
        ranks[other] = (ranked_t){other == visit ? 0 : way + time_weight * gap, other};
    }
    sort_ranks(ranks, problem->visit_count);
}

map_t map_create(const model_t *model, pool_t *memory)
{
    const problem_t *problem = model->problem;
    const uint32_t count = problem->visit_count;
    map_t map = {.neighbours = pool_take(memory, (size_t)count * count, sizeof *map.neighbours),
                 .openings = pool_take(memory, count, sizeof *map.openings)};
    ranked_t *ranks = pool_take(memory, count, sizeof *ranks);
    for (uint32_t visit = 0; visit < count; visit++) {
        sdtp_window_t bounds;
        must(sdtp_tracker_bounds(model->empty_routes, visit, &bounds));
        map.openings[visit] = (double)bounds.lo / (double)model->scale;
    }
    for (uint32_t visit = 0; visit < count; visit++) {
        rank_visits(problem, &map, visit, TIME_WEIGHT, ranks);
        for (uint32_t k = 0; k < count; k++)
            map.neighbours[(size_t)visit * count + k] = ranks[k].index;
        rank_visits(problem, &map, visit, 0, ranks);
        const double trip = ranks[count > SHORT_TRIP ? SHORT_TRIP : count - 1].key;
        map.stride += isinf(trip) ? 0 : trip * (double)model->scale / model->job_count;
    }
    map.stride = fmax(map.stride, 1);
    return map;
}
