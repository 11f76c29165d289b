/* Z3's solver for integer difference logic, through its C interface. */
#include "bench.h"

#ifdef WITH_Z3
#include <math.h>
#include <z3.h>

typedef struct {
    Z3_context context;
    Z3_sort integers;
    Z3_ast *times; /* the last is the origin */
    sdtp_point_t origin;
} formula_t;

static Z3_ast difference(const formula_t *formula, sdtp_point_t i, sdtp_point_t j)
{
    return Z3_mk_sub(formula->context, 2, (Z3_ast[]){formula->times[i], formula->times[j]});
}

static Z3_ast at_most(const formula_t *formula, sdtp_point_t i, sdtp_point_t j, sdtp_time_t weight)
{
    return Z3_mk_le(formula->context, difference(formula, i, j),
                    Z3_mk_int64(formula->context, weight, formula->integers));
}

static Z3_ast within(const formula_t *formula, sdtp_alternative_t bound)
{
    return Z3_mk_and(formula->context, 2,
                     (Z3_ast[]){at_most(formula, formula->origin, bound.point, -bound.window.lo),
                                at_most(formula, bound.point, formula->origin, bound.window.hi)});
}

static void assert_network(const formula_t *formula, Z3_solver solver,
                           const sdtp_network_t *network)
{
    Z3_context context = formula->context;
    for (sdtp_point_t point = 0; point < formula->origin; point++) {
        size_t count = 0;
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        Z3_ast *choices = new_array(count, sizeof(Z3_ast));
        for (size_t k = 0; k < count; k++)
            choices[k] = within(formula, (sdtp_alternative_t){point, windows[k]});
        Z3_solver_assert(context, solver, Z3_mk_or(context, (unsigned)count, choices));
        free(choices);
    }
    sdtp_constraint_t c;
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        Z3_solver_assert(context, solver, at_most(formula, c.i, c.j, c.w));
    sdtp_either_t either;
    for (size_t k = 0; sdtp_network_either(network, k, &either) == SDTP_OK; k++)
        Z3_solver_assert(
            context, solver,
            Z3_mk_or(context, 2,
                     (Z3_ast[]){within(formula, either.first), within(formula, either.second)}));
}

static sdtp_status_t decide(const formula_t *formula, Z3_solver solver, sdtp_run_t *run,
                            sdtp_time_t *schedule)
{
    Z3_context context = formula->context;
    Z3_params parameters = Z3_mk_params(context);
    Z3_params_inc_ref(context, parameters);
    Z3_params_set_uint(context, parameters, Z3_mk_string_symbol(context, "timeout"),
                       (unsigned)fmin(1e9, 1 + 1e3 * sdtp_run_seconds_left(run)));
    Z3_solver_set_params(context, solver, parameters);
    Z3_params_dec_ref(context, parameters);
    sdtp_run_end_preparation(run);
    const Z3_lbool verdict = Z3_solver_check(context, solver);
    if (verdict != Z3_L_TRUE)
        return verdict == Z3_L_FALSE ? SDTP_INFEASIBLE : SDTP_STOPPED;
    Z3_model model = Z3_solver_get_model(context, solver);
    Z3_model_inc_ref(context, model);
    for (sdtp_point_t point = 0; point < formula->origin; point++) {
        Z3_ast value = NULL;
        REQUIRE(Z3_model_eval(context, model, difference(formula, point, formula->origin), true,
                              &value) &&
                Z3_get_numeral_int64(context, value, &schedule[point]));
    }
    Z3_model_dec_ref(context, model);
    return SDTP_OK;
}

/* The context lasts until the next solve begins, so that freeing it counts as preparation. */
static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)goal;
    formula_t *formula = state;
    if (formula->context)
        Z3_del_context(formula->context);
    Z3_config config = Z3_mk_config();
    Z3_context context = formula->context = Z3_mk_context(config);
    Z3_del_config(config);
    formula->integers = Z3_mk_int_sort(context);
    formula->origin = (sdtp_point_t)sdtp_network_point_count(network);
    formula->times = new_array(formula->origin, sizeof(Z3_ast));
    for (sdtp_point_t point = 0; point <= formula->origin; point++)
        formula->times[point] =
            Z3_mk_const(context, Z3_mk_int_symbol(context, (int)point), formula->integers);
    Z3_solver solver = Z3_mk_solver_for_logic(context, Z3_mk_string_symbol(context, "QF_IDL"));
    Z3_solver_inc_ref(context, solver);
    assert_network(formula, solver, network);
    const sdtp_status_t status = decide(formula, solver, run, schedule);
    free(formula->times);
    return status;
}

static sdtp_status_t create(void *context, const sdtp_allocator_t *allocator, void **state)
{
    (void)context, (void)allocator;
    *state = new_array(1, sizeof(formula_t));
    return SDTP_OK;
}

static void destroy(void *state)
{
    formula_t *formula = state;
    if (formula->context)
        Z3_del_context(formula->context);
    free(formula);
}

const sdtp_algorithm_t *peer_z3(void)
{
    static const sdtp_algorithm_t z3 = {.size = sizeof z3,
                                        .name = "z3",
                                        .capabilities = SDTP_CAN_ANY | SDTP_CAN_EITHER,
                                        .create = create,
                                        .destroy = destroy,
                                        .solve = solve};
    return &z3;
}
#else
const sdtp_algorithm_t *peer_z3(void)
{
    return NULL;
}
#endif
