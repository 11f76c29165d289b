/* An output file that takes the place of an existing one only once it is whole. */
#ifndef EXAMPLES_OUTPUT_H
#define EXAMPLES_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Calls `write` with a stream for `path`. False with `errno` set if anything fails. */
bool write_whole_file(const char *path, void (*write)(FILE *out, const void *context),
                      const void *context);

/* Makes a closed pipe or a file-size limit an error to report, not a signal that ends the program.
 */
void survive_failed_writes(void);

#endif
