/* The sequence heap against a binary heap, on Sanders's workload: grow by two pushes for each pop,
 * then shrink by two pops for each push. Keys never undercut the last pop, as in Dijkstra. */
#include "base/sort.h"
#include "bench.h"
#include "graph/sequence_heap.h"
#include "meter.h"

typedef struct {
    sdtp_heap_t *sequence; /* or NULL, and then: */
    sdtp_heap_item_t *binary;
    size_t size;
} either_heap_t;

static bool has_greater_key(const void *a, const void *b)
{
    return ((const sdtp_heap_item_t *)a)->key > ((const sdtp_heap_item_t *)b)->key;
}

SDTP_NOINLINE static void binary_push(either_heap_t *heap, sdtp_heap_item_t item)
{
    heap->binary[heap->size] = item;
    sdtp_sift_up(heap->binary, heap->size++, sizeof item, has_greater_key);
}

SDTP_NOINLINE static sdtp_heap_item_t binary_pop(either_heap_t *heap)
{
    const sdtp_heap_item_t least = heap->binary[0];
    heap->binary[0] = heap->binary[--heap->size];
    sdtp_sift_down(heap->binary, heap->size, 0, sizeof least, has_greater_key);
    return least;
}

/* Returns the sum of the popped keys. */
static uint64_t grow_and_shrink(either_heap_t *heap, size_t peak, uint64_t seed)
{
    random_t random = {seed};
    uint64_t floor = 0, sum = 0;
    if (heap->sequence)
        sdtp_heap_clear(heap->sequence);
    for (size_t step = 0; step < 6 * peak; step++) {
        if ((step % 3 == 1) == (step < 3 * peak)) {
            sum += floor = (heap->sequence ? sdtp_heap_pop(heap->sequence) : binary_pop(heap)).key;
            continue;
        }
        const sdtp_heap_item_t item = {floor + (random_bits(&random) >> 32), 0};
        if (heap->sequence)
            sdtp_heap_push(heap->sequence, item);
        else
            binary_push(heap, item);
    }
    return sum;
}

void bench_heap(uint64_t seed)
{
    meter_t meter;
    sdtp_run_t run;
    meter_init(&meter);
    sdtp_run_init(&run, &meter.allocator);
    puts("| items at the peak | sequence heap, ns an operation | binary ÷ sequence "
         "|\n|--:|--:|--:|");
    for (size_t peak = 100; peak <= 10000000; peak *= 10) {
        MUST(sdtp_run_start(&run));
        either_heap_t heaps[] = {{.sequence = sdtp_heap_take(&run, SDTP_HEAP_SHAPE, 3 * peak)},
                                 {.binary = new_array(peak + 1, sizeof(sdtp_heap_item_t))}};
        REQUIRE(heaps[0].sequence != NULL);
        const size_t repeats = 1 + 1000000 / peak;
        double seconds[2] = {0, 0};
        uint64_t sums[2] = {0, 0};
        for (size_t turn = 0; turn < 2 * repeats; turn++) {
            const double start = seconds_now();
            sums[turn % 2] += grow_and_shrink(&heaps[turn % 2], peak, seed + turn / 2);
            seconds[turn % 2] += seconds_now() - start;
        }
        REQUIRE(sums[0] == sums[1]);
        printf("| %zu | %.1f | %.2f |\n", peak, 1e9 * seconds[0] / (double)(6 * peak * repeats),
               seconds[1] / seconds[0]);
        free(heaps[1].binary);
    }
    sdtp_run_release(&run);
}
