#include "real_cases.h"

#include "require.h"

#include <glob.h>
#include <string.h>

enum {
    PATH_SIZE = 4096,
    WORD_SIZE = 32
};

static sdtp_time_t *read_times(FILE *file, size_t count)
{
    sdtp_time_t *times = new_array(count, sizeof *times);
    char word[WORD_SIZE];
    for (size_t k = 0; k < count; k++) {
        REQUIRE(fscanf(file, "%31s", word) == 1);
        times[k] = strtoll(word, NULL, 10);
    }
    return times;
}

static real_case_t load(const char *path)
{
    real_case_t loaded = {path, .network = new_network()};
    MUST(sdtp_read_json_path(loaded.network, path, NULL));
    char answers[PATH_SIZE], verdict[WORD_SIZE];
    snprintf(answers, sizeof answers, "%.*s.expected", (int)(strlen(path) - strlen(".json")), path);
    FILE *file = fopen(answers, "r");
    REQUIRE(file && fscanf(file, "%31s", verdict) == 1);
    loaded.feasible = strcmp(verdict, "feasible") == 0;
    const size_t count = loaded.feasible ? sdtp_network_point_count(loaded.network) : 0;
    loaded.earliest = read_times(file, count);
    loaded.latest = read_times(file, count);
    fclose(file);
    return loaded;
}

size_t for_each_real_case(void (*visit)(const real_case_t *, void *), void *context)
{
    const char *folder = getenv("SDTP_DATA");
    char pattern[PATH_SIZE];
    glob_t found;
    if (!folder || snprintf(pattern, sizeof pattern, "%s/cases/*/*.json", folder) < 0 ||
        glob(pattern, 0, NULL, &found) != 0)
        return 0;
    const size_t count = found.gl_pathc;
    for (size_t k = 0; k < count; k++) {
        const real_case_t loaded = load(found.gl_pathv[k]);
        visit(&loaded, context);
        sdtp_network_destroy(loaded.network);
        free(loaded.earliest);
        free(loaded.latest);
    }
    globfree(&found);
    return count;
}
