/* Small networks as text, such as "a{[0,4],[9,12]:5} b{[0,inf]} b-a>=3 b-a<=8 a=b".
 * A point's name is one letter, ":5" is a reward, and "inf" and "-inf" are open ends. */
#ifndef TESTS_NOTATION_H
#define TESTS_NOTATION_H

#include <sdtp/sdtp.h>

/* Moves every finite end of a window by `shift`. */
sdtp_network_t *shifted_network(const char *text, sdtp_time_t shift);

static inline sdtp_network_t *network_of(const char *text)
{
    return shifted_network(text, 0);
}

enum {
    LISTED_MAX = 8
};

typedef struct {
    sdtp_constraint_t items[LISTED_MAX];
    size_t count;
} listed_t;

/* Constraints between a network's named points. */
listed_t constraints_of(const sdtp_network_t *network, const char *text);

#endif
