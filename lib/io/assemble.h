/* From a file's raw contents to a valid network. */
#ifndef SDTP_IO_ASSEMBLE_H
#define SDTP_IO_ASSEMBLE_H

#include "io/reader.h"

bool sdtp_reader_finish(sdtp_reader_t *reader);

#endif
