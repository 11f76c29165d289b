/* The paper's ILP model in CPLEX LP format, with rewards as its objective.
 *
 * s<id> is a point's time, x<id>_<k> chooses its k-th window, and y<k> the first half of an
 * either-or bound. The variable `zero` gives a row or an objective a term where it would have none.
 */
#include "io/write_lp.h"

#include "network/horizon.h"
#include "network/pieces.h"

/* A big-M is a difference of two times, and must itself be exact in a double. */
static const int64_t EXACT_MAX = INT64_C(1) << 52;

static sdtp_window_t piece_within(const sdtp_writer_t *writer, sdtp_window_t horizon,
                                  sdtp_point_t point, size_t index)
{
    const sdtp_rewarded_window_t piece = sdtp_piece(writer->network, point, index);
    return sdtp_horizon_clip(horizon, piece.lo, piece.hi);
}

static bool is_exact(const sdtp_network_t *network, sdtp_window_t horizon)
{
    bool exact = -EXACT_MAX <= horizon.lo && horizon.hi <= EXACT_MAX;
    for (sdtp_point_t point = 0; point < network->point_count; point++) {
        for (size_t k = 0; k < sdtp_piece_count(network, point); k++) {
            const int64_t reward = sdtp_piece(network, point, k).reward;
            exact &= -EXACT_MAX <= reward && reward <= EXACT_MAX;
        }
    }
    return exact;
}

static void put_objective(sdtp_writer_t *writer)
{
    const sdtp_network_t *network = writer->network;
    sdtp_put(writer, "Maximize\n reward: 0 zero\n");
    for (sdtp_point_t point = 0; point < network->point_count; point++) {
        size_t count = 0;
        const sdtp_rewarded_window_t *pieces =
            sdtp_network_rewarded_windows(network, point, &count);
        for (size_t k = 0; k < count; k++)
            sdtp_put(writer, "  %+" PRId64 " x%" PRIu32 "_%zu\n", pieces[k].reward, point + 1,
                     k + 1);
    }
}

static void put_constraints(sdtp_writer_t *writer, sdtp_window_t horizon)
{
    sdtp_constraint_t c;
    for (size_t k = 0; sdtp_network_constraint(writer->network, k, &c) == SDTP_OK; k++) {
        const sdtp_time_t weight = sdtp_horizon_weight(horizon, c.w);
        if (c.i == c.j)
            sdtp_put(writer, " c%zu: zero <= %" PRId64 "\n", k + 1, weight);
        else
            sdtp_put(writer, " c%zu: s%" PRIu32 " - s%" PRIu32 " <= %" PRId64 "\n", k + 1, c.i + 1,
                     c.j + 1, weight);
    }
}

static void put_windows(sdtp_writer_t *writer, sdtp_window_t horizon, sdtp_point_t point)
{
    const uint32_t id = point + 1;
    const size_t count = sdtp_piece_count(writer->network, point);
    if (count == 0) {
        sdtp_put(writer, " one%" PRIu32 ": zero = 1\n", id);
        return;
    }
    const sdtp_window_t first = piece_within(writer, horizon, point, 0);
    const sdtp_window_t last = piece_within(writer, horizon, point, count - 1);
    const sdtp_time_t lower_m = last.lo - first.lo, upper_m = last.hi - first.hi;
    for (size_t k = 0; k < count; k++) {
        const sdtp_window_t window = piece_within(writer, horizon, point, k);
        sdtp_put(writer,
                 " l%" PRIu32 "_%zu: s%" PRIu32 " - %" PRId64 " x%" PRIu32 "_%zu >= %" PRId64 "\n",
                 id, k + 1, id, lower_m, id, k + 1, window.lo - lower_m);
        sdtp_put(writer,
                 " u%" PRIu32 "_%zu: s%" PRIu32 " + %" PRId64 " x%" PRIu32 "_%zu <= %" PRId64 "\n",
                 id, k + 1, id, upper_m, id, k + 1, window.hi + upper_m);
    }
    sdtp_put(writer, " one%" PRIu32 ":", id);
    for (size_t k = 0; k < count; k++)
        sdtp_put(writer, " + x%" PRIu32 "_%zu%s", id, k + 1, k % 8 == 7 ? "\n " : "");
    sdtp_put(writer, " = 1\n");
}

/* The bound holds when y<number> is `on`, and otherwise gives way to the horizon. */
static void put_alternative(sdtp_writer_t *writer, sdtp_window_t horizon, sdtp_alternative_t bound,
                            size_t number, bool on)
{
    const sdtp_window_t window = sdtp_horizon_clip(horizon, bound.window.lo, bound.window.hi);
    const sdtp_window_t at_0 = on ? horizon : window, at_1 = on ? window : horizon;
    sdtp_put(writer, " yl%zu_%d: s%" PRIu32 " %+" PRId64 " y%zu >= %" PRId64 "\n", number, on,
             bound.point + 1, at_0.lo - at_1.lo, number, at_0.lo);
    sdtp_put(writer, " yu%zu_%d: s%" PRIu32 " %+" PRId64 " y%zu <= %" PRId64 "\n", number, on,
             bound.point + 1, at_0.hi - at_1.hi, number, at_0.hi);
}

static void put_variables(sdtp_writer_t *writer)
{
    const sdtp_network_t *network = writer->network;
    sdtp_put(writer, "Bounds\n zero = 0\n");
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        sdtp_put(writer, " s%" PRIu32 " free\n", point + 1);
    sdtp_put(writer, "Binaries\n");
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        for (size_t k = 0; k < sdtp_piece_count(network, point); k++)
            sdtp_put(writer, " x%" PRIu32 "_%zu\n", point + 1, k + 1);
    for (size_t k = 0; k < network->eithers.count; k++)
        sdtp_put(writer, " y%zu\n", k + 1);
}

void sdtp_write_lp(sdtp_writer_t *writer)
{
    const sdtp_network_t *network = writer->network;
    const sdtp_window_t horizon = sdtp_horizon(network);
    if (!is_exact(network, horizon)) {
        writer->status = SDTP_FAIL(
            writer->message, SDTP_ERROR_RANGE,
            "an LP file holds doubles, which are not exact for times or rewards beyond 2^52");
        return;
    }
    sdtp_put_name_comments(writer, "\\");
    put_objective(writer);
    sdtp_put(writer, "Subject To\n origin: zero = 0\n");
    put_constraints(writer, horizon);
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        put_windows(writer, horizon, point);
    sdtp_either_t either;
    for (size_t k = 0; sdtp_network_either(network, k, &either) == SDTP_OK; k++) {
        put_alternative(writer, horizon, either.first, k + 1, true);
        put_alternative(writer, horizon, either.second, k + 1, false);
    }
    put_variables(writer);
    sdtp_put(writer, "End\n");
}
