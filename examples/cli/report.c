/* A result as a table, as JSON or as CSV. Ids and units are the file's. */
#include "cli.h"

#include "../common/text.h"

#include <inttypes.h>
#include <string.h>

enum {
    NAME_COLUMN_MAX = 40
};

static const char *status_word(const result_t *result)
{
    const sdtp_status_t status = result->status;
    if (result->overrun_count > 0)
        return "repaired";
    return status == SDTP_OK ? "feasible" : status == SDTP_INFEASIBLE ? "infeasible" : "stopped";
}

static const char *time_text(const result_t *result, sdtp_time_t time, char *text)
{
    return sdtp_time_format(time, sdtp_network_decimals(result->network), text);
}

static const char *charge_name(const result_t *result)
{
    return result->is_repair ? "late" : "cost";
}

static size_t wider(size_t width, size_t other)
{
    return other > width ? other : width;
}

static void print_table(const result_t *result)
{
    const sdtp_network_t *network = result->network;
    const size_t point_count = sdtp_network_point_count(network);
    char time[SDTP_TIME_TEXT_SIZE], charge[SDTP_TIME_TEXT_SIZE], window[WINDOW_TEXT_SIZE];
    size_t name_width = 0, time_width = strlen("time"), charge_width = 0;
    for (sdtp_point_t point = 0; point < point_count; point++) {
        name_width = wider(name_width, terminal_width(sdtp_network_point_name(network, point)));
        time_width = wider(time_width, strlen(time_text(result, result->schedule[point], time)));
        if (result->charges)
            charge_width = wider(
                charge_width, 2 + wider(strlen(charge_name(result)),
                                        strlen(amount_text(result, result->charges[point], time))));
    }
    const int id_width = (int)wider(strlen("id"), (size_t)snprintf(NULL, 0, "%zu", point_count));
    name_width = name_width == 0
                     ? 0
                     : 2 + wider(strlen("name"),
                                 name_width < NAME_COLUMN_MAX ? name_width : NAME_COLUMN_MAX);
    printf("%*s  %-*s%*s%*s  window\n", id_width, "id", (int)name_width,
           name_width > 0 ? "name" : "", (int)time_width, "time", (int)charge_width,
           result->charges ? charge_name(result) : "");
    for (sdtp_point_t point = 0; point < point_count && !ferror(stdout); point++) {
        const char *name = sdtp_network_point_name(network, point);
        const size_t used = terminal_width(name);
        printf("%*" PRIu32 "  ", id_width, point_id(result->network, point));
        put_terminal_text(stdout, name);
        printf("%*s%*s%*s  %s\n", used <= name_width ? (int)(name_width - used) : 2, "",
               (int)time_width, time_text(result, result->schedule[point], time), (int)charge_width,
               result->charges ? amount_text(result, result->charges[point], charge) : "",
               window_text(network, window_at(network, point, result->schedule[point]), window));
    }
}

/* The verdict and everything else that is not the schedule. */
static void print_summary(FILE *out, const result_t *result)
{
    fprintf(out, "%s: ", status_word(result));
    char reward[SDTP_TIME_TEXT_SIZE], cost[SDTP_TIME_TEXT_SIZE];
    amount_text(result, result->reward, reward);
    amount_text(result, result->cost.total, cost);
    if (result->status == SDTP_OK && result->is_repair)
        fprintf(out, "the least total overrun is %s\n", cost);
    else if (result->status == SDTP_OK && result->goal == SDTP_BEST)
        fprintf(out, "a best schedule, with a reward of %s%s%s\n", reward,
                result->charges ? " and a cost of " : "", result->charges ? cost : "");
    else if (result->status == SDTP_OK)
        fprintf(out, "%s%s schedule\n", result->goal == SDTP_ANY ? "a" : "the ",
                result->goal == SDTP_ANY ? "" : GOAL_NAMES[result->goal]);
    else if (result->conflict)
        fputs("these cannot all hold\n", out);
    else
        fprintf(out, "%s\n", result->message);
    if (result->charges)
        print_charges_in_words(out, result);
    if (result->conflict)
        print_conflict_in_words(out, result->network, result->conflict);
    const sdtp_statistics_t *statistics = result->statistics;
    if (statistics)
        fprintf(out, "%s: %" PRIu64 " scans, %.6f s preparing, %.6f s solving, %zu bytes\n",
                result->algorithm, statistics->scans, statistics->prepare_seconds,
                statistics->solve_seconds, statistics->memory);
}

static void print_csv(const result_t *result)
{
    char time[SDTP_TIME_TEXT_SIZE];
    printf("id,name,time%s%s\n", result->charges ? "," : "",
           result->charges ? charge_name(result) : "");
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(result->network); point++) {
        printf("%" PRIu32 ",", point_id(result->network, point));
        put_csv_field(stdout, sdtp_network_point_name(result->network, point));
        printf(",%s", time_text(result, result->schedule[point], time));
        printf("%s%s\n", result->charges ? "," : "",
               result->charges ? amount_text(result, result->charges[point], time) : "");
    }
}

static void print_json_point(const result_t *result, sdtp_point_t point)
{
    char l[SDTP_TIME_TEXT_SIZE], u[SDTP_TIME_TEXT_SIZE];
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(result->network, point, &count);
    printf("{\"id\": %" PRIu32 ", \"name\": ", point_id(result->network, point));
    put_json_string(stdout, sdtp_network_point_name(result->network, point));
    fputs(", \"domains\": [", stdout);
    for (size_t k = 0; k < count; k++)
        printf("%s{\"l\": %s, \"u\": %s}", k > 0 ? ", " : "", time_text(result, windows[k].lo, l),
               time_text(result, windows[k].hi, u));
    fputs("]}", stdout);
}

static void print_json_conflict(const result_t *result)
{
    size_t count = 0;
    char weight[SDTP_TIME_TEXT_SIZE];
    const sdtp_constraint_t *constraints = sdtp_conflict_constraints(result->conflict, &count);
    fputs(", \"conflict\": {\"constraints\": [", stdout);
    for (size_t k = 0; k < count; k++)
        printf("%s[%" PRIu32 ", %" PRIu32 ", %s]", k > 0 ? ", " : "",
               point_id(result->network, constraints[k].i),
               point_id(result->network, constraints[k].j),
               sdtp_time_format(
                   constraints[k].w,
                   constraints[k].w == -INT64_MAX ? 0 : sdtp_network_decimals(result->network),
                   weight));
    const sdtp_timed_t *timed = sdtp_conflict_timed(result->conflict, &count);
    for (size_t k = 0; k < count; k++)
        printf("%s{\"from\": %" PRIu32 ", \"to\": %" PRIu32 ", \"upper\": %s}",
               k > 0 ? ", " : "], \"timed-constraints\": [",
               point_id(result->network, timed[k].from), point_id(result->network, timed[k].to),
               timed[k].is_upper ? "true" : "false");
    fputs("], \"variables\": [", stdout);
    const sdtp_point_t *points = sdtp_conflict_points(result->conflict, &count);
    for (size_t k = 0; k < count; k++) {
        fputs(k > 0 ? ", " : "", stdout);
        print_json_point(result, points[k]);
    }
    fputs("]}", stdout);
}

static void print_json(const result_t *result)
{
    char time[SDTP_TIME_TEXT_SIZE];
    printf("{\"status\": \"%s\", \"algorithm\": \"%s\", \"goal\": \"%s\"", status_word(result),
           result->algorithm, result->is_repair ? "repair" : GOAL_NAMES[result->goal]);
    if (result->status == SDTP_OK) {
        if (result->goal == SDTP_BEST)
            printf(", \"reward\": %s", amount_text(result, result->reward, time));
        if (result->charges)
            print_json_charges(result);
        fputs(", \"schedule\": [", stdout);
        for (sdtp_point_t point = 0; point < sdtp_network_point_count(result->network); point++)
            printf("%s%s", point > 0 ? ", " : "", time_text(result, result->schedule[point], time));
        fputs("]", stdout);
    } else if (result->conflict) {
        print_json_conflict(result);
    } else {
        fputs(", \"message\": ", stdout);
        put_json_string(stdout, result->message);
    }
    const sdtp_statistics_t *statistics = result->statistics;
    if (statistics)
        printf(", \"statistics\": {\"scans\": %" PRIu64
               ", \"prepare-seconds\": %.9f, \"solve-seconds\": %.9f, \"memory\": %zu}",
               statistics->scans, statistics->prepare_seconds, statistics->solve_seconds,
               statistics->memory);
    puts("}");
}

void print_result(const result_t *result, style_t style)
{
    if (style == STYLE_JSON) {
        print_json(result);
        return;
    }
    print_summary(style == STYLE_CSV ? stderr : stdout, result);
    if (result->status == SDTP_OK)
        (style == STYLE_CSV ? print_csv : print_table)(result);
}
