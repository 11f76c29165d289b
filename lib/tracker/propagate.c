/* Making one side right after a change: reset the times that may fall, then raise by Bellman-Ford.
 *
 * A negative cycle shows as a chain of tight arcs that comes back to one of its own points. Each
 * chain remembers one earlier point, renewed whenever its length doubles (Brent's method), so a
 * cycle is seen within three laps however wide the windows are. */
#include "tracker/tracker_private.h"

typedef struct {
    sdtp_tracker_t *tracker;
    sdtp_view_t view;
    sdtp_side_t side;
    sdtp_node_t *nodes;
    const sdtp_arc_t *arcs;
    sdtp_note_t *notes;
    sdtp_change_t *touched; /* the trail from where this wave began */
    size_t first_saved;     /* from here the trail lists the touched points */
    bool may_fail_early, loosens, to_keep;
} wave_t;

SDTP_INLINE size_t touched_count(const wave_t *wave)
{
    return wave->tracker->trail.count - wave->first_saved;
}

/* A point's note, or NULL if this wave has not touched it. */
SDTP_INLINE sdtp_note_t *note_of(const wave_t *wave, sdtp_point_t point)
{
    const uint32_t note = wave->nodes[point].label[wave->side].note;
    return note < touched_count(wave) && wave->touched[note].index == point ? &wave->notes[note]
                                                                            : NULL;
}

/* Saves the label of a point that has not been touched, and returns its new note. */
SDTP_INLINE sdtp_note_t *touch(const wave_t *wave, sdtp_point_t point)
{
    sdtp_label_t *label = &wave->nodes[point].label[wave->side];
    const uint32_t note = (uint32_t)touched_count(wave);
    sdtp_trail_push(wave->tracker, (sdtp_change_kind_t)wave->side, point)->was.label = *label;
    label->note = note;
    return &wave->notes[note];
}

SDTP_INLINE sdtp_note_t no_chain(const wave_t *wave)
{
    return (sdtp_note_t){.parent = wave->view.point_count};
}

SDTP_INLINE void reset(const wave_t *wave, sdtp_point_t point)
{
    if (note_of(wave, point))
        return;
    *touch(wave, point) = no_chain(wave);
    const sdtp_window_t window = sdtp_view_window(&wave->view, point, 0);
    sdtp_label_t *label = &wave->nodes[point].label[wave->side];
    *label = (sdtp_label_t){window.lo, window.hi, SDTP_NONE, label->note};
}

SDTP_INLINE bool supports(const wave_t *wave, uint32_t arc)
{
    const uint32_t support =
        wave->nodes[wave->arcs[arc].end[!wave->side]].label[wave->side].support;
    return support == arc || support == SDTP_EVERY_ARC;
}

SDTP_INLINE void reset_if_supported(const wave_t *wave, uint32_t arc)
{
    if (supports(wave, arc))
        reset(wave, wave->arcs[arc].end[!wave->side]);
}

SDTP_INLINE uint32_t trail_index(const wave_t *wave, size_t at)
{
    return ((const sdtp_change_t *)wave->tracker->trail.items)[at].index;
}

/* The leg that an insertion drops leaves the times valid. The two that imply it take its place as a
 * support, as soon as every arc into their heads counts. */
SDTP_INLINE void rest_on_additions(const wave_t *wave, const sdtp_update_t *update)
{
    const uint32_t *dropped = wave->tracker->dropped.items;
    const bool is_needed = update->drop_count == 1 && wave->arcs[*dropped].weight == SDTP_IMPLIED &&
                           supports(wave, *dropped);
    for (size_t at = update->added; is_needed && at < update->added_end; at++) {
        const sdtp_point_t head = wave->arcs[trail_index(wave, at)].end[!wave->side];
        if (!note_of(wave, head))
            *touch(wave, head) = no_chain(wave);
        wave->nodes[head].label[wave->side].support = SDTP_EVERY_ARC;
    }
}

/* The trail doubles as the queue of this search. */
SDTP_INLINE void reset_what_may_fall(const wave_t *wave, const sdtp_update_t *update)
{
    const uint32_t *dropped = wave->tracker->dropped.items;
    for (size_t k = 0; k < update->drop_count; k++)
        if (wave->arcs[dropped[k]].weight == SDTP_DROPPED)
            reset_if_supported(wave, dropped[k]);
    for (size_t k = 0; k < update->restart_count; k++) {
        reset(wave, update->restart[k]);
        sdtp_queue_push(&wave->tracker->queue, update->restart[k]);
    }
    for (size_t k = 0; k < touched_count(wave); k++) {
        bool leads_back = false;
        for (uint32_t arc = wave->nodes[wave->touched[k].index].first[wave->side]; arc != SDTP_NONE;
             arc = wave->arcs[arc].next[wave->side]) {
            reset_if_supported(wave, arc);
            const sdtp_point_t head = wave->arcs[arc].end[!wave->side];
            const uint32_t note = wave->nodes[head].label[wave->side].note;
            leads_back |= (note <= k) & (wave->touched[note <= k ? note : 0].index == head);
        }
        wave->notes[k].leads_back = leads_back;
    }
}

/* Returns the head's note, or NULL on a negative cycle. */
SDTP_INLINE sdtp_note_t *extend_chain(const wave_t *wave, sdtp_point_t tail, sdtp_point_t head)
{
    const sdtp_note_t *from = note_of(wave, tail);
    const uint32_t length = from ? from->length : 0;
    const sdtp_point_t anchor = from && (length & (length - 1)) != 0 ? from->anchor : tail;
    /* A tail that is queued already has not risen since, and would not raise the head again. */
    const sdtp_point_t parent = wave->tracker->queue.holds[tail] ? wave->view.point_count : tail;
    sdtp_note_t *note = note_of(wave, head);
    note = note ? note : touch(wave, head);
    *note = (sdtp_note_t){parent, anchor, length + 1, false};
    return head != anchor && length < touched_count(wave) ? note : NULL;
}

SDTP_INLINE uint32_t new_support(const wave_t *wave, uint32_t arc, uint32_t old)
{
    const sdtp_point_t *end = wave->arcs[arc].end;
    const bool stands_alone =
        old == SDTP_NONE || old == arc ||
        !sdtp_may_rest_on(wave->tracker, wave->side, end[wave->side], end[!wave->side]);
    return stands_alone ? arc : SDTP_EVERY_ARC;
}

SDTP_INLINE bool is_past_latest(const wave_t *wave, sdtp_point_t point, sdtp_time_t time)
{
    const sdtp_time_t latest = -wave->nodes[point].label[SDTP_LATE].time;
    const uint64_t spare = (uint64_t)time - (uint64_t)latest - 1;
    return time > latest &&
           (!wave->loosens || sdtp_most_fall(wave->tracker, SDTP_LATE, point, spare) <= spare);
}

/* False if there is no schedule. */
SDTP_INLINE bool relax(const wave_t *wave, uint32_t arc, bool queue_head)
{
    const sdtp_side_t side = wave->side;
    const sdtp_point_t tail = wave->arcs[arc].end[side], head = wave->arcs[arc].end[!side];
    const sdtp_time_t time = wave->nodes[tail].label[side].time - wave->arcs[arc].weight;
    sdtp_label_t *label = &wave->nodes[head].label[side];
    if (time <= label->time)
        return true;
    if (wave->may_fail_early && is_past_latest(wave, head, time))
        return false;
    sdtp_note_t *note = extend_chain(wave, tail, head);
    if (!note)
        return false;
    sdtp_window_t rest = {time, label->limit};
    if (time > rest.hi) {
        if (!sdtp_view_fit(&wave->view, head, time, &rest))
            return false;
        if (rest.lo > time)
            *note = no_chain(wave);
    }
    label->time = rest.lo;
    label->limit = rest.hi;
    if (wave->to_keep)
        label->support = new_support(wave, arc, label->support);
    sdtp_queue_push_if(&wave->tracker->queue, head, queue_head);
    return true;
}

/* Raises the k-th reset point by its strongest arc. That needs no scan if the point ends no later
 * than it was, and leads only to points that are either untouched or yet to be pulled. */
SDTP_INLINE bool pull(const wave_t *wave, size_t k)
{
    const sdtp_side_t side = wave->side;
    sdtp_time_t most = INT64_MIN;
    uint32_t strongest = SDTP_NONE;
    for (uint32_t arc = wave->nodes[wave->touched[k].index].first[!side]; arc != SDTP_NONE;
         arc = wave->arcs[arc].next[!side]) {
        const sdtp_time_t time =
            wave->nodes[wave->arcs[arc].end[side]].label[side].time - wave->arcs[arc].weight;
        strongest = time > most ? arc : strongest;
        most = sdtp_max(most, time);
    }
    return strongest == SDTP_NONE ||
           relax(wave, strongest,
                 wave->notes[k].leads_back | (most > wave->touched[k].was.label.time));
}

SDTP_INLINE bool scan(const wave_t *wave, sdtp_point_t point)
{
    for (uint32_t arc = wave->nodes[point].first[wave->side]; arc != SDTP_NONE;
         arc = wave->arcs[arc].next[wave->side])
        if (!relax(wave, arc, true))
            return false;
    return true;
}

SDTP_INLINE bool propagate(sdtp_tracker_t *tracker, sdtp_side_t side, const sdtp_update_t *update)
{
    const wave_t wave = {.tracker = tracker,
                         .view = sdtp_view_facing(&tracker->view, side == SDTP_LATE),
                         .side = side,
                         .nodes = tracker->nodes,
                         .arcs = sdtp_arcs(tracker),
                         .notes = tracker->notes.items,
                         .touched = (sdtp_change_t *)tracker->trail.items + tracker->trail.count,
                         .first_saved = tracker->trail.count,
                         .may_fail_early = side == SDTP_EARLY && update->may_fail_early,
                         .loosens = update->loosens,
                         .to_keep = update->to_keep};
    reset_what_may_fall(&wave, update);
    const size_t reset_count = touched_count(&wave);
    if (wave.to_keep)
        rest_on_additions(&wave, update);
    for (size_t k = 0; k < reset_count; k++)
        if (!pull(&wave, k))
            return false;
    for (size_t at = update->added; at < update->added_end; at++)
        if (!relax(&wave, trail_index(&wave, at), true))
            return false;
    for (uint64_t scans = 1; !sdtp_queue_empty(&tracker->queue); scans++) {
        if (scans == update->most_scans)
            return false;
        const sdtp_point_t point = sdtp_queue_pop(&tracker->queue);
        /* A parent that is queued again will raise this point again. */
        if (!tracker->queue.holds[wave.notes[wave.nodes[point].label[side].note].parent] &&
            !scan(&wave, point))
            return false;
    }
    return true;
}

bool sdtp_propagate(sdtp_tracker_t *tracker, sdtp_side_t side, const sdtp_update_t *update)
{
    const bool feasible = side == SDTP_EARLY ? propagate(tracker, SDTP_EARLY, update)
                                             : propagate(tracker, SDTP_LATE, update);
    sdtp_queue_clear(&tracker->queue);
    return feasible;
}
