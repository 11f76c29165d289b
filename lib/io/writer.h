/* Where the writers' text goes. After a failure further text is dropped, so they need not check.
 * Each writer either refuses before its first byte, or writes the whole network. */
#ifndef SDTP_IO_WRITER_H
#define SDTP_IO_WRITER_H

#include "network/network_private.h"

#include <sdtp/io.h>

#include <inttypes.h>

typedef struct {
    const sdtp_network_t *network;
    FILE *stream; /* or NULL, and then: */
    char *buffer; /* large enough, or NULL to measure */
    size_t length;
    sdtp_status_t status;
    char *message;
} sdtp_writer_t;

void sdtp_put_bytes(sdtp_writer_t *writer, const char *bytes, size_t count);

/* For up to SDTP_MESSAGE_SIZE bytes, and no floating point, which would follow the locale. */
SDTP_PRINTF(2, 3) void sdtp_put(sdtp_writer_t *writer, const char *format, ...);

/* A comment line for each named point. Only harmless characters of a name are kept. */
void sdtp_put_name_comments(sdtp_writer_t *writer, const char *comment_mark);

/* Says that `action` failed for the reason that an errno value gives. */
sdtp_status_t sdtp_fail_with_errno(char *message, const char *action, int code);

#endif
