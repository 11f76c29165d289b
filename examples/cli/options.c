/* The command line. An option's value follows it, or is joined to it by '='. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const GOAL_NAMES[4] = {"any", "earliest", "latest", "best"};

typedef struct {
    char **rest;
    const char *word;
    bool failed;
} parser_t;

static bool is_flag(const parser_t *parser, const char *name)
{
    return strcmp(parser->word, name) == 0;
}

static bool has_value(parser_t *parser, const char *name, const char **value)
{
    const size_t length = strlen(name);
    if (strncmp(parser->word, name, length) != 0 ||
        (parser->word[length] != '\0' && parser->word[length] != '='))
        return false;
    *value = parser->word[length] == '=' ? parser->word + length + 1
             : *parser->rest             ? *parser->rest++
                                         : "";
    if (**value == '\0')
        parser->failed = complain("%s needs a value", name);
    return true;
}

static double to_number(parser_t *parser, const char *text, double least, const char *wanted)
{
    char *end = NULL;
    const double number = strtod(text, &end);
    if (!parser->failed && (*end != '\0' || !(number >= least)))
        parser->failed = complain("\"%s\" is not %s", text, wanted);
    return parser->failed ? least : number;
}

static bool take_goal(parser_t *parser, options_t *options)
{
    for (int goal = SDTP_ANY; goal <= SDTP_BEST; goal++) {
        if (strncmp(parser->word, "--", 2) != 0 || strcmp(parser->word + 2, GOAL_NAMES[goal]) != 0)
            continue;
        if (options->has_goal && options->goal != (sdtp_goal_t)goal)
            parser->failed =
                complain("--%s and %s exclude each other", GOAL_NAMES[options->goal], parser->word);
        options->has_goal = true;
        options->goal = (sdtp_goal_t)goal;
        return true;
    }
    return false;
}

static bool take_solve_option(parser_t *parser, options_t *options)
{
    const char *value = NULL;
    if (is_flag(parser, "--json") || is_flag(parser, "--csv")) {
        const style_t style = is_flag(parser, "--json") ? STYLE_JSON : STYLE_CSV;
        if (options->style != STYLE_TABLE && options->style != style)
            parser->failed = complain("--json and --csv exclude each other");
        options->style = style;
    } else if (is_flag(parser, "--repair")) {
        options->repair = true;
    } else if (is_flag(parser, "--statistics")) {
        options->statistics = true;
    } else if (has_value(parser, "--time-limit", &value)) {
        options->time_limit = to_number(parser, value, 0, "a number of seconds, such as 2.5");
    } else if (has_value(parser, "--memory-limit", &value)) {
        const double bytes =
            to_number(parser, value, 1, "a number of mebibytes from 1") * 1024 * 1024;
        options->memory_limit = bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
    } else {
        return take_goal(parser, options) || has_value(parser, "-a", &options->algorithm) ||
               has_value(parser, "--algorithm", &options->algorithm) ||
               has_value(parser, "--svg", &options->svg);
    }
    return true;
}

static bool take_reading_option(parser_t *parser, options_t *options)
{
    const char *value = NULL;
    options->strict |= is_flag(parser, "--strict");
    if (!has_value(parser, "--decimals", &value))
        return is_flag(parser, "--strict");
    const size_t length = strspn(value, "0123456789");
    options->decimals = length <= 2 && value[length] == '\0' ? (int)strtol(value, NULL, 10) : -1;
    if (!parser->failed && (options->decimals < 0 || options->decimals > 18))
        parser->failed = complain("\"%s\" is not a number of decimals from 0 to 18", value);
    return true;
}

static bool take_export_option(parser_t *parser, options_t *options)
{
    return has_value(parser, "-f", &options->format) ||
           has_value(parser, "--format", &options->format) ||
           has_value(parser, "-o", &options->output) ||
           has_value(parser, "--output", &options->output);
}

bool parse_options(const char *command, char **arguments, options_t *options)
{
    parser_t parser = {.rest = arguments};
    *options = (options_t){.algorithm = "auto", .time_limit = INFINITY, .decimals = -1};
    bool only_files = false;
    while (*parser.rest && !parser.failed) {
        parser.word = *parser.rest++;
        if (only_files || parser.word[0] != '-' || is_flag(&parser, "-")) {
            if (options->file)
                parser.failed = complain("%s takes one file, but got \"%s\" and \"%s\"", command,
                                         options->file, parser.word);
            options->file = parser.word;
        } else if (is_flag(&parser, "--")) {
            only_files = true;
        } else if (is_flag(&parser, "--help") || is_flag(&parser, "-h")) {
            options->help = true;
        } else if (!take_reading_option(&parser, options) &&
                   !(strcmp(command, "solve") == 0 ? take_solve_option
                                                   : take_export_option)(&parser, options)) {
            parser.failed = complain("%s has no option %s; see sdtp --help", command, parser.word);
        }
    }
    if (!parser.failed && !options->file && !options->help)
        parser.failed = complain("%s needs a file, or - for standard input", command);
    return !parser.failed;
}
