/* sdtp-route: one small vehicle-routing search that leaves all timing to a tracker.
 *
 * A reader in formats/ makes a problem.h, and model.c puts that in the library's terms. search.c
 * and ruin.c decide what to try, and plan.c tries it on a tracker. */
#include "blame.h"
#include "report.h"
#include "runs.h"

#include "../common/program.h"
#include "../common/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] =
    "Usage: sdtp-route [OPTION]... FILE\n"
    "Searches for routes, and prints them and their cost. Ctrl-C prints the best so far.\n"
    "  --seconds S     search this long: 10 by default, or no limit with --iterations\n"
    "  --iterations N  take N steps on each thread; without --seconds, a run repeats exactly\n"
    "  --seed N        1 by default\n"
    "  --threads N     run N searches, from 1 to 256, and print the best\n"
    "  --json          print JSON, with each stop's time\n"
    "  --svg PATH      draw a timeline too\n"
    "FILE is an instance of Belhaiza, Solomon, VRPLIB, Cordeau, Ceschia et al. or Dabia.\n"
    "Exit status: 0 routes found, 1 none found, 2 error.\n";

typedef struct {
    const char *file, *svg;
    bool as_json;
    effort_t effort;
} options_t;

/* False unless `name` is an option with a value, and `value` suits it. */
static bool set_option(options_t *options, const char *name, const char *value)
{
    char *end = NULL;
    const double number = strtod(value, &end);
    const bool is_amount = end != value && !*end && number >= 0 && isfinite(number),
               is_count = is_amount && number == floor(number);
    if (strcmp(name, "--svg") == 0) {
        options->svg = value;
    } else if (strcmp(name, "--seconds") == 0 && is_amount) {
        options->effort.seconds = number;
    } else if (strcmp(name, "--iterations") == 0 && is_count) {
        options->effort.iterations = number;
    } else if (strcmp(name, "--threads") == 0 && is_count && number >= 1 && number <= THREADS_MAX) {
        options->effort.threads = (unsigned)number;
    } else {
        options->effort.seed = strtoull(value, &end, 10);
        return strcmp(name, "--seed") == 0 && end != value && !*end;
    }
    return true;
}

static bool parse_options(char **word, options_t *options)
{
    *options = (options_t){.effort = {INFINITY, INFINITY, .seed = 1, .threads = 1}};
    for (; *word; word++) {
        if (strcmp(*word, "--json") == 0) {
            options->as_json = true;
        } else if (**word != '-' && !options->file) {
            options->file = *word;
        } else if (word[1] && set_option(options, word[0], word[1])) {
            word++;
        } else {
            fputs("sdtp-route: cannot use \"", stderr);
            put_terminal_text(stderr, word[0]);
            if (**word == '-' && word[1]) {
                fputc(' ', stderr);
                put_terminal_text(stderr, word[1]);
            }
            fputs("\" here\n", stderr);
            return false;
        }
    }
    if (isinf(options->effort.seconds) && isinf(options->effort.iterations))
        options->effort.seconds = 10;
    return options->file;
}

static bool route(const options_t *options)
{
    problem_t problem;
    model_t model;
    read_problem(options->file, &problem);
    bool is_served = model_create(&model, &problem);
    if (is_served) {
        const result_t best = run_searches(&model, &options->effort);
        is_served = best.missing == 0;
        if (is_served)
            report_routes(&model, &best, options->as_json, options->svg);
        else
            blame_missing(&model, &best);
        sdtp_tracker_destroy(best.routes);
    } else {
        blame_clash(&model);
    }
    model_free(&model);
    pool_free(&problem.memory);
    return is_served;
}

int main(int argc, char **argv)
{
    options_t options;
    int status = 2;
    argv = start_program(argv);
    if (argc == 2 && strcmp(argv[1], "--help") == 0)
        status = fputs(USAGE, stdout) < 0 ? 2 : 0;
    else if (parse_options(argv + 1, &options))
        status = route(&options) ? 0 : 1;
    else
        fputs(USAGE, stderr);
    if (fflush(stdout) != 0 || ferror(stdout))
        fail("cannot write: %s", strerror(errno));
    return status;
}
