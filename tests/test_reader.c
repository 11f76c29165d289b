/* Files as people have them, and files that are wrong. In this file, ' stands for ". */
#include "generators.h"
#include "harness.h"
#include "meter.h"
#include "notation.h"

#include <locale.h>

static sdtp_io_error_t error;

static sdtp_status_t read_text(sdtp_network_t *network, const char *text)
{
    char *json = json_of(text);
    const sdtp_status_t status = sdtp_read_json_memory(network, json, strlen(json), &error);
    free(json);
    return status;
}

static sdtp_network_t *network_in(const char *text)
{
    sdtp_network_t *network = new_network();
    if (read_text(network, text) != SDTP_OK)
        fail_msg("%s\n%s", text, error.message);
    return network;
}

#define A "{'id':1,'name':'a','domains':[{'l':0,'u':5},{'l':9,'u':1000}]}"
#define B "{'id':2,'name':'b','domains':[{'l':0,'u':20}]}"
#define BOTH "'variables':[" A "," B "]"
#define WITH(constraint) "{" BOTH ",'constraints':[" constraint "]}"
#define CLEAN WITH("'1 2 -3'")
#undef DOMAIN /* some math.h has one */
#define DOMAIN(text) "{'variables':[{'id':1,'domains':[" text "]}]}"

TEST(other_spellings_give_the_same_network)
{
    static const char *const spellings[] = {
        CLEAN,
        "\xEF\xBB\xBF" CLEAN "\r\n\x1A",
        "\r\n{\r\n\t'constraints' :\r\n[ '1 2 -3' ] ,  " BOTH " }\r\n",
        "{'variables':[" B "," A "],'constraints':['1 2 -3']}",
        "{'num-variables':2,'num-constraints':1.0,'status':'infeasible','comment':'caf\xE9'," BOTH
        ",'constraints':['1 2 -3']}",
        "{'x':{'variables':[[],{},-1e999,'\\''],'y':[true,false,null,NaN]},'taboo':null,'either':[]"
        ",'name':null," BOTH ",'constraints':['1 2 -3']}",
        "{'variables':[{'_id':'a1','domains':[{'u':1e3,'note':1,'l':9.0},{'l':-0.0,'u':'5'},{'l':2,"
        "'u':30e-1,'"
        "reward':null}],'domain-size':3,"
        "'n\\u0061me':'\\u0061','id':1.0}," B "],'constraints':['1 2 -3']}",
        WITH("'  1 \\t 2\t-3 '"),
        WITH("'1.0 +2 -0.3E1'"),
        WITH("'1\xC2\xA0"
             "2 -3.000000000000000000000000'"),
        WITH("[1, 2, -3]"),
        WITH("['1',2.0,'-3']"),
    };
    sdtp_network_t *expected = network_of("a{[0,5],[9,1000]} b{[0,20]} b-a>=3");
    for (size_t k = 0; k < COUNT(spellings); k++) {
        sdtp_network_t *network = network_in(spellings[k]);
        if (!same_network(network, expected))
            fail_msg("misread: %s", spellings[k]);
        sdtp_network_destroy(network);
    }
    sdtp_network_destroy(expected);
}

TEST(a_missing_list_of_domains_and_infinity_are_open)
{
    sdtp_network_t *expected =
        network_of("a{[0,inf]} b{[-inf,inf]} c{[-inf,inf]} b-a<=inf b-a<=inf");
    sdtp_network_t *network = network_in(
        "{'constraints':['2 1 Infinity','2 1 "
        "9223372036854775807'],'variables':[{'id':1,'name':'a'},"
        "{'id':2,'name':'b','domains':[{'l':-Infinity,'u':Infinity}]},"
        "{'id':3,'name':'c','domains':[{'l':-9223372036854775808,'u':9223372036854775807}]}]}");
    assert_true(same_network(network, expected));
    sdtp_network_destroy(network);
    sdtp_network_destroy(expected);
}

static void assert_earliest(const char *text, unsigned decimals, const sdtp_time_t *expected)
{
    sdtp_network_t *network = network_in(text);
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    assert_int_equal(sdtp_network_decimals(network), decimals);
    assert_true(solves_as(solver, network,
                          sdtp_network_either_count(network) > 0 ? SDTP_ANY : SDTP_BEST, true,
                          expected));
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

#define DECIMALS                                                                                   \
    "{'variables':[{'id':1,'domains':[{'l':0,'u':0}]},{'id':2,'domains':[{'l':0,'u':9}]},{'id':3," \
    "'domains':[{'l':0,'u':9}]}],"                                                                 \
    "'constraints':['1 2 -1.1','2 3 -2.2','3 1 3.3']}"

TEST(decimals_are_scaled_exactly_even_when_they_come_late)
{
    assert_earliest(DECIMALS, 1, (sdtp_time_t[]){0, 11, 33});
    /* Windows that adjoin in whole numbers have a gap in tenths. */
    assert_earliest("{'variables':[{'id':1},{'id':2,'domains':[{'l':0,'u':5},{'l':6,'u':9}]}],'"
                    "constraints':['1 2 -5.5']}",
                    1, (sdtp_time_t[]){0, 60});
    assert_earliest(
        "{'taboo':[{'l':0,'u':2}],'either':[[{'id':1,'l':7,'u':8},{'id':1,'l':-5,'u':-4.5}]],"
        "'constraints':['1 2 -1','2 1 "
        "Infinity'],'variables':[{'id':1},{'id':2,'domains':[{'l':0,'u':9.25}]}]}",
        2, (sdtp_time_t[]){700, 800});
}

TEST(rewards_and_taboo_periods_follow_their_variables_in_any_order)
{
    assert_earliest("{'taboo':[{'l':4,'u':6,'duration':2,'ids':[3]},{'l':0,'u':1},{'ids':[3,1],'u':"
                    "8,'l':7},{'l':9,'u':99,'ids':[]}],"
                    "'variables':[{'id':3},{'id':1,'domains':[{'reward':5,'l':7,'u':20},{'l':0,'u':"
                    "30}]},{'id':2}]}",
                    0, (sdtp_time_t[]){9, 2, 9});
}

TEST(a_decimal_comma_in_the_locale_changes_nothing)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        skip();
    assert_earliest(DECIMALS, 1, (sdtp_time_t[]){0, 11, 33});
    sdtp_network_t *network = network_in(DECIMALS);
    char *text = text_of(network, SDTP_FORMAT_JSON_FULL);
    setlocale(LC_ALL, "C");
    assert_says(text, "\"3 1 3.3\"");
    free(text);
    sdtp_network_destroy(network);
}

static size_t put_unit(unsigned char *out, uint32_t code, size_t unit, bool big_endian)
{
    for (size_t k = 0; k < unit; k++)
        out[big_endian ? unit - 1 - k : k] = (unsigned char)(code >> 8 * k);
    return unit;
}

/* ASCII in a wider encoding, with each @ turned into a character beyond 16 bits. */
static size_t widen(unsigned char *out, const char *text, size_t unit, bool big_endian,
                    bool with_mark)
{
    size_t size = with_mark ? put_unit(out, 0xFEFF, unit, big_endian) : 0;
    for (; *text; text++) {
        if (*text == '@' && unit == 2)
            size += put_unit(out + size, 0xD83D, unit, big_endian);
        size += put_unit(out + size,
                         *text != '@' ? (uint32_t)*text
                         : unit == 2  ? 0xDE9A
                                      : 0x1F69A,
                         unit, big_endian);
    }
    return size;
}

TEST(utf16_and_utf32_are_read_across_many_buffers)
{
    sdtp_network_t *original = generate(usual_recipe(FAMILY_RAND, 700, 1)),
                   *network = new_network();
    for (sdtp_point_t point = 0; point < 700; point++)
        assert_ok(sdtp_network_set_point_name(original, point, "@@@@@@@@@@@@@@@@@@@@@"));
    char *text = text_of(original, SDTP_FORMAT_JSON_FULL);
    unsigned char *wide = new_array(strlen(text) + 1, 4);
    for (sdtp_point_t point = 0; point < 700; point++)
        assert_ok(sdtp_network_set_point_name(original, point, "🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚"));
    for (unsigned kind = 0; kind < 8; kind++) {
        assert_ok(sdtp_read_json_memory(
            network, wide, widen(wide, text, kind < 4 ? 2 : 4, kind % 2 == 0, kind % 4 < 2),
            &error));
        assert_true(same_network(network, original));
    }
    free(wide);
    free(text);
    sdtp_network_destroy(original);
    sdtp_network_destroy(network);
}

TEST(every_token_survives_the_end_of_a_buffer)
{
    static const char tail[] = "','variables':[{'id':1,'name':'\\ud83d\\uDE9A\\n\\\\é','domains':[{"
                               "'l':0.25,'u':12345}]}],'constraints':['1 1 7']}";
    sdtp_network_t *network = new_network();
    char *text = new_array(70000, 1);
    for (size_t padding = 64800; padding < 65600; padding++) {
        memset(text, 'x', padding);
        memcpy(text, "{'comment':'", sizeof "{'comment':'" - 1);
        memcpy(text + padding, tail, sizeof tail);
        assert_ok(read_text(network, text));
        assert_string_equal(sdtp_network_point_name(network, 0), "🚚\n\\é");
        assert_int_equal(sdtp_network_windows(network, 0, &(size_t){0})->hi, 1234500);
        text[padding + sizeof tail - 2] = '?';
        assert_status(read_text(network, text), SDTP_ERROR_PARSE);
        assert_int_equal(error.column, padding + sizeof tail - 2); /* é has two bytes */
    }
    free(text);
    sdtp_network_destroy(network);
}

static const struct {
    const char *text, *cause;
    sdtp_status_t status;
} MISTAKES[] = {
    {"", "found the end of the file", SDTP_ERROR_PARSE},
    {"[" CLEAN "]", "'{' to begin a network", SDTP_ERROR_PARSE},
    {"\x1F\x8B\x08\x01", "compressed", SDTP_ERROR_PARSE},
    {"\x01\x02\x03\x04", "not text", SDTP_ERROR_PARSE},
    {"{}", "without the key \"variables\"", SDTP_ERROR_PARSE},
    {CLEAN CLEAN, "the end of the file after the network", SDTP_ERROR_PARSE},
    {"{`variables`:[]}", "straight double quotes", SDTP_ERROR_PARSE},
    {"{// mine\n'variables':[]}", "a comment", SDTP_ERROR_PARSE},
    {"{\xC2\xA0'variables':[]}", "no-break space", SDTP_ERROR_PARSE},
    {"{'variables' []}", "expected ':'", SDTP_ERROR_PARSE},
    {"{'variables':[],'x':{'y' 1}}", "expected ':'", SDTP_ERROR_PARSE},
    {"{'variables':[],'x':[1 2]}", "',' or ']'", SDTP_ERROR_PARSE},
    {"{'variables':[],'x':1e}", "expected a value", SDTP_ERROR_PARSE},
    {"{'variables':[],'comment':'C:\\dir'}", "bad escape", SDTP_ERROR_PARSE},
    {"{'variables':[],'comment':'\\u12'}", "bad escape", SDTP_ERROR_PARSE},
    {"{'variables':[],'comment':'\x95\\x'}", "save the file as UTF-8", SDTP_ERROR_PARSE},
    {"{'variables':[], }", "after a comma", SDTP_ERROR_PARSE},
    {"{'variables':[],'comment':'open\n'}", "no closing quote", SDTP_ERROR_PARSE},
    {"{" BOTH ",'Constraints':[]}", "did you mean \"constraints\"", SDTP_ERROR_PARSE},
    {"{" BOTH ",'contraint':[]}", "did you mean \"constraints\"", SDTP_ERROR_PARSE},
    {"{" BOTH ",'constraints ':[]}", "did you mean \"constraints\"", SDTP_ERROR_PARSE},
    {"{" BOTH ",'tabooo':[]}", "did you mean \"taboo\"", SDTP_ERROR_PARSE},
    {"{" BOTH ",'edges':[]}", "\"edges\" has no meaning", SDTP_ERROR_PARSE},
    {"{" BOTH ",'tabooPeriods':[]}", "\"tabooPeriods\" has no meaning", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'timeWindows':[]}]}", "\"timeWindows\" has no meaning",
     SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'Time_Window':[]}]}", "\"Time_Window\" has no meaning",
     SDTP_ERROR_PARSE},
    {"{" BOTH ",'taboo':[{'l':1,'u':2,'length':3}]}", "\"length\" has no meaning",
     SDTP_ERROR_PARSE},
    {"{" BOTH ",'either':[{'id':1,'l':0,'u':4}]}", "[[{...}, {...}]]", SDTP_ERROR_PARSE},
    {"{" BOTH "," BOTH "}", "\"variables\" comes twice", SDTP_ERROR_PARSE},
    {"{" BOTH ",'num-variables':3}", "\"num-variables\" is 3, but the list has 2",
     SDTP_ERROR_PARSE},
    {"{" BOTH ",'num-constraints':4000000000000}", "but the list has 0", SDTP_ERROR_PARSE},
    {"{" BOTH ",'decimals':19}", "from 0 to 18", SDTP_ERROR_PARSE},
    {"{'variables':[" A ",]}", "after a comma", SDTP_ERROR_PARSE},
    {"{'variables':[" A "," A "]}", "two variables have the id 1", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':-1}]}", "whole number from 0", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':0},{'id':2}]}", "from 0 to one less", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':2},{'id':0}]}", "from 0 to one less", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':0},{'id':0}]}", "the id is 0", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':0}],'constraints':['0 1 0']}", "no variable has the id 1",
     SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1000000000}]}", "ids must run from 1 to the number of variables, 1",
     SDTP_ERROR_PARSE},
    {"{'variables':[{'ID':1}]}", "did you mean \"id\"", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'domain':[]}]}", "did you mean \"domains\"", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'time_windows':[]}]}", "has no meaning in a variable",
     SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'domain-size':2}]}", "\"domain-size\" is 2", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'domains':null}]}", "a list of domains", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'name':'caf\xE9'}]}", "save the file as UTF-8", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'name':'a\\u0000b'}]}", "not Unicode text", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'name':[]}]}", "a name in double quotes", SDTP_ERROR_PARSE},
    {DOMAIN(""), "empty \"domains\"", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':5,'u':4}"), "\"l\" above \"u\"", SDTP_ERROR_PARSE},
    {DOMAIN("{'from':5,'to':6}"), "neither \"l\" nor \"u\"", SDTP_ERROR_PARSE},
    {DOMAIN("480,600"), "a domain such as", SDTP_ERROR_PARSE},
    {DOMAIN("[1,2,3]"), "after a start and an end", SDTP_ERROR_PARSE},
    {DOMAIN("[0.5,0.25]"), "above", SDTP_ERROR_PARSE},
    {DOMAIN("{'u':-1}"), "begins at 0", SDTP_ERROR_PARSE},
    {WITH("'1\\t2'"), "\"1 2\" is not three numbers", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':0,'u':'1,5'}"), "expected a time, but found \"1,5\"", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':\xE2\x88\x92"
            "1,'u':1}"),
     "typographic minus", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':0,'u':1,'rewards':1}"), "did you mean \"reward\"", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':0,'u':1,'reward':0.5}"), "a reward must be a whole number", SDTP_ERROR_PARSE},
    {DOMAIN("{'l':0,'u':2305843009213693953}"), "beyond 2^61", SDTP_ERROR_RANGE},
    {DOMAIN("{'l':0,'u':18446744073709551621}"), "too large", SDTP_ERROR_RANGE},
    {"{" BOTH ",'soft-constraints':[[1,2,3,-1]]}", "a rate cannot be negative", SDTP_ERROR_PARSE},
    {"{" BOTH ",'soft-constraints':[[1,2,3]]}", "',' and a rate", SDTP_ERROR_PARSE},
    {"{" BOTH ",'soft-constraints':[[1,7,3,1]]}", "no variable has the id 7", SDTP_ERROR_PARSE},
    {"{'variables':[{'id':1,'late':[{'after':4}]}]}", "without the key \"rate\"", SDTP_ERROR_PARSE},
    {"{'variables':[],'decimals':18,'worst-late-rate':0.5}", "between them", SDTP_ERROR_RANGE},
    {"{" BOTH ",'decimals':16}", "with 16 decimals", SDTP_ERROR_RANGE},
    {WITH("'1 2 1e30'"), "too large", SDTP_ERROR_RANGE},
    {WITH("'1 3 0'"), "no variable has the id 3", SDTP_ERROR_PARSE},
    {WITH("'0 1 0'"), "no variable has the id 0", SDTP_ERROR_PARSE},
    {WITH("'1 2'"), "not three numbers", SDTP_ERROR_PARSE},
    {WITH("'1 2-3'"), "not three numbers", SDTP_ERROR_PARSE},
    {WITH("'1 2 3,5'"), "not three numbers", SDTP_ERROR_PARSE},
    {WITH("[1,2,3,4]"), "after a constraint's three numbers", SDTP_ERROR_PARSE},
    {WITH("1,2,3"), "a constraint such as", SDTP_ERROR_PARSE},
    {"{" BOTH ",'taboo':[{'l':0,'u':1,'id':1}]}", "\"id\" has no meaning", SDTP_ERROR_PARSE},
    {"{" BOTH ",'taboo':[{'l':0,'u':1,'duration':-1}]}", "negative or infinite duration",
     SDTP_ERROR_PARSE},
    {"{" BOTH ",'taboo':[{'l':0,'u':1,'ids':[7]}]}", "no variable has the id 7", SDTP_ERROR_PARSE},
    {"{" BOTH ",'either':[[{'id':1,'l':0,'u':1}]]}", "a second bound", SDTP_ERROR_PARSE},
};

TEST(each_mistake_is_named_with_its_place_and_leaves_the_network_alone)
{
    meter_t meter;
    meter_init(&meter);
    sdtp_network_t *before = network_in(DECIMALS), *network = NULL;
    assert_ok(sdtp_network_copy(before, &meter.allocator, &network));
    for (size_t k = 0; k < COUNT(MISTAKES); k++) {
        const sdtp_status_t status = read_text(network, MISTAKES[k].text);
        assert_says(error.message, MISTAKES[k].cause);
        assert_status(status, MISTAKES[k].status);
        assert_true(error.line == 1 && error.column > 0 && same_network(network, before));
        assert_string_equal(sdtp_network_message(network), error.message);
    }
    assert_in_range(meter.peak, 1, 200000); /* whatever the files claimed */
    assert_status(
        read_text(network, "{'constraints':\r\n ['1 1 0',\n 'é', '1 9 0'],\n'variables':[]}"),
        SDTP_ERROR_PARSE);
    assert_true(error.line == 3 && error.column == 2);
    assert_status(
        read_text(network,
                  "{'é':0,'constraints':['1 1 0',\n'1 1 0', '1 9 0'],\n'variables':[{'id':1}]}"),
        SDTP_ERROR_PARSE);
    assert_true(error.line == 2 && error.column == 10);
    sdtp_network_destroy(network);
    sdtp_network_destroy(before);
}

TEST(no_cut_off_file_is_accepted)
{
    sdtp_network_t *network = new_network();
    char text[] = CLEAN;
    for (size_t size = sizeof text - 1; size-- > 0;) {
        text[size] = '\0';
        assert_status(read_text(network, text), SDTP_ERROR_PARSE);
    }
    sdtp_network_destroy(network);
}

static sdtp_status_t read_repeated(const char *head, char first, char second, size_t count,
                                   const char *tail)
{
    sdtp_network_t *network = new_network();
    char *text = new_array(strlen(head) + 2 * count + strlen(tail), 1),
         *end = text + sprintf(text, "%s", head);
    memset(end, first, count);
    memset(end + count, second, count);
    sprintf(end + 2 * count, "%s", tail);
    const sdtp_status_t status = read_text(network, text);
    free(text);
    sdtp_network_destroy(network);
    return status;
}

TEST(limits_on_nesting_names_and_numbers_are_exact)
{
    assert_ok(read_repeated("{'variables':[],'x':", '[', ']', 1024, "}"));
    assert_status(read_repeated("{'variables':[],'x':", '[', ']', 1025, "}"), SDTP_ERROR_LIMIT);
    assert_ok(read_repeated("{'variables':[{'id':1,'name':'", 'a', 'b', SDTP_NAME_MAX / 2, "'}]}"));
    assert_status(
        read_repeated("{'variables':[{'id':1,'name':'", 'a', 'b', SDTP_NAME_MAX / 2, "\\n'}]}"),
        SDTP_ERROR_LIMIT);
    assert_status(read_repeated("{'variables':[{'id':1.", '0', '0', 100000, "}]}"),
                  SDTP_ERROR_LIMIT);
    assert_ok(read_repeated("{'variables':[{'id':1,'name':17}],'", 'k', ' ', 100000, "':0}"));
}

TEST(a_path_that_cannot_be_read_says_why)
{
    sdtp_network_t *network = new_network();
    assert_status(sdtp_read_json_path(network, "no such file.json", &error), SDTP_ERROR_IO);
    assert_says(error.message, "cannot open: No such file");
    assert_int_equal(error.line, 0);
    sdtp_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_spellings_give_the_same_network),
        cmocka_unit_test(a_missing_list_of_domains_and_infinity_are_open),
        cmocka_unit_test(decimals_are_scaled_exactly_even_when_they_come_late),
        cmocka_unit_test(rewards_and_taboo_periods_follow_their_variables_in_any_order),
        cmocka_unit_test(a_decimal_comma_in_the_locale_changes_nothing),
        cmocka_unit_test(utf16_and_utf32_are_read_across_many_buffers),
        cmocka_unit_test(every_token_survives_the_end_of_a_buffer),
        cmocka_unit_test(each_mistake_is_named_with_its_place_and_leaves_the_network_alone),
        cmocka_unit_test(no_cut_off_file_is_accepted),
        cmocka_unit_test(limits_on_nesting_names_and_numbers_are_exact),
        cmocka_unit_test(a_path_that_cannot_be_read_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
