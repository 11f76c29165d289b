#include "backends.h"

#include <sdtp/models.h>

#include <string.h>

static const sdtp_algorithm_t *const MODELS[] = {&sdtp_ilp, &sdtp_cp, &sdtp_scp};

enum {
    MODEL_COUNT = 3
};

const sdtp_algorithm_t *sdtp_models_at(size_t index)
{
    return index < MODEL_COUNT ? MODELS[index] : NULL;
}

const sdtp_algorithm_t *sdtp_models_find(const char *name)
{
    size_t index = 0;
    while (index < MODEL_COUNT && (!name || strcmp(MODELS[index]->name, name) != 0))
        index++;
    return sdtp_models_at(index);
}
