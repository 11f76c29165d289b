#include "base/text.h"

#include <stdio.h>
#include <string.h>

size_t sdtp_utf8_length(const char *text)
{
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0;
    const size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t at = 1; at < length; at++) {
        if ((bytes[at] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[at] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least_code[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

bool sdtp_utf8_valid(const char *text)
{
    for (size_t length = 0; *text; text += length) {
        length = sdtp_utf8_length(text);
        if (length == 0)
            return false;
    }
    return true;
}

size_t sdtp_utf8_encode(uint32_t code, char *out)
{
    static const uint32_t lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t at = length - 1; at > 0; at--, code >>= 6)
        out[at] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[length] | code);
    return length;
}

bool sdtp_utf8_is_control(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    return bytes[0] < 0x20 || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0);
}

void sdtp_vsay(char *message, const char *format, va_list arguments)
{
    (void)vsnprintf(message, SDTP_MESSAGE_SIZE, format, arguments);
    while (*message) {
        const size_t length = sdtp_utf8_length(message);
        if (length == 0 || sdtp_utf8_is_control(message)) {
            *message = strchr("\t\n\r", *message) ? ' ' : '?';
            message++;
        } else {
            message += length;
        }
    }
}

void sdtp_say(char *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sdtp_vsay(message, format, arguments);
    va_end(arguments);
}
