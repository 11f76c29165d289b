/* Ids, domains and constraints. */
#include "io/values.h"

#include "io/keys.h"
#include "io/units.h"

#include <inttypes.h>
#include <string.h>

static bool is_whole_within(sdtp_number_t number, int64_t least, int64_t most)
{
    return number.decimals == 0 && least <= number.digits && number.digits <= most;
}

bool sdtp_read_whole(sdtp_reader_t *reader, const char *wanted, int64_t least, int64_t most,
                     int64_t *value)
{
    sdtp_number_t number;
    if (!sdtp_json_number(&reader->json, wanted, &number))
        return false;
    *value = number.digits;
    return is_whole_within(number, least, most) ||
           SDTP_REFUSE(&reader->json.source, SDTP_ERROR_PARSE,
                       "%s must be a whole number from %" PRId64 " to %" PRId64, wanted, least,
                       most);
}

SDTP_INLINE sdtp_point_t refer_to(sdtp_reader_t *reader, int64_t id)
{
    if (SDTP_RARELY(id > reader->highest_id &&
                    (uint64_t)id > reader->network->windows.spans.count)) {
        reader->highest_id = (uint32_t)id;
        reader->highest_place = sdtp_source_place(&reader->json.source);
    }
    return (sdtp_point_t)(id - 1);
}

bool sdtp_read_reference(sdtp_reader_t *reader, sdtp_point_t *point)
{
    int64_t id = 0;
    if (!sdtp_read_whole(reader, "an id", 1, SDTP_COUNT_MAX, &id))
        return false;
    *point = refer_to(reader, id);
    return true;
}

bool sdtp_make_window(sdtp_reader_t *reader, const sdtp_number_t *ends, sdtp_window_t *window)
{
    sdtp_time_t times[2];
    if (!sdtp_reader_scale(reader, ends, 2, times))
        return false;
    *window = (sdtp_window_t){times[0], times[1]};
    return times[0] <= times[1] || SDTP_REFUSE(&reader->json.source, SDTP_ERROR_PARSE,
                                               "the period that ends here has \"l\" above \"u\"");
}

/* Passes over `text` and a space after a colon or comma. NULL if it is not there, or `at` is NULL.
 */
SDTP_INLINE const char *past(const char *at, const char *text)
{
    const size_t length = strlen(text);
    if (!at || memcmp(at, text, length) != 0)
        return NULL;
    return text[length - 1] == ':' || text[length - 1] == ',' ? at + length + (at[length] == ' ')
                                                              : at + length;
}

/* The same for a whole number of at most 18 digits, which is always on the axis. The caller sees
 * from the next byte whether the number really ends there. */
SDTP_INLINE const char *past_integer(const char *at, int64_t *value)
{
    const char *end = at ? sdtp_parse_short_integer(at, value) : NULL;
    if (end || !at)
        return end;
    sdtp_number_t number = {0, 0};
    end = sdtp_parse_number(at, &number);
    *value = number.digits;
    return end && end - at <= 18 && number.decimals == 0 && sdtp_on_axis(number.digits) ? end
                                                                                        : NULL;
}

/* Nearly all bytes of a large file are domains and constraints in their usual spelling. Each of
 * those is matched in one go, and anything else is left to the general code. */
SDTP_INLINE bool match_usual_domain(sdtp_reader_t *reader, sdtp_window_t *window)
{
    sdtp_json_peek(&reader->json);
    const char *at = past_integer(past(reader->json.source.next, "{\"l\":"), &window->lo);
    at = past_integer(past(past(at, ","), "\"u\":"), &window->hi);
    if (!at || *at != '}' || window->lo > window->hi || reader->network->decimals > 0)
        return false;
    reader->json.source.next = at + 1;
    return true;
}

SDTP_INLINE bool match_usual_constraint(sdtp_reader_t *reader, sdtp_constraint_t *constraint)
{
    int64_t i = 0, j = 0;
    sdtp_json_peek(&reader->json);
    const char *at = past_integer(past(reader->json.source.next, "\""), &i);
    at = past_integer(past(past_integer(past(at, " "), &j), " "), &constraint->w);
    if (!at || *at != '"' || i < 1 || j < 1 || (i | j) >= SDTP_COUNT_MAX ||
        reader->network->decimals > 0)
        return false;
    constraint->i = refer_to(reader, i);
    constraint->j = refer_to(reader, j);
    reader->json.source.next = at + 1;
    return true;
}

static bool read_reward(sdtp_reader_t *reader)
{
    if (sdtp_json_accept_word(&reader->json, "null"))
        return true;
    sdtp_raw_reward_t *raw = sdtp_reader_push(reader, &reader->rewards, sizeof *raw);
    if (raw)
        raw->window = reader->network->windows.pool.count;
    return raw && sdtp_read_whole(reader, "a reward", -SDTP_TIME_MAX, SDTP_TIME_MAX, &raw->reward);
}

static bool read_any_domain(sdtp_reader_t *reader, sdtp_window_t *window)
{
    enum {
        L,
        U,
        REWARD
    };
    static const char *const known[] = {"l", "u", "reward", NULL}, *const foreign[] = {NULL};
    static const sdtp_schema_t schema = {"a domain such as {\"l\": 0, \"u\": 5}", known,
                                         1 << L | 1 << U, ~0U, foreign};
    sdtp_json_t *json = &reader->json;
    sdtp_number_t ends[2] = {{0, 0}, {0, 0}};
    sdtp_object_t object;
    bool ok = sdtp_object_open(json, &schema, &object);
    while (ok && sdtp_object_next(json, &object))
        ok = object.key == REWARD ? read_reward(reader)
                                  : sdtp_json_number(json, "a time", &ends[object.key]);
    return json->source.status == SDTP_OK && sdtp_make_window(reader, ends, window);
}

bool sdtp_read_domain(sdtp_reader_t *reader)
{
    sdtp_window_t window = {0, 0};
    if (!match_usual_domain(reader, &window) && !read_any_domain(reader, &window))
        return false;
    sdtp_window_t *stored = sdtp_reader_push(reader, &reader->network->windows.pool, sizeof window);
    if (stored)
        *stored = window;
    return stored != NULL;
}

static const char *past_blanks(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\r\n");
        if (strncmp(at, "\xC2\xA0", 2) != 0)
            return at;
        at += 2;
    }
}

static bool read_constraint_text(sdtp_reader_t *reader, sdtp_constraint_t *constraint,
                                 sdtp_number_t *weight)
{
    sdtp_json_t *json = &reader->json;
    if (!sdtp_json_string(json, "a constraint such as \"1 2 -3\" or [1, 2, -3]"))
        return false;
    sdtp_number_t numbers[3];
    const char *at = past_blanks(json->text);
    for (int k = 0; k < 3 && at; k++) {
        const char *end = sdtp_parse_number(at, &numbers[k]);
        at = end && (*end == '\0' || past_blanks(end) > end) ? past_blanks(end) : NULL;
    }
    if (!at || *at != '\0' || json->length > SDTP_NAME_MAX)
        return SDTP_REFUSE(
            &json->source, SDTP_ERROR_PARSE,
            "the constraint \"%.60s\" is not three numbers with spaces between, as in \"1 2 -3.5\"",
            json->text);
    if (!is_whole_within(numbers[0], 1, SDTP_COUNT_MAX) ||
        !is_whole_within(numbers[1], 1, SDTP_COUNT_MAX))
        return SDTP_REFUSE(
            &json->source, SDTP_ERROR_PARSE,
            "the constraint \"%.60s\" must begin with two ids, which are whole numbers from 1",
            json->text);
    constraint->i = refer_to(reader, numbers[0].digits);
    constraint->j = refer_to(reader, numbers[1].digits);
    *weight = numbers[2];
    return weight->decimals != SDTP_UNREPRESENTABLE ||
           SDTP_REFUSE(&json->source, SDTP_ERROR_RANGE,
                       "this weight is too large or has too many digits");
}

static bool read_constraint_list(sdtp_reader_t *reader, sdtp_constraint_t *constraint,
                                 sdtp_number_t *weight)
{
    static const char *const comma = "',' in a constraint of three numbers";
    sdtp_json_t *json = &reader->json;
    return sdtp_read_reference(reader, &constraint->i) &&
           (sdtp_json_accept(json, ',') || SDTP_EXPECTED(json, comma)) &&
           sdtp_read_reference(reader, &constraint->j) &&
           (sdtp_json_accept(json, ',') || SDTP_EXPECTED(json, comma)) &&
           sdtp_json_number(json, "a weight", weight) &&
           (sdtp_json_accept(json, ']') ||
            SDTP_EXPECTED(json, "']' after a constraint's three numbers"));
}

static bool read_any_constraint(sdtp_reader_t *reader, sdtp_constraint_t *constraint)
{
    sdtp_number_t weight;
    const bool ok = sdtp_json_accept(&reader->json, '[')
                        ? read_constraint_list(reader, constraint, &weight)
                        : read_constraint_text(reader, constraint, &weight);
    if (!ok || !sdtp_reader_scale(reader, &weight, 1, &constraint->w))
        return false;
    constraint->w = sdtp_weight_stored(constraint->w);
    return constraint->w != INT64_MIN ||
           SDTP_REFUSE(&reader->json.source, SDTP_ERROR_RANGE, "a weight cannot be minus infinity");
}

bool sdtp_read_constraint(sdtp_reader_t *reader)
{
    sdtp_array_t *constraints = &reader->network->constraints;
    sdtp_constraint_t constraint = {0, 0, 0};
    if (!match_usual_constraint(reader, &constraint) && !read_any_constraint(reader, &constraint))
        return false;
    if (constraints->count == SDTP_COUNT_MAX)
        return SDTP_REFUSE(&reader->json.source, SDTP_ERROR_LIMIT, "more than %d constraints",
                           SDTP_COUNT_MAX);
    sdtp_constraint_t *stored = sdtp_reader_push(reader, constraints, sizeof constraint);
    if (stored)
        *stored = constraint;
    return stored != NULL;
}
