/* The sdtp command. */
#ifndef CLI_H
#define CLI_H

#include <sdtp/sdtp.h>

typedef enum {
    EXIT_FEASIBLE = 0,
    EXIT_INFEASIBLE = 1,
    EXIT_ERROR = 2,
    EXIT_STOPPED = 3
} exit_status_t;

typedef enum {
    STYLE_TABLE,
    STYLE_JSON,
    STYLE_CSV
} style_t;

typedef struct {
    const char *file;
    const char *algorithm, *svg, *format, *output;
    bool has_goal, statistics, help, strict, repair;
    int decimals; /* or -1 to leave the unit to the file */
    sdtp_goal_t goal;
    style_t style;
    double time_limit;
    size_t memory_limit; /* or 0 for the library's default */
} options_t;

typedef struct {
    const sdtp_network_t *network;
    const char *algorithm;
    sdtp_goal_t goal;
    sdtp_status_t status;
    const char *message;                 /* why there is no verdict, or no conflict */
    const sdtp_time_t *schedule;         /* if feasible */
    int64_t reward;                      /* if the goal is SDTP_BEST */
    const sdtp_conflict_t *conflict;     /* if infeasible and explained */
    const sdtp_statistics_t *statistics; /* if asked for */
    bool is_repair;
    const int64_t *charges; /* each point's cost or overrun, if there are such */
    sdtp_cost_parts_t cost; /* its total is the overrun of a repair */
    const sdtp_overrun_t *overruns;
    size_t overrun_count;
} result_t;

/* How to name points in words. */
typedef struct {
    const sdtp_network_t *network;
    bool with_ids;
} naming_t;

extern const char *const GOAL_NAMES[4];

/* main.c: prints "sdtp: ..." on standard error, and returns EXIT_ERROR. */
#ifdef __GNUC__
__attribute__((format(printf, 1, 2)))
#endif
exit_status_t
complain(const char *format, ...);

/* options.c: reads what follows the subcommand. Complains and returns false on a mistake. */
bool parse_options(const char *command, char **arguments, options_t *options);

/* solve.c */
exit_status_t solve_command(const options_t *options, const sdtp_network_t *network);

/* report.c */
void print_result(const result_t *result, style_t style);

/* charges.c */
const char *amount_text(const result_t *result, int64_t amount, char text[SDTP_TIME_TEXT_SIZE]);
void charge_points(const result_t *result, int64_t *charges);
void print_charges_in_words(FILE *out, const result_t *result);
void print_json_charges(const result_t *result);

/* explain.c */
naming_t naming_of(const sdtp_network_t *network);
void put_point(FILE *out, const naming_t *naming, sdtp_point_t point);
void put_constraint(FILE *out, const naming_t *naming, sdtp_constraint_t c);
void print_conflict_in_words(FILE *out, const sdtp_network_t *network,
                             const sdtp_conflict_t *conflict);

#endif
