#include "graph/dijkstra.h"

sdtp_dijkstra_t sdtp_dijkstra_take(sdtp_run_t *run, const sdtp_csr_t *graph,
                                   const sdtp_time_t *schedule)
{
    const uint64_t pushes = (uint64_t)graph->first[graph->point_count] + 1;
    return (sdtp_dijkstra_t){run, graph, schedule, sdtp_heap_take(run, SDTP_HEAP_SHAPE, pushes)};
}

sdtp_status_t sdtp_dijkstra(sdtp_dijkstra_t *search, sdtp_point_t source, sdtp_time_t horizon,
                            sdtp_time_t *slack)
{
    const sdtp_csr_t *graph = search->graph;
    const sdtp_time_t *schedule = search->schedule;
    for (sdtp_point_t point = 0; point < graph->point_count; point++)
        slack[point] = horizon;
    slack[source] = 0;
    sdtp_heap_clear(search->heap);
    sdtp_heap_push(search->heap, (sdtp_heap_item_t){0, source});
    while (search->heap->size > 0) {
        const sdtp_heap_item_t nearest = sdtp_heap_pop(search->heap);
        const sdtp_point_t tail = nearest.value;
        if (nearest.key > (uint64_t)slack[tail])
            continue; /* a sequence heap cannot lower a key, so the point was pushed again */
        search->run->scans++;
        if (sdtp_run_spend(search->run, 1 + graph->first[tail + 1] - graph->first[tail]))
            return SDTP_STOPPED;
        for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++) {
            const sdtp_point_t head = graph->head[arc];
            const uint64_t key = nearest.key + (uint64_t)graph->weight[arc] +
                                 (uint64_t)(schedule[head] - schedule[tail]);
            if (key < (uint64_t)slack[head]) {
                slack[head] = (sdtp_time_t)key;
                sdtp_heap_push(search->heap, (sdtp_heap_item_t){key, head});
            }
        }
    }
    return sdtp_run_spend(search->run, graph->point_count) ? SDTP_STOPPED : SDTP_OK;
}
