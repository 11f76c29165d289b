#include "tracker/ranks.h"

/* Gives a point the highest present rank of the tails on which it may have come to rest. */
static void promote(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point)
{
    sdtp_graph_t *graph = &tracker->graph;
    sdtp_label_t *label = &graph->nodes[point].label[side];
    int64_t rank = label->rank;
    SDTP_EACH_HOP (hop, graph, !side, point) {
        const sdtp_node_t *tail = &graph->nodes[hop.to];
        if (tail->note != 0 && sdtp_note_at(&tracker->notes, tail->note)->least_rank <= label->rank)
            rank = sdtp_max(rank, tail->label[side].rank);
    }
    if (rank == label->rank)
        return;
    sdtp_notes_queue(&tracker->notes, sdtp_meet(&tracker->notes, graph, side, point), -rank);
    label->rank = rank;
}

/* A head can rest on this point only if it has a rank that the point has passed on its way up. */
SDTP_INLINE void check_heads(sdtp_tracker_t *tracker, sdtp_side_t side, const sdtp_note_t *note)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const int64_t least = note->least_rank, rank = graph->nodes[note->point].label[side].rank;
    if (rank == least)
        return;
    SDTP_EACH_HOP (hop, graph, side, note->point) {
        const uint64_t above = (uint64_t)graph->nodes[hop.to].label[side].rank - (uint64_t)least;
        tracker->steps++;
        if (SDTP_RARELY(above <= (uint64_t)rank - (uint64_t)least) &&
            !sdtp_is_grounded(tracker, side, hop.to))
            promote(tracker, side, hop.to);
    }
}

/* Promotions spread from the highest down, so that few points are promoted twice. */
SDTP_INLINE void mend(sdtp_tracker_t *tracker, sdtp_side_t side)
{
    sdtp_notes_t *notes = &tracker->notes;
    for (uint32_t k = 1, count = notes->count; k <= count; k++)
        check_heads(tracker, side, sdtp_note_at(notes, k));
    while (notes->agenda.count > 0)
        check_heads(tracker, side, sdtp_notes_take(notes));
}

void sdtp_ranks_mend(sdtp_tracker_t *tracker, sdtp_side_t side)
{
    if (side == SDTP_EARLY)
        mend(tracker, SDTP_EARLY);
    else
        mend(tracker, SDTP_LATE);
}
