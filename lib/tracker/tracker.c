/* A tracker's lifetime: from a network, from another tracker, and back to a network. */
#include "tracker/tracker_private.h"

#include "algorithms/algorithms.h"

#include <string.h>

enum {
    CACHE_LINE = 64,
    SPARE_ARCS = 64
};

static bool reserve_zeroed(sdtp_array_t *array, const sdtp_allocator_t *allocator, size_t count,
                           size_t item_size)
{
    const size_t before = array->bytes;
    if (!sdtp_array_reserve(array, allocator, count, item_size))
        return false;
    memset((char *)array->items + before, 0, array->bytes - before);
    return true;
}

static bool reserve_nodes(sdtp_tracker_t *tracker, size_t count)
{
    sdtp_array_t *memory = &tracker->node_memory;
    const size_t old_offset = (uintptr_t)tracker->nodes - (uintptr_t)memory->items;
    if (!sdtp_array_reserve(memory, &tracker->allocator, (uint64_t)count + 2, sizeof(sdtp_node_t)))
        return false;
    char *start = memory->items;
    const size_t offset = CACHE_LINE - (uintptr_t)start % CACHE_LINE;
    if (offset != old_offset)
        memmove(start + offset, start + old_offset,
                tracker->view.point_count * sizeof(sdtp_node_t));
    tracker->nodes = (void *)(start + offset);
    return true;
}

bool sdtp_tracker_reserve_points(sdtp_tracker_t *tracker, size_t count)
{
    const sdtp_allocator_t *allocator = &tracker->allocator;
    return reserve_nodes(tracker, count) &&
           sdtp_array_reserve(&tracker->changed, allocator, count, sizeof(sdtp_point_t)) &&
           sdtp_array_reserve(&tracker->ring, allocator, count + 1, sizeof(sdtp_point_t)) &&
           reserve_zeroed(&tracker->holds, allocator, count + 1, sizeof(bool)) &&
           sdtp_array_reserve(&tracker->notes, allocator, count + 1, sizeof(sdtp_note_t));
}

void sdtp_tracker_refresh(sdtp_tracker_t *tracker)
{
    tracker->view = sdtp_view_of(tracker->points, false);
    tracker->queue = (sdtp_queue_t){.ring = tracker->ring.items,
                                    .holds = tracker->holds.items,
                                    .last_slot = tracker->view.point_count};
}

/* A tracker with a copy of a network's points and room for its graph, but no graph yet. */
static sdtp_status_t create_bare(const sdtp_network_t *network, size_t arc_count,
                                 const sdtp_allocator_t *allocator, sdtp_tracker_t **out)
{
    void *handle = NULL;
    sdtp_status_t status = sdtp_handle_create(allocator, sizeof **out, &handle);
    if (status != SDTP_OK)
        return status;
    sdtp_tracker_t *tracker = *out = handle;
    sdtp_network_t without_constraints = *network;
    without_constraints.constraints.count = 0;
    status = sdtp_network_copy(&without_constraints, allocator, &tracker->points);
    if (status != SDTP_OK)
        return status;
    tracker->free_arc = SDTP_NONE;
    const bool has_room = sdtp_tracker_reserve_points(tracker, network->point_count);
    sdtp_tracker_refresh(tracker);
    /* Room to spare, so that the first moves need not allocate. */
    return has_room &&
                   sdtp_array_reserve(&tracker->dropped, &tracker->allocator, SPARE_ARCS,
                                      sizeof(uint32_t)) &&
                   sdtp_array_reserve(&tracker->arcs, &tracker->allocator,
                                      arc_count + arc_count / 8 + SPARE_ARCS, sizeof(sdtp_arc_t)) &&
                   sdtp_trail_reserve(tracker, SPARE_ARCS, SPARE_ARCS)
               ? SDTP_OK
               : SDTP_ERROR_MEMORY;
}

static sdtp_status_t hand_over(sdtp_tracker_t *tracker, sdtp_status_t status, sdtp_tracker_t **out)
{
    if (status == SDTP_OK)
        *out = tracker;
    else
        sdtp_tracker_destroy(tracker);
    return status;
}

static sdtp_status_t solve_both_sides(sdtp_tracker_t *tracker, const sdtp_network_t *network)
{
    sdtp_solver_t *solver = NULL;
    sdtp_array_t schedule = {0};
    sdtp_status_t status = sdtp_solver_create(&sdtp_auto, &tracker->allocator, &solver);
    sdtp_solver_set_memory_limit(solver, SIZE_MAX);
    if (!sdtp_array_reserve(&schedule, &tracker->allocator, (uint64_t)network->point_count + 1,
                            sizeof(sdtp_time_t)))
        status = SDTP_ERROR_MEMORY;
    for (int side = SDTP_EARLY; side <= SDTP_LATE && status == SDTP_OK; side++) {
        status = sdtp_solve(solver, network, side == SDTP_EARLY ? SDTP_EARLIEST : SDTP_LATEST,
                            schedule.items, network->point_count);
        if (status == SDTP_OK)
            sdtp_adopt_schedule(tracker, (sdtp_side_t)side, schedule.items);
    }
    sdtp_array_release(&schedule, &tracker->allocator);
    sdtp_solver_destroy(solver);
    return status;
}

sdtp_status_t sdtp_tracker_create(const sdtp_network_t *network, const sdtp_allocator_t *allocator,
                                  sdtp_tracker_t **out)
{
    if (!network || !out)
        return SDTP_ERROR_ARGUMENT;
    sdtp_tracker_t *tracker = NULL;
    const sdtp_status_t status =
        create_bare(network, network->constraints.count, allocator, &tracker);
    if (status != SDTP_OK)
        return hand_over(tracker, status, out);
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        tracker->nodes[point] = (sdtp_node_t){.first = {SDTP_NONE, SDTP_NONE}};
    const sdtp_constraint_t *constraints = network->constraints.items;
    for (size_t k = 0; k < network->constraints.count; k++)
        sdtp_arc_link(tracker, constraints[k]);
    return hand_over(tracker, solve_both_sides(tracker, network), out);
}

sdtp_status_t sdtp_tracker_copy(const sdtp_tracker_t *tracker, const sdtp_allocator_t *allocator,
                                sdtp_tracker_t **out)
{
    if (!tracker || !out)
        return SDTP_ERROR_ARGUMENT;
    sdtp_tracker_t *copy = NULL;
    const sdtp_status_t status =
        create_bare(tracker->points, tracker->arcs.count, allocator, &copy);
    if (status == SDTP_OK) {
        memcpy(copy->nodes, tracker->nodes, tracker->view.point_count * sizeof *copy->nodes);
        sdtp_array_assign(&copy->arcs, &copy->allocator, tracker->arcs.items, tracker->arcs.count,
                          sizeof(sdtp_arc_t));
        copy->free_arc = tracker->free_arc;
        copy->last_mark = tracker->last_mark;
    }
    return hand_over(copy, status, out);
}

sdtp_status_t sdtp_tracker_to_network(const sdtp_tracker_t *tracker,
                                      const sdtp_allocator_t *allocator, sdtp_network_t **out)
{
    sdtp_network_t *network = NULL;
    sdtp_status_t status = tracker && out ? sdtp_network_copy(tracker->points, allocator, &network)
                                          : SDTP_ERROR_ARGUMENT;
    for (size_t k = 0; status == SDTP_OK && k < tracker->arcs.count; k++) {
        const sdtp_arc_t *arc = &sdtp_arcs(tracker)[k];
        const sdtp_constraint_t constraint =
            sdtp_constraint_as_given((sdtp_constraint_t){arc->end[0], arc->end[1], arc->weight});
        if (constraint.i != SDTP_NONE && arc->weight <= SDTP_SPAN_MAX)
            status = sdtp_network_add_constraints(network, &constraint, 1);
    }
    if (status == SDTP_OK)
        *out = network;
    else
        sdtp_network_destroy(network);
    return status;
}

void sdtp_tracker_destroy(sdtp_tracker_t *tracker)
{
    if (!tracker)
        return;
    sdtp_array_t *const arrays[] = {&tracker->node_memory,
                                    &tracker->arcs,
                                    &tracker->trail,
                                    &tracker->old_windows,
                                    &tracker->marks,
                                    &tracker->notes,
                                    &tracker->ring,
                                    &tracker->holds,
                                    &tracker->dropped,
                                    &tracker->changed,
                                    NULL};
    for (sdtp_array_t *const *array = arrays; *array; array++)
        sdtp_array_release(*array, &tracker->allocator);
    sdtp_network_destroy(tracker->points);
    sdtp_handle_destroy(tracker, sizeof *tracker);
}

const char *sdtp_tracker_message(const sdtp_tracker_t *tracker)
{
    return tracker ? tracker->points->message : "";
}
