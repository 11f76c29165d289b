#include "routes/shortcuts.h"

#include "routes/spots.h"

/* A row and the route that it is on. */
typedef struct {
    const sdtp_route_record_t *route;
    const sdtp_row_t *row;
} site_t;

static site_t first_site(const sdtp_search_t *search, sdtp_route_t route)
{
    const sdtp_route_record_t *record = &sdtp_routes(&search->tracker->graph)[route];
    return (site_t){record, search->sheets.rows + record->sheet.first};
}

static sdtp_probe_t probe_on(sdtp_search_t *search, int which, const sdtp_route_record_t *route)
{
    return sdtp_probe(search, which, route->travel, route->travel->narrow.time_from != NULL, false);
}

/* Adds to `cost` what a visitor's detour costs. False if the windows alone rule it out. */
static bool add_detour(sdtp_search_t *search, int which, site_t site, int64_t *cost)
{
    const sdtp_graph_t *graph = &search->tracker->graph;
    sdtp_probe_t probe = probe_on(search, which, site.route);
    sdtp_row_t rows[2] = {site.row[0], site.row[1]};
    probe.visitor.bounds = sdtp_view_hull(&graph->view, probe.visitor.point);
    rows->leaves =
        sdtp_opening(graph, SDTP_EARLY, rows->point) + sdtp_stops(graph)[rows->point].service;
    rows->latest = -sdtp_opening(graph, SDTP_LATE, rows[1].point);
    const sdtp_spot_t spot = sdtp_spot(&probe, rows);
    *cost += spot.detour;
    return sdtp_search_spend(search, 1) && sdtp_fits(&spot);
}

/* At best, all lateness goes. */
static int64_t greatest_saving(const sdtp_search_t *search)
{
    const sdtp_ledger_t *ledger = &search->tracker->ledger;
    return sdtp_ledger_cost(ledger) - sdtp_sum_amount(ledger->totals.legs);
}

/* Judges a visitor's shortcut with every partner from one site up to the stop `end`. */
static void judge_with(sdtp_search_t *search, int which, sdtp_point_t after, int64_t cost,
                       site_t partner, sdtp_point_t end)
{
    for (; partner.row->point != end; partner.row++) {
        const sdtp_point_t other = partner.row->point;
        sdtp_bid_t bid = {cost, which == 0 ? sdtp_afters(after, other) : sdtp_afters(other, after)};
        if (add_detour(search, !which, partner, &bid.cost))
            sdtp_search_judge(search, bid);
    }
}

static void judge_shortcut(sdtp_search_t *search, int which, site_t site)
{
    const sdtp_pairing_t pairing = search->request->pairing;
    const sdtp_visitor_t *partner = &search->visitors[!which];
    const sdtp_point_t after = site.row->point;
    int64_t cost = -greatest_saving(search);
    if (!add_detour(search, which, site, &cost))
        return;
    if (pairing == SDTP_ALONE)
        sdtp_search_judge(search, (sdtp_bid_t){cost, sdtp_afters(after, 0)});
    if (pairing == SDTP_SAME_ROUTE && which == 0)
        judge_with(search, which, after, cost, (site_t){site.route, site.row + 1}, site.route->end);
    if (pairing == SDTP_SAME_ROUTE && which == 1)
        judge_with(search, which, after, cost,
                   (site_t){site.route, search->sheets.rows + site.route->sheet.first}, after);
    for (uint32_t k = 0; pairing == SDTP_OTHER_ROUTE && k < partner->route_count; k++) {
        const site_t first = first_site(search, partner->routes[k]);
        if (first.route != site.route)
            judge_with(search, which, after, cost, first, first.route->end);
    }
}

/* Looks on one route for shortcuts that enter at one visitor, and leave from the same or the other.
 */
static void scan(sdtp_search_t *search, site_t site, int enters, int leaves)
{
    const sdtp_stop_t *stops = sdtp_stops(&search->tracker->graph);
    const sdtp_probe_t entry = probe_on(search, enters, site.route),
                       exit = probe_on(search, leaves, site.route);
    sdtp_trip_t stay = {entry.visitor.service, 0};
    if (enters != leaves) {
        stay = sdtp_way_out(&entry, exit.visitor.place);
        stay.time =
            sdtp_min(stay.time + entry.visitor.service + exit.visitor.service, SDTP_TIME_MAX);
    }
    for (; site.row->point != site.route->end; site.row++) {
        const sdtp_stop_t *stop = &stops[site.row->point];
        const sdtp_time_t to_beat = stop->leg.lag - stop->service - stay.time;
        if (!entry.is_narrow && to_beat <= 0)
            continue;
        const sdtp_trip_t in = sdtp_way_in(&entry, site.row->place),
                          out = sdtp_way_out(&exit, site.row[1].place);
        if (!SDTP_RARELY(in.time + out.time < to_beat))
            continue;
        const int64_t detour = in.cost + stay.cost + out.cost - site.row->cost;
        if (enters == leaves)
            judge_shortcut(search, enters, site);
        else
            sdtp_search_judge(search,
                              (sdtp_bid_t){detour - greatest_saving(search),
                                           sdtp_afters(site.row->point, entry.visitor.point)});
    }
}

/* Whether the travel is known to offer no such shortcut. By way of both visitors, no more can be
 * saved than by way of each. */
static bool is_ruled_out(const sdtp_search_t *search, const sdtp_travel_t *travel, int enters,
                         int leaves)
{
    sdtp_time_t saving = 0;
    for (int which = enters; travel && travel->savings && which <= leaves; which++)
        saving += travel->savings[search->visitors[which].place] - search->visitors[which].service;
    return travel && travel->savings && saving <= 0;
}

/* Whether some stop's time may rest on its own leg, by way of arcs. */
static bool is_circular(const sdtp_graph_t *graph, site_t site)
{
    bool found = false;
    for (const sdtp_row_t *row = site.row; row < site.row + site.route->sheet.count; row++) {
        const sdtp_label_t *here = graph->nodes[row->point].label,
                           *next = graph->nodes[row[1].point].label;
        found |= (here[SDTP_EARLY].rank >= next[SDTP_EARLY].rank) |
                 (next[SDTP_LATE].rank >= here[SDTP_LATE].rank);
    }
    return found;
}

/* A fall matters if it is priced, or can come round to the times that the other searches test. */
static bool could_matter(const sdtp_search_t *search, site_t site)
{
    const sdtp_graph_t *graph = &search->tracker->graph;
    const sdtp_pairing_t pairing = search->request->pairing;
    return sdtp_is_weighed(search) || pairing == SDTP_SAME_ROUTE ||
           (site.route->tied_count > 0 &&
            (pairing == SDTP_OTHER_ROUTE || graph->nodes[search->visitors[0].point].degree > 0 ||
             is_circular(graph, site)));
}

SDTP_INLINE void scan_routes(sdtp_search_t *search, int enters, int leaves)
{
    const sdtp_visitor_t *visitor = &search->visitors[enters];
    if (is_ruled_out(search, visitor->travel, enters, leaves))
        return;
    for (uint32_t k = 0; k < visitor->route_count; k++) {
        const site_t site = first_site(search, visitor->routes[k]);
        if (!is_ruled_out(search, site.route->travel, enters, leaves) && could_matter(search, site))
            scan(search, site, enters, leaves);
    }
}

void sdtp_search_shortcuts(sdtp_search_t *search)
{
    const sdtp_pairing_t pairing = search->request->pairing;
    if (pairing == SDTP_ALONE && !search->visitors[0].has_tied_route && !sdtp_is_weighed(search))
        return;
    scan_routes(search, 0, 0);
    if (pairing != SDTP_ALONE)
        scan_routes(search, 1, 1);
    if (pairing == SDTP_SAME_ROUTE)
        scan_routes(search, 0, 1);
}
