#include "timeline.h"

#include "program.h"
#include "text.h"

#include <stdlib.h>

/* In pixels. */
enum {
    ROW = 20,
    TOP = 72,
    PLOT_WIDTH = 720,
    MARGIN = 16,
    TIME_COLUMN = 96,
    LETTER = 7,
    LABEL_LETTERS_MAX = 40
};

typedef struct {
    FILE *out;
    timeline_t timeline;
    const size_t *row_of;                 /* from 1; 0 for a point that is not shown */
    const sdtp_constraint_t *level_pairs; /* the constraints of weight 0, sorted */
    size_t level_count;
    sdtp_window_t range;
    int left;
} canvas_t;

static sdtp_point_t point_in_row(const timeline_t *timeline, size_t row)
{
    return timeline->rows ? timeline->rows[row] : (sdtp_point_t)row;
}

static double x_of(const canvas_t *canvas, sdtp_time_t time)
{
    const sdtp_window_t range = canvas->range;
    const sdtp_time_t shown = time < range.lo ? range.lo : time > range.hi ? range.hi : time;
    return canvas->left + PLOT_WIDTH * (double)(shown - range.lo) / (double)(range.hi - range.lo);
}

static size_t y_of(const canvas_t *canvas, sdtp_point_t point)
{
    return TOP + canvas->row_of[point] * ROW - ROW / 2;
}

static sdtp_window_t widen(sdtp_window_t range, sdtp_time_t time)
{
    return (sdtp_window_t){time < range.lo ? time : range.lo, time > range.hi ? time : range.hi};
}

/* The schedule, and the ends of windows unless they are so far off that it would
 * shrink to nothing. */
static void lay_out(canvas_t *canvas)
{
    const timeline_t *timeline = &canvas->timeline;
    const sdtp_time_t first =
        timeline->row_count > 0 ? timeline->schedule[point_in_row(timeline, 0)] : 0;
    sdtp_window_t used = {first, first};
    size_t letters = 0;
    for (size_t row = 0; row < timeline->row_count; row++) {
        char fallback[LABEL_SIZE];
        const size_t width =
            terminal_width(point_label(timeline->network, point_in_row(timeline, row), fallback));
        letters = width > letters ? width : letters;
        used = widen(used, timeline->schedule[point_in_row(timeline, row)]);
    }
    const sdtp_time_t reach = used.hi > used.lo ? (used.hi - used.lo) / 2 + 1 : 1000;
    canvas->range = used;
    for (size_t row = 0; row < timeline->row_count; row++) {
        size_t count = 0;
        const sdtp_window_t *windows =
            sdtp_network_windows(timeline->network, point_in_row(timeline, row), &count);
        for (size_t end = 0; end < 2 * count; end++) {
            const sdtp_time_t time = end % 2 == 0 ? windows[end / 2].lo : windows[end / 2].hi;
            if (used.lo - reach <= time && time <= used.hi + reach)
                canvas->range = widen(canvas->range, time);
        }
    }
    sdtp_cost_term_t cost;
    for (size_t k = 0; sdtp_network_cost_term(timeline->network, k, &cost) == SDTP_OK; k++) {
        const sdtp_time_t time = cost.bound.j == SDTP_NO_POINT ? cost.bound.w : -cost.bound.w;
        const bool is_target = cost.bound.i == SDTP_NO_POINT || cost.bound.j == SDTP_NO_POINT;
        if (is_target && used.lo - reach <= time + reach && time - reach <= used.hi + reach)
            canvas->range = widen(canvas->range, time);
    }
    canvas->range.hi += canvas->range.hi == canvas->range.lo;
    canvas->left =
        2 * MARGIN + LETTER * (int)(letters < LABEL_LETTERS_MAX ? letters : LABEL_LETTERS_MAX);
}

static void draw_heading(const canvas_t *canvas)
{
    const int width = canvas->left + PLOT_WIDTH + TIME_COLUMN;
    const size_t height = TOP + canvas->timeline.row_count * ROW + MARGIN;
    fprintf(canvas->out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" viewBox=\"0 0 "
            "%d %zu\" "
            "font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n"
            "<style>.window{fill:#cfe3f5}.grid{stroke:#e4e4e4}.leg{stroke:#333;stroke-width:1.3}"
            ".limit{stroke:#8a5cb8;stroke-dasharray:4 3}.together{stroke:#d9480f;stroke-width:2.2}"
            ".visit{fill:#14508c;stroke:#fff}.note{fill:#555}</style>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n<text x=\"%d\" y=\"22\" "
            "font-size=\"15\" font-weight=\"bold\">",
            width, height, width, height, MARGIN);
    put_xml_text(canvas->out, sdtp_network_title(canvas->timeline.network));
    fprintf(
        canvas->out,
        "</text>\n<g transform=\"translate(%d 40)\">"
        "<rect class=\"window\" y=\"-6\" width=\"24\" height=\"12\"/><text x=\"30\" "
        "y=\"4\">window</text>"
        "<circle class=\"visit\" cx=\"104\" r=\"4.5\"/><text x=\"114\" y=\"4\">scheduled "
        "time</text>"
        "<path class=\"leg\" d=\"M230 0h24\"/><text x=\"260\" y=\"4\">at least after</text>"
        "<path class=\"limit\" d=\"M366 0h24\"/><text x=\"396\" y=\"4\">at most after</text>"
        "<path class=\"together\" d=\"M502 0h24\"/><text x=\"532\" y=\"4\">together</text></g>\n",
        MARGIN);
}

static void draw_axis(const canvas_t *canvas)
{
    const sdtp_window_t range = canvas->range;
    const sdtp_time_t most_ticks = range.hi > 1000000000 || range.lo < -1000000000 ? 4 : 10;
    sdtp_time_t step = 1;
    for (int turn = 0; (range.hi - range.lo) / step > most_ticks; turn++)
        step = turn % 3 == 1 ? step / 2 * 5 : step * 2; /* 1, 2, 5, 10, ... */
    for (sdtp_time_t tick = range.lo / step * step; tick <= range.hi; tick += step) {
        char text[SDTP_TIME_TEXT_SIZE];
        if (tick < range.lo)
            continue;
        fprintf(canvas->out,
                "<path class=\"grid\" d=\"M%.1f %dv%zu\"/><text class=\"note\" x=\"%.1f\" y=\"%d\" "
                "text-anchor=\"middle\">%s</text>\n",
                x_of(canvas, tick), TOP, canvas->timeline.row_count * ROW, x_of(canvas, tick),
                TOP - 5,
                sdtp_time_format(tick, sdtp_network_decimals(canvas->timeline.network), text));
    }
}

static void draw_row(const canvas_t *canvas, sdtp_point_t point)
{
    const sdtp_network_t *network = canvas->timeline.network;
    const size_t y = y_of(canvas, point);
    char fallback[LABEL_SIZE], time[SDTP_TIME_TEXT_SIZE];
    fprintf(canvas->out, "<text x=\"%d\" y=\"%zu\" text-anchor=\"end\">", canvas->left - MARGIN,
            y + 4);
    put_xml_text(canvas->out, point_label(network, point, fallback));
    fprintf(
        canvas->out, "</text><text class=\"note\" x=\"%d\" y=\"%zu\">%s</text>\n",
        canvas->left + PLOT_WIDTH + MARGIN, y + 4,
        sdtp_time_format(canvas->timeline.schedule[point], sdtp_network_decimals(network), time));
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    for (size_t k = 0; k < count; k++) {
        const double left = x_of(canvas, windows[k].lo), width = x_of(canvas, windows[k].hi) - left;
        if (windows[k].hi >= canvas->range.lo && windows[k].lo <= canvas->range.hi)
            fprintf(canvas->out,
                    "<rect class=\"window\" x=\"%.1f\" y=\"%zu\" width=\"%.1f\" height=\"12\"/>\n",
                    left, y - 6, width > 1 ? width : 1);
    }
}

static int by_points(const void *a, const void *b)
{
    const sdtp_constraint_t *x = a, *y = b;
    return x->i != y->i ? (x->i > y->i) - (x->i < y->i) : (x->j > y->j) - (x->j < y->j);
}

static void draw_link(const canvas_t *canvas, const char *kind, sdtp_point_t a, sdtp_point_t b)
{
    const sdtp_time_t *schedule = canvas->timeline.schedule;
    if (canvas->row_of[a] != 0 && canvas->row_of[b] != 0)
        fprintf(canvas->out, "<path class=\"%s\" d=\"M%.1f %zuL%.1f %zu\"/>\n", kind,
                x_of(canvas, schedule[a]), y_of(canvas, a), x_of(canvas, schedule[b]),
                y_of(canvas, b));
}

static void draw_constraint(const canvas_t *canvas, sdtp_constraint_t c)
{
    const sdtp_constraint_t opposite = {c.j, c.i, 0};
    const bool together = c.w == 0 && bsearch(&opposite, canvas->level_pairs, canvas->level_count,
                                              sizeof opposite, by_points);
    if (c.w != INT64_MAX && !(together && c.i > c.j))
        draw_link(canvas, together ? "together" : c.w > 0 ? "limit" : "leg", c.i, c.j);
}

/* From where a point should have been to where it is. */
static void draw_miss(const canvas_t *canvas, sdtp_point_t point, sdtp_time_t wanted)
{
    const sdtp_time_t time = canvas->timeline.schedule[point];
    fprintf(canvas->out, "<path class=\"%s\" d=\"M%.1f %zuH%.1f\"/>\n",
            time > wanted ? "late" : "early", x_of(canvas, wanted), y_of(canvas, point),
            x_of(canvas, time));
}

static void draw_targets(const canvas_t *canvas)
{
    const timeline_t *timeline = &canvas->timeline;
    bool is_drawn = false;
    sdtp_cost_term_t cost;
    for (size_t k = 0; sdtp_network_cost_term(timeline->network, k, &cost) == SDTP_OK; k++) {
        const bool is_late = cost.bound.j == SDTP_NO_POINT;
        const sdtp_point_t point = is_late ? cost.bound.i : cost.bound.j;
        const sdtp_time_t target = is_late ? cost.bound.w : -cost.bound.w;
        if ((!is_late && cost.bound.i != SDTP_NO_POINT) || canvas->row_of[point] == 0)
            continue;
        is_drawn = true;
        if (miss_of(cost.bound, timeline->schedule) > 0)
            draw_miss(canvas, point, target);
        if (canvas->range.lo <= target && target <= canvas->range.hi)
            fprintf(canvas->out, "<path class=\"target\" d=\"M%.1f %zuv16\"/>\n",
                    x_of(canvas, target), y_of(canvas, point) - 8);
    }
    for (size_t row = 0; row < timeline->row_count; row++) {
        const sdtp_point_t point = point_in_row(timeline, row);
        const sdtp_time_t closes =
            window_at(timeline->network, point, timeline->schedule[point]).hi;
        is_drawn |= timeline->schedule[point] > closes;
        if (timeline->schedule[point] > closes)
            draw_miss(canvas, point, closes);
    }
    if (is_drawn)
        fputs("<style>.target{stroke:#2b8a3e;stroke-width:2}.late{stroke:#e03131;stroke-width:4}."
              "early{stroke:#f2a33c;stroke-width:4}</style>"
              "<g transform=\"translate(626 40)\"><path class=\"target\" d=\"M0 -8v16\"/><text "
              "x=\"6\" y=\"4\">target</text>"
              "<path class=\"late\" d=\"M60 0h20\"/><text x=\"86\" y=\"4\">late</text>"
              "<path class=\"early\" d=\"M126 0h20\"/><text x=\"152\" y=\"4\">early</text></g>\n",
              canvas->out);
}

static void draw(FILE *out, const void *context)
{
    canvas_t canvas = *(const canvas_t *)context;
    const timeline_t *timeline = &canvas.timeline;
    canvas.out = out;
    lay_out(&canvas);
    draw_heading(&canvas);
    draw_axis(&canvas);
    for (size_t row = 0; row < timeline->row_count; row++)
        draw_row(&canvas, point_in_row(timeline, row));
    sdtp_constraint_t constraint;
    for (size_t k = 0; sdtp_network_constraint(timeline->network, k, &constraint) == SDTP_OK; k++)
        draw_constraint(&canvas, constraint);
    sdtp_timed_t timed;
    for (size_t k = 0; sdtp_network_timed(timeline->network, k, &timed) == SDTP_OK; k++)
        draw_link(&canvas, timed.is_upper ? "limit" : "leg", timed.from, timed.to);
    draw_targets(&canvas);
    for (size_t row = 0; row < timeline->row_count; row++) {
        const sdtp_point_t point = point_in_row(timeline, row);
        fprintf(out, "<circle class=\"visit\" cx=\"%.1f\" cy=\"%zu\" r=\"4.5\"/>\n",
                x_of(&canvas, timeline->schedule[point]), y_of(&canvas, point));
    }
    fputs("</svg>\n", out);
}

bool write_timeline(const char *path, const timeline_t *timeline)
{
    const sdtp_network_t *network = timeline->network;
    size_t *row_of = calloc(sdtp_network_point_count(network) + 1, sizeof *row_of);
    sdtp_constraint_t *level_pairs =
        calloc(sdtp_network_constraint_count(network) + 1, sizeof *level_pairs);
    canvas_t canvas = {.timeline = *timeline, .row_of = row_of, .level_pairs = level_pairs};
    bool done = row_of && level_pairs;
    if (done) {
        for (size_t row = 0; row < timeline->row_count; row++)
            row_of[point_in_row(timeline, row)] = row + 1;
        for (size_t k = 0;
             sdtp_network_constraint(network, k, &level_pairs[canvas.level_count]) == SDTP_OK; k++)
            canvas.level_count += level_pairs[canvas.level_count].w == 0;
        qsort(level_pairs, canvas.level_count, sizeof *level_pairs, by_points);
        done = write_whole_file(path, draw, &canvas);
    }
    free(row_of);
    free(level_pairs);
    return done;
}
