/* Printing names from a file, which must stay text wherever they go. */
#ifndef EXAMPLES_TEXT_H
#define EXAMPLES_TEXT_H

#include <sdtp/sdtp.h>

#include <stdio.h>

/* Control characters and those that reorder a line appear as escapes such as \u001b. */
void put_terminal_text(FILE *out, const char *text);

/* About how many columns that takes. */
size_t terminal_width(const char *text);

void put_json_string(FILE *out, const char *text);
void put_xml_text(FILE *out, const char *text);

/* Quoted, and with an apostrophe before anything that a spreadsheet would run as a formula. */
void put_csv_field(FILE *out, const char *text);

enum {
    LABEL_SIZE = 24,
    WINDOW_TEXT_SIZE = 2 * SDTP_TIME_TEXT_SIZE + 8
};

static inline uint32_t point_id(const sdtp_network_t *network, sdtp_point_t point)
{
    return point + sdtp_network_first_id(network);
}

/* By how much a schedule misses a constraint or the bound of a cost. */
static inline sdtp_time_t miss_of(sdtp_constraint_t bound, const sdtp_time_t *schedule)
{
    const sdtp_time_t difference = (bound.i == SDTP_NO_POINT ? 0 : schedule[bound.i]) -
                                   (bound.j == SDTP_NO_POINT ? 0 : schedule[bound.j]);
    return difference > bound.w ? difference - bound.w : 0;
}

/* The last window that has opened by a time. Only a repaired schedule can be past its end. */
sdtp_window_t window_at(const sdtp_network_t *network, sdtp_point_t point, sdtp_time_t time);

/* A point's name, or else "point <id>" in `fallback`. */
const char *point_label(const sdtp_network_t *network, sdtp_point_t point,
                        char fallback[LABEL_SIZE]);

/* "[0, 5]" in the network's units, with "..." for an open end. Returns `text`. */
const char *window_text(const sdtp_network_t *network, sdtp_window_t window,
                        char text[WINDOW_TEXT_SIZE]);

#endif
