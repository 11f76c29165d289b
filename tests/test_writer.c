/* What the writers produce. The model files are given to
 * the real solvers in programs/test_export.py. */
#include "harness.h"
#include "notation.h"
#include "tiny.h"

static sdtp_network_t *reread(const sdtp_network_t *network, sdtp_format_t format)
{
    char *text = text_of(network, format);
    sdtp_network_t *copy = new_network();
    assert_ok(sdtp_read_json_memory(copy, text, strlen(text), NULL));
    free(text);
    return copy;
}

TEST(the_full_format_keeps_everything)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(8000); seed++) {
        const tiny_t tiny = tiny_random(&(random_t){seed}, seed % 16);
        sdtp_network_t *network = tiny_network(&tiny);
        assert_ok(sdtp_network_set_decimals(network, (unsigned)(seed % 19)));
        assert_ok(sdtp_network_set_point_name(network, 0, "\"a\"\\\n\x7F\xC2\x9B é"));
        sdtp_network_t *copy = reread(network, SDTP_FORMAT_JSON_FULL);
        assert_seeded(same_network(network, copy), seed);
        assert_string_equal(sdtp_network_point_name(copy, 0), sdtp_network_point_name(network, 0));
        assert_seeded(
            (solve_once(copy, SDTP_ANY, NULL) == SDTP_OK) == tiny_enumerate(&tiny).feasible, seed);
        sdtp_network_destroy(copy);
        sdtp_network_destroy(network);
    }
}

TEST(the_format_of_the_paper_keeps_the_problem)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(8000); seed++) {
        const tiny_t tiny =
            tiny_random(&(random_t){seed}, seed % 8 & (WITH_FAR_TIMES | WITH_TABOO));
        const truth_t truth = tiny_enumerate(&tiny);
        sdtp_network_t *network = tiny_network(&tiny), *copy = reread(network, SDTP_FORMAT_JSON);
        assert_seeded(solves_as(solver, copy, SDTP_EARLIEST, truth.feasible, truth.earliest), seed);
        assert_seeded(solves_as(solver, copy, SDTP_LATEST, truth.feasible, truth.latest), seed);
        sdtp_network_destroy(copy);
        sdtp_network_destroy(network);
    }
    sdtp_solver_destroy(solver);
}

TEST(the_format_of_the_paper_has_its_keys_and_one_constraint_for_each_pair)
{
    sdtp_network_t *network =
        network_of("a{[0,5],[9,12]} b{[0,20]} b-a>=3 b-a<=inf b-a>=7 b-a>=5 a-a<=0");
    char *text = text_of(network, SDTP_FORMAT_JSON);
    assert_string_equal(
        text, "{\"name\": \"\",\n \"num-variables\": 2,\n \"num-constraints\": 1,\n \"status\": "
              "\"feasible\",\n"
              " \"variables\": [\n"
              "  {\"id\": 1, \"domain-size\": 2, \"domains\": [{\"l\": 0, \"u\": 5}, {\"l\": 9, "
              "\"u\": 12}]},\n"
              "  {\"id\": 2, \"domain-size\": 1, \"domains\": [{\"l\": 0, \"u\": 20}]}],\n"
              " \"constraints\": [\n  \"1 2 -7\"]}\n");
    free(text);
    sdtp_network_destroy(network);
}

/* Never change this file: it stands for those that release 1.0 has written. */
TEST(a_file_of_release_1_0_opens_whole)
{
    sdtp_network_t *network = new_network(),
                   *expected = network_of("a{[0,50]:2,[90,inf]:-1} b{[0,200]} b-a>=35 b-a<=inf");
    assert_ok(sdtp_network_set_title(expected, "every \"key\""));
    assert_ok(sdtp_network_set_decimals(expected, 1));
    assert_ok(sdtp_network_add_taboo(expected, &(sdtp_window_t){10, 15}, 1));
    assert_ok(sdtp_network_add_point_taboo(expected, 1, 5, &(sdtp_window_t){100, 120}, 1));
    assert_ok(sdtp_network_add_eithers(expected, &(sdtp_either_t){{0, {0, 40}}, {1, {70, 90}}}, 1));
    assert_ok(sdtp_read_json_path(network, FORMATS_FOLDER "/1.0.json", NULL));
    assert_true(same_network(network, expected));
    sdtp_network_destroy(network);
    sdtp_network_destroy(expected);
}

/* Nor this one, for release 1.1. */
TEST(a_file_of_release_1_1_opens_whole)
{
    sdtp_network_t *network = new_network(), *expected = network_of("a{[0,50]} b{[0,200]} b-a>=35");
    sdtp_timed_t timed;
    sdtp_cost_parts_t cost = {.size = sizeof cost};
    assert_ok(sdtp_read_json_path(network, FORMATS_FOLDER "/1.1.json", NULL));
    assert_null(sdtp_network_warnings(network, &(size_t){0}));
    assert_true(sdtp_network_first_id(network) == 0 && sdtp_network_decimals(network) == 1 &&
                sdtp_network_cost_decimals(network) == 3 && sdtp_network_timed_count(network) == 2);
    assert_memory_equal(sdtp_network_windows(network, 1, &(size_t){0}),
                        sdtp_network_windows(expected, 1, &(size_t){0}), sizeof(sdtp_window_t));
    assert_ok(sdtp_check_schedule(network, (sdtp_time_t[]){10, 60}, 2, NULL));
    assert_status(sdtp_check_schedule(network, (sdtp_time_t[]){10, 44}, 2, NULL), SDTP_INFEASIBLE);
    assert_ok(sdtp_schedule_cost_parts(network, (sdtp_time_t[]){10, 60}, 2, &cost));
    assert_true(cost.early == 125 && cost.late == 4000 && cost.soft == 1500 &&
                cost.worst_late == 6000);
    for (size_t k = 0; k < 2; k++) {
        assert_ok(sdtp_network_timed(network, k, &timed));
        assert_true(timed.from == 0 && timed.to == 1 && timed.is_upper == (k == 1));
        assert_int_equal(sdtp_profile_arrival(timed.profile, 20), k == 0 ? 50 : 110);
    }
    sdtp_network_destroy(network);
    sdtp_network_destroy(expected);
}

TEST(a_name_adds_one_line_of_comment_to_a_model_and_nothing_else)
{
    static const char *const lines[] = {"\\ s1 is a_End______ b\n", "% s1 is a_End______ b\n",
                                        "% s1 is a_End______ b\n", "; s1 is a_End______ b\n"};
    for (uint64_t seed = first_seed(); seed < first_seed() + 4 + rounds(2000); seed++) {
        const tiny_t tiny =
            tiny_random(&(random_t){seed}, WITH_REWARDS | WITH_TABOO | WITH_EITHERS);
        const sdtp_format_t format = (sdtp_format_t)(SDTP_FORMAT_LP + seed % 4);
        const char *line = lines[seed % 4];
        sdtp_network_t *network = tiny_network(&tiny);
        char *plain = text_of(network, format);
        assert_ok(sdtp_network_set_point_name(network, 0, "a\nEnd\r*/|)é b"));
        char *named = text_of(network, format);
        assert_memory_equal(named, line, strlen(line));
        assert_string_equal(named + strlen(line), plain);
        free(plain);
        free(named);
        sdtp_network_destroy(network);
    }
}

TEST(what_a_format_cannot_hold_is_refused)
{
    sdtp_network_t *network = network_of("a{[0,5]:1} b{[0,9007199254740993]}");
    sdtp_io_error_t error;
    char buffer[8] = "intact";
    size_t length = 0;
    assert_status(sdtp_write_memory(network, SDTP_FORMAT_JSON, NULL, 0, &length, &error),
                  SDTP_ERROR_UNSUPPORTED);
    assert_says(error.message, "cannot hold rewards");
    assert_status(sdtp_write_memory(network, SDTP_FORMAT_LP, NULL, 0, &length, &error),
                  SDTP_ERROR_RANGE);
    assert_status(sdtp_write_memory(network, (sdtp_format_t)7, NULL, 0, &length, &error),
                  SDTP_ERROR_ARGUMENT);
    assert_status(
        sdtp_write_memory(network, SDTP_FORMAT_SMTLIB, buffer, sizeof buffer, &length, &error),
        SDTP_ERROR_ARGUMENT);
    assert_true(length > sizeof buffer);
    assert_string_equal(buffer, "intact");
    sdtp_network_destroy(network);
}

TEST(a_path_is_utf8)
{
    sdtp_network_t *network = network_of("a{[0,5]}"), *found = new_network();
    for (int turn = 0; turn < 2; turn++)
        assert_ok(sdtp_write_path(network, SDTP_FORMAT_JSON_FULL, "łódź.json", NULL));
    assert_status(sdtp_read_json_path(found, "lódz.json", NULL), SDTP_ERROR_IO);
    assert_ok(sdtp_read_json_path(found, "łódź.json", NULL));
    assert_true(same_network(found, network));
#ifdef _WIN32
    assert_int_equal(_wremove(L"łódź.json"), 0);
#else
    assert_int_equal(remove("łódź.json"), 0);
#endif
    sdtp_network_destroy(network);
    sdtp_network_destroy(found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_full_format_keeps_everything),
        cmocka_unit_test(the_format_of_the_paper_keeps_the_problem),
        cmocka_unit_test(the_format_of_the_paper_has_its_keys_and_one_constraint_for_each_pair),
        cmocka_unit_test(a_file_of_release_1_0_opens_whole),
        cmocka_unit_test(a_file_of_release_1_1_opens_whole),
        cmocka_unit_test(a_name_adds_one_line_of_comment_to_a_model_and_nothing_else),
        cmocka_unit_test(what_a_format_cannot_hold_is_refused),
        cmocka_unit_test(a_path_is_utf8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
