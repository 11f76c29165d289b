/* The subcommands, and what they share: reading the network and reporting errors. */
#include "cli.h"

#include "../common/catalogue.h"
#include "../common/program.h"
#include "../common/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

static const char HELP[] =
    "Usage: sdtp solve [OPTION]... FILE\n"
    "       sdtp export --format FORMAT [OPTION]... FILE\n"
    "       sdtp algorithms | --help | --version\n"
    "\n"
    "Schedules time-points that have several windows each and are tied by\n"
    "constraints s[i] - s[j] <= w. FILE is JSON; - means standard input.\n"
    "\n"
    "Options of both:\n"
    "  --strict                treat warnings as errors\n"
    "  --decimals N            round the file's times to N decimals\n"
    "\n"
    "Options of solve:\n"
    "  -a, --algorithm NAME    one that `sdtp algorithms` lists; the default is auto\n"
    "  --earliest, --latest    which schedule; the default is the earliest, if offered\n"
    "  --any, --best           any schedule, or one with the greatest reward minus cost\n"
    "  --repair                overrun closing times and upper limits by the least total\n"
    "  --json, --csv           print that instead of a table\n"
    "  --svg PATH              also draw the schedule as a timeline\n"
    "  --time-limit SECONDS    stop solving after so long\n"
    "  --memory-limit MIB      refuse to use more working memory\n"
    "  --statistics            also report scans, time and memory\n"
    "\n"
    "Options of export:\n"
    "  -f, --format FORMAT     lp, cp, scp (both MiniZinc), smt2, json or json-full\n"
    "  -o, --output PATH       instead of standard output\n"
    "\n"
    "Exit status: 0 feasible, 1 infeasible, 2 error, 3 stopped.\n";

exit_status_t complain(const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fputs("sdtp: ", stderr);
    put_terminal_text(stderr, text);
    fputc('\n', stderr);
    return EXIT_ERROR;
}

static void list_algorithms(void)
{
    printf("%-5s %-32s %s\n", "name", "offers", "method");
    for (size_t index = 0; catalogue_at(index); index++) {
        const sdtp_algorithm_t *algorithm = catalogue_at(index);
        int width = printf("%-5s", algorithm->name);
        for (int goal = SDTP_ANY; goal <= SDTP_BEST; goal++)
            if (sdtp_algorithm_supports(algorithm, NULL, (sdtp_goal_t)goal))
                width += printf(" %s", GOAL_NAMES[goal]);
        if ((algorithm->capabilities & SDTP_CAN_EITHER) != 0)
            width += printf(" either");
        printf("%*s%s\n", 39 - width, "", algorithm->summary);
    }
}

static exit_status_t export_command(const options_t *options, const sdtp_network_t *network)
{
    /* In the order of sdtp_format_t. */
    static const char *const names[] = {"json", "json-full", "lp", "cp", "scp", "smt2", NULL};
    int format = 0;
    while (names[format] && (!options->format || strcmp(names[format], options->format) != 0))
        format++;
    if (!names[format])
        return complain("export needs --format with lp, cp, scp, smt2, json or json-full");
    const char *warning = sdtp_format_warning(network, (sdtp_format_t)format);
    if (*warning)
        complain("%s: %s", options->strict ? "error" : "warning", warning);
    if (*warning && options->strict)
        return EXIT_ERROR;
    sdtp_io_error_t error;
    const bool to_file = options->output && strcmp(options->output, "-") != 0;
    const sdtp_status_t status =
        to_file ? sdtp_write_path(network, (sdtp_format_t)format, options->output, &error)
                : sdtp_write_stream(network, (sdtp_format_t)format, stdout, &error);
    if (status == SDTP_ERROR_IO)
        return complain("%s: %s", to_file ? options->output : "standard output", error.message);
    return status == SDTP_OK ? EXIT_FEASIBLE : complain("%s", error.message);
}

/* False if they are errors. */
static bool report_warnings(const char *name, const sdtp_network_t *network, bool strict)
{
    size_t count = 0;
    const sdtp_warning_t *warnings = sdtp_network_warnings(network, &count);
    for (size_t k = 0; k < count; k++) {
        char repeats[32] = "";
        if (warnings[k].count > 1)
            snprintf(repeats, sizeof repeats, " (%" PRIu64 " in all)", warnings[k].count);
        complain("%s: line %" PRIu64 ", column %" PRIu64 ": %s: %s%s", name, warnings[k].line,
                 warnings[k].column, strict ? "error" : "warning", warnings[k].message, repeats);
    }
    return count == 0 || !strict;
}

static bool read_network(const options_t *options, sdtp_network_t *network)
{
    const bool is_stdin = strcmp(options->file, "-") == 0;
    const char *name = is_stdin ? "standard input" : options->file;
    const sdtp_input_t input = {.size = sizeof input,
                                .path = is_stdin ? NULL : options->file,
                                .stream = is_stdin ? stdin : NULL,
                                .has_decimals = options->decimals >= 0,
                                .decimals = (unsigned)options->decimals};
    sdtp_io_error_t error;
    if (sdtp_read_json(network, &input, &error) == SDTP_OK)
        return report_warnings(name, network, options->strict);
    if (error.line > 0)
        complain("%s: line %" PRIu64 ", column %" PRIu64 ": %s", name, error.line, error.column,
                 error.message);
    else
        complain("%s: %s", name, error.message);
    return false;
}

static exit_status_t run_on_file(const char *command, char **arguments)
{
    options_t options;
    if (!parse_options(command, arguments, &options))
        return EXIT_ERROR;
    if (options.help) {
        fputs(HELP, stdout);
        return EXIT_FEASIBLE;
    }
    sdtp_network_t *network = NULL;
    exit_status_t status = EXIT_ERROR;
    if (sdtp_network_create(NULL, &network) != SDTP_OK)
        complain("out of memory");
    else if (read_network(&options, network))
        status =
            (strcmp(command, "solve") == 0 ? solve_command : export_command)(&options, network);
    sdtp_network_destroy(network);
    return status;
}

static exit_status_t run(const char *command, char **arguments)
{
    if (strcmp(command, "solve") == 0 || strcmp(command, "export") == 0)
        return run_on_file(command, arguments);
    if (strcmp(command, "--help") == 0 || strcmp(command, "-h") == 0)
        fputs(HELP, stdout);
    else if (strcmp(command, "--version") == 0)
        printf("sdtp %s\n", sdtp_version_string());
    else if (strcmp(command, "algorithms") != 0)
        return complain("there is no command \"%s\"; try solve, export, algorithms or --help",
                        command);
    else if (*arguments)
        return complain("algorithms takes no arguments");
    else
        list_algorithms();
    return EXIT_FEASIBLE;
}

int main(int argc, char **argv)
{
    argv = start_program(argv);
    if (argc < 2) {
        fputs(HELP, stderr);
        return EXIT_ERROR;
    }
    exit_status_t status = run(argv[1], argv + 2);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_ERROR)
        status = complain("standard output: cannot write: %s", strerror(errno));
    return (int)status;
}
