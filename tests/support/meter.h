/* An allocator that counts, checks the sizes that it is told, and can fail on demand. */
#ifndef TESTS_METER_H
#define TESTS_METER_H

#include <sdtp/sdtp.h>

typedef struct {
    sdtp_allocator_t allocator;
    size_t requests, bytes, peak;
    size_t fail_at; /* the request with this number, from 1, fails; 0 for none */
} meter_t;

/* The meter must not move afterwards. */
void meter_init(meter_t *meter);

#endif
