#include "costs/options.h"

#include "base/sort.h"

#include <string.h>

/* Around cycles of ties, paths can multiply until they fill the box. */
enum {
    MOST_OPTIONS = 1 << 28
};

typedef struct {
    sdtp_ties_t *ties;
    sdtp_options_t *options;
    uint32_t *slots; /* a hash table of indexes from 1 */
    uint32_t room;   /* half its size */
} lister_t;

static uint32_t *slot_for(const lister_t *lister, sdtp_option_t option)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    const sdtp_option_t *all = lister->options->all;
    for (uint64_t at = ((uint64_t)option.time + option.point * golden) * golden >> 32;; at++) {
        uint32_t *slot = &lister->slots[at & (2 * lister->room - 1)];
        if (*slot == 0 ||
            (all[*slot - 1].time == option.time && all[*slot - 1].point == option.point))
            return slot;
    }
}

static bool grow(lister_t *lister)
{
    sdtp_run_t *run = lister->ties->run;
    sdtp_options_t *options = lister->options;
    lister->room *= 4;
    options->all = sdtp_run_extend(run, options->all, lister->room, sizeof *options->all);
    lister->slots =
        sdtp_run_extend(run, lister->slots, 2 * (uint64_t)lister->room, sizeof *lister->slots);
    if (run->status != SDTP_OK)
        return false;
    memset(lister->slots, 0, 2 * (size_t)lister->room * sizeof *lister->slots);
    for (uint32_t k = 0; k < options->count; k++)
        *slot_for(lister, options->all[k]) = k + 1;
    return true;
}

/* An option that is reached from a second point is listed again, so that it can go on
 * to the first. */
static void add(lister_t *lister, sdtp_option_t option)
{
    const sdtp_ties_t *ties = lister->ties;
    sdtp_options_t *options = lister->options;
    if (option.time < ties->ends[0][option.point] || option.time > ties->ends[1][option.point] ||
        ties->run->status != SDTP_OK)
        return;
    const sdtp_pieces_t pieces = sdtp_pieces_of(ties, option.point);
    if (option.time < sdtp_piece_at(pieces, sdtp_piece_from(pieces, option.time)).lo ||
        (options->count == lister->room && !grow(lister)))
        return;
    uint32_t *slot = slot_for(lister, option);
    if (*slot != 0) {
        const sdtp_point_t from = options->all[*slot - 1].from;
        if (from == SDTP_NONE || from == option.from)
            return;
        option.from = SDTP_NONE;
    }
    options->all[options->count++] = option;
    *slot = options->count;
}

static void add_starts(lister_t *lister, sdtp_point_t point)
{
    const sdtp_ties_t *ties = lister->ties;
    const sdtp_pieces_t pieces = sdtp_pieces_of(ties, point);
    const sdtp_time_t lo = ties->ends[0][point], hi = ties->ends[1][point];
    for (size_t k = sdtp_piece_from(pieces, lo);
         k < pieces.count && sdtp_piece_at(pieces, k).lo <= hi; k++) {
        add(lister, (sdtp_option_t){sdtp_max(sdtp_piece_at(pieces, k).lo, lo), point, SDTP_NONE});
        add(lister, (sdtp_option_t){sdtp_min(sdtp_piece_at(pieces, k).hi, hi), point, SDTP_NONE});
    }
    SDTP_EACH_TIE (k, ties, point) {
        const sdtp_tie_t *tie = &ties->ties[k];
        if (!ties->is_inside[tie->to])
            add(lister, (sdtp_option_t){ties->times[tie->to] + tie->w, point, SDTP_NONE});
    }
}

static bool is_earlier(const void *a, const void *b)
{
    return ((const sdtp_option_t *)a)->time < ((const sdtp_option_t *)b)->time;
}

/* Keeps each option once, and sorts them. */
static bool arrange(const lister_t *lister, sdtp_part_t part)
{
    const sdtp_ties_t *ties = lister->ties;
    sdtp_options_t *options = lister->options;
    sdtp_option_t *sorted = sdtp_run_take(ties->run, options->count, sizeof *sorted);
    if (!sorted)
        return false;
    SDTP_EACH_POINT (point, ties, part)
        options->ranges[point].end = 0;
    for (uint32_t k = 0; k < 2 * lister->room; k++)
        if (lister->slots[k] != 0)
            options->ranges[options->all[lister->slots[k] - 1].point].end++;
    options->count = 0;
    SDTP_EACH_POINT (point, ties, part) {
        const uint32_t count = options->ranges[point].end;
        options->ranges[point] = (sdtp_part_t){options->count, options->count};
        options->count += count;
    }
    for (uint32_t k = 0; k < 2 * lister->room; k++) {
        const sdtp_option_t *option =
            lister->slots[k] != 0 ? &options->all[lister->slots[k] - 1] : NULL;
        if (option)
            sorted[options->ranges[option->point].end++] = *option;
    }
    SDTP_EACH_POINT (point, ties, part) {
        const sdtp_part_t range = options->ranges[point];
        sdtp_sort(sorted + range.first, range.end - range.first, sizeof *sorted, is_earlier);
        sdtp_run_spend(ties->run, range.end - range.first);
    }
    options->all = sorted;
    return ties->run->status == SDTP_OK;
}

bool sdtp_list_options(sdtp_ties_t *ties, sdtp_part_t part, sdtp_options_t *options)
{
    lister_t lister = {ties, options, .room = 8};
    options->count = 0;
    options->all = sdtp_run_take(ties->run, 0, sizeof *options->all);
    lister.slots = sdtp_run_take(ties->run, 0, sizeof *lister.slots);
    if (ties->run->status != SDTP_OK || !grow(&lister))
        return false;
    SDTP_EACH_POINT (point, ties, part)
        add_starts(&lister, point);
    const int64_t most =
        sdtp_min((int64_t)ties->patience.options_a_start * options->count, MOST_OPTIONS);
    for (uint32_t at = 0; at < options->count; at++) {
        if (options->count > most || ties->run->status != SDTP_OK)
            return false;
        const sdtp_option_t option = options->all[at];
        SDTP_EACH_TIE (k, ties, option.point) {
            const sdtp_tie_t *tie = &ties->ties[k];
            if (ties->is_inside[tie->to] && tie->to != option.from &&
                sdtp_tie_is_live(ties, option.point, tie))
                add(&lister, (sdtp_option_t){option.time - tie->w, tie->to, option.point});
        }
        sdtp_run_spend(ties->run, ties->first[option.point + 1] - ties->first[option.point]);
    }
    return ties->run->status == SDTP_OK && arrange(&lister, part);
}
