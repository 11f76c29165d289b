/* The tutorials' one convenience. A real host would handle each status instead. */
#ifndef EXAMPLES_TUTORIAL_H
#define EXAMPLES_TUTORIAL_H

#include <sdtp/sdtp.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static inline void must(sdtp_status_t status)
{
    if (status != SDTP_OK) {
        fprintf(stderr, "unexpected result: %s\n", sdtp_status_string(status));
        exit(EXIT_FAILURE);
    }
}

#endif
