/* A conflict in plain words. */
#include "cli.h"

#include "../common/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    WINDOWS_SHOWN = 12
};

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Also true if there is no memory to find out. */
static bool names_repeat(const sdtp_network_t *network)
{
    const size_t count = sdtp_network_point_count(network);
    const char **names = (const char **)calloc(count + 1, sizeof *names);
    if (!names)
        return true;
    for (sdtp_point_t point = 0; point < count; point++)
        names[point] = sdtp_network_point_name(network, point);
    qsort((void *)names, count, sizeof *names, by_text);
    bool repeat = false;
    for (size_t k = 1; k < count && !repeat; k++)
        repeat = *names[k] && strcmp(names[k - 1], names[k]) == 0;
    free((void *)names);
    return repeat;
}

naming_t naming_of(const sdtp_network_t *network)
{
    return (naming_t){network, names_repeat(network)};
}

void put_point(FILE *out, const naming_t *naming, sdtp_point_t point)
{
    char fallback[LABEL_SIZE];
    const char *label = point_label(naming->network, point, fallback);
    put_terminal_text(out, label);
    if (naming->with_ids && label != fallback)
        fprintf(out, " (id %" PRIu32 ")", point_id(naming->network, point));
}

void put_constraint(FILE *out, const naming_t *naming, sdtp_constraint_t c)
{
    char lag[SDTP_TIME_TEXT_SIZE];
    sdtp_time_format(c.w < 0 ? -c.w : c.w, sdtp_network_decimals(naming->network), lag);
    put_point(out, naming, c.w > 0 ? c.i : c.j);
    if (c.w == 0)
        fputs(" is no earlier than ", out);
    else if (c.w == -INT64_MAX)
        fputs(" cannot be reached from ", out);
    else
        fprintf(out, " is at %s %s after ", c.w > 0 ? "most" : "least", lag);
    put_point(out, naming, c.w > 0 ? c.j : c.i);
}

static void put_windows(FILE *out, const naming_t *naming, sdtp_point_t point)
{
    const sdtp_network_t *network = naming->network;
    size_t count = 0, taboo_count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    const bool has_taboo = sdtp_network_taboo(network, &taboo_count) ||
                           sdtp_network_point_taboo(network, point, &taboo_count);
    put_point(out, naming, point);
    fputs(count == 0 ? " has no time left" : " lies in ", out);
    for (size_t k = 0; k < count && k < WINDOWS_SHOWN; k++) {
        char window[WINDOW_TEXT_SIZE];
        fprintf(out, "%s%s",
                k == 0           ? ""
                : k + 1 == count ? " or "
                                 : ", ",
                window_text(network, windows[k], window));
    }
    if (count > WINDOWS_SHOWN)
        fprintf(out, " or %zu later window%s", count - WINDOWS_SHOWN,
                count == WINDOWS_SHOWN + 1 ? "" : "s");
    fputs(has_taboo ? " once taboo periods are cut out" : "", out);
}

static void put_timed(FILE *out, const naming_t *naming, sdtp_timed_t timed)
{
    put_point(out, naming, timed.to);
    fprintf(out, " is no %s than the arrival from ", timed.is_upper ? "later" : "earlier");
    put_point(out, naming, timed.from);
    fputs(", which depends on the hour", out);
}

void print_conflict_in_words(FILE *out, const sdtp_network_t *network,
                             const sdtp_conflict_t *conflict)
{
    const naming_t naming = naming_of(network);
    size_t constraint_count = 0, timed_count = 0, point_count = 0;
    const sdtp_constraint_t *constraints = sdtp_conflict_constraints(conflict, &constraint_count);
    const sdtp_point_t *points = sdtp_conflict_points(conflict, &point_count);
    const sdtp_timed_t *timed = sdtp_conflict_timed(conflict, &timed_count);
    const size_t link_count = constraint_count + timed_count;
    for (size_t k = 0; k < link_count + point_count; k++) {
        fputs("  ", out);
        if (k < constraint_count)
            put_constraint(out, &naming, constraints[k]);
        else if (k < link_count)
            put_timed(out, &naming, timed[k - constraint_count]);
        else
            put_windows(out, &naming, points[k - link_count]);
        fputc('\n', out);
    }
}
