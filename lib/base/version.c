#include <sdtp/version.h>

#define QUOTED(text) #text
#define DOTTED(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

uint32_t sdtp_version(void)
{
    return SDTP_VERSION;
}

const char *sdtp_version_string(void)
{
    return DOTTED(SDTP_VERSION_MAJOR, SDTP_VERSION_MINOR, SDTP_VERSION_PATCH);
}
