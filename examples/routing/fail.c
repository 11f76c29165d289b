#include "fail.h"

#include "../common/text.h"

#include <stdarg.h>
#include <stdlib.h>

void fail(const char *format, ...)
{
    char message[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("sdtp-route: ", stderr);
    put_terminal_text(stderr, message);
    fputc('\n', stderr);
    exit(2);
}
