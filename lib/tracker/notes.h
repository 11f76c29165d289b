/* What the change under way knows about each point that it has met, and its agenda of points to
 * visit. Notes are kept in order of meeting, so a small change reads only the first few. */
#ifndef SDTP_TRACKER_NOTES_H
#define SDTP_TRACKER_NOTES_H

#include "tracker/agenda.h"
#include "tracker/graph.h"

/* What has been done to a point, as one side sees it. */
enum {
    SDTP_LOST = 1,       /* a hop into it is gone, so its time may fall */
    SDTP_GAINED = 2,     /* a hop into it is new */
    SDTP_PUSHES = 4,     /* a hop out of it is new */
    SDTP_PULLS = 8,      /* a hop into it is new, and its tail has not been told */
    SDTP_REWINDOWED = 16 /* its windows are new */
};

/* How far a wave has come with a point. */
enum {
    SDTP_QUEUED = 1,  /* it is on the agenda */
    SDTP_DOUBTED = 2, /* its time may be too late, and must be worked out again */
    SDTP_SURE = 4,    /* its time can only rise from here */
    SDTP_TO_SCAN = 8  /* the hops out of it may not hold */
};

typedef struct {
    sdtp_label_t was;
    int64_t least_rank; /* that it has had in this change */
    sdtp_point_t point;
    uint32_t bit;    /* one of its own if it is among the first that were edited, or 0 */
    uint32_t passed; /* the bits on the chain of raises that gave it its time, since any jump */
    uint32_t length; /* of that chain */
    uint8_t edits, progress;
} sdtp_note_t;

/* Each array has room for every point and one more. Note 0 is blank, and stands for none. */
typedef struct {
    sdtp_array_t notes; /* sdtp_note_t */
    sdtp_agenda_t agenda;
    uint32_t count;
} sdtp_notes_t;

SDTP_INLINE sdtp_note_t *sdtp_note_at(const sdtp_notes_t *notes, uint32_t index)
{
    return (sdtp_note_t *)notes->notes.items + index;
}

/* A point's note, which is made if there is none. All notes of a change are for one side. */
SDTP_INLINE sdtp_note_t *sdtp_meet(sdtp_notes_t *notes, sdtp_graph_t *graph, sdtp_side_t side,
                                   sdtp_point_t point)
{
    sdtp_node_t *node = &graph->nodes[point];
    if (node->note != 0)
        return sdtp_note_at(notes, node->note);
    sdtp_note_t *note = sdtp_note_at(notes, node->note = ++notes->count);
    *note = (sdtp_note_t){node->label[side], node->label[side].rank, .point = point};
    return note;
}

/* Puts a point on the agenda, unless it is there. */
SDTP_INLINE void sdtp_notes_queue(sdtp_notes_t *notes, sdtp_note_t *note, int64_t key)
{
    if ((note->progress & SDTP_QUEUED) != 0)
        return;
    note->progress |= SDTP_QUEUED;
    sdtp_agenda_add(&notes->agenda, (sdtp_visit_t){key, (uint32_t)(note - sdtp_note_at(notes, 0))});
}

/* The agenda must not be empty. */
SDTP_INLINE sdtp_note_t *sdtp_notes_take(sdtp_notes_t *notes)
{
    sdtp_note_t *note = sdtp_note_at(notes, sdtp_agenda_take(&notes->agenda).note);
    note->progress &= (uint8_t)~SDTP_QUEUED;
    return note;
}

/* Gives every point that was met its old label back, and forgets it. */
SDTP_INLINE void sdtp_notes_revert(sdtp_notes_t *notes, sdtp_graph_t *graph, sdtp_side_t side)
{
    for (uint32_t k = notes->count; k > 0; k--) {
        const sdtp_note_t *note = sdtp_note_at(notes, k);
        graph->nodes[note->point].label[side] = note->was;
        graph->nodes[note->point].note = 0;
    }
    notes->count = 0;
    sdtp_agenda_clear(&notes->agenda);
}

#endif
