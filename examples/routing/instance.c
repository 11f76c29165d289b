/* Belhaiza, Hansen and Laporte's format:
 *
 *     type vehicles customers 1
 *     longest_route capacity                         (0 for no limit)
 *     0 x y ... opens closes                         (the depot)
 *     id x y service demand 1 1 k l1 u1 ... lk uk    (a line for each customer)
 *     sync a b                                       (our addition: two visits that start together)
 */
#include "instance.h"

#include "../common/program.h"

#include "../common/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 16384,
    NUMBERS_MAX = 2 * WINDOWS_MAX + 9
};

static const double NUMBER_MAX = 1e12;

typedef struct {
    double numbers[NUMBERS_MAX];
    int count;
    bool is_sync;
} row_t;

/* Each function returns the cause of a failure, or NULL. */
static const char *split(const char *line, row_t *row)
{
    static const char blanks[] = " \t";
    line += strspn(line, blanks);
    row->is_sync = strncmp(line, "sync", 4) == 0;
    line += row->is_sync ? 4 : 0;
    for (row->count = 0; *(line += strspn(line, blanks)); row->count++) {
        char *end = NULL;
        if (row->count == NUMBERS_MAX)
            return "too many windows";
        row->numbers[row->count] = strtod(line, &end);
        if (end == line || !strchr(blanks, *end) || !(fabs(row->numbers[row->count]) <= NUMBER_MAX))
            return "expected numbers up to 1e12 with spaces between, in a plain text file";
        line = end;
    }
    return NULL;
}

static bool is_whole(double number, int least, int most)
{
    return least <= number && number <= most && number == floor(number);
}

static const char *read_sizes(const row_t *row, instance_t *instance)
{
    if (row->count < 3 || !is_whole(row->numbers[1], 1, INT32_MAX) ||
        !is_whole(row->numbers[2], 1, CUSTOMERS_MAX))
        return "expected \"type vehicles customers 1\", with 1 to 2000 customers";
    instance->vehicle_count = (int)row->numbers[1];
    instance->customer_count = (int)row->numbers[2];
    instance->sites = calloc((size_t)instance->customer_count + 1, sizeof *instance->sites);
    return instance->sites ? NULL : "out of memory";
}

static const char *read_limits(const row_t *row, instance_t *instance)
{
    if (row->count != 2 || row->numbers[0] < 0 || row->numbers[1] <= 0)
        return "expected the longest route, or 0, and a positive capacity";
    instance->capacity = row->numbers[1];
    sdtp_time_floor(row->numbers[0] > 0 ? row->numbers[0] : INFINITY, SCALE,
                    &instance->longest_route);
    return NULL;
}

/* One published file has a 1 too many before its windows, so their count is sought in two places.
 */
static int find_window_count(const row_t *row)
{
    for (int at = 7; at <= 8 && at + 2 < row->count; at++)
        if ((row->count - 1 - at) % 2 == 0 && 2 * row->numbers[at] == row->count - 1 - at)
            return (int)row->numbers[at];
    return 0;
}

static const char *read_site(const row_t *row, int id, site_t *site)
{
    const int count = id == 0 ? row->count >= 7 : find_window_count(row);
    if (count == 0 || row->is_sync || row->numbers[0] != id || row->numbers[3] < 0 ||
        row->numbers[4] < 0)
        return id == 0
                   ? "expected the depot: \"0 x y 0 0 ... opens closes\""
                   : "expected the next customer: \"id x y service demand 1 1 k\" and k windows";
    *site = (site_t){.x = row->numbers[1],
                     .y = row->numbers[2],
                     .service = row->numbers[3],
                     .demand = row->numbers[4]};
    for (const double *ends = row->numbers + row->count - 2 * (size_t)count;
         site->window_count < (size_t)count; ends += 2) {
        sdtp_window_t *window = &site->windows[site->window_count++];
        sdtp_time_ceil(ends[0], SCALE, &window->lo);
        sdtp_time_floor(ends[1], SCALE, &window->hi);
        if (window->lo > window->hi)
            return "a window ends before it starts";
    }
    return NULL;
}

static const char *read_sync(const row_t *row, instance_t *instance)
{
    if (!row->is_sync || row->count != 2 ||
        !is_whole(row->numbers[0], 1, instance->customer_count) ||
        !is_whole(row->numbers[1], 1, instance->customer_count) ||
        row->numbers[0] == row->numbers[1])
        return "after the last customer, expected \"sync a b\" with two customers";
    site_t *later = &instance->sites[(int)fmax(row->numbers[0], row->numbers[1])];
    if (later->partner != 0)
        return "the higher of these customers is already paired with a lower one";
    later->partner = (int)fmin(row->numbers[0], row->numbers[1]);
    return NULL;
}

/* The format is all ASCII, so dropping zero bytes and a leading mark reads UTF-16 too. A line ends
 * with LF, CRLF or CR. False at the end of the file. */
static bool read_line(FILE *file, char *line, int *previous)
{
    size_t length = 0;
    for (int c = 0; length + 1 < LINE_SIZE && (c = getc(file)) != EOF;) {
        if (c == 0 || (*previous == 0 && c >= 0x80))
            continue;
        const bool ends_crlf = c == '\n' && *previous == '\r';
        *previous = c;
        if (c != '\r' && c != '\n')
            line[length++] = (char)c;
        else if (!ends_crlf)
            break;
    }
    line[length] = '\0';
    return length > 0 || !(feof(file) || ferror(file));
}

static const char *read_rows(FILE *file, instance_t *instance, int *line_number)
{
    char line[LINE_SIZE];
    row_t row;
    int rows = 0, previous = 0;
    for (*line_number = 1; read_line(file, line, &previous); ++*line_number) {
        const char *cause =
            strlen(line) + 1 == sizeof line ? "the line is too long" : split(line, &row);
        if (!cause && (row.count > 0 || row.is_sync)) {
            const int id = rows++ - 2;
            cause = id == -2                         ? read_sizes(&row, instance)
                    : id == -1                       ? read_limits(&row, instance)
                    : id <= instance->customer_count ? read_site(&row, id, &instance->sites[id])
                                                     : read_sync(&row, instance);
        }
        if (cause)
            return cause;
    }
    return ferror(file)                          ? strerror(errno)
           : rows < instance->customer_count + 3 ? "the file ends before its last customer"
                                                 : NULL;
}

bool instance_read(const char *path, instance_t *instance)
{
    *instance = (instance_t){0};
    int line_number = 0;
    FILE *file = open_input(path);
    const char *cause = file ? read_rows(file, instance, &line_number) : strerror(errno);
    if (cause) {
        fputs("sdtp-route: ", stderr);
        put_terminal_text(stderr, path);
        if (line_number > 0)
            fprintf(stderr, ": line %d", line_number);
        fprintf(stderr, ": %s\n", cause);
    }
    if (file)
        fclose(file);
    return !cause;
}
