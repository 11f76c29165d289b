/* A file's text, line by line, and what the readers of all formats share. */
#ifndef ROUTING_SOURCE_H
#define ROUTING_SOURCE_H

#include "../problem.h"

enum {
    NUMBERS_MAX = 512
};

typedef struct {
    const char *path;
    const char *text;    /* whole, without a byte-order mark, and with \n for each line end */
    const char *line;    /* the present one, from its first word */
    int line_number;     /* 0 before the first */
    const char *subject; /* what is being read, where there are no lines to name; or NULL */
    double numbers[NUMBERS_MAX];
} source_t;

static const double NUMBER_MAX = 1e12;

void source_open(source_t *source, const char *path, pool_t *memory);

/* Fails with the file's name and the present line's number or subject. */
_Noreturn void refuse(const source_t *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Moves on to a line that is not blank. False at the end of the text. */
bool next_line(source_t *source);

/* How many more times that would succeed. */
uint32_t lines_left(const source_t *source);

/* Whether the present line's first word is this one. */
bool line_starts(const source_t *source, const char *word);

/* Fills `numbers` from `text` to the end of its line, and counts them; -1 if there is more. */
int scan_numbers(source_t *source, const char *text);

/* The same for the next line, which must exist and hold only numbers. `what` it is goes in the
 * refusal. */
int read_numbers(source_t *source, const char *what);

/* Refuses a row whose first number is not this id, or that has a negative `what` in a column. */
void expect_id(const source_t *source, uint32_t id);
double amount_at(const source_t *source, int column, const char *what);

bool is_whole(double number, double least, double most);

/* Makes room for visits that are numbered, and have their places, from 1, and for a link each.
 * The depot is at place 0. */
void make_visits(problem_t *problem, uint32_t count);
void name_by_number(problem_t *problem, visit_t *visit, uint32_t number);

/* Copies `count` pairs of ends. */
void set_windows(const source_t *source, problem_t *problem, visit_t *visit, const double *ends,
                 size_t count);

typedef struct {
    double x, y;
} coordinates_t;

/* Makes the distances those of straight lines. */
void measure_distances(problem_t *problem, const coordinates_t *places, uint32_t count);

#endif
