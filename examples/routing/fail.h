/* An error ends the program with status 2, so no other code has a path for one. */
#ifndef ROUTING_FAIL_H
#define ROUTING_FAIL_H

#include <sdtp/sdtp.h>

/* Prints the program's name and a message, which may quote a file, and exits. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Turns the library's answer into "feasible or not". */
static inline bool feasible(sdtp_status_t status)
{
    if (status < 0)
        fail("%s", sdtp_status_string(status));
    return status == SDTP_OK;
}

/* For a call that asks no question. */
static inline void must(sdtp_status_t status)
{
    if (status != SDTP_OK)
        fail("%s", sdtp_status_string(status));
}

#endif
