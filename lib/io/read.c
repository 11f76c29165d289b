/* The reader's entry points. It builds a new network, and swaps that in only when it is whole. */
#include "io/assemble.h"
#include "io/schema.h"
#include "io/system.h"

#include <errno.h>
#include <string.h>

static sdtp_status_t report(sdtp_network_t *network, sdtp_io_error_t *error, sdtp_status_t status,
                            const sdtp_io_error_t *cause)
{
    if (error)
        *error = *cause;
    if (network && status != SDTP_OK)
        memcpy(network->message, cause->message, sizeof network->message);
    return status;
}

static sdtp_status_t refuse(sdtp_network_t *network, sdtp_io_error_t *error, sdtp_status_t status,
                            const char *what, const char *why)
{
    sdtp_io_error_t cause = {0};
    sdtp_say(cause.message, "%s%s", what, why);
    return report(network, error, status, &cause);
}

static void destroy_reader(sdtp_reader_t *reader)
{
    sdtp_network_destroy(reader->network);
    sdtp_array_release(&reader->rewards, &reader->allocator);
    sdtp_array_release(&reader->moves, &reader->allocator);
    sdtp_array_release(&reader->taboos, &reader->allocator);
    sdtp_array_release(&reader->eithers, &reader->allocator);
    sdtp_array_release(&reader->scratch, &reader->allocator);
    sdtp_handle_destroy(reader, sizeof *reader);
}

static sdtp_status_t read_network(sdtp_network_t *network, FILE *stream, const void *bytes,
                                  size_t size, sdtp_io_error_t *error)
{
    void *handle = NULL;
    if (sdtp_handle_create(&network->allocator, sizeof(sdtp_reader_t), &handle) != SDTP_OK)
        return refuse(network, error, SDTP_ERROR_MEMORY, "out of memory", "");
    sdtp_reader_t *reader = handle;
    sdtp_source_t *source = &reader->json.source;
    source->stream = stream;
    source->memory = bytes;
    source->memory_size = size;
    if (sdtp_network_create(&network->allocator, &reader->network) != SDTP_OK) {
        sdtp_reader_out_of_memory(reader);
    } else {
        sdtp_source_open(source);
        if (sdtp_reader_parse(reader) && sdtp_reader_finish(reader) && source->status == SDTP_OK) {
            const sdtp_network_t old = *network;
            *network = *reader->network;
            *reader->network = old;
        }
    }
    const sdtp_status_t status = report(network, error, source->status, &source->error);
    destroy_reader(reader);
    return status;
}

sdtp_status_t sdtp_read_json_memory(sdtp_network_t *network, const void *bytes, size_t size,
                                    sdtp_io_error_t *error)
{
    if (!network || (!bytes && size > 0))
        return refuse(network, error, SDTP_ERROR_ARGUMENT, network ? "the input" : "the network",
                      " is NULL");
    return read_network(network, NULL, bytes, size, error);
}

sdtp_status_t sdtp_read_json_stream(sdtp_network_t *network, FILE *stream, sdtp_io_error_t *error)
{
    if (!network || !stream)
        return refuse(network, error, SDTP_ERROR_ARGUMENT, network ? "the stream" : "the network",
                      " is NULL");
    return read_network(network, stream, NULL, 0, error);
}

sdtp_status_t sdtp_read_json_path(sdtp_network_t *network, const char *path, sdtp_io_error_t *error)
{
    if (!network || !path)
        return refuse(network, error, SDTP_ERROR_ARGUMENT, network ? "the path" : "the network",
                      " is NULL");
    char cause[SDTP_MESSAGE_SIZE];
    FILE *stream = sdtp_open_to_read(path);
    if (!stream)
        return refuse(network, error, SDTP_ERROR_IO,
                      "cannot open: ", sdtp_describe_errno(errno, cause));
    const sdtp_status_t status = read_network(network, stream, NULL, 0, error);
    (void)fclose(stream);
    return status;
}
