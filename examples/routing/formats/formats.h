/* A reader for each format. It starts before the first line, on a problem without limits. */
#ifndef ROUTING_FORMATS_H
#define ROUTING_FORMATS_H

#include "source.h"

void read_belhaiza(source_t *source, problem_t *problem);
void read_cordeau(source_t *source, problem_t *problem);
void read_solomon(source_t *source, problem_t *problem);
void read_vrplib(source_t *source, problem_t *problem);

/* False if the document is in neither JSON format. */
bool read_json(source_t *source, problem_t *problem);

#endif
