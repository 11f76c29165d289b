/* What the reader says of files that it opens, and how it rounds. In this file, ' stands for ". */
#include "harness.h"
#include "notation.h"

static sdtp_network_t *read_in_unit(const char *text, int decimals)
{
    sdtp_network_t *network = new_network();
    sdtp_io_error_t error;
    char *json = json_of(text);
    const sdtp_input_t input = {sizeof input, .bytes = json, .byte_count = strlen(json),
                                decimals >= 0, (unsigned)decimals};
    if (sdtp_read_json(network, &input, &error) != SDTP_OK)
        fail_msg("%s\n%s", text, error.message);
    free(json);
    return network;
}

/* One letter for each warning: ignored key, no effect, rounded, verdict. */
static void assert_warns(const sdtp_network_t *network, const char *kinds, const char *last_says)
{
    size_t count = 0;
    const sdtp_warning_t *warnings = sdtp_network_warnings(network, &count);
    char found[8] = "";
    for (size_t k = 0; k < count && k + 1 < sizeof found; k++)
        found[k] = "knrv"[warnings[k].kind];
    assert_string_equal(found, kinds);
    assert_says(count > 0 ? warnings[count - 1].message : "", last_says);
}

static void assert_reads(const char *text, int decimals, const char *kinds, const char *last_says,
                         const char *earliest)
{
    sdtp_network_t *network = read_in_unit(text, decimals);
    sdtp_time_t times[8];
    char found[200] = "", time[SDTP_TIME_TEXT_SIZE];
    const bool feasible = solve_once(network, SDTP_EARLIEST, times) == SDTP_OK;
    for (size_t k = 0; feasible && k < sdtp_network_point_count(network); k++)
        snprintf(found + strlen(found), sizeof time + 1, "%s%s", k > 0 ? " " : "",
                 sdtp_time_format(times[k], sdtp_network_decimals(network), time));
    assert_string_equal(feasible ? found : "infeasible", earliest);
    assert_warns(network, kinds, last_says);
    sdtp_network_destroy(network);
}

#define VARIABLE(members) "{'variables':[{'id':1," members "}]}"
#define TWO(first, second, constraints)                                                            \
    "{'variables':[{'id':1,'domains':[" first "]},{'id':2,'domains':[" second                      \
    "]}],'constraints':[" constraints "]}"

TEST(a_stray_key_changes_nothing_and_is_named_with_its_remedy)
{
    static const char *const for_windows[] = {
        "times",        "start",         "End",   "earliest", "latest",     "ready_time",
        "dueDate",      "deadline",      "open",  "close",    "lb",         "ub",
        "min",          "max",           "from",  "to",       "range",      "slots",
        "availability", "opening-hours", "early", "late",     "zeitfenster"};
    for (size_t k = 0; k < COUNT(for_windows); k++) {
        char text[100];
        snprintf(text, sizeof text, VARIABLE("'%s':[[480,600]]"), for_windows[k]);
        assert_reads(text, -1, "k", for_windows[k], "0");
        assert_reads(text, -1, "k", "\"domains\"", "0");
    }
    assert_reads(VARIABLE("'duration':5"), -1, "k", "add it to the lag", "0");
    assert_reads(VARIABLE("'Name':'a'"), -1, "k", "did you mean \"name\"?", "0");
    assert_reads(VARIABLE("'domains':[{'l':3,'u':4,'penalty':5}]"), -1, "k", "\"reward\"", "3");
    assert_reads(VARIABLE("'domains':[{'l':3,'end':4}]"), -1, "k", "did you mean \"u\"?", "3");
    assert_reads("{'variables':[],'sync':[[1,2]]}", -1, "k", "start together", "");
    assert_reads("{'variables':[{'id':1,'comment':1}],'status':'x','comment':{'y':1}}", -1, "", "",
                 "0");
}

TEST(repeats_are_counted_and_many_keys_are_summed_up)
{
    sdtp_network_t *network =
        read_in_unit("{'variables':[\n {'id':1,'x':0},{'id':2,'x':0}],'x':0}", -1);
    size_t count = 0;
    const sdtp_warning_t *warnings = sdtp_network_warnings(network, &count);
    assert_true(count == 2 && warnings[0].count == 2 && warnings[0].line == 2 &&
                warnings[0].column == 10 && warnings[1].count == 1);
    sdtp_network_clear(network);
    assert_null(sdtp_network_warnings(network, &count));
    sdtp_network_destroy(network);

    char text[4000] = "{'variables':[]";
    for (int k = 0; k < 300; k++)
        snprintf(text + strlen(text), 12, ",'k%d':0%s", k, k == 299 ? "}" : "");
    network = read_in_unit(text, -1);
    warnings = sdtp_network_warnings(network, &count);
    assert_true(count == 101 && warnings[100].count == 200);
    sdtp_network_destroy(network);
}

TEST(a_hidden_penalty_is_pointed_out)
{
    assert_reads(VARIABLE("'domains':[{'l':10,'u':40,'reward':0},{'l':15,'u':40,'reward':-5}]"), -1,
                 "n", "never counts", "10");
    assert_reads(VARIABLE("'domains':[[0,9],{'l':5,'u':12,'reward':-1},{'l':10,'reward':3}]"), -1,
                 "n", "never counts", "0");
    assert_reads(VARIABLE("'domains':[[0,9],{'l':5,'u':10,'reward':-1},{'l':11,'reward':3}]"), -1,
                 "", "", "0");
}

TEST(a_third_is_rounded_and_stays_exactly_a_third)
{
    assert_reads(TWO("[0,1440]", "[600,720]", "[1,2,-3.3333333333333335]"), -1, "r",
                 "15 decimals, a unit of 0.000000000000001", "0 600");
    assert_reads(TWO("[0,1440]", "[600,720]", "[1,2,-3.3333333333333335],[2,1,3.3333333333333335]"),
                 -1, "r", "", "596.666666666666666 600");
    assert_reads(TWO("[0,9]", "[5,5]", "'1 2 -0.5','2 1 0.5'"), 0, "r", "0 decimals", "4 5");
    assert_reads(
        TWO("[0.333333333333333333333333333,0.333333333333333333333333333]", "[1e-30,1]", ""), -1,
        "r", "18 decimals", "0.333333333333333333 0");
    assert_reads(TWO("[1.25,9]", "[0,9]", "'1 2 -2'"), 4, "", "", "1.25 3.25");
}

TEST(the_unit_leaves_room_for_a_chain_of_open_points)
{
#define CHAIN(lag)                                                                                 \
    "{'variables':[{'id':1},{'id':2},{'id':3},{'id':4}],'constraints':['1 2 " lag "','2 3 " lag    \
    "','3 4 " lag "']}"
    assert_reads(CHAIN("-1.00000000000000000001"), -1, "r", "17 decimals", "0 1 2 3");
    assert_reads(CHAIN("-1.000000000000000001"), -1, "r", "17 decimals", "0 1 2 3");
    assert_reads(CHAIN("-0.700000000000000001"), -1, "", "",
                 "0 0.700000000000000001 1.400000000000000002 2.100000000000000003");
}

TEST(a_verdict_that_hangs_on_the_rounding_is_flagged)
{
    assert_reads(TWO("[0,0]", "[0,3]", "'1 2 -3.2'"), 0, "rv", "this is infeasible", "0 3");
    assert_reads(TWO("[0,0]", "[0,3]", "'1 2 -3.6'"), 0, "rv", "this is feasible", "infeasible");
    assert_reads(TWO("[0,0]", "[0,3]", "'1 2 -3.2','2 1 3.2'"), 0, "rv", "this is infeasible",
                 "0 3");
    assert_reads(TWO("[0,0]", "[0,3]", "'1 2 -4.2'"), 0, "r", "", "infeasible");
    assert_reads(TWO("[0,0]", "[0,3]", "'1 2 -2.9'"), 0, "r", "", "0 3");
}

TEST(an_equality_survives_any_unit_and_any_order)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(3000); seed++) {
        random_t random = {seed};
        char text[400], lag[60];
        snprintf(lag, sizeof lag, "%u.%" PRIu64 "%u", (unsigned)random_below(&random, 900),
                 random_bits(&random) >> random_below(&random, 64),
                 (unsigned)random_below(&random, 10));
        snprintf(text, sizeof text,
                 "{'constraints':['1 2 -%s',[1,1,%" PRIu64
                 "],[2,1,%s]],'variables':[{'id':1},{'id':2}]}",
                 lag, random_bits(&random) >> (8 + random_below(&random, 56)), lag);
        sdtp_network_t *network =
            read_in_unit(text, one_in(&random, 2) ? -1 : (int)random_below(&random, 2));
        sdtp_constraint_t there, back;
        assert_ok(sdtp_network_constraint(network, 0, &there));
        assert_ok(sdtp_network_constraint(network, 2, &back));
        double error = (double)back.w, exact = strtod(lag, NULL);
        for (unsigned k = 0; k < sdtp_network_decimals(network); k++)
            exact *= 10;
        error = error > exact ? error - exact : exact - error;
        assert_seeded(there.w == -back.w && error <= 0.5 + 1e-14 * exact, seed);
        sdtp_network_destroy(network);
    }
}

TEST(windows_may_have_one_end_or_be_pairs_and_the_largest_double_is_open)
{
    sdtp_network_t *expected = network_of("a{[0,600],[700,720],[800,inf]} b{[-inf,inf]} b-a<=inf");
    static const char *const spellings[] = {TWO("{'u':600},[700,720],{'l':800}",
                                                "[-1.7976931348623157e308,1.7976931348623157E+308]",
                                                "[2,1,1.7976931348623157e308]"),
                                            TWO("[null,600],{'l':700,'u':720},{'l':800,'u':null}",
                                                "[-3.4028235e38,1e999]", "'2 1 1.79769e+308'")};
    assert_ok(sdtp_network_set_point_name(expected, 0, ""));
    assert_ok(sdtp_network_set_point_name(expected, 1, ""));
    for (size_t k = 0; k < COUNT(spellings); k++) {
        sdtp_network_t *network = read_in_unit(spellings[k], -1);
        assert_true(same_network(network, expected));
        sdtp_network_destroy(network);
    }
    sdtp_network_destroy(expected);
    assert_reads(VARIABLE("'domains':[[4,null]]"), -1, "n", "null", "4");
    assert_reads("{'variables':[{'id':1}],'taboo':[{'u':5},[6,7]]}", -1, "", "", "8");
    assert_reads(TWO("[0,9]", "[0,9]", "[1,2,-1.7976931348623157e308]"), -1, "", "", "infeasible");
}

TEST(ids_may_count_from_zero_in_any_order)
{
    static const char text[] =
        "{'constraints':['0 2 -3',[2,1,-4]],'taboo':[{'l':0,'u':1,'ids':[0]}],"
        "'variables':[{'id':1},{'id':0,'name':'zero'},{'id':2,'domains':[{'l':6,'reward':1}]}]}";
    assert_reads(text, -1, "", "", "2 10 6");
    sdtp_network_t *network = read_in_unit(text, -1);
    char *written = text_of(network, SDTP_FORMAT_JSON_FULL);
    sdtp_network_t *again = read_in_unit(written, -1);
    assert_says(written, "{\"id\": 0, \"name\": \"zero\"");
    assert_true(sdtp_network_first_id(again) == 0 && same_network(network, again));
    free(written);
    sdtp_network_destroy(again);
    sdtp_network_destroy(network);
}

TEST(an_export_warns_of_what_its_readers_cannot_hold)
{
    static const struct {
        const char *network, *says;
        sdtp_format_t format;
    } rows[] = {{"a{[0,inf]} b{[0,5]} b-a>=1", "32 bits", SDTP_FORMAT_JSON},
                {"a{[0,9]} b{[0,5]} b-a<=2147483648", "32 bits", SDTP_FORMAT_JSON},
                {"a{[0,9]} b{[0,5]} b-a<=inf", "no constraints", SDTP_FORMAT_JSON},
                {"a{[0,2147483647]} b{[0,5]} b-a<=1", NULL, SDTP_FORMAT_JSON},
                {"a{[0,2147483647]}", "Gecode", SDTP_FORMAT_MINIZINC_CP},
                {"a{[0,inf]}", NULL, SDTP_FORMAT_MINIZINC_SCP},
                {"a{[0,1],[2000000000,2000000001]}", "tolerances", SDTP_FORMAT_LP},
                {"a{[1766000000000,1766000000001]}", NULL, SDTP_FORMAT_LP},
                {"a{[0,1]:2}", "cvc5", SDTP_FORMAT_SMTLIB}};
    for (size_t k = 0; k < COUNT(rows); k++) {
        sdtp_network_t *network = network_of(rows[k].network);
        const char *warning = sdtp_format_warning(network, rows[k].format);
        assert_true(rows[k].says ? strstr(warning, rows[k].says) != NULL : *warning == '\0');
        sdtp_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stray_key_changes_nothing_and_is_named_with_its_remedy),
        cmocka_unit_test(repeats_are_counted_and_many_keys_are_summed_up),
        cmocka_unit_test(a_hidden_penalty_is_pointed_out),
        cmocka_unit_test(a_third_is_rounded_and_stays_exactly_a_third),
        cmocka_unit_test(the_unit_leaves_room_for_a_chain_of_open_points),
        cmocka_unit_test(a_verdict_that_hangs_on_the_rounding_is_flagged),
        cmocka_unit_test(an_equality_survives_any_unit_and_any_order),
        cmocka_unit_test(windows_may_have_one_end_or_be_pairs_and_the_largest_double_is_open),
        cmocka_unit_test(ids_may_count_from_zero_in_any_order),
        cmocka_unit_test(an_export_warns_of_what_its_readers_cannot_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
