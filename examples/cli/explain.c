/* A conflict in plain words. */
#include "cli.h"

#include "../common/text.h"

enum {
    WINDOWS_SHOWN = 12
};

static void put_point(FILE *out, const sdtp_network_t *network, sdtp_point_t point)
{
    char fallback[LABEL_SIZE];
    put_terminal_text(out, point_label(network, point, fallback));
}

static void put_constraint(FILE *out, const sdtp_network_t *network, sdtp_constraint_t c)
{
    char lag[SDTP_TIME_TEXT_SIZE];
    sdtp_time_format(c.w < 0 ? -c.w : c.w, sdtp_network_decimals(network), lag);
    put_point(out, network, c.w > 0 ? c.i : c.j);
    if (c.w == 0)
        fputs(" is no earlier than ", out);
    else
        fprintf(out, " is at %s %s after ", c.w > 0 ? "most" : "least", lag);
    put_point(out, network, c.w > 0 ? c.j : c.i);
}

static void put_windows(FILE *out, const sdtp_network_t *network, sdtp_point_t point)
{
    size_t count = 0, taboo_count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    const bool has_taboo = sdtp_network_taboo(network, &taboo_count) ||
                           sdtp_network_point_taboo(network, point, &taboo_count);
    put_point(out, network, point);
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

void print_conflict_in_words(FILE *out, const sdtp_network_t *network,
                             const sdtp_conflict_t *conflict)
{
    size_t constraint_count = 0, point_count = 0;
    const sdtp_constraint_t *constraints = sdtp_conflict_constraints(conflict, &constraint_count);
    const sdtp_point_t *points = sdtp_conflict_points(conflict, &point_count);
    for (size_t k = 0; k < constraint_count + point_count; k++) {
        fputs("  ", out);
        if (k < constraint_count)
            put_constraint(out, network, constraints[k]);
        else
            put_windows(out, network, points[k - constraint_count]);
        fputc('\n', out);
    }
}
