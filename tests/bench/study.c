/* sdtp-study [--full] [--very-large TSPLIB_FILE]: the paper's experiments, as CSV on standard
 * output with progress on standard error. As in the paper, a method's time leaves out its
 * preparation. */
#include "bench.h"
#include "catalogue.h"

typedef struct {
    bool full;
    double time_limit;
    int runs;
    uint64_t seed;
    double started;
} study_t;

/* The values of one sweep, in full and in the quick version. Both lists end with 0. */
typedef struct {
    const char *name;
    uint32_t full[16], quick[8];
} sweep_t;

static const sweep_t NODES = {"nodes",
                              {100, 200, 400, 800, 1600, 3200, 6400, 12800, 25600},
                              {100, 200, 400, 800, 1600, 3200, 6400}};
static const sweep_t DENSITY = {
    "density", {20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90}, {20, 55, 90}};
static const sweep_t NUMDISJ = {
    "numdisj", {5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100}, {5, 20, 60}};
static const sweep_t VARDISJ = {
    "vardisj", {10, 20, 30, 40, 50, 60, 70, 80, 90, 100}, {10, 50, 100}};
static const sweep_t CYCLES = {
    "negcycle", {100, 200, 400, 800, 1600, 3200, 6400, 12800, 25600}, {100, 400, 1600}};
static const sweep_t ROUTES = {
    "vrp",
    {10, 50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300},
    {100, 400, 800, 1300}};

/* A run that is stopped, or refused for its size, is not repeated. */
static void measure(const study_t *study, const char *label, const sdtp_network_t *network,
                    const sdtp_algorithm_t *algorithm, sdtp_status_t truth)
{
    sdtp_solver_t *solver = new_solver(algorithm);
    sdtp_statistics_t statistics = {.size = sizeof statistics};
    MUST(sdtp_solver_set_timing(solver, true));
    MUST(sdtp_solver_set_time_limit(solver, study->time_limit));
    sdtp_status_t status = truth;
    double preparing = 0, solving = 0, runs = 0;
    while (status == truth && runs < study->runs &&
           (study->full || preparing + solving < study->time_limit / 10)) {
        status = sdtp_solve(solver, network, SDTP_ANY, NULL, 0);
        MUST(sdtp_solver_statistics(solver, &statistics));
        preparing += statistics.prepare_seconds;
        solving += statistics.solve_seconds;
        runs++;
    }
    if (status != truth && status != SDTP_STOPPED && status != SDTP_ERROR_LIMIT) {
        fprintf(stderr, "\n%s: %s answered \"%s\" %s\n", label, algorithm->name,
                sdtp_status_string(status), sdtp_solver_message(solver));
        exit(1);
    }
    printf("%s,%s,%s,%s,%g,%.9f,%.9f,%.2f\n", label, truth == SDTP_OK ? "feasible" : "infeasible",
           algorithm->name,
           status == truth          ? "solved"
           : status == SDTP_STOPPED ? "timeout"
                                    : "memory",
           study->time_limit, preparing / runs, solving / runs,
           (double)statistics.scans / (double)sdtp_network_point_count(network));
    sdtp_solver_destroy(solver);
}

/* `methods` lists names between spaces, or is NULL for all. */
static void run_instance(study_t *study, const char *sweep, const char *family, uint32_t value,
                         recipe_t recipe, const char *methods)
{
    char label[96], name[16];
    recipe.seed = ++study->seed;
    snprintf(label, sizeof label, "%s,%s,%u,%u", sweep, family, (unsigned)value,
             (unsigned)recipe.seed);
    fprintf(stderr, "[%4.0f s] %s %s %u%s\n", seconds_now() - study->started, sweep, family,
            (unsigned)value, recipe.infeasible ? ", infeasible" : "");
    sdtp_network_t *network = generate(recipe);
    const sdtp_status_t truth =
        recipe.infeasible || recipe.cycle_class != 0 ? SDTP_INFEASIBLE : SDTP_OK;
    for (size_t index = 0; catalogue_at(index); index++) {
        snprintf(name, sizeof name, " %s ", catalogue_at(index)->name);
        if (!methods || strstr(methods, name))
            measure(study, label, network, catalogue_at(index), truth);
    }
    fflush(stdout);
    sdtp_network_destroy(network);
}

/* The quick version shrinks the networks of the sweeps that do not vary their size. */
static recipe_t recipe_for(const study_t *study, const sweep_t *sweep, family_t family,
                           uint32_t value)
{
    const uint32_t fixed_points =
        sweep == &DENSITY ? (study->full ? 1008 : 304) : (study->full ? 2000 : 1008);
    const bool varies_points = sweep != &DENSITY && sweep != &NUMDISJ && sweep != &VARDISJ;
    recipe_t recipe = usual_recipe(family, varies_points ? value : fixed_points, 0);
    if (sweep == &DENSITY)
        recipe.constraints =
            (uint32_t)((uint64_t)most_constraints(family, recipe.points) * value / 100);
    if (sweep == &NUMDISJ)
        recipe.windows = value;
    if (sweep == &VARDISJ)
        recipe.disjunctive = value;
    return recipe;
}

static void run_sweep(study_t *study, const sweep_t *sweep, family_t family, int cycle_class)
{
    const int feasible = study->full ? 3 : 1, infeasible = cycle_class != 0 ? 0
                                                           : study->full    ? 2
                                                                            : 1;
    char name[16];
    if (cycle_class != 0)
        snprintf(name, sizeof name, "nc0%d", cycle_class);
    else
        snprintf(name, sizeof name, "%s", FAMILY_NAMES[family]);
    for (const uint32_t *value = study->full ? sweep->full : sweep->quick; *value != 0; value++) {
        for (int instance = 0; instance < feasible + infeasible; instance++) {
            recipe_t recipe = recipe_for(study, sweep, family, *value);
            recipe.infeasible = instance >= feasible;
            recipe.cycle_class = cycle_class;
            run_instance(study, sweep->name, name, *value, recipe, NULL);
        }
    }
}

static void run_very_large(study_t *study, const char *tsplib)
{
    study->time_limit = study->full ? 3600 : 30;
    study->runs = study->full ? 10 : 1;
    /* CBC cannot be kept within a memory limit, so it gets only the two smallest. */
    for (int number = 1; number <= 5; number++)
        run_instance(
            study, "very-large", "vl", (uint32_t)number, very_large_recipe(number, tsplib, 0),
            number <= 2 && study->full ? " auto bfdc rult cra ilp " : " auto bfdc rult cra ");
}

int main(int argc, char **argv)
{
    bool full = false;
    const char *tsplib = NULL;
    for (int k = 1; k < argc; k++) {
        if (strcmp(argv[k], "--very-large") == 0 && k + 1 < argc) {
            tsplib = argv[++k];
        } else if (strcmp(argv[k], "--full") == 0) {
            full = true;
        } else {
            fputs("Usage: sdtp-study [--full] [--very-large TSPLIB_FILE]\n", stderr);
            return 2;
        }
    }
    study_t study = {full, 2, full ? 20 : 5, .started = seconds_now()};
    const sweep_t *const sweeps[] = {&NODES, &DENSITY, &NUMDISJ, &VARDISJ, NULL};
    puts("sweep,family,value,seed,verdict,method,outcome,time_limit,prepare_seconds,solve_seconds,"
         "scans_per_point");
    if (tsplib) {
        run_very_large(&study, tsplib);
        return 0;
    }
    for (const sweep_t *const *sweep = sweeps; *sweep; sweep++)
        for (family_t family = FAMILY_RAND; family <= FAMILY_LATE; family++)
            run_sweep(&study, *sweep, family, 0);
    for (int cycle_class = 2; cycle_class <= 5; cycle_class++)
        run_sweep(&study, &CYCLES, FAMILY_RAND, cycle_class);
    run_sweep(&study, &ROUTES, FAMILY_VRP, 0);
    return 0;
}
