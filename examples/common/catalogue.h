/* The algorithms of libsdtp, followed by those of libsdtp-models if this build has it. */
#ifndef EXAMPLES_CATALOGUE_H
#define EXAMPLES_CATALOGUE_H

#include <sdtp/sdtp.h>

#ifdef WITH_MODELS
#include <sdtp/models.h>
#endif

#include <string.h>

static inline const sdtp_algorithm_t *catalogue_at(size_t index)
{
    size_t built_in = 0;
    while (built_in < index && sdtp_algorithm_at(built_in))
        built_in++;
#ifdef WITH_MODELS
    if (!sdtp_algorithm_at(built_in))
        return sdtp_models_at(index - built_in);
#endif
    return sdtp_algorithm_at(built_in);
}

static inline const sdtp_algorithm_t *catalogue_find(const char *name)
{
    size_t index = 0;
    while (catalogue_at(index) && strcmp(catalogue_at(index)->name, name) != 0)
        index++;
    return catalogue_at(index);
}

#endif
