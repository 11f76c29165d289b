/* The graphs under the shortest-path families, after SPLIB's SPRAND and SPGRID and the paper's
 * SPSEQ. */
#include "generators.h"

#include <math.h>
#include <string.h>

enum {
    LAYER = 16,
    MOST_POINTS_WITH_PAIRS = 1 << 13
};

typedef struct {
    graph_t graph;
    const recipe_t *recipe;
    random_t *random;
    const sdtp_point_t *label; /* so that a point's number says nothing of its place */
    uint8_t *joined; /* a bit for each ordered pair; larger graphs are so sparse that few repeat */
    double (*cities)[2];
} builder_t;

static void join(builder_t *builder, uint32_t from, uint32_t to, sdtp_time_t weight)
{
    const size_t pair = builder->joined ? (size_t)from * builder->recipe->points + to : 0;
    if (from == to || (builder->joined && (builder->joined[pair / 8] >> pair % 8 & 1)))
        return;
    if (builder->joined)
        builder->joined[pair / 8] |= (uint8_t)(1U << pair % 8);
    builder->graph.arcs[builder->graph.count++] =
        (sdtp_constraint_t){builder->label[from], builder->label[to], weight};
}

static sdtp_time_t usual_weight(builder_t *builder, uint32_t from, uint32_t to)
{
    if (!builder->cities)
        return random_in(builder->random, 0, 10000);
    const double *a = builder->cities[builder->label[from]],
                 *b = builder->cities[builder->label[to]];
    return (sdtp_time_t)ceil(hypot(a[0] - b[0], a[1] - b[1]));
}

static void join_backbone(builder_t *builder, family_t shape)
{
    const uint32_t count = builder->recipe->points;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t next = at + 1 < count ? at + 1 : 0;
        const uint32_t beside = (at + 1) % LAYER != 0 && at + 1 < count ? at + 1 : at - at % LAYER;
        if (shape == FAMILY_GRID) {
            join(builder, at, beside, random_in(builder->random, 0, 10000));
            join(builder, beside, at, random_in(builder->random, 0, 10000));
            if (at + LAYER < count)
                join(builder, at, at + LAYER, random_in(builder->random, 0, 10000));
        } else if (shape != FAMILY_SEQ) {
            join(builder, at, next, usual_weight(builder, at, next));
        } else if (at + 1 < count) {
            join(builder, at, at + 1, 1);
        }
    }
}

static void join_at_random(builder_t *builder, family_t shape)
{
    while (builder->graph.count < builder->recipe->constraints) {
        const uint32_t from = random_below(builder->random, builder->recipe->points);
        const uint32_t to = random_below(builder->random, builder->recipe->points);
        if (shape == FAMILY_SEQ)
            join(builder, from, to, random_in(builder->random, 500, 20000));
        else if (shape != FAMILY_GRID || from / LAYER <= to / LAYER)
            join(builder, from, to, usual_weight(builder, from, to));
    }
}

/* A random subset of a TSPLIB file's cities, by reservoir sampling. */
static void read_cities(builder_t *builder)
{
    const uint32_t wanted = builder->recipe->points;
    FILE *file = builder->recipe->tsplib ? fopen(builder->recipe->tsplib, "r") : NULL;
    builder->cities = new_array(wanted, sizeof *builder->cities);
    char line[256];
    uint32_t seen = 0;
    while (file && fgets(line, sizeof line, file)) {
        char *rest = NULL;
        if (strtol(line, &rest, 10) < 1)
            continue;
        const uint32_t slot = seen < wanted ? seen : random_below(builder->random, seen + 1);
        for (int axis = 0; slot < wanted && axis < 2; axis++)
            builder->cities[slot][axis] = strtod(rest, &rest);
        seen++;
    }
    if (seen < wanted) {
        fprintf(stderr, "this family needs a readable TSPLIB file with at least %u cities\n",
                (unsigned)wanted);
        exit(2);
    }
    fclose(file);
}

uint32_t most_constraints(family_t family, uint32_t points)
{
    const uint64_t pairs = (uint64_t)points * (points - 1);
    const uint64_t rest = points % LAYER,
                   within_layers = (points - rest) * (LAYER - 1) + rest * (rest - (rest > 0));
    const uint64_t most = family == FAMILY_GRID ? (pairs + within_layers) / 2 : pairs;
    return most < SDTP_COUNT_MAX ? (uint32_t)most : SDTP_COUNT_MAX;
}

graph_t make_graph(const recipe_t *recipe, random_t *random)
{
    const size_t count = recipe->points;
    /* LATE uses both SPRAND and SPSEQ. */
    const family_t shape = recipe->family != FAMILY_LATE ? recipe->family
                           : recipe->seed % 3 == 0       ? FAMILY_SEQ
                                                         : FAMILY_RAND;
    REQUIRE(recipe->constraints <= most_constraints(shape, recipe->points));
    sdtp_point_t *label = random_order(random, recipe->points);
    builder_t builder = {{.source = label[0]}, recipe, random, .label = label};
    builder.graph.arcs = new_array(recipe->constraints + 3 * count, sizeof *builder.graph.arcs);
    builder.joined = count <= MOST_POINTS_WITH_PAIRS ? new_array(count * count / 8, 1) : NULL;
    if (shape == FAMILY_TSP)
        read_cities(&builder);
    join_backbone(&builder, shape);
    join_at_random(&builder, shape);
    shuffle_constraints(random, builder.graph.arcs, builder.graph.count);
    free(builder.cities);
    free(builder.joined);
    free(label);
    return builder.graph;
}
