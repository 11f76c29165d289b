/* The paper's ILP model as a sparse matrix by columns. */
#ifndef SDTP_MODELS_PROGRAM_H
#define SDTP_MODELS_PROGRAM_H

#include <sdtp/sdtp.h>

/* The first columns are the points' times, counted from the start of the horizon. The rest are
 * binary. The objective, to be minimised, is the negated reward. */
typedef struct {
    int column_count, row_count, first_binary;
    int *column_start, *entry_row;
    double *entry_value;
    double *column_lower, *column_upper, *objective;
    double *row_lower, *row_upper;
} sdtp_program_t;

/* On failure too, `program` is left for sdtp_program_free(). */
sdtp_status_t sdtp_program_build(sdtp_run_t *run, const sdtp_network_t *network,
                                 sdtp_window_t horizon, bool with_rewards, sdtp_program_t *program);
void sdtp_program_free(sdtp_program_t *program);

#endif
