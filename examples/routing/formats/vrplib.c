/* VRPLIB: lines of `KEY : value`, and then sections with a line `id value...` for each node. Node 1
 * is the depot. The cost is the distance, which is not rounded. */
#include "formats.h"

#include <math.h>
#include <string.h>

enum {
    KEYS_MAX = 16 /* more than there are */
};

typedef struct {
    source_t *source;
    problem_t *problem;
    coordinates_t places[VISITS_MAX + 1];
    double service;
    const char *keys[KEYS_MAX]; /* the lines that have had one */
    size_t key_count;
} reader_t;

static int key_length(const char *line)
{
    return (int)strcspn(line, " \t\n:");
}

static bool has_had(const reader_t *reader, const char *key)
{
    for (size_t k = 0; k < reader->key_count; k++)
        if (key_length(reader->keys[k]) == key_length(key) &&
            strncmp(reader->keys[k], key, (size_t)key_length(key)) == 0)
            return true;
    return false;
}

static const char *value_of(const source_t *source)
{
    const char *after_key = source->line + key_length(source->line);
    return after_key + strspn(after_key, " \t:");
}

static double number_of(source_t *source, const char *key)
{
    if (scan_numbers(source, value_of(source)) != 1 || source->numbers[0] < 0)
        refuse(source, "%s must be a number from 0 up", key);
    return source->numbers[0];
}

static uint32_t count_of(source_t *source, const char *key, int least, int most)
{
    if (!is_whole(number_of(source, key), least, most))
        refuse(source, "%s must be a whole number from %d to %d", key, least, most);
    return (uint32_t)source->numbers[0];
}

static bool value_is(const source_t *source, const char *word)
{
    return line_starts(&(source_t){.line = value_of(source)}, word);
}

/* False if the line starts no section that has a row for each node. */
static bool read_section(reader_t *reader)
{
    source_t *source = reader->source;
    problem_t *problem = reader->problem;
    const double *row = source->numbers;
    const bool is_places = line_starts(source, "NODE_COORD_SECTION"),
               is_windows = line_starts(source, "TIME_WINDOW_SECTION"),
               is_services = line_starts(source, "SERVICE_TIME_SECTION");
    if (!is_places && !is_windows && !is_services && !line_starts(source, "DEMAND_SECTION"))
        return false;
    if (!problem->visits)
        refuse(source, "DIMENSION must come before the sections");
    const int length = is_places || is_windows ? 3 : 2;
    for (uint32_t node = 0; node <= problem->visit_count; node++) {
        if (read_numbers(source, "the last node that DIMENSION counts") != length)
            refuse(source, "expected node %u and %s", (unsigned)node + 1,
                   length == 3 ? "two numbers" : "a number");
        expect_id(source, node + 1);
        visit_t *visit = node == 0 ? &problem->start : &problem->visits[node - 1];
        if (is_places)
            reader->places[node] = (coordinates_t){row[1], row[2]};
        else if (is_windows)
            set_windows(source, problem, visit, row + 1, 1);
        else if (is_services)
            visit->service = amount_at(source, 1, "service time");
        else
            visit->load = amount_at(source, 1, "demand");
    }
    return true;
}

static void read_depot(source_t *source)
{
    for (int expected = 1; expected >= -1; expected -= 2)
        if (read_numbers(source, "the depots' closing -1") != 1 || source->numbers[0] != expected)
            refuse(source, "node 1 must be the only depot");
}

static void read_entry(reader_t *reader)
{
    source_t *source = reader->source;
    problem_t *problem = reader->problem;
    const bool is_harmless =
        line_starts(source, "NAME") ||
        (line_starts(source, "EDGE_WEIGHT_TYPE") && value_is(source, "EUC_2D")) ||
        (line_starts(source, "TYPE") && (value_is(source, "VRPTW") || value_is(source, "CVRPTW")));
    if (has_had(reader, source->line))
        refuse(source, "%.*s comes twice", key_length(source->line), source->line);
    if (scan_numbers(source, source->line) > 0)
        refuse(source, "expected a key; does a section have more nodes than DIMENSION counts?");
    reader->keys[reader->key_count++] = source->line;
    if (line_starts(source, "DIMENSION"))
        make_visits(problem, count_of(source, "DIMENSION", 2, VISITS_MAX + 1) - 1);
    else if (line_starts(source, "VEHICLES"))
        problem->vehicle_count = count_of(source, "VEHICLES", 1, VEHICLES_MAX);
    else if (line_starts(source, "CAPACITY"))
        problem->capacity = number_of(source, "CAPACITY");
    else if (line_starts(source, "SERVICE_TIME"))
        reader->service = number_of(source, "SERVICE_TIME");
    else if (line_starts(source, "DEPOT_SECTION"))
        read_depot(source);
    else if (!is_harmless && !read_section(reader))
        refuse(source, "\"%.*s\" is not modelled",
               (int)fmin(80, (double)strcspn(source->line, "\n")), source->line);
}

void read_vrplib(source_t *source, problem_t *problem)
{
    reader_t reader = {.source = source, .problem = problem};
    while (next_line(source) && !line_starts(source, "EOF"))
        if (!line_starts(source, "COMMENT"))
            read_entry(&reader);
    const bool has_places = has_had(&reader, "NODE_COORD_SECTION"),
               has_services = has_had(&reader, "SERVICE_TIME_SECTION");
    if (!has_places || !has_had(&reader, "TIME_WINDOW_SECTION"))
        refuse(source, "the file ends without a %s",
               has_places ? "TIME_WINDOW_SECTION" : "NODE_COORD_SECTION");
    if (has_had(&reader, "DEMAND_SECTION") != has_had(&reader, "CAPACITY"))
        refuse(source, "a CAPACITY and a DEMAND_SECTION need each other");
    for (uint32_t k = 0; k < problem->visit_count; k++) {
        name_by_number(problem, &problem->visits[k], k + 2);
        if (!has_services)
            problem->visits[k].service = reader.service;
    }
    if (problem->vehicle_count == 0)
        problem->vehicle_count = problem->visit_count;
    problem->end = problem->start;
    measure_distances(problem, reader.places, problem->visit_count + 1);
}
