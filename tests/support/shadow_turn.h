/* One random call on the routes of a shadowed tracker. */
#ifndef TESTS_SHADOW_TURN_H
#define TESTS_SHADOW_TURN_H

#include "shadow.h"

typedef struct {
    shadow_t *shadow;
    draw_t draw;
    void *source;
    uint32_t point_count;
    bool is_priced;
    int64_t below, price;
} turn_t;

static inline uint32_t roll(const turn_t *turn, size_t count)
{
    return turn->draw(turn->source, count);
}

static inline bool is_free(const state_t *state, sdtp_point_t point)
{
    return state->stops[point].position.route == SDTP_NO_ROUTE &&
           state->stops[point].place != UINT32_MAX;
}

static inline bool has_next(const state_t *state, sdtp_point_t point)
{
    return state->stops[point].position.next != SDTP_NO_POINT;
}

/* The first point from `start` on, going round, that passes a test; or SDTP_NO_POINT. */
static inline sdtp_point_t pick_from(const turn_t *turn, const state_t *state, sdtp_point_t start,
                                     bool (*test)(const state_t *, sdtp_point_t))
{
    for (uint32_t k = 0; k < turn->point_count; k++)
        if (test(state, (start + k) % turn->point_count))
            return (start + k) % turn->point_count;
    return SDTP_NO_POINT;
}

static inline sdtp_point_t pick(const turn_t *turn, const state_t *state,
                                bool (*test)(const state_t *, sdtp_point_t))
{
    return pick_from(turn, state, roll(turn, turn->point_count), test);
}

/* Makes a placement in the plain copy. */
void shadow_place(state_t *state, sdtp_placement_t placement);

/* Whether a random search is answered rightly. */
bool shadow_try_search(turn_t *turn);

#endif
