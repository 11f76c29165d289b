#include "notation.h"

#include "require.h"

#include <string.h>

static sdtp_point_t point_named(const sdtp_network_t *network, char letter)
{
    sdtp_point_t point = 0;
    while (*sdtp_network_point_name(network, point) != letter)
        REQUIRE(++point < sdtp_network_point_count(network));
    return point;
}

static int64_t read_number(const char **text, sdtp_time_t shift)
{
    const bool negative = **text == '-';
    if (strncmp(*text + negative, "inf", 3) == 0) {
        *text += 3 + negative;
        return negative ? INT64_MIN : INT64_MAX;
    }
    char *end = NULL;
    const int64_t number = strtoll(*text, &end, 10);
    REQUIRE(end != *text);
    *text = end;
    return number + shift;
}

static const char *read_point(sdtp_network_t *network, const char *text, sdtp_time_t shift)
{
    const char name[] = {*text++, '\0'};
    sdtp_window_t windows[LISTED_MAX];
    sdtp_rewarded_window_t rewarded[LISTED_MAX];
    size_t count = 0;
    bool has_rewards = false;
    for (; *text != '}'; count++) {
        REQUIRE(count < LISTED_MAX);
        text += strlen(",[");
        windows[count].lo = read_number(&text, shift);
        text += strlen(",");
        windows[count].hi = read_number(&text, shift);
        rewarded[count] = (sdtp_rewarded_window_t){windows[count].lo, windows[count].hi, 0};
        if (*++text == ':') {
            text++;
            rewarded[count].reward = read_number(&text, 0);
            has_rewards = true;
        }
    }
    sdtp_point_t point = 0;
    MUST(sdtp_network_add_point(network, windows, count, &point));
    MUST(sdtp_network_set_point_name(network, point, name));
    if (has_rewards)
        MUST(sdtp_network_set_rewarded_windows(network, point, rewarded, count));
    return text + 1;
}

static const char *read_constraint(const sdtp_network_t *network, const char *text, listed_t *list)
{
    const sdtp_point_t b = point_named(network, text[0]), a = point_named(network, text[2]);
    REQUIRE(list->count + 2 <= LISTED_MAX);
    if (text[1] == '=') {
        list->items[list->count++] = sdtp_at_least(b, a, 0);
        list->items[list->count++] = sdtp_at_most(b, a, 0);
        return text + strlen("a=b");
    }
    const bool at_least = text[3] == '>';
    text += strlen("b-a>=");
    list->items[list->count++] =
        (at_least ? sdtp_at_least : sdtp_at_most)(a, b, read_number(&text, 0));
    return text;
}

listed_t constraints_of(const sdtp_network_t *network, const char *text)
{
    listed_t list = {.count = 0};
    while (*(text += strspn(text, " ")))
        text = read_constraint(network, text, &list);
    return list;
}

sdtp_network_t *shifted_network(const char *text, sdtp_time_t shift)
{
    sdtp_network_t *network = new_network();
    while (*(text += strspn(text, " "))) {
        listed_t list = {.count = 0};
        text = text[1] == '{' ? read_point(network, text, shift)
                              : read_constraint(network, text, &list);
        MUST(sdtp_network_add_constraints(network, list.items, list.count));
    }
    return network;
}
