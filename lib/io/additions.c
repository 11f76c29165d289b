#include "io/additions.h"

#include "io/keys.h"
#include "io/units.h"
#include "io/values.h"

static bool add_taboo(sdtp_reader_t *reader, sdtp_point_t point)
{
    sdtp_raw_taboo_t *taboo = sdtp_reader_push(reader, &reader->taboos, sizeof *taboo);
    if (taboo)
        *taboo = (sdtp_raw_taboo_t){.point = point};
    return taboo != NULL;
}

static bool read_taboo_id(sdtp_reader_t *reader)
{
    sdtp_point_t point = 0;
    return sdtp_read_reference(reader, &point) && add_taboo(reader, point);
}

bool sdtp_read_taboo(sdtp_reader_t *reader)
{
    enum {
        L,
        U,
        DURATION,
        IDS
    };
    static const char *const known[] = {"l", "u", "duration", "ids", NULL};
    static const char *const foreign[] = {"id", "points", "variables", "length", NULL};
    static const sdtp_schema_t schema = {"a taboo period such as {\"l\": 3, \"u\": 5}", known,
                                         1 << L | 1 << U, ~0U, foreign};
    sdtp_json_t *json = &reader->json;
    const size_t first = reader->taboos.count;
    sdtp_number_t numbers[3] = {{0, 0}, {0, 0}, {0, 0}};
    sdtp_object_t object;
    bool ok = sdtp_object_open(json, &schema, &object);
    while (ok && sdtp_object_next(json, &object))
        ok = object.key == IDS ? sdtp_read_list(reader, "a list of ids", read_taboo_id)
                               : sdtp_json_number(json, "a time", &numbers[object.key]);
    sdtp_window_t period;
    sdtp_time_t duration = 0;
    if (json->source.status != SDTP_OK || !sdtp_reader_admit(reader, numbers[DURATION].decimals) ||
        !sdtp_make_window(reader, numbers, &period) ||
        !sdtp_reader_scale(reader, &numbers[DURATION], 1, &duration))
        return false;
    if (duration < 0 || duration == INT64_MAX)
        return SDTP_REFUSE(&json->source, SDTP_ERROR_PARSE,
                           "the taboo period that ends here has a negative or infinite duration");
    if ((object.seen & 1 << IDS) == 0 && !add_taboo(reader, SDTP_NONE))
        return false;
    sdtp_raw_taboo_t *taboos = reader->taboos.items;
    for (size_t k = first; k < reader->taboos.count; k++)
        taboos[k] = (sdtp_raw_taboo_t){period, duration, taboos[k].point};
    return true;
}

/* `bound` is already in the reader's list, so a later change of unit reaches it. */
static bool read_bound(sdtp_reader_t *reader, sdtp_alternative_t *bound)
{
    enum {
        L,
        U,
        ID
    };
    static const char *const known[] = {"l", "u", "id", NULL}, *const foreign[] = {"reward", NULL};
    static const sdtp_schema_t schema = {"a bound such as {\"id\": 1, \"l\": 0, \"u\": 4}", known,
                                         1 << L | 1 << U | 1 << ID, ~0U, foreign};
    sdtp_json_t *json = &reader->json;
    sdtp_number_t ends[2] = {{0, 0}, {0, 0}};
    sdtp_object_t object;
    bool ok = sdtp_object_open(json, &schema, &object);
    while (ok && sdtp_object_next(json, &object))
        ok = object.key == ID ? sdtp_read_reference(reader, &bound->point)
                              : sdtp_json_number(json, "a time", &ends[object.key]);
    return json->source.status == SDTP_OK && sdtp_make_window(reader, ends, &bound->window);
}

bool sdtp_read_either(sdtp_reader_t *reader)
{
    sdtp_json_t *json = &reader->json;
    sdtp_either_t *either = sdtp_reader_push(reader, &reader->eithers, sizeof *either);
    if (!either)
        return false;
    *either = (sdtp_either_t){0};
    return (sdtp_json_accept(json, '[') ||
            SDTP_EXPECTED(json, "a pair of bounds, as in \"either\": [[{...}, {...}]]")) &&
           read_bound(reader, &either->first) &&
           (sdtp_json_accept(json, ',') || SDTP_EXPECTED(json, "',' and a second bound")) &&
           read_bound(reader, &either->second) &&
           (sdtp_json_accept(json, ']') || SDTP_EXPECTED(json, "']' after exactly two bounds"));
}
