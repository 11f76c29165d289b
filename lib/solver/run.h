/* What one solve may spend: memory and time.
 *
 * Working memory is taken like a stack, and the k-th request reuses the k-th block of the solve
 * before. So a repeat allocates nothing, the limit is kept in one place, and no algorithm has
 * anything to free. After one request fails all do, so a function may take several
 * and check once. */
#ifndef SDTP_SOLVER_RUN_H
#define SDTP_SOLVER_RUN_H

#include "base/memory.h"
#include "base/text.h"

#include <sdtp/solver.h>

enum {
    SDTP_RUN_BLOCKS = 48,
    SDTP_STEPS_PER_POLL = 1 << 15
};

struct sdtp_run {
    const sdtp_allocator_t *allocator;
    sdtp_array_t blocks[SDTP_RUN_BLOCKS]; /* each `count` is the bytes that this solve asked for */
    size_t depth;
    size_t in_use, most_in_use, memory_limit;
    sdtp_status_t status; /* SDTP_OK until a request fails or the run is stopped */

    double time_limit;
    sdtp_stop_callback_t callback;
    void *context;
    bool timing;
    int64_t steps_to_poll;
    double started, finished; /* on the clock */
    double preparing_since;   /* or 0 while solving */
    double preparation;       /* seconds */

    uint64_t scans;
    char message[SDTP_MESSAGE_SIZE];
};

void sdtp_run_init(sdtp_run_t *run, const sdtp_allocator_t *allocator);
void sdtp_run_release(sdtp_run_t *run);

/* Forgets the solve before. Returns SDTP_STOPPED if there is no time even to begin. */
sdtp_status_t sdtp_run_start(sdtp_run_t *run);
void sdtp_run_finish(sdtp_run_t *run);

/* For an algorithm that builds its graph only once it proves necessary. */
void sdtp_run_resume_preparation(sdtp_run_t *run);

/* Uninitialised room for `count` items, or NULL with `run->status` set. */
void *sdtp_run_take(sdtp_run_t *run, uint64_t count, size_t item_size);
void *sdtp_run_take_zeroed(sdtp_run_t *run, uint64_t count, size_t item_size);

/* Extends a taken block to at least `count` items and returns its new address, or NULL as above. */
void *sdtp_run_extend(sdtp_run_t *run, void *block, uint64_t count, size_t item_size);

/* Fails as a request for so many items would, but takes nothing. */
sdtp_status_t sdtp_run_afford(sdtp_run_t *run, uint64_t count, size_t item_size);

/* Gives back everything that was taken since `run->depth` had this value. */
void sdtp_run_rewind(sdtp_run_t *run, size_t depth);

/* Counts work, and now and then looks at the clock. True means return SDTP_STOPPED. */
static inline bool sdtp_run_spend(sdtp_run_t *run, size_t steps)
{
    run->steps_to_poll -= (int64_t)steps;
    return SDTP_RARELY(run->steps_to_poll < 0) && sdtp_run_should_stop(run);
}

/* Cuts a long tight loop into slices: returns the end of the one that starts at `from`, or `from`
 * itself when the loop is over or the run is stopped. */
static inline uint32_t sdtp_run_slice(sdtp_run_t *run, uint32_t from, uint32_t end)
{
    const uint32_t length = end - from < SDTP_STEPS_PER_POLL ? end - from : SDTP_STEPS_PER_POLL;
    return run->status != SDTP_OK || sdtp_run_spend(run, length) ? from : from + length;
}

#endif
