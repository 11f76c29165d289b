#include "routes/sheets.h"

#include <math.h>

static void discard_all(sdtp_tracker_t *tracker)
{
    for (size_t route = 0; route < tracker->graph.routes.count; route++) {
        sdtp_sheet_t *sheet = &sdtp_routes(&tracker->graph)[route].sheet;
        *sheet = (sdtp_sheet_t){.listed_at = sheet->listed_at};
    }
    tracker->search.rows_used = 0;
}

bool sdtp_sheets_open(sdtp_tracker_t *tracker, sdtp_sheets_t *sheets)
{
    sdtp_search_state_t *state = &tracker->search;
    const sdtp_graph_t *graph = &tracker->graph;
    /* Twice what all sheets need, so that they seldom have to be packed again. */
    const uint64_t blocks =
        2 * (graph->view.point_count / SDTP_SHEET_BLOCK + (uint64_t)graph->routes.count + 1);
    if (SDTP_RARELY(blocks * SDTP_SHEET_BLOCK > state->row_room)) {
        const size_t row_size = sizeof(sdtp_row_t) + 2 * sizeof(float) +
                                (tracker->ledger.point_count > 0 ? sizeof(sdtp_fare_t) : 0);
        if (blocks * SDTP_SHEET_BLOCK > INT32_MAX ||
            !sdtp_array_reserve(&state->sheets, &tracker->allocator, blocks * SDTP_SHEET_BLOCK,
                                row_size))
            return false;
        state->row_room = (size_t)blocks * SDTP_SHEET_BLOCK;
        discard_all(tracker);
    }
    if (SDTP_RARELY(state->reads_latest != sdtp_reads_latest(tracker))) {
        state->reads_latest = !state->reads_latest;
        discard_all(tracker);
    }
    float *columns = state->sheets.items;
    sdtp_row_t *rows = (void *)(columns + 2 * state->row_room);
    *sheets =
        (sdtp_sheets_t){rows, columns, columns + state->row_room, (void *)(rows + state->row_room)};
    return true;
}

/* False if the sheet's room is too small. */
SDTP_INLINE bool fill_rows(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets,
                           sdtp_route_record_t *route, bool is_weighed)
{
    const sdtp_node_t *nodes = tracker->graph.nodes;
    const sdtp_stop_t *stops = sdtp_stops(&tracker->graph), *stop = &stops[route->start];
    const bool reads_latest = !is_weighed || tracker->search.reads_latest;
    const sdtp_sheets_t out = *sheets;
    sdtp_sheet_t *sheet = &route->sheet;
    const size_t end = (size_t)sheet->first + sheet->room;
    size_t at = sheet->first, point = route->start;
    sdtp_time_t earliest = nodes[point].label[SDTP_EARLY].time;
    for (size_t next; (next = stop->neighbour[SDTP_EARLY]) != SDTP_NONE;
         stop = &stops[point = next]) {
        const sdtp_time_t leaves = earliest + stop->service;
        const sdtp_time_t latest =
            reads_latest ? -nodes[next].label[SDTP_LATE].time : SDTP_TIME_MAX;
        if (SDTP_RARELY(at + 1 >= end))
            return false;
        earliest = nodes[next].label[SDTP_EARLY].time;
        if (is_weighed) {
            out.fares[at] = sdtp_fare_of(tracker, (sdtp_point_t)point);
            out.fares[at].lag = stop->leg.lag;
            out.fares[at].pushes_from = earliest - stop->leg.lag;
        }
        out.rows[at] =
            (sdtp_row_t){leaves, latest, stop->leg.cost, stop->place, (sdtp_point_t)point};
        out.leaves[at] = (float)leaves;
        out.latest[at++] = (float)latest;
    }
    out.rows[at] = (sdtp_row_t){.place = stop->place, .point = route->end};
    if (is_weighed)
        out.fares[at] = sdtp_fare_of(tracker, route->end);
    /* Spare rows are kept infinite, so only those that the route has lost are written. */
    for (size_t spare = at; spare < (size_t)sheet->first + sheet->count; spare++)
        out.leaves[spare] = out.latest[spare] = INFINITY;
    sheet->count = (uint32_t)at - sheet->first;
    sheet->is_fresh = true;
    tracker->steps += sheet->count;
    return true;
}

static bool fill(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets, sdtp_route_record_t *route)
{
    return tracker->ledger.point_count > 0 ? fill_rows(tracker, sheets, route, true)
                                           : fill_rows(tracker, sheets, route, false);
}

bool sdtp_sheet_write(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets,
                      sdtp_route_record_t *route)
{
    if (fill(tracker, sheets, route))
        return false;
    sdtp_search_state_t *state = &tracker->search;
    uint32_t room = SDTP_SHEET_BLOCK;
    for (sdtp_point_t at = route->start; at != route->end; at = sdtp_next(&tracker->graph, at))
        room++;
    room -= room % SDTP_SHEET_BLOCK;
    const bool is_full = room > state->row_room - state->rows_used;
    if (is_full)
        discard_all(tracker);
    route->sheet.first = (uint32_t)state->rows_used;
    route->sheet.count = route->sheet.room = room;
    state->rows_used += room;
    fill(tracker, sheets, route);
    return is_full;
}
