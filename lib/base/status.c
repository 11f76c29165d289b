#include <sdtp/types.h>

const char *sdtp_status_string(sdtp_status_t status)
{
    switch (status) {
    case SDTP_OK:
        return "ok";
    case SDTP_INFEASIBLE:
        return "infeasible";
    case SDTP_STOPPED:
        return "stopped";
    case SDTP_ERROR_ARGUMENT:
        return "bad argument";
    case SDTP_ERROR_RANGE:
        return "number out of range";
    case SDTP_ERROR_MEMORY:
        return "out of memory";
    case SDTP_ERROR_LIMIT:
        return "limit exceeded";
    case SDTP_ERROR_UNSUPPORTED:
        return "unsupported";
    case SDTP_ERROR_NOT_FOUND:
        return "not found";
    case SDTP_ERROR_PARSE:
        return "invalid file";
    case SDTP_ERROR_IO:
        return "input or output failed";
    case SDTP_ERROR_BACKEND:
        return "back end failed";
    case SDTP_STATUS_RESERVED:
        break;
    }
    return "unknown status";
}
