#include "output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>

#define realpath(path, buffer) _fullpath(buffer, path, 0)
#define rename(from, to) (MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) ? 0 : -1)
#define EXCLUSIVE "wb"
#else
#define EXCLUSIVE "wbx"
#endif

static bool write_and_close(FILE *out, void (*write)(FILE *, const void *), const void *context)
{
    write(out, context);
    const bool whole = fflush(out) == 0 && !ferror(out);
    const int cause = errno;
    const bool closed = fclose(out) == 0;
    errno = closed ? cause : errno;
    return whole && closed;
}

bool write_whole_file(const char *path, void (*write)(FILE *out, const void *context),
                      const void *context)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        FILE *device = fopen(path, "wb");
        return device && write_and_close(device, write, context);
    }
    char *resolved = exists ? realpath(path, NULL) : NULL;
    const char *target = resolved ? resolved : path;
    const size_t size = strlen(target) + 32;
    char *scratch = !exists || access(target, W_OK) == 0 ? malloc(size) : NULL;
    FILE *out = scratch && snprintf(scratch, size, "%s.%ld.tmp", target, (long)getpid()) > 0
                    ? fopen(scratch, EXCLUSIVE)
                    : NULL;
    if (out && exists)
        chmod(scratch, old.st_mode & 0777);
    const bool done = out && write_and_close(out, write, context) && rename(scratch, target) == 0;
    const int cause = errno;
    if (out && !done)
        remove(scratch);
    free(scratch);
    free(resolved);
    errno = cause;
    return done;
}

void survive_failed_writes(void)
{
#ifndef _WIN32
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#endif
}
