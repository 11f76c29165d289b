/* Either-or bounds, by Comin and Rizzi's reduction to 2-SAT.
 *
 * The pointwise maximum of two schedules is a schedule. So a set of alternatives can hold together
 * exactly if the earliest schedule under each one alone passes no upper bound of the set, which is
 * a condition on pairs. Alternatives 2k and 2k + 1 belong to bound k, and exactly one is chosen.
 * Time: a partial solve for each alternative; memory O(bounds^2) at worst. */
#include "algorithms/auto/either.h"

#include "algorithms/auto/earliest.h"
#include "algorithms/auto/ripple.h"
#include "graph/components.h"

typedef struct {
    sdtp_ripple_t ripple;
    const sdtp_either_t *eithers;
    uint32_t *first_on, *next_on;    /* the alternatives that bound each point, as linked lists */
    sdtp_constraint_t *implications; /* arcs between alternatives */
    uint32_t implication_count;
} formula_t;

static sdtp_alternative_t bound_of(const formula_t *formula, uint32_t alternative)
{
    const sdtp_either_t *either = &formula->eithers[alternative / 2];
    return alternative % 2 == 0 ? either->first : either->second;
}

static void forbid_together(formula_t *formula, uint32_t a, uint32_t b)
{
    sdtp_run_t *run = formula->ripple.run;
    if (run->status == SDTP_OK && formula->implication_count > INT32_MAX)
        sdtp_run_fail(run, SDTP_ERROR_LIMIT, "the either-or bounds exclude over 2^30 pairs");
    if (run->status != SDTP_OK || sdtp_run_spend(run, 1))
        return;
    formula->implications =
        sdtp_run_extend(run, formula->implications, (uint64_t)formula->implication_count + 2,
                        sizeof *formula->implications);
    if (!formula->implications)
        return;
    formula->implications[formula->implication_count++] = (sdtp_constraint_t){a, b ^ 1, 0};
    formula->implications[formula->implication_count++] = (sdtp_constraint_t){b, a ^ 1, 0};
}

static void raise_into_window(sdtp_ripple_t *ripple, sdtp_point_t point, sdtp_time_t time)
{
    sdtp_window_t rest;
    if (time > ripple->times[point] && sdtp_view_fit(&ripple->view, point, time, &rest))
        sdtp_ripple_raise(ripple, point, rest.lo);
}

static void try_alternative(formula_t *formula, uint32_t alternative)
{
    sdtp_ripple_t *ripple = &formula->ripple;
    const sdtp_csr_t *graph = &ripple->graph;
    const sdtp_alternative_t bound = bound_of(formula, alternative);
    if (bound.window.lo > ripple->latest[bound.point] ||
        bound.window.hi < ripple->earliest[bound.point]) {
        forbid_together(formula, alternative, alternative);
        return;
    }
    raise_into_window(ripple, bound.point, bound.window.lo);
    for (sdtp_point_t tail = 0; sdtp_ripple_next(ripple, &tail);)
        for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++)
            raise_into_window(ripple, graph->head[arc], ripple->times[tail] - graph->weight[arc]);
    for (uint32_t k = 0; k < ripple->touched_count; k++) {
        const sdtp_point_t point = ripple->touched[k];
        for (uint32_t other = formula->first_on[point]; other != SDTP_NONE;
             other = formula->next_on[other]) {
            if (ripple->times[point] > bound_of(formula, other).window.hi)
                forbid_together(formula, alternative, other);
            sdtp_run_spend(ripple->run, 1);
        }
    }
    sdtp_ripple_restore(ripple);
}

static sdtp_status_t write_formula(formula_t *formula, uint32_t alternative_count)
{
    sdtp_run_t *run = formula->ripple.run;
    const uint32_t point_count = formula->ripple.view.point_count;
    formula->first_on = sdtp_run_take(run, point_count, sizeof *formula->first_on);
    formula->next_on = sdtp_run_take(run, alternative_count, sizeof *formula->next_on);
    formula->implications = sdtp_run_take(run, 0, sizeof *formula->implications);
    if (run->status != SDTP_OK)
        return run->status;
    for (sdtp_point_t point = 0; point < point_count; point++)
        formula->first_on[point] = SDTP_NONE;
    for (uint32_t alternative = 0; alternative < alternative_count; alternative++) {
        const sdtp_point_t point = bound_of(formula, alternative).point;
        formula->next_on[alternative] = formula->first_on[point];
        formula->first_on[point] = alternative;
    }
    for (uint32_t k = 0; k < alternative_count && run->status == SDTP_OK; k++)
        try_alternative(formula, k);
    return run->status;
}

sdtp_status_t sdtp_auto_either(sdtp_run_t *run, const sdtp_network_t *network,
                               sdtp_time_t *schedule)
{
    const uint32_t alternative_count = 2 * (uint32_t)network->eithers.count;
    const size_t depth = run->depth;
    formula_t formula = {.eithers = network->eithers.items};
    sdtp_status_t status = sdtp_ripple_take(run, network, schedule, &formula.ripple);
    if (status == SDTP_OK)
        status = write_formula(&formula, alternative_count);
    if (status != SDTP_OK)
        return status;
    const sdtp_view_t implications = {.constraints = formula.implications,
                                      .point_count = alternative_count,
                                      .constraint_count = formula.implication_count};
    sdtp_csr_t graph;
    sdtp_components_t components;
    if (sdtp_csr_build(run, &implications, &graph) != SDTP_OK ||
        sdtp_components_find(run, &graph, &components) != SDTP_OK)
        return run->status;
    for (uint32_t first = 0; first < alternative_count; first += 2) {
        const uint32_t *label = &components.label[first];
        if (label[0] == label[1])
            return SDTP_INFEASIBLE;
        /* The alternative that is later in topological order cannot imply the other. */
        const sdtp_alternative_t bound = bound_of(&formula, first + (label[1] > label[0]));
        schedule[bound.point] = sdtp_max(schedule[bound.point], bound.window.lo);
    }
    sdtp_run_rewind(run, depth);
    return sdtp_auto_climb(run, &formula.ripple.view, schedule, schedule);
}
