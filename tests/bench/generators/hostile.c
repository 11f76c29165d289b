/* Shapes that make a plain queue, or one of the stages of `auto`, take quadratic time. */
#include "generators.h"

#include <string.h>

static void add_open_points(sdtp_network_t *network, uint32_t count)
{
    for (uint32_t k = 0; k < count; k++)
        MUST(sdtp_network_add_point(network, &SDTP_FROM_ZERO, 1, NULL));
}

static void after(sdtp_network_t *network, sdtp_point_t a, sdtp_point_t b, sdtp_time_t lag)
{
    MUST(sdtp_network_add_at_least(network, a, b, lag));
}

/* Both the points and the constraints run against the flow. */
static void backwards(sdtp_network_t *network, uint32_t size, random_t *random)
{
    add_open_points(network, size);
    for (sdtp_point_t point = 1; point < size; point++)
        after(network, point, point - 1, random_in(random, 1, 9));
}

/* Weak shortcuts keep every point's parent changing. */
static void shortcuts(sdtp_network_t *network, uint32_t size, random_t *random)
{
    backwards(network, size, random);
    for (sdtp_point_t point = 2; point < size; point++)
        after(network, point, random_below(random, point - 1), 1);
}

/* The same as one component, which a duration limit makes of any route. */
static void closed_shortcuts(sdtp_network_t *network, uint32_t size, random_t *random)
{
    shortcuts(network, size, random);
    MUST(sdtp_network_add_at_most(network, size - 1, 0, (sdtp_time_t)size * 10));
}

/* Each leg also has a longest time, so the chain runs both ways. */
static void two_way_chain(sdtp_network_t *network, uint32_t size, random_t *random)
{
    sdtp_point_t *order = random_order(random, size);
    add_open_points(network, size);
    for (sdtp_point_t point = 0; point < size; point++) {
        if (order[point] > 0)
            after(network, order[point], order[point] - 1, 5),
                after(network, order[point] - 1, order[point], -8);
        if (order[point] > 2)
            after(network, order[point], random_below(random, order[point] - 2), 1);
    }
    free(order);
}

/* Every point of a chain raises a hub, which pushes as many others. */
static void hub(sdtp_network_t *network, uint32_t size, random_t *random)
{
    const sdtp_point_t centre = size / 2;
    backwards(network, centre, random);
    add_open_points(network, size - centre);
    for (sdtp_point_t point = 0; point < size; point++)
        after(network, point < centre ? point : centre, point < centre ? centre : point,
              point != centre);
}

static void closed_hub(sdtp_network_t *network, uint32_t size, random_t *random)
{
    hub(network, size, random);
    for (sdtp_point_t point = size / 2; point < size; point++)
        MUST(sdtp_network_add_at_most(network, size / 2 - 1, point, (sdtp_time_t)size * 10));
}

static void small_cycles(sdtp_network_t *network, uint32_t size, random_t *random)
{
    add_open_points(network, size);
    for (sdtp_point_t point = 2; point + 1 < size; point += 2) {
        MUST(sdtp_network_add_together(network, point, point + 1));
        after(network, point + 1, point - 2, random_in(random, 1, 9));
    }
}

/* Two points whose windows interleave until the last, so they lift each other over every gap. */
static sdtp_point_t add_leapfrogs(sdtp_network_t *network, uint32_t window_count)
{
    sdtp_window_t *windows = new_array(window_count, sizeof *windows);
    sdtp_point_t second = 0;
    for (sdtp_time_t offset = 0; offset <= 3; offset += 3) {
        for (uint32_t k = 0; k < window_count; k++)
            windows[k] =
                (sdtp_window_t){6 * (sdtp_time_t)k + offset,
                                6 * (sdtp_time_t)k + offset + (k + 1 < window_count ? 1 : 5)};
        MUST(sdtp_network_add_point(network, windows, window_count, &second));
    }
    free(windows);
    MUST(sdtp_network_add_together(network, second - 1, second));
    return second;
}

static void many_windows(sdtp_network_t *network, uint32_t size, random_t *random)
{
    (void)random;
    add_leapfrogs(network, size);
}

static void ratchet(sdtp_network_t *network, uint32_t size, random_t *random)
{
    backwards(network, size, random);
    after(network, add_leapfrogs(network, size), size - 1, 1);
}

static void closed_ratchet(sdtp_network_t *network, uint32_t size, random_t *random)
{
    ratchet(network, size, random);
    MUST(sdtp_network_add_at_most(network, size, 0, (sdtp_time_t)size * 10));
}

/* Each leap also pushes a fan of points. */
static void ratchet_hub(sdtp_network_t *network, uint32_t size, random_t *random)
{
    add_open_points(network, size);
    const sdtp_point_t centre = add_leapfrogs(network, size);
    for (sdtp_point_t point = 0; point < size; point++)
        after(network, centre, point, random_in(random, 1, 9));
}

static void open_cycle(sdtp_network_t *network, uint32_t size, random_t *random)
{
    shortcuts(network, size, random);
    after(network, 0, 1, 0);
}

static void open_ring(sdtp_network_t *network, uint32_t size, random_t *random)
{
    sdtp_point_t *order = random_order(random, size);
    add_open_points(network, size);
    for (uint32_t k = 0; k < size; k++)
        after(network, order[k], (order[k] + 1) % size, order[k] == 0);
    free(order);
}

const shape_t HOSTILE_SHAPES[] = {
    {"backwards", backwards, true},
    {"shortcuts", shortcuts, true},
    {"closed-shortcuts", closed_shortcuts, true},
    {"two-way-chain", two_way_chain, true},
    {"hub", hub, true},
    {"closed-hub", closed_hub, true},
    {"small-cycles", small_cycles, true},
    {"many-windows", many_windows, true},
    {"ratchet", ratchet, true},
    {"closed-ratchet", closed_ratchet, true},
    {"ratchet-hub", ratchet_hub, true},
    {"open-cycle", open_cycle, false},
    {"open-ring", open_ring, false},
    {NULL, NULL, false},
};

sdtp_network_t *generate_shape(const char *name, uint32_t size, uint64_t seed)
{
    const shape_t *shape = HOSTILE_SHAPES;
    while (shape->name && strcmp(shape->name, name) != 0)
        shape++;
    REQUIRE(shape->name != NULL);
    random_t random = {seed};
    sdtp_network_t *network = new_network();
    shape->build(network, size, &random);
    return network;
}
