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
        const size_t row_size = sizeof(sdtp_row_t) + 2 * sizeof(float);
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
    *sheets = (sdtp_sheets_t){(void *)(columns + 2 * state->row_room), columns,
                              columns + state->row_room};
    return true;
}

/* False if the sheet's room is too small. */
SDTP_INLINE bool fill_rows(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets,
                           sdtp_route_record_t *route, bool reads_latest, bool is_tied)
{
    const sdtp_node_t *nodes = tracker->graph.nodes;
    const sdtp_stop_t *stops = sdtp_stops(&tracker->graph);
    sdtp_sheet_t *sheet = &route->sheet;
    sdtp_row_t *restrict rows = sheets->rows + sheet->first;
    float *restrict leaves = sheets->leaves + sheet->first, *restrict latest =
                                                                sheets->latest + sheet->first;
    const size_t room = sheet->room;
    size_t count = 0;
    bool is_circular = false;
    sdtp_point_t at = route->start;
    for (sdtp_point_t next; (next = stops[at].neighbour[SDTP_EARLY]) != SDTP_NONE; at = next) {
        const sdtp_label_t *here = nodes[at].label, *there = nodes[next].label;
        const sdtp_row_t row = {here[SDTP_EARLY].time + stops[at].service,
                                reads_latest ? -there[SDTP_LATE].time : SDTP_TIME_MAX,
                                stops[at].leg.cost, stops[at].place, at};
        if (SDTP_RARELY(count + 1 >= room))
            return false;
        rows[count] = row;
        leaves[count] = (float)row.leaves;
        latest[count++] = (float)row.latest;
        is_circular |= is_tied & ((here[SDTP_EARLY].rank >= there[SDTP_EARLY].rank) |
                                  (there[SDTP_LATE].rank >= here[SDTP_LATE].rank));
    }
    rows[count] = (sdtp_row_t){.place = stops[at].place, .point = at};
    /* Spare rows are kept infinite, so only those that the route has lost are written. */
    for (size_t spare = count; spare < sheet->count; spare++)
        leaves[spare] = latest[spare] = INFINITY;
    sheet->count = (uint32_t)count;
    sheet->is_circular = is_circular;
    sheet->is_fresh = true;
    tracker->steps += count;
    return true;
}

static bool fill(sdtp_tracker_t *tracker, const sdtp_sheets_t *sheets, sdtp_route_record_t *route)
{
    return !tracker->search.reads_latest ? fill_rows(tracker, sheets, route, false, false)
           : route->tied_count > 0       ? fill_rows(tracker, sheets, route, true, true)
                                         : fill_rows(tracker, sheets, route, true, false);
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
