#include "algorithms/algorithms.h"

#include <string.h>

static const sdtp_algorithm_t *const ALGORITHMS[] = {&sdtp_auto, &sdtp_bfdc, &sdtp_rult, &sdtp_cra,
                                                     &sdtp_kab,  &sdtp_kaj,  &sdtp_ult,  NULL};

const sdtp_algorithm_t *sdtp_algorithm_at(size_t index)
{
    const sdtp_algorithm_t *const *algorithm = ALGORITHMS;
    for (; *algorithm && index > 0; index--)
        algorithm++;
    return *algorithm;
}

const sdtp_algorithm_t *sdtp_algorithm_find(const char *name)
{
    const sdtp_algorithm_t *const *algorithm = ALGORITHMS;
    while (*algorithm && (!name || strcmp((*algorithm)->name, name) != 0))
        algorithm++;
    return *algorithm;
}
