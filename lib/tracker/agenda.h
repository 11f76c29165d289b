/* The visits that a wave has yet to make, to be taken from the least key up.
 *
 * Mostly there are a few dozen, and a new one is due soon. A sorted list with the least key last
 * then beats a heap, since it gives up a visit with no branch to mispredict. A list that outgrows
 * that is reversed, which makes it a heap, and stays one until it is empty. */
#ifndef SDTP_TRACKER_AGENDA_H
#define SDTP_TRACKER_AGENDA_H

#include "base/memory.h"
#include "base/sort.h"

enum {
    SDTP_MOST_SORTED = 128
};

typedef struct {
    int64_t key;
    uint32_t note;
} sdtp_visit_t;

typedef struct {
    sdtp_array_t visits; /* sdtp_visit_t */
    uint32_t count;
    bool is_heap;
} sdtp_agenda_t;

static inline bool sdtp_is_due_later(const void *a, const void *b)
{
    return ((const sdtp_visit_t *)a)->key > ((const sdtp_visit_t *)b)->key;
}

SDTP_INLINE void sdtp_agenda_clear(sdtp_agenda_t *agenda)
{
    agenda->count = 0;
    agenda->is_heap = false;
}

/* There must be room for it. */
SDTP_INLINE void sdtp_agenda_add(sdtp_agenda_t *agenda, sdtp_visit_t visit)
{
    sdtp_visit_t *visits = agenda->visits.items;
    size_t at = agenda->count++;
    if (!SDTP_RARELY(agenda->is_heap || at == SDTP_MOST_SORTED)) {
        for (; at > 0 && visit.key > visits[at - 1].key; at--)
            visits[at] = visits[at - 1];
        visits[at] = visit;
        return;
    }
    if (!agenda->is_heap)
        sdtp_reverse(visits, at, sizeof visit);
    agenda->is_heap = true;
    visits[at] = visit;
    sdtp_sift_up(visits, at, sizeof visit, sdtp_is_due_later);
}

/* The agenda must not be empty, here and below. */
SDTP_INLINE sdtp_visit_t sdtp_agenda_next(const sdtp_agenda_t *agenda)
{
    return ((const sdtp_visit_t *)agenda->visits.items)[agenda->is_heap ? 0 : agenda->count - 1];
}

SDTP_INLINE sdtp_visit_t sdtp_agenda_take(sdtp_agenda_t *agenda)
{
    sdtp_visit_t *visits = agenda->visits.items;
    if (!SDTP_RARELY(agenda->is_heap))
        return visits[--agenda->count];
    agenda->is_heap = agenda->count > 1;
    sdtp_pop(visits, agenda->count, sizeof *visits, sdtp_is_due_later);
    return visits[--agenda->count];
}

#endif
