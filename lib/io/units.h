/* The unit of a file's times: 10^-decimals, for the most decimals that any of them has. */
#ifndef SDTP_IO_UNITS_H
#define SDTP_IO_UNITS_H

#include "io/reader.h"

/* Makes the unit of time fine enough for so many decimals. */
bool sdtp_reader_admit(sdtp_reader_t *reader, unsigned decimals);

/* Admits `count` numbers, and converts them to that unit. */
bool sdtp_reader_scale(sdtp_reader_t *reader, const sdtp_number_t *numbers, size_t count,
                       sdtp_time_t *times);

#endif
