#include "source.h"

#include "../../common/program.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    FILE_SIZE_MAX = 1 << 28
};

void refuse(const source_t *source, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (source->line_number > 0)
        fail("%s: line %d: %s", source->path, source->line_number, cause);
    if (source->subject)
        fail("%s: in \"%s\": %s", source->path, source->subject, cause);
    fail("%s: %s", source->path, cause);
}

/* The file may be a pipe, so its size is found by reading. */
static char *read_bytes(const source_t *source, pool_t *memory, size_t *size)
{
    FILE *file = open_input(source->path);
    char *bytes = NULL;
    *size = 0;
    for (size_t room = 1 << 16; file && !ferror(file) && !feof(file); room *= 4) {
        if (room > FILE_SIZE_MAX)
            refuse(source, "the file is larger than 256 MiB");
        bytes = memcpy(pool_take(memory, room + 1, 1), bytes ? bytes : "", *size);
        *size += fread(bytes + *size, 1, room - *size, file);
    }
    if (!bytes || ferror(file))
        refuse(source, "%s", strerror(errno));
    fclose(file);
    return bytes;
}

void source_open(source_t *source, const char *path, pool_t *memory)
{
    *source = (source_t){.path = path};
    size_t size = 0, length = 0;
    char *text = read_bytes(source, memory, &size);
    /* Dropping zero bytes and a leading mark reads ASCII that was saved as UTF-16 too. */
    const bool is_wide = size > 3 && memchr(text, '\0', 4);
    const size_t mark_end = is_wide                                 ? (text[0] || text[1] ? 2 : 4)
                            : strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3
                                                                    : 0;
    for (size_t at = mark_end; is_wide && at + 1 < size; at += 2)
        if ((text[at] && text[at + 1]) || (text[at] | text[at + 1]) & 0x80)
            refuse(source, "the file is neither UTF-8 nor ASCII saved as UTF-16");
    char previous = '\0';
    for (size_t at = 0; at < size; at++) {
        const char c = text[at];
        if (c == '\0' || (at < mark_end && c & 0x80))
            continue;

        if (c != '\n' || previous != '\r')
            text[length++] = (char)(c == '\r' ? '\n' : c);
        previous = c;
    }
    text[length] = '\0';
    source->text = text;
}

bool next_line(source_t *source)
{
    const char *at = source->line ? source->line + strcspn(source->line, "\n") : source->text;
    source->line_number += !source->line;
    for (; *at == '\n' || *at == ' ' || *at == '\t'; at++)
        source->line_number += *at == '\n';
    source->line = at;
    return *at != '\0';
}

uint32_t lines_left(const source_t *source)
{
    uint32_t count = 0;
    for (source_t ahead = *source; next_line(&ahead);)
        count++;
    return count;
}

bool line_starts(const source_t *source, const char *word)
{
    return strcspn(source->line, " \t\n:") == strlen(word) &&
           strncmp(source->line, word, strlen(word)) == 0;
}

int scan_numbers(source_t *source, const char *text)
{
    int count = 0;
    for (; !strchr("\n", *(text += strspn(text, " \t"))); count++) {
        char *end = NULL;
        const double number = strtod(text, &end);
        if (end == text || !strchr(" \t\n", *end) || !(fabs(number) <= NUMBER_MAX))
            return -1;
        if (count == NUMBERS_MAX)
            refuse(source, "a line may have up to %d numbers", NUMBERS_MAX);
        source->numbers[count] = number;
        text = end;
    }
    return count;
}

int read_numbers(source_t *source, const char *what)
{
    if (!next_line(source))
        refuse(source, "the file ends before %s", what);
    const int count = scan_numbers(source, source->line);
    if (count < 0)
        refuse(source, "expected numbers up to 1e12 with spaces between, before %s", what);
    return count;
}

void expect_id(const source_t *source, uint32_t id)
{
    if (source->numbers[0] != id)
        refuse(source, "expected the id %" PRIu32 ", but found %.12g", id, source->numbers[0]);
}

double amount_at(const source_t *source, int column, const char *what)
{
    if (source->numbers[column] < 0)
        refuse(source, "the %s is negative", what);
    return source->numbers[column];
}

bool is_whole(double number, double least, double most)
{
    return least <= number && number <= most && number == floor(number);
}

void make_visits(problem_t *problem, uint32_t count)
{
    problem->visit_count = count;
    problem->visits = pool_take(&problem->memory, count, sizeof(visit_t));
    problem->links = pool_take(&problem->memory, count, sizeof(link_t));
    for (uint32_t k = 0; k < count; k++) {
        problem->visits[k] = (visit_t){.place = k + 1, .due = INFINITY};
        name_by_number(problem, &problem->visits[k], k + 1);
    }
}

void name_by_number(problem_t *problem, visit_t *visit, uint32_t number)
{
    char *name = pool_take(&problem->memory, 12, 1);
    snprintf(name, 12, "%" PRIu32, number);
    visit->name = name;
}

void set_windows(const source_t *source, problem_t *problem, visit_t *visit, const double *ends,
                 size_t count)
{
    visit->windows = pool_take(&problem->memory, count, sizeof(range_t));
    visit->window_count = count;
    for (size_t k = 0; k < count; k++) {
        visit->windows[k] = (range_t){ends[2 * k], ends[2 * k + 1]};
        if (visit->windows[k].lo > visit->windows[k].hi)
            refuse(source, "a window ends before it starts");
    }
}

void measure_distances(problem_t *problem, const coordinates_t *places, uint32_t count)
{
    problem->place_count = count;
    problem->distances = pool_take(&problem->memory, (size_t)count * count, sizeof(double));
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            problem->distances[a * count + b] =
                hypot(places[a].x - places[b].x, places[a].y - places[b].y);
}
