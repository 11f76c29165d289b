/* What the two back ends share. */
#ifndef SDTP_MODELS_BACKENDS_H
#define SDTP_MODELS_BACKENDS_H

#include <sdtp/sdtp.h>

SDTP_BEGIN_DECLS

extern const sdtp_algorithm_t sdtp_ilp, sdtp_cp, sdtp_scp;

/* Calls C code that calls C++ code, and turns any exception into a status. */
sdtp_status_t sdtp_models_guard(sdtp_run_t *run, sdtp_status_t (*function)(void *), void *context);

/* Makes a Cbc_Model stop when the run should, and leave signals alone. It may throw. */
void sdtp_watch_cbc(void *model, sdtp_run_t *run);

SDTP_END_DECLS

#endif
