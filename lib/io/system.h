/* The little that reading and writing need from the operating system. */
#ifndef SDTP_IO_SYSTEM_H
#define SDTP_IO_SYSTEM_H

#include <sdtp/io.h>

/* Like strerror(), but safe in threads. `buffer` has SDTP_MESSAGE_SIZE bytes. */
const char *sdtp_describe_errno(int code, char *buffer);

/* Opens a file that the host's child processes do not inherit. NULL with `errno` set. */
FILE *sdtp_open_to_read(const char *path);

enum {
    SDTP_PATH_SIZE = 4096
};

/* A file that takes the place of another only once it is whole. */
typedef struct {
    FILE *stream;
    char target[SDTP_PATH_SIZE];
    char scratch[SDTP_PATH_SIZE + 32]; /* empty when the target is written directly */
} sdtp_replacement_t;

/* Both return 0 or an errno value. Unless `keep` is set, closing leaves no trace. */
int sdtp_replacement_open(sdtp_replacement_t *file, const char *path);
int sdtp_replacement_close(sdtp_replacement_t *file, bool keep);

#endif
