#include "text.h"

#include <inttypes.h>
#include <string.h>

enum {
    REPLACEMENT = 0xFFFD
};

/* Decodes one character and steps over it. A broken sequence gives REPLACEMENT. */
static uint32_t next_character(const char **text)
{
    const unsigned char lead = (unsigned char)*(*text)++;
    if (lead < 0x80)
        return lead;
    if (lead < 0xC2 || lead > 0xF4)
        return REPLACEMENT;
    const int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t code = lead & (0x3FU >> following);
    for (int k = 0; k < following; k++) {
        if ((**text & 0xC0) != 0x80)
            return REPLACEMENT;
        code = code << 6 | ((unsigned char)*(*text)++ & 0x3FU);
    }
    return code;
}

static bool is_unprintable(uint32_t code)
{
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return is_control || reorders || (code >= REPLACEMENT && code <= 0xFFFF);
}

/* Replaces each character of `special` by the matching entry of `escapes`. */
static void put_escaped(FILE *out, const char *text, const char *special,
                        const char *const *escapes)
{
    while (*text) {
        const char *start = text, *found = strchr(special, *text);
        const uint32_t code = next_character(&text);
        if (found && escapes)
            fputs(escapes[found - special], out);
        else if (is_unprintable(code))
            fprintf(out, "\\u%04" PRIx32, code);
        else
            fwrite(start, 1, (size_t)(text - start), out);
    }
}

void put_terminal_text(FILE *out, const char *text)
{
    put_escaped(out, text, "", NULL);
}

size_t terminal_width(const char *text)
{
    size_t width = 0;
    while (*text) {
        const uint32_t code = next_character(&text);
        const bool is_wide = (code >= 0x2E80 && code <= 0xD7A3) || code >= 0x1F300;
        const bool combines = code >= 0x300 && code <= 0x36F;
        width += is_unprintable(code) ? strlen("\\u0000") : combines ? 0 : 1U + is_wide;
    }
    return width;
}

void put_json_string(FILE *out, const char *text)
{
    fputc('"', out);
    put_escaped(out, text, "\"\\", (const char *const[]){"\\\"", "\\\\"});
    fputc('"', out);
}

void put_xml_text(FILE *out, const char *text)
{
    put_escaped(out, text, "<>&\"", (const char *const[]){"&lt;", "&gt;", "&amp;", "&quot;"});
}

void put_csv_field(FILE *out, const char *text)
{
    const char first = text[strspn(text, " ")];
    fputs(first && strchr("=+-@", first) ? "\"'" : "\"", out);
    put_escaped(out, text, "\"", (const char *const[]){"\"\""});
    fputc('"', out);
}

const char *point_label(const sdtp_network_t *network, sdtp_point_t point,
                        char fallback[LABEL_SIZE])
{
    const char *name = sdtp_network_point_name(network, point);
    snprintf(fallback, LABEL_SIZE, "point %" PRIu32, point_id(network, point));
    return *name ? name : fallback;
}

const char *window_text(const sdtp_network_t *network, sdtp_window_t window,
                        char text[WINDOW_TEXT_SIZE])
{
    const unsigned decimals = sdtp_network_decimals(network);
    char lo[SDTP_TIME_TEXT_SIZE], hi[SDTP_TIME_TEXT_SIZE];
    snprintf(text, WINDOW_TEXT_SIZE, "[%s, %s]",
             window.lo == -SDTP_TIME_MAX ? "..." : sdtp_time_format(window.lo, decimals, lo),
             window.hi == SDTP_TIME_MAX ? "..." : sdtp_time_format(window.hi, decimals, hi));
    return text;
}

sdtp_window_t window_at(const sdtp_network_t *network, sdtp_point_t point, sdtp_time_t time)
{
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    while (count > 1 && windows[count - 1].lo > time)
        count--;
    return windows[count - 1];
}
