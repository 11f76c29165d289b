#include "real_cases.h"

#include "require.h"

#include <dirent.h>
#include <string.h>

enum {
    PATH_SIZE = 1024,
    MOST_PATHS = 1000,
    WORD_SIZE = 32
};

typedef char path_t[PATH_SIZE];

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
    const bool has_costs = sdtp_network_cost_term_count(loaded.network) > 0;
    sdtp_time_t *cost = read_times(file, has_costs);
    loaded.cost = *cost;
    free(cost);
    const size_t count =
        loaded.feasible && !has_costs ? sdtp_network_point_count(loaded.network) : 0;
    loaded.earliest = read_times(file, count);
    loaded.latest = read_times(file, count);
    fclose(file);
    return loaded;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(a, b);
}

/* Adds the paths in a folder that have a suffix, and returns the new count. */
static size_t list_folder(const char *folder, const char *suffix, path_t *paths, size_t count)
{
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing)) != NULL;) {
        const char *name = entry->d_name;
        if (*name != '.' && strlen(name) > strlen(suffix) &&
            strcmp(name + strlen(name) - strlen(suffix), suffix) == 0)
            REQUIRE(count < MOST_PATHS &&
                    snprintf(paths[count++], PATH_SIZE, "%s/%s", folder, name) < PATH_SIZE);
    }
    if (listing)
        closedir(listing);
    return count;
}

size_t for_each_real_case(const char *group, void (*visit)(const real_case_t *, void *),
                          void *context)
{
    const char *data = getenv("SDTP_DATA");
    path_t folder;
    if (!data || snprintf(folder, sizeof folder, "%s/%s", data, group) < 0)
        return 0;
    path_t *families = new_array(MOST_PATHS, sizeof *families),
           *paths = new_array(MOST_PATHS, sizeof *paths);
    size_t count = list_folder(folder, ".json", paths, 0);
    for (size_t k = list_folder(folder, "", families, 0); k-- > 0;)
        count = list_folder(families[k], ".json", paths, count);
    qsort(paths, count, sizeof *paths, by_text);
    for (size_t k = 0; k < count; k++) {
        const real_case_t loaded = load(paths[k]);
        visit(&loaded, context);
        sdtp_network_destroy(loaded.network);
        free(loaded.earliest);
        free(loaded.latest);
    }
    free(families);
    free(paths);
    return count;
}
