/* Small networks that users of routing and planning tools trip over, for every algorithm. */
#include "catalogue.h"
#include "harness.h"
#include "notation.h"

typedef struct {
    const char *name, *network;
    bool feasible;
    sdtp_time_t earliest[4], latest[4];
} case_t;

#define END SDTP_TIME_MAX
#define MESSY "z{[0,0]} a{[30,40],[5,9],[8,12],[5,9],[13,13]} "
#define WIDE "{[0,1000000000000000]} "
#define OPEN "{[-inf,inf]} "
#define AXIS "2305843009213693952"

static const case_t CASES[] = {
    {"a window is not fixed early", "a{[2,6],[20,26]} b{[24,30]} b-a>=3", true, {2, 24}, {26, 30}},
    {"a later point moves an earlier one on",
     "a{[2,6],[20,26]} b{[24,30]} x{[10,12]} b-a>=3 a-x>=4",
     true,
     {20, 24, 10},
     {26, 30, 12}},
    {"messy windows, inside an overlap", MESSY "a-z>=10", true, {0, 10}, {0, 40}},
    {"messy windows, in an adjoining one", MESSY "a-z>=13", true, {0, 13}, {0, 40}},
    {"messy windows, in the gap", MESSY "a-z>=14", true, {0, 30}, {0, 40}},
    {"messy windows, past the end", MESSY "a-z>=41", false, {0}, {0}},
    {"two workers",
     "a{[0,5],[20,25],[40,45]} b{[8,12],[27,33],[44,50]} a=b",
     true,
     {44, 44},
     {45, 45}},
    {"two workers who never meet",
     "a{[0,5],[20,25],[40,45]} b{[8,12],[27,33],[46,50]} a=b",
     false,
     {0},
     {0}},
    {"deadlock", "a" WIDE "b" WIDE "c" WIDE "d" WIDE "b-a>=4 d-c>=3 a=d b=c", false, {0}, {0}},
    {"ride limit", "p{[0,100]} d{[0,1],[20,30]} d-p>=2 d-p<=5", true, {15, 20}, {28, 30}},
    {"shortest shift",
     "a{[0,2],[30,34],[60,62]} b{[20,22],[38,41],[80,85]} b-a>=5",
     true,
     {0, 20},
     {62, 85}},
    {"open end", "a{[0,inf]} b{[0,inf]} b-a>=7 b-a<=inf", true, {0, 7}, {END - 7, END}},
    {"no triangle inequality",
     "a{[0,0]} b{[0,50]} c{[0,12],[40,50]} b-a>=4 c-b>=5",
     true,
     {0, 4, 9},
     {0, 45, 50}},
    {"mutual support",
     "z{[0,0]} a{[0,5],[20,30]} b{[0,5],[20,30]} a=b a-z>=8",
     true,
     {0, 20, 20},
     {0, 30, 30}},
    {"echo",
     "z{[0,0]} a{[0,0],[10,10],[30,30]} b{[0,0],[20,20],[30,30]} a=b a-z>=1",
     true,
     {0, 30, 30},
     {0, 30, 30}},
    {"parallel", "a{[0,0]} b{[0,5],[12,20]} b-a>=3 b-a>=9", true, {0, 12}, {0, 20}},
    {"blame the gap",
     "a{[10,12]} b{[0,13],[30,35]} c{[0,33]} u{[0,15]} b-a>=4 c-b>=4 u-a>=1",
     false,
     {0},
     {0}},
    {"blame the cycle", "t{[0,9]} a{[0,9]} b{[0,9]} b-a>=2 b-a<=1 t-b>=0", false, {0}, {0}},
    {"a cycle of weight zero",
     "t{[0,9]} a{[0,9]} b{[0,9]} b-a>=2 b-a<=2 t-b>=0",
     true,
     {2, 0, 2},
     {9, 7, 9}},
    {"a point before itself", "a{[0,9]} a-a<=-1", false, {0}, {0}},
    {"a point with itself", "a{[0,9]} a-a<=0", true, {0}, {9}},
    {"only a hull", "a{[0,30]} b{[0,2],[20,22]} a=b", true, {0, 0}, {22, 22}},
    {"a time in the hull may be impossible", "a{[10,10]} b{[0,2],[20,22]} a=b", false, {0}, {0}},
    {"a simple path through every point",
     "a{[0,9]} b{[0,9]} c{[0,9]} c-b>=1 b-a>=1",
     true,
     {0, 1, 2},
     {7, 8, 9}},
    {"both bounds in one gap", "z{[0,0]} a{[0,2],[20,22]} a-z>=5 a-z<=9", false, {0}, {0}},
    {"an empty network", "", true, {0}, {0}},
    {"a path as long as the axis",
     "a" OPEN "b" OPEN "c" OPEN "b-a>=" AXIS " c-b>=" AXIS,
     true,
     {-END, 0, END},
     {-END, 0, END}},
    {"a path longer than the axis",
     "a" OPEN "b" OPEN "c" OPEN "d" OPEN "b-a>=" AXIS " c-b>=" AXIS " d-c>=1",
     false,
     {0},
     {0}},
};

static bool has_huge_values(const case_t *tested)
{
    return strstr(tested->network, WIDE) || strstr(tested->network, AXIS);
}

static void check_algorithm(const sdtp_algorithm_t *algorithm, const case_t *tested,
                            sdtp_time_t shift)
{
    sdtp_network_t *network = shifted_network(tested->network, shift);
    sdtp_solver_t *solver = new_solver(algorithm);
    sdtp_time_t earliest[4], latest[4];
    for (size_t point = 0; point < COUNT(earliest); point++) {
        earliest[point] = tested->earliest[point] + shift;
        latest[point] = tested->latest[point] + shift;
    }
    if (has_huge_values(tested) && !sdtp_algorithm_find(algorithm->name))
        assert_status(sdtp_solve(solver, network, SDTP_ANY, NULL, 0), SDTP_ERROR_RANGE);
    else
        assert_true(solves_as(solver, network, SDTP_ANY, tested->feasible, NULL));
    if (sdtp_algorithm_supports(algorithm, network, SDTP_EARLIEST)) {
        assert_true(solves_as(solver, network, SDTP_EARLIEST, tested->feasible, earliest));
        assert_true(solves_as(solver, network, SDTP_LATEST, tested->feasible, latest));
    }
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

static void holds_for_every_algorithm_and_any_timestamp(void **state)
{
    static const sdtp_time_t shifts[] = {0, INT64_C(4000000000), INT64_C(-4000000000),
                                         INT64_C(1) << 50};
    const case_t *tested = *state;
    const size_t shift_count = strstr(tested->network, "inf") ? 1 : COUNT(shifts);
    for (size_t index = 0; catalogue_at(index); index++)
        for (size_t k = 0; k < shift_count; k++)
            check_algorithm(catalogue_at(index), tested, shifts[k]);
}

int main(void)
{
    struct CMUnitTest tests[COUNT(CASES)];
    for (size_t k = 0; k < COUNT(CASES); k++)
        tests[k] = (struct CMUnitTest){.name = CASES[k].name,
                                       .test_func = holds_for_every_algorithm_and_any_timestamp,
                                       .initial_state = (void *)&CASES[k]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
