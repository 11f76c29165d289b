/** @file
 *  Reading networks from JSON, and writing them as JSON or as models for other solvers.
 *
 *  Nothing here depends on the locale. In each function, `error` may be NULL.
 *  @since 1.0 */
#ifndef SDTP_IO_H
#define SDTP_IO_H

#include <sdtp/network.h>

#include <stdio.h>

SDTP_BEGIN_DECLS

/** Where and why reading or writing failed. */
typedef struct sdtp_io_error {
    uint64_t line;                   /**< From 1, or 0 if the cause has no place in the input. */
    uint64_t column;                 /**< From 1, in characters. */
    uint64_t reserved[2];            /**< 0. Later releases may say more here. */
    char message[SDTP_MESSAGE_SIZE]; /**< The cause, or "" after a success. */
} sdtp_io_error_t;

/** What to write. The model formats are always in the network's integer times. */
typedef enum {
    /** The JSON of the paper's instances, which its authors' reader accepts. It leaves out point
     *  names and all but the tightest of parallel constraints, and solves the network to fill in
     *  `status`. Rewards, either-or bounds and decimals give #SDTP_ERROR_UNSUPPORTED. */
    SDTP_FORMAT_JSON = 0,
    /** JSON with every addition that the network uses. Reading it gives the same network. */
    SDTP_FORMAT_JSON_FULL = 1,
    /** The paper's ILP model in CPLEX LP format. Values beyond 2^52 give #SDTP_ERROR_RANGE. */
    SDTP_FORMAT_LP = 2,
    /** The paper's CP model in MiniZinc. */
    SDTP_FORMAT_MINIZINC_CP = 3,
    /** The paper's SCP model in MiniZinc. */
    SDTP_FORMAT_MINIZINC_SCP = 4,
    /** SMT-LIB 2, in the logic QF_IDL. */
    SDTP_FORMAT_SMTLIB = 5,
    SDTP_FORMAT_RESERVED =
        INT32_MAX /**< Never used. It keeps the type wide enough for later values. */
} sdtp_format_t;

/** @name Reading
 *  Each replaces the contents of `network`, in time linear in the input. The point with id 1 in
 *  the file becomes point 0.
 *  @{ */

/** Reads the file at `path`. */
SDTP_API sdtp_status_t sdtp_read_json_path(sdtp_network_t *network, const char *path,
                                           sdtp_io_error_t *error);

/** Reads `stream` to its end, and leaves it open. */
SDTP_API sdtp_status_t sdtp_read_json_stream(sdtp_network_t *network, FILE *stream,
                                             sdtp_io_error_t *error);

/** Reads `size` bytes, which need no terminating NUL. */
SDTP_API sdtp_status_t sdtp_read_json_memory(sdtp_network_t *network, const void *bytes,
                                             size_t size, sdtp_io_error_t *error);

/** @}
 *  @name Writing
 *  #SDTP_FORMAT_JSON takes scratch memory from the network's allocator, which must be thread-safe
 * if threads write one network at once. The other formats allocate nothing.
 *  @{ */

/** Writes a file beside `path` and renames it, so that a failure leaves an existing file whole.
 *  A device or a pipe is written directly. */
SDTP_API sdtp_status_t sdtp_write_path(const sdtp_network_t *network, sdtp_format_t format,
                                       const char *path, sdtp_io_error_t *error);

/** Writes to `stream`, flushes it and leaves it open. As with any write, a closed pipe raises
 *  `SIGPIPE` unless the host ignores that. */
SDTP_API sdtp_status_t sdtp_write_stream(const sdtp_network_t *network, sdtp_format_t format,
                                         FILE *stream, sdtp_io_error_t *error);

/** Writes text and a NUL to `buffer`, and stores the text's length in `length`. A NULL `buffer`
 *  asks for the length alone. If `capacity` does not exceed that length, the result is
 *  #SDTP_ERROR_ARGUMENT, with `length` set and `buffer` untouched. */
SDTP_API sdtp_status_t sdtp_write_memory(const sdtp_network_t *network, sdtp_format_t format,
                                         char *buffer, size_t capacity, size_t *length,
                                         sdtp_io_error_t *error);

/** @} */

SDTP_END_DECLS

#endif
