/* Pearce's variant of Tarjan's search, with an explicit stack. A point's label is 0 before its
 * visit, then the least visit number that it reaches, and at last its component's label. Those
 * count down from UINT32_MAX, so a finished point never lowers another's label. */
#include "graph/components.h"

#include <string.h>

typedef struct {
    sdtp_point_t point;
    uint32_t arc;
    uint32_t visit;
} frame_t;

typedef struct {
    uint32_t *label;
    sdtp_point_t *order; /* finished points wait at its front, and are placed from its back */
    uint32_t waiting, placed, next_label;
} search_t;

static void place_component(search_t *search, uint32_t root_visit)
{
    sdtp_point_t *order = search->order;
    uint32_t start = search->waiting;
    while (start > 0 && search->label[order[start - 1]] >= root_visit)
        search->label[order[--start]] = search->next_label;
    for (uint32_t a = start, b = search->waiting - 1; a < b; a++, b--) {
        const sdtp_point_t held = order[a];
        order[a] = order[b];
        order[b] = held;
    }
    const uint32_t size = search->waiting - start;
    search->placed -= size;
    if (size == 1)
        order[search->placed] = order[start];
    else
        memmove(order + search->placed, order + start, size * sizeof *order);
    search->waiting = start;
    search->next_label--;
}

sdtp_status_t sdtp_components_find(sdtp_run_t *run, const sdtp_csr_t *graph,
                                   sdtp_components_t *components)
{
    const uint32_t point_count = graph->point_count;
    uint32_t *label = sdtp_run_take_zeroed(run, point_count, sizeof *label);
    sdtp_point_t *order = sdtp_run_take(run, point_count, sizeof *order);
    const size_t depth = run->depth;
    frame_t *stack = sdtp_run_take(run, point_count, sizeof *stack);
    if (run->status != SDTP_OK)
        return run->status;
    search_t search = {label, order, 0, point_count, UINT32_MAX};
    uint32_t visits = 0, height = 0;
    for (sdtp_point_t root = 0; root < point_count; root++) {
        if (label[root] == 0)
            stack[height++] = (frame_t){root, graph->first[root], label[root] = ++visits};
        while (height > 0) {
            frame_t *top = &stack[height - 1];
            const uint32_t end = graph->first[top->point + 1];
            uint32_t arc = top->arc, least = label[top->point];
            for (; arc < end && label[graph->head[arc]] != 0; arc++)
                least = label[graph->head[arc]] < least ? label[graph->head[arc]] : least;
            if (sdtp_run_spend(run, 1 + arc - top->arc))
                return SDTP_STOPPED;
            label[top->point] = least;
            top->arc = arc;
            if (arc < end) {
                const sdtp_point_t head = graph->head[arc];
                stack[height++] = (frame_t){head, graph->first[head], label[head] = ++visits};
                continue;
            }
            height--;
            order[search.waiting++] = top->point;
            if (least == top->visit)
                place_component(&search, top->visit);
        }
    }
    sdtp_run_rewind(run, depth);
    *components = (sdtp_components_t){label, order};
    return SDTP_OK;
}
