#include "routes/shortcuts.h"

#include "routes/spots.h"

/* A row and the route that it is on. */
typedef struct {
    const sdtp_route_record_t *route;
    const sdtp_row_t *row;
} site_t;

static const sdtp_row_t *rows_end(const sdtp_search_t *search, const sdtp_route_record_t *route)
{
    return search->sheets.rows + route->sheet.first + route->sheet.count;
}

static sdtp_trip_t trip_on(sdtp_search_t *search, site_t site, uint32_t from, uint32_t to)
{
    return sdtp_checked(search, false, sdtp_trip(site.route->travel, from, to));
}

/* Adds to `cost` what a visitor's detour costs. False if the windows alone rule it out. */
static bool add_detour(sdtp_search_t *search, const sdtp_visitor_t *visitor, site_t site,
                       int64_t *cost)
{
    const sdtp_graph_t *graph = &search->tracker->graph;
    sdtp_visitor_t loose = *visitor;
    sdtp_row_t row = *site.row;
    loose.bounds = sdtp_view_hull(&graph->view, visitor->point);
    row.leaves = sdtp_opening(graph, SDTP_EARLY, row.after) + sdtp_stops(graph)[row.after].service;
    row.latest = -sdtp_opening(graph, SDTP_LATE, row.next);
    const sdtp_spot_t spot =
        sdtp_spot_of(&loose, &row, trip_on(search, site, row.from, loose.place),
                     trip_on(search, site, loose.place, row.to));
    *cost += spot.detour;
    return sdtp_search_spend(search, 1) && spot.times.lo <= spot.times.hi;
}

/* At best, all lateness goes. */
static int64_t greatest_saving(const sdtp_search_t *search)
{
    const sdtp_ledger_t *ledger = &search->tracker->ledger;
    return sdtp_ledger_cost(ledger) - sdtp_sum_amount(ledger->totals.legs);
}

/* Judges a visitor's shortcut with every partner on one route, from row `first` up to `end`. */
static void judge_with(sdtp_search_t *search, int which, site_t shortcut, int64_t cost,
                       site_t first, const sdtp_row_t *end)
{
    for (site_t partner = first; partner.row < end; partner.row++) {
        const sdtp_point_t own = shortcut.row->after, other = partner.row->after;
        sdtp_bid_t bid = {cost, which == 0 ? sdtp_afters(own, other) : sdtp_afters(other, own)};
        if (add_detour(search, &search->visitors[!which], partner, &bid.cost))
            sdtp_search_judge(search, bid);
    }
}

static void judge_shortcut(sdtp_search_t *search, int which, site_t site)
{
    const sdtp_route_record_t *records = sdtp_routes(&search->tracker->graph);
    const sdtp_row_t *rows = search->sheets.rows;
    const sdtp_visitor_t *partner = &search->visitors[!which];
    int64_t cost = -greatest_saving(search);
    if (!add_detour(search, &search->visitors[which], site, &cost))
        return;
    if (search->request->pairing == SDTP_ALONE) {
        sdtp_search_judge(search, (sdtp_bid_t){cost, sdtp_afters(site.row->after, 0)});
    } else if (search->request->pairing == SDTP_SAME_ROUTE) {
        const site_t first = {site.route,
                              which == 0 ? site.row + 1 : rows + site.route->sheet.first};
        judge_with(search, which, site, cost, first,
                   which == 0 ? rows_end(search, site.route) : site.row);
    } else {
        for (uint32_t k = 0; k < partner->route_count; k++) {
            const sdtp_route_record_t *route = &records[partner->routes[k]];
            if (route != site.route)
                judge_with(search, which, site, cost, (site_t){route, rows + route->sheet.first},
                           rows_end(search, route));
        }
    }
}

static void judge_back_to_back(sdtp_search_t *search, site_t site)
{
    const sdtp_visitor_t *first = &search->visitors[0], *second = &search->visitors[1];
    const int64_t cost = sdtp_bound_term(trip_on(search, site, site.row->from, first->place).cost) +
                         sdtp_bound_term(trip_on(search, site, first->place, second->place).cost) +
                         sdtp_bound_term(trip_on(search, site, second->place, site.row->to).cost);
    sdtp_search_judge(search, (sdtp_bid_t){cost - site.row->trip.cost - greatest_saving(search),
                                           sdtp_afters(site.row->after, first->point)});
}

/* Looks on one route for shortcuts that enter at one visitor, and leave from the same or another.
 */
SDTP_INLINE void scan(sdtp_search_t *search, const sdtp_route_record_t *route, int enters,
                      int leaves, bool is_narrow)
{
    const sdtp_visitor_t *first = &search->visitors[enters], *last = &search->visitors[leaves];
    sdtp_time_t stay = first->service;
    if (route->sheet.longest <= stay)
        return;
    const sdtp_star_t entry = sdtp_star(route->travel, first->place),
                      exit = sdtp_star(route->travel, last->place);
    if (enters != leaves)
        stay = sdtp_lag_from(first, sdtp_checked(search, is_narrow,
                                                 sdtp_trip_out(&entry, is_narrow, last->place))) +
               last->service;
    if (route->sheet.longest <= stay)
        return;
    const sdtp_row_t *end = rows_end(search, route);
    for (const sdtp_row_t *row = search->sheets.rows + route->sheet.first; row < end; row++) {
        if (!is_narrow && row->trip.time <= stay)
            continue;
        const sdtp_trip_t in =
            sdtp_checked(search, is_narrow, sdtp_trip_in(&entry, is_narrow, row->from));
        const sdtp_trip_t out =
            sdtp_checked(search, is_narrow, sdtp_trip_out(&exit, is_narrow, row->to));
        if (!SDTP_RARELY(in.time - row->trip.time < -stay - out.time))
            continue;
        if (enters == leaves)
            judge_shortcut(search, enters, (site_t){route, row});
        else
            judge_back_to_back(search, (site_t){route, row});
    }
}

/* A fall matters if it is priced, or can come round to the times that the other searches test. */
static bool could_matter(const sdtp_search_t *search, const sdtp_route_record_t *route)
{
    const sdtp_tracker_t *tracker = search->tracker;
    const sdtp_pairing_t pairing = search->request->pairing;
    return tracker->ledger.point_count > 0 || pairing == SDTP_SAME_ROUTE ||
           (route->tied_count > 0 && (pairing == SDTP_OTHER_ROUTE || route->sheet.is_circular ||
                                      tracker->graph.nodes[search->visitors[0].point].degree > 0));
}

static void scan_routes(sdtp_search_t *search, int enters, int leaves)
{
    const sdtp_visitor_t *visitor = &search->visitors[enters];
    for (uint32_t k = 0; k < visitor->route_count; k++) {
        const sdtp_route_record_t *route =
            &sdtp_routes(&search->tracker->graph)[visitor->routes[k]];
        if (!could_matter(search, route))
            continue;
        if (route->travel->narrow.time_from)
            scan(search, route, enters, leaves, true);
        else
            scan(search, route, enters, leaves, false);
    }
}

void sdtp_search_shortcuts(sdtp_search_t *search)
{
    const sdtp_pairing_t pairing = search->request->pairing;
    if (pairing == SDTP_ALONE && !search->visitors[0].has_tied_route &&
        search->tracker->ledger.point_count == 0)
        return;
    scan_routes(search, 0, 0);
    if (pairing != SDTP_ALONE)
        scan_routes(search, 1, 1);
    if (pairing == SDTP_SAME_ROUTE)
        scan_routes(search, 0, 1);
}
