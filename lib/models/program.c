/* The model of section 2.3 of Sartori, Smet and Vanden Berghe, with their tight big-M values. The
 * model is walked three times: to size it, to count each column's entries, and to place them. */
#include "program.h"

#include "../network/horizon.h"

#include <float.h>
#include <limits.h>
#include <stdlib.h>

/* So that a sum of rewards keeps its last digit clear of CBC's tolerances. */
static const int64_t REWARD_MAX = 1000000;

typedef enum {
    SIZING,
    COUNTING,
    PLACING
} pass_t;

typedef struct {
    const sdtp_network_t *network;
    sdtp_window_t horizon;
    bool with_rewards, has_large_reward;
    sdtp_program_t *program;
    pass_t pass;
    size_t columns, rows, entries;
} builder_t;

static size_t add_column(builder_t *builder, double lower, double upper, int64_t reward)
{
    sdtp_program_t *program = builder->program;
    builder->has_large_reward |= reward > REWARD_MAX || reward < -REWARD_MAX;
    if (builder->pass == PLACING) {
        program->column_lower[builder->columns] = lower;
        program->column_upper[builder->columns] = upper;
        program->objective[builder->columns] = (double)-reward;
    }
    return builder->columns++;
}

static void add_term(builder_t *builder, size_t column, int64_t coefficient)
{
    sdtp_program_t *program = builder->program;
    if (coefficient == 0)
        return;
    builder->entries++;
    if (builder->pass == COUNTING)
        program->column_start[column + 2]++;
    if (builder->pass == PLACING) {
        const int entry = program->column_start[column + 1]++;
        program->entry_row[entry] = (int)builder->rows;
        program->entry_value[entry] = (double)coefficient;
    }
}

static void end_row(builder_t *builder, double lower, double upper)
{
    if (builder->pass == PLACING) {
        builder->program->row_lower[builder->rows] = lower;
        builder->program->row_upper[builder->rows] = upper;
    }
    builder->rows++;
}

static sdtp_window_t localise(const builder_t *builder, sdtp_time_t lo, sdtp_time_t hi)
{
    const sdtp_window_t clipped = sdtp_horizon_clip(builder->horizon, lo, hi);
    return (sdtp_window_t){clipped.lo - builder->horizon.lo, clipped.hi - builder->horizon.lo};
}

/* Two rows that keep a point within `at_0` or `at_1`, as the binary column `choice` says. */
static void add_switch(builder_t *builder, sdtp_point_t point, size_t choice, sdtp_window_t at_0,
                       sdtp_window_t at_1)
{
    add_term(builder, point, 1);
    add_term(builder, choice, at_0.lo - at_1.lo);
    end_row(builder, (double)at_0.lo, DBL_MAX);
    add_term(builder, point, 1);
    add_term(builder, choice, at_0.hi - at_1.hi);
    end_row(builder, -DBL_MAX, (double)at_0.hi);
}

static void add_windows(builder_t *builder, sdtp_point_t point)
{
    size_t count = 0;
    const sdtp_rewarded_window_t *pieces =
        builder->with_rewards ? sdtp_network_rewarded_windows(builder->network, point, &count)
                              : NULL;
    const sdtp_window_t *windows =
        pieces ? NULL : sdtp_network_windows(builder->network, point, &count);
    const size_t first_choice = builder->columns, last = count - 1;
    const sdtp_window_t starts = pieces ? localise(builder, pieces[0].lo, pieces[last].lo)
                                        : localise(builder, windows[0].lo, windows[last].lo);
    const sdtp_window_t ends = pieces ? localise(builder, pieces[0].hi, pieces[last].hi)
                                      : localise(builder, windows[0].hi, windows[last].hi);
    const sdtp_time_t lower_m = count > 1 ? starts.hi - starts.lo : 0,
                      upper_m = count > 1 ? ends.hi - ends.lo : 0;
    for (size_t k = 0; k < count; k++) {
        const sdtp_window_t window = pieces ? localise(builder, pieces[k].lo, pieces[k].hi)
                                            : localise(builder, windows[k].lo, windows[k].hi);
        const size_t choice = add_column(builder, 0, 1, pieces ? pieces[k].reward : 0);
        add_switch(builder, point, choice,
                   (sdtp_window_t){window.lo - lower_m, window.hi + upper_m}, window);
    }
    for (size_t k = 0; k < count; k++)
        add_term(builder, first_choice + k, 1);
    end_row(builder, 1, 1);
}

/* A column for each cost says by how much it is missed, and one more holds the worst lateness. */
static void add_costs(builder_t *builder)
{
    const sdtp_network_t *network = builder->network;
    const int64_t worst_rate = sdtp_network_worst_late_cost(network);
    const size_t worst = add_column(builder, 0, DBL_MAX, -worst_rate);
    sdtp_cost_term_t cost;
    for (size_t k = 0; sdtp_network_cost_term(network, k, &cost) == SDTP_OK; k++) {
        const sdtp_constraint_t c = cost.bound;
        const size_t miss = add_column(builder, 0, DBL_MAX, -cost.rate);
        add_term(builder, c.i, c.i != SDTP_NO_POINT && c.i != c.j);
        add_term(builder, c.j, -(c.j != SDTP_NO_POINT && c.i != c.j));
        add_term(builder, miss, -1);
        end_row(builder, -DBL_MAX,
                (double)sdtp_horizon_target(builder->horizon, builder->horizon.lo, c));
        if (c.j == SDTP_NO_POINT && worst_rate > 0) {
            add_term(builder, miss, 1);
            add_term(builder, worst, -1);
            end_row(builder, -DBL_MAX, 0);
        }
    }
}

static void walk_model(builder_t *builder, pass_t pass)
{
    const sdtp_network_t *network = builder->network;
    const sdtp_window_t anywhere = localise(builder, builder->horizon.lo, builder->horizon.hi);
    builder->pass = pass;
    builder->columns = builder->rows = builder->entries = 0;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++)
        add_column(builder, 0, (double)anywhere.hi, 0);
    if (builder->with_rewards && sdtp_network_cost_term_count(network) > 0)
        add_costs(builder);
    builder->program->first_binary = (int)builder->columns;
    sdtp_constraint_t c;
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++) {
        add_term(builder, c.i, c.i != c.j);
        add_term(builder, c.j, -(c.i != c.j));
        end_row(builder, -DBL_MAX, (double)sdtp_horizon_weight(builder->horizon, c.w));
    }
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++)
        add_windows(builder, point);
    sdtp_either_t either;
    for (size_t k = 0; sdtp_network_either(network, k, &either) == SDTP_OK; k++) {
        const size_t choice = add_column(builder, 0, 1, 0);
        const sdtp_window_t first = either.first.window, second = either.second.window;
        add_switch(builder, either.first.point, choice, anywhere,
                   localise(builder, first.lo, first.hi));
        add_switch(builder, either.second.point, choice, localise(builder, second.lo, second.hi),
                   anywhere);
    }
}

sdtp_status_t sdtp_program_build(sdtp_run_t *run, const sdtp_network_t *network,
                                 sdtp_window_t horizon, bool with_rewards, sdtp_program_t *program)
{
    builder_t builder = {network, horizon, with_rewards, .program = program};
    *program = (sdtp_program_t){0};
    walk_model(&builder, SIZING);
    if (builder.has_large_reward)
        return sdtp_run_fail(
            run, SDTP_ERROR_RANGE,
            "ilp computes in doubles, and takes rewards and rates up to a million");
    if (builder.columns + builder.rows + builder.entries > INT_MAX)
        return sdtp_run_fail(run, SDTP_ERROR_LIMIT, "the model has too many entries for CBC");
    program->column_count = (int)builder.columns;
    program->row_count = (int)builder.rows;
    /* One block of integers and one of doubles. */
    program->column_start = calloc(builder.columns + 2 + builder.entries, sizeof(int));
    program->entry_value =
        calloc(1 + builder.entries + 3 * builder.columns + 2 * builder.rows, sizeof(double));
    if (!program->column_start || !program->entry_value)
        return sdtp_run_fail(run, SDTP_ERROR_MEMORY, NULL);
    program->entry_row = program->column_start + builder.columns + 2;
    program->column_lower = program->entry_value + builder.entries;
    program->column_upper = program->column_lower + builder.columns;
    program->objective = program->column_upper + builder.columns;
    program->row_lower = program->objective + builder.columns;
    program->row_upper = program->row_lower + builder.rows;
    walk_model(&builder, COUNTING);
    for (size_t column = 0; column < builder.columns; column++)
        program->column_start[column + 2] += program->column_start[column + 1];
    walk_model(&builder, PLACING);
    return SDTP_OK;
}

void sdtp_program_free(sdtp_program_t *program)
{
    free(program->column_start);
    free(program->entry_value);
}
