#include "io/system.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>

#define OPEN_FLAGS (O_BINARY | O_NOINHERIT)

const char *sdtp_describe_errno(int code, char *buffer)
{
    return strerror_s(buffer, SDTP_MESSAGE_SIZE, code) == 0 ? buffer : "unknown cause";
}

static bool resolve_links(const char *path, char *target)
{
    return _fullpath(target, path, SDTP_PATH_SIZE) != NULL;
}

static void inherit_permissions(int descriptor, const struct stat *old)
{
    (void)descriptor, (void)old;
}

static bool reaches_disk(int descriptor)
{
    return _commit(descriptor) == 0;
}

static bool replace(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}
#else
#define OPEN_FLAGS O_CLOEXEC

const char *sdtp_describe_errno(int code, char *buffer)
{
    return strerror_r(code, buffer, SDTP_MESSAGE_SIZE) == 0 ? buffer : "unknown cause";
}

static bool resolve_links(const char *path, char *target)
{
    return realpath(path, target) != NULL;
}

static void inherit_permissions(int descriptor, const struct stat *old)
{
    /* Only a privileged process may give a file away, so that is allowed to fail. */
    const bool same_owner = fchown(descriptor, old->st_uid, old->st_gid) == 0;
    (void)fchmod(descriptor, old->st_mode & (same_owner ? 07777 : 0777));
}

static bool reaches_disk(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
}

static bool replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}
#endif

enum {
    SCRATCH_NAMES = 1000
};

static FILE *stream_of(int descriptor, const char *mode)
{
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, mode);
    const int cause = errno;
    if (descriptor >= 0 && !stream)
        close(descriptor);
    errno = cause;
    return stream;
}

FILE *sdtp_open_to_read(const char *path)
{
    return stream_of(open(path, O_RDONLY | OPEN_FLAGS), "rb");
}

/* In the target's directory, under a short name, since the target's own may be as long as can be.
 */
static int create_scratch(sdtp_replacement_t *file)
{
    int directory = (int)strlen(file->target), descriptor = -1;
    while (directory > 0 && file->target[directory - 1] != '/' &&
           file->target[directory - 1] != '\\')
        directory--;
    errno = EEXIST;
    for (int number = 0; descriptor < 0 && errno == EEXIST && number < SCRATCH_NAMES; number++) {
        (void)snprintf(file->scratch, sizeof file->scratch, "%.*s.sdtp-%d.tmp", directory,
                       file->target, number);
        descriptor = open(file->scratch, O_WRONLY | O_CREAT | O_EXCL | OPEN_FLAGS, 0666);
    }
    return descriptor;
}

int sdtp_replacement_open(sdtp_replacement_t *file, const char *path)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    file->scratch[0] = '\0';
    if (exists && !S_ISREG(old.st_mode)) {
        file->stream = stream_of(open(path, O_WRONLY | OPEN_FLAGS), "wb");
        return file->stream ? 0 : errno;
    }
    if (strlen(path) >= sizeof file->target)
        return ENAMETOOLONG;
    memcpy(file->target, path, strlen(path) + 1);
    if (exists && (!resolve_links(path, file->target) || access(file->target, W_OK) != 0))
        return errno;
    const int descriptor = create_scratch(file);
    if (descriptor >= 0 && exists)
        inherit_permissions(descriptor, &old);
    file->stream = stream_of(descriptor, "wb");
    const int cause = file->stream ? 0 : errno;
    if (descriptor >= 0 && !file->stream)
        (void)remove(file->scratch);
    return cause;
}

int sdtp_replacement_close(sdtp_replacement_t *file, bool keep)
{
    const bool is_scratch = file->scratch[0] != '\0';
    int cause = keep && is_scratch && !reaches_disk(fileno(file->stream)) ? errno : 0;
    if (fclose(file->stream) != 0 && cause == 0)
        cause = errno;
    if (keep && is_scratch && cause == 0 && !replace(file->scratch, file->target))
        cause = errno;
    if (is_scratch && (!keep || cause != 0))
        (void)remove(file->scratch);
    return cause;
}
