/* Paths are UTF-8. One that is not is taken to be in the system's code page. */
#include "io/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <sys/stat.h>
#include <wchar.h>
#include <windows.h>

const char *sdtp_describe_errno(int code, char *buffer)
{
    return strerror_s(buffer, SDTP_MESSAGE_SIZE, code) == 0 ? buffer : "unknown cause";
}

static bool widen(const char *path, wchar_t *wide)
{
    errno = ENAMETOOLONG;
    return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, SDTP_PATH_SIZE) > 0 ||
           MultiByteToWideChar(CP_ACP, 0, path, -1, wide, SDTP_PATH_SIZE) > 0;
}

static int open_path(const wchar_t *path, int flags)
{
    return _wopen(path, flags | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

static FILE *stream_of(int descriptor, const char *mode)
{
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, mode);
    const int cause = errno;
    if (descriptor >= 0 && !stream)
        _close(descriptor);
    errno = cause;
    return stream;
}

FILE *sdtp_open_to_read(const char *path)
{
    sdtp_path_t wide;
    return widen(path, wide) ? stream_of(open_path(wide, _O_RDONLY), "rb") : NULL;
}

int sdtp_write_all(FILE *stream, const char *bytes, size_t count)
{
    errno = EIO;
    return fwrite(bytes, 1, count, stream) == count && fflush(stream) == 0 ? 0 : errno;
}

static int create_scratch(sdtp_replacement_t *file)
{
    size_t folder = wcslen(file->target);
    int descriptor = -1;
    while (folder > 0 && !wcschr(L"/\\:", file->target[folder - 1]))
        folder--;
    wmemcpy(file->scratch, file->target, folder);
    errno = EEXIST;
    for (int number = 0; descriptor < 0 && errno == EEXIST && number < SDTP_SCRATCH_NAMES;
         number++) {
        (void)swprintf(file->scratch + folder, 32, L".sdtp-%d.tmp", number);
        descriptor = open_path(file->scratch, _O_WRONLY | _O_CREAT | _O_EXCL);
    }
    return descriptor;
}

int sdtp_replacement_open(sdtp_replacement_t *file, const char *path)
{
    if (!widen(path, file->target))
        return errno;
    file->scratch[0] = L'\0';
    file->old = open_path(file->target, _O_WRONLY);
    if (file->old < 0 && errno != ENOENT)
        return errno;
    if (file->old >= 0) {
        HANDLE handle = (HANDLE)_get_osfhandle(file->old); /* NOLINT(performance-no-int-to-ptr) */
        if (GetFileType(handle) != FILE_TYPE_DISK) {
            file->stream = stream_of(file->old, "wb");
            return file->stream ? 0 : errno;
        }
        /* So that a link stays one. */
        const DWORD length = GetFinalPathNameByHandleW(handle, file->scratch, SDTP_PATH_SIZE, 0);
        if (length > 0 && length < SDTP_PATH_SIZE)
            wmemcpy(file->target, file->scratch, (size_t)length + 1);
    }
    const int descriptor = create_scratch(file);
    file->stream = stream_of(descriptor, "wb");
    const int cause = file->stream ? 0 : errno;
    if (!file->stream && descriptor >= 0)
        (void)_wremove(file->scratch);
    if (!file->stream && file->old >= 0)
        _close(file->old);
    return cause;
}

/* ReplaceFile keeps the old file's access list and attributes. */
static bool put_in_place(const sdtp_replacement_t *file)
{
    return (file->old >= 0 && ReplaceFileW(file->target, file->scratch, NULL,
                                           REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL)) ||
           MoveFileExW(file->scratch, file->target, MOVEFILE_REPLACE_EXISTING);
}

int sdtp_replacement_close(sdtp_replacement_t *file, bool keep)
{
    const bool is_scratch = file->scratch[0] != L'\0';
    int cause = keep && is_scratch && _commit(_fileno(file->stream)) != 0 ? errno : 0;
    if (fclose(file->stream) != 0 && cause == 0)
        cause = errno;
    if (is_scratch && file->old >= 0)
        _close(file->old);
    if (keep && is_scratch && cause == 0 && !put_in_place(file))
        cause = EACCES;
    if (is_scratch && (!keep || cause != 0))
        (void)_wremove(file->scratch);
    return cause;
}
