/* Exchanges and reversals. Each is a splice on one route or two: between two stops that stay, the
 * route goes through up to three pieces of the present routes. One code makes a splice, and one
 * drives through it. On plain routes that drive is the whole price; elsewhere it is a filter. */
#include "routes/legs.h"
#include "tracker/floor.h"

#include <inttypes.h>

/* A stretch by its ends. If it is empty, `last` is `after`, and `first` is `next`. */
typedef struct {
    sdtp_point_t after, first, last, next;
    const sdtp_route_record_t *route;
} piece_t;

typedef struct {
    sdtp_point_t after, next;
    const sdtp_route_record_t *route;
    piece_t pieces[3];
    int piece_count;
    bool reverses;
} splice_t;

SDTP_INLINE bool is_empty(const piece_t *piece)
{
    return piece->last == piece->after;
}

static sdtp_status_t reject_count(sdtp_tracker_t *tracker, sdtp_stretch_t stretch)
{
    return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                     "fewer than %" PRIu32 " stops lie between point %" PRIu32
                     " and its route's end",
                     stretch.count, stretch.after);
}

SDTP_INLINE sdtp_status_t find_piece(sdtp_tracker_t *tracker, sdtp_stretch_t stretch,
                                     piece_t *piece)
{
    const sdtp_graph_t *graph = &tracker->graph;
    if (SDTP_RARELY(!sdtp_is_after(graph, stretch.after))) {
        sdtp_reject_after(tracker, stretch.after);
        return SDTP_ERROR_ARGUMENT; /* in sight of the analyser, since the piece stays empty */
    }
    const sdtp_route_record_t *route = sdtp_route_under(graph, stretch.after);
    const sdtp_point_t first = sdtp_next(graph, stretch.after);
    *piece = (piece_t){stretch.after, first, stretch.after, first, route};
    if (stretch.count == SDTP_TO_END) {
        piece->next = route->end;
        piece->last = sdtp_previous(graph, route->end);
        return SDTP_OK;
    }
    for (uint32_t k = 0; k < stretch.count; k++) {
        piece->last = piece->next;
        piece->next = sdtp_next(graph, piece->last);
        if (SDTP_RARELY(piece->next == SDTP_NONE))
            return reject_count(tracker, stretch);
    }
    return SDTP_OK;
}

/* Whether `a` is `b` or comes before it on their route. Times never fall along a route. */
static bool leads_to(const sdtp_graph_t *graph, sdtp_point_t a, sdtp_point_t b)
{
    const sdtp_time_t time = sdtp_earliest(graph, b);
    while (a != b && a != SDTP_NONE && sdtp_earliest(graph, a) == time)
        a = sdtp_next(graph, a);
    return a == b || (a != SDTP_NONE && sdtp_earliest(graph, a) < time);
}

/* The stop that follows `at` when a piece is driven through, or SDTP_NONE. */
SDTP_INLINE sdtp_point_t onward(const sdtp_graph_t *graph, const piece_t *piece, bool reverses,
                                sdtp_point_t at)
{
    return at == (reverses ? piece->first : piece->last)
               ? SDTP_NONE
               : sdtp_neighbours(graph, reverses ? SDTP_LATE : SDTP_EARLY)[at];
}

/* Whether the legs inside a piece stay as they are. */
SDTP_INLINE bool keeps_legs(const splice_t *splice, const piece_t *piece)
{
    return !splice->reverses && piece->route->travel == splice->route->travel;
}

static sdtp_status_t accept_places(sdtp_tracker_t *tracker, const piece_t *piece,
                                   const sdtp_travel_t *travel)
{
    for (sdtp_point_t at = piece->first; at != piece->next; at = sdtp_next(&tracker->graph, at))
        if (!sdtp_has_place(&tracker->graph, at, travel))
            return sdtp_reject_place(tracker, at, travel);
    return SDTP_OK;
}

/* A vehicle on its way through a splice. */
typedef struct {
    sdtp_point_t at;
    sdtp_time_t time;
    int64_t *removed, *added; /* the costs of the legs that go, and of those that come */
    bool is_bad;
} drive_t;

/* False if the stop has no window left. */
SDTP_INLINE bool arrive(const sdtp_graph_t *graph, drive_t *drive, sdtp_point_t to, sdtp_time_t lag)
{
    const sdtp_view_t view = sdtp_side_view(graph, SDTP_EARLY);
    sdtp_window_t rest;
    if (!sdtp_view_fit(&view, to, drive->time + lag, &rest))
        return false;
    drive->at = to;
    drive->time = rest.lo;
    return true;
}

SDTP_INLINE sdtp_time_t new_leg(const sdtp_graph_t *graph, const splice_t *splice, drive_t *drive,
                                sdtp_point_t to)
{
    const sdtp_leg_t leg = sdtp_leg_between(graph, splice->route->travel, drive->at, to);
    *drive->added = sdtp_plus(*drive->added, leg.cost);
    drive->is_bad |= leg.lag < 0;
    return leg.lag;
}

SDTP_INLINE bool drive_through(const sdtp_graph_t *graph, const splice_t *splice,
                               const piece_t *piece, drive_t *drive, bool is_plain)
{
    const sdtp_stop_t *stops = sdtp_stops(graph);
    const sdtp_point_t entry = splice->reverses ? piece->last : piece->first;
    if (!arrive(graph, drive, entry, new_leg(graph, splice, drive, entry)))
        return false;
    *drive->removed += stops[piece->last].leg.cost;
    for (sdtp_point_t to; (to = onward(graph, piece, splice->reverses, drive->at)) != SDTP_NONE;) {
        sdtp_time_t lag = stops[drive->at].leg.lag;
        if (!keeps_legs(splice, piece)) {
            *drive->removed += stops[splice->reverses ? to : drive->at].leg.cost;
            lag = new_leg(graph, splice, drive, to);
        } else if (is_plain && drive->time == sdtp_earliest(graph, drive->at)) {
            /* From here on, all is as it was. */
            drive->at = piece->last;
            drive->time = sdtp_earliest(graph, piece->last);
            return true;
        }
        if (!arrive(graph, drive, to, lag))
            return false;
    }
    return true;
}

/* Whether a piece goes from the end of one route to the end of another that is just like it. Its
 * latest times then hold there too. */
SDTP_INLINE bool is_tail(const sdtp_graph_t *graph, const splice_t *splice, const piece_t *piece)
{
    const sdtp_stop_t *stops = sdtp_stops(graph);
    return splice->piece_count == 1 && splice->next == splice->route->end &&
           piece->next == piece->route->end && keeps_legs(splice, piece) &&
           stops[piece->next].place == stops[splice->next].place &&
           sdtp_latest(graph, piece->next) == sdtp_latest(graph, splice->next);
}

/* Whether the vehicle gets from its time at the splice's start to its end by `latest`. */
SDTP_INLINE bool gets_through(const sdtp_graph_t *graph, const splice_t *splice, drive_t *drive,
                              sdtp_time_t latest, bool is_plain)
{
    const piece_t *first = &splice->pieces[0];
    *drive->removed += sdtp_stops(graph)[splice->after].leg.cost;
    if (is_plain && is_tail(graph, splice, first) && !is_empty(first))
        return drive->time + new_leg(graph, splice, drive, first->first) <=
               sdtp_latest(graph, first->first);
    for (int k = 0; k < splice->piece_count; k++)
        if (!is_empty(&splice->pieces[k]) &&
            !drive_through(graph, splice, &splice->pieces[k], drive, is_plain))
            return false;
    return drive->time + new_leg(graph, splice, drive, splice->next) <= latest;
}

/* Whether the one piece of a splice on a plain route is reached too late, or must be left too soon,
 * even at the ends of its windows. Most exchanges end here, on one predictable branch. */
SDTP_INLINE bool is_out_of_time(const sdtp_graph_t *graph, const splice_t *splice)
{
    const piece_t *piece = &splice->pieces[0];
    const sdtp_travel_t *travel = splice->route->travel;
    if (is_empty(piece))
        return false;
    const sdtp_time_t start = sdtp_earliest(graph, splice->after) +
                              sdtp_leg_between(graph, travel, splice->after, piece->first).lag;
    if (is_tail(graph, splice, piece))
        return start > sdtp_latest(graph, piece->first);
    const sdtp_time_t leaves_by = sdtp_latest(graph, splice->next) -
                                  sdtp_leg_between(graph, travel, piece->last, splice->next).lag;
    const sdtp_time_t closes = -sdtp_opening(graph, SDTP_LATE, piece->first),
                      opens = sdtp_opening(graph, SDTP_EARLY, piece->last);
    return (start > sdtp_min(closes, leaves_by)) | (opens > leaves_by);
}

SDTP_INLINE sdtp_status_t price_plainly(sdtp_tracker_t *tracker, const splice_t *splices, int count,
                                        const sdtp_pricing_t *pricing)
{
    const sdtp_graph_t *graph = &tracker->graph;
    int64_t removed = 0, added = 0;
    for (int k = 0; k < count; k++) {
        const splice_t *splice = &splices[k];
        drive_t drive = {splice->after, sdtp_earliest(graph, splice->after), &removed, &added,
                         false};
        const bool fits =
            gets_through(graph, splice, &drive, sdtp_latest(graph, splice->next), true);
        if (SDTP_RARELY(drive.is_bad))
            return sdtp_reject_trip(tracker);
        if (!fits)
            return SDTP_INFEASIBLE;
    }
    const int64_t cost = (int64_t)tracker->ledger.totals.legs.low;
    return sdtp_quote(cost, sdtp_plus(cost - removed, added), pricing->below, pricing->change);
}

/* Drives from and to such times as will hold whatever the splices let fall. */
static bool fails_at_once(const sdtp_tracker_t *tracker, const splice_t *splices, int count)
{
    const sdtp_graph_t *graph = &tracker->graph;
    sdtp_trust_t trust = sdtp_trust_now(tracker);
    for (const splice_t *splice = splices; splice < splices + count; splice++) {
        /* Ranks need not rise along a route, so each leg that goes is counted. */
        sdtp_trust_lose(&trust, graph, splice->after, sdtp_next(graph, splice->after));
        for (const piece_t *piece = splice->pieces; piece < splice->pieces + splice->piece_count;
             piece++) {
            sdtp_trust_lose(&trust, graph, piece->last, piece->next);
            for (sdtp_point_t at = piece->first; !keeps_legs(splice, piece) && at != piece->next;
                 at = sdtp_next(graph, at))
                sdtp_trust_lose(&trust, graph, at, sdtp_next(graph, at));
        }
    }
    for (const splice_t *splice = splices; splice < splices + count; splice++) {
        int64_t removed = 0, added = 0;
        drive_t drive = {splice->after, sdtp_floor(graph, &trust, SDTP_EARLY, splice->after, true),
                         &removed, &added, false};
        if (!gets_through(graph, splice, &drive,
                          -sdtp_floor(graph, &trust, SDTP_LATE, splice->next, true), false))
            return !drive.is_bad;
    }
    return false;
}

/* Lays the legs inside a piece anew if need be, and moves its stops to the splice's route. A trial
 * reads a stop's route only for timed legs and durations, so it is mostly spared that. */
static sdtp_status_t adopt(sdtp_tracker_t *tracker, const splice_t *splice, const piece_t *piece,
                           bool to_keep)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const bool moves =
        (to_keep || graph->is_timed || graph->has_durations) && piece->route != splice->route;
    sdtp_status_t status = SDTP_OK;
    if (!moves && keeps_legs(splice, piece))
        return SDTP_OK;
    for (sdtp_point_t at = piece->first, before = SDTP_NONE;
         before != piece->last && status == SDTP_OK;) {
        const sdtp_point_t next = sdtp_next(graph, at);
        if (moves)
            sdtp_change_stop(tracker, at, (sdtp_route_t)(splice->route - sdtp_routes(graph)));
        if (before != SDTP_NONE && !keeps_legs(splice, piece))
            status = sdtp_lay_leg(tracker, splice->route->travel, splice->reverses ? at : before,
                                  splice->reverses ? before : at);
        before = at;
        at = next;
    }
    return status;
}

static sdtp_status_t make(sdtp_tracker_t *tracker, const splice_t *splice, bool to_keep)
{
    const sdtp_travel_t *travel = splice->route->travel;
    sdtp_status_t status = SDTP_OK;
    sdtp_point_t at = splice->after;
    for (const piece_t *piece = splice->pieces; piece < splice->pieces + splice->piece_count;
         piece++) {
        if (is_empty(piece))
            continue;
        status = status == SDTP_OK ? adopt(tracker, splice, piece, to_keep) : status;
        if (status == SDTP_OK)
            status =
                sdtp_lay_leg(tracker, travel, at, splice->reverses ? piece->last : piece->first);
        at = splice->reverses ? piece->first : piece->last;
    }
    return status == SDTP_OK ? sdtp_lay_leg(tracker, travel, at, splice->next) : status;
}

static SDTP_NOINLINE sdtp_status_t carry_out(sdtp_tracker_t *tracker, const splice_t *splices,
                                             int count, const sdtp_pricing_t *pricing)
{
    if (pricing && fails_at_once(tracker, splices, count))
        return SDTP_INFEASIBLE;
    sdtp_status_t status =
        sdtp_change_begin(tracker, 3 * (uint64_t)tracker->graph.view.point_count);
    for (int k = 0; k < count && status == SDTP_OK; k++)
        status = make(tracker, &splices[k], !pricing);
    return sdtp_conclude(tracker, status, pricing);
}

static SDTP_NOINLINE sdtp_status_t on_one_route(sdtp_tracker_t *tracker, const splice_t *splice,
                                                const sdtp_pricing_t *pricing)
{
    return pricing && sdtp_is_plain(tracker, splice->route)
               ? price_plainly(tracker, splice, 1, pricing)
               : carry_out(tracker, splice, 1, pricing);
}

static SDTP_NOINLINE sdtp_status_t exchange_within(sdtp_tracker_t *tracker, piece_t a, piece_t b,
                                                   const sdtp_pricing_t *pricing)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const bool is_in_order = leads_to(graph, a.last, b.after);
    if (!is_in_order && !leads_to(graph, b.last, a.after))
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "the stretches after points %" PRIu32 " and %" PRIu32 " overlap", a.after,
                         b.after);
    const piece_t early = is_in_order ? a : b, late = is_in_order ? b : a;
    const piece_t between = {early.last, early.next, late.after, late.first, a.route};
    const splice_t splice = {early.after, late.next, a.route, {late, between, early}, 3, false};
    return on_one_route(tracker, &splice, pricing);
}

SDTP_INLINE splice_t replacing(const piece_t *old, const piece_t *piece, bool reverses)
{
    splice_t splice;
    splice.after = old->after;
    splice.next = old->next;
    splice.route = old->route;
    splice.pieces[0] = *piece;
    splice.piece_count = 1;
    splice.reverses = reverses;
    return splice;
}

static SDTP_NOINLINE sdtp_status_t exchange_between(sdtp_tracker_t *tracker, piece_t a, piece_t b,
                                                    const sdtp_pricing_t *pricing)
{
    const splice_t splices[2] = {replacing(&a, &b, false), replacing(&b, &a, false)};
    sdtp_status_t status = SDTP_OK;
    if (a.route->travel != b.route->travel) {
        status = accept_places(tracker, &a, b.route->travel);
        status = status == SDTP_OK ? accept_places(tracker, &b, a.route->travel) : status;
    }
    if (status != SDTP_OK)
        return status;
    return pricing && sdtp_is_plain(tracker, a.route) && sdtp_is_plain(tracker, b.route)
               ? price_plainly(tracker, splices, 2, pricing)
               : carry_out(tracker, splices, 2, pricing);
}

SDTP_INLINE sdtp_status_t exchange(sdtp_tracker_t *tracker, sdtp_stretch_t one,
                                   sdtp_stretch_t other, const sdtp_pricing_t *pricing)
{
    piece_t a = {0}, b = {0};
    sdtp_status_t status = find_piece(tracker, one, &a);
    if (status == SDTP_OK)
        status = find_piece(tracker, other, &b);
    if (SDTP_RARELY(status != SDTP_OK))
        return status;
    if (a.route == b.route)
        return exchange_within(tracker, a, b, pricing);
    if (!pricing || a.route->travel != b.route->travel || !sdtp_is_plain(tracker, a.route) ||
        !sdtp_is_plain(tracker, b.route))
        return exchange_between(tracker, a, b, pricing);
    /* The commonest case again, where the compiler can keep the splices in registers. */
    const splice_t splices[2] = {replacing(&a, &b, false), replacing(&b, &a, false)};
    const int misses =
        is_out_of_time(&tracker->graph, &splices[0]) + is_out_of_time(&tracker->graph, &splices[1]);
    return misses > 0 ? SDTP_INFEASIBLE : price_plainly(tracker, splices, 2, pricing);
}

sdtp_status_t sdtp_route_exchange(sdtp_tracker_t *tracker, sdtp_stretch_t a, sdtp_stretch_t b)
{
    const sdtp_status_t status = sdtp_accept_idle(tracker);
    return status == SDTP_OK ? exchange(tracker, a, b, NULL) : status;
}

sdtp_status_t sdtp_route_price_exchange(sdtp_tracker_t *tracker, sdtp_stretch_t a, sdtp_stretch_t b,
                                        int64_t below, int64_t *change)
{
    const sdtp_status_t status = sdtp_prepare_pricing(tracker, change);
    return status == SDTP_OK
               ? sdtp_report_overflow(tracker,
                                      exchange(tracker, a, b, &(sdtp_pricing_t){below, change}))
               : status;
}

static sdtp_status_t reverse(sdtp_tracker_t *tracker, sdtp_stretch_t stretch,
                             const sdtp_pricing_t *pricing)
{
    piece_t piece = {0};
    const sdtp_status_t status = find_piece(tracker, stretch, &piece);
    const splice_t splice = replacing(&piece, &piece, true);
    return status == SDTP_OK ? on_one_route(tracker, &splice, pricing) : status;
}

sdtp_status_t sdtp_route_reverse(sdtp_tracker_t *tracker, sdtp_stretch_t stretch)
{
    const sdtp_status_t status = sdtp_accept_idle(tracker);
    return status == SDTP_OK ? reverse(tracker, stretch, NULL) : status;
}

sdtp_status_t sdtp_route_price_reverse(sdtp_tracker_t *tracker, sdtp_stretch_t stretch,
                                       int64_t below, int64_t *change)
{
    const sdtp_status_t status = sdtp_prepare_pricing(tracker, change);
    return status == SDTP_OK
               ? sdtp_report_overflow(tracker,
                                      reverse(tracker, stretch, &(sdtp_pricing_t){below, change}))
               : status;
}
