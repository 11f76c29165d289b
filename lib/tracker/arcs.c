/* The tracker's graph: a pool of arcs, each in a doubly linked list at both of its ends. */
#include "tracker/tracker_private.h"

uint32_t sdtp_arc_link(sdtp_tracker_t *tracker, sdtp_constraint_t constraint)
{
    sdtp_arc_t *arcs = sdtp_arcs(tracker);
    uint32_t arc = tracker->free_arc;
    if (arc == SDTP_NONE)
        arc = (uint32_t)tracker->arcs.count++;
    else
        tracker->free_arc = arcs[arc].next[0];
    const sdtp_point_t ends[2] = {constraint.i, constraint.j};
    arcs[arc].weight = constraint.w;
    for (int side = 0; side < 2; side++) {
        sdtp_node_t *node = &tracker->nodes[ends[side]];
        const uint32_t next = node->first[side];
        arcs[arc].end[side] = ends[side];
        arcs[arc].next[side] = next;
        arcs[arc].previous[side] = SDTP_NONE;
        if (next != SDTP_NONE)
            arcs[next].previous[side] = arc;
        node->first[side] = arc;
        node->degree[side]++;
    }
    return arc;
}

void sdtp_arc_unlink(sdtp_tracker_t *tracker, uint32_t arc)
{
    sdtp_arc_t *arcs = sdtp_arcs(tracker);
    for (int side = 0; side < 2; side++) {
        sdtp_node_t *node = &tracker->nodes[arcs[arc].end[side]];
        const uint32_t next = arcs[arc].next[side], previous = arcs[arc].previous[side];
        *(previous == SDTP_NONE ? &node->first[side] : &arcs[previous].next[side]) = next;
        if (next != SDTP_NONE)
            arcs[next].previous[side] = previous;
        node->degree[side]--;
        arcs[arc].end[side] = SDTP_NONE;
    }
    if (tracker->free_arc == SDTP_NONE && arc + 1 == tracker->arcs.count) {
        tracker->arcs.count--;
    } else {
        arcs[arc].next[0] = tracker->free_arc;
        tracker->free_arc = arc;
    }
}
