/* UTF-8, and the messages that go with errors. */
#ifndef SDTP_BASE_TEXT_H
#define SDTP_BASE_TEXT_H

#include "base/compiler.h"

#include <sdtp/types.h>

#include <stdarg.h>

/* The length of the character that starts a NUL-terminated text, or 0 if it is not UTF-8. */
size_t sdtp_utf8_length(const char *text);

bool sdtp_utf8_valid(const char *text);

/* Writes at most four bytes and returns their number. */
size_t sdtp_utf8_encode(uint32_t code, char *out);

/* Whether a text starts with a character that a terminal would act on. */
bool sdtp_utf8_is_control(const char *text);

/* Formats into SDTP_MESSAGE_SIZE bytes. Messages quote names and files, so whatever is not
 * printable UTF-8 becomes a space or '?'. */
SDTP_PRINTF(2, 3) void sdtp_say(char *message, const char *format, ...);
SDTP_PRINTF(2, 0) void sdtp_vsay(char *message, const char *format, va_list arguments);

/* Sets a message and yields a status. A macro, so that analysers see which status. */
#define SDTP_FAIL(message, status, ...) (sdtp_say(message, __VA_ARGS__), status)

#define SDTP_OUT_OF_MEMORY(message) SDTP_FAIL(message, SDTP_ERROR_MEMORY, "out of memory")

#endif
