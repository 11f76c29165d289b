/* The first two lines of a file tell its format. */
#include "formats.h"

#include <math.h>
#include <string.h>

#ifndef WITH_CJSON
bool read_json(source_t *source, problem_t *problem)
{
    (void)problem;
    refuse(source, "JSON needs cJSON (on Debian, libcjson-dev); install it and build again");
}
#endif

void read_problem(const char *path, problem_t *problem)
{
    *problem = (problem_t){.capacity = INFINITY, .longest_route = INFINITY, .cost_divisor = 1};
    source_t source;
    source_open(&source, path, &problem->memory);
    source_t peek = source;
    next_line(&peek);
    const bool is_json = *peek.line == '{';
    const char *key_end = peek.line + strspn(peek.line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_ \t");
    const bool has_keyword = key_end > peek.line && *key_end == ':';
    const int first_count = scan_numbers(&peek, peek.line);
    next_line(&peek);
    const int second_count = scan_numbers(&peek, peek.line);

    if (line_starts(&peek, "VEHICLE"))
        read_solomon(&source, problem);
    else if (has_keyword)
        read_vrplib(&source, problem);
    else if (first_count == 5 && second_count != 2)
        read_cordeau(&source, problem);
    else if (first_count >= 3 && second_count == 2)
        read_belhaiza(&source, problem);
    else if (!is_json || !read_json(&source, problem))
        refuse(&source, "unknown format. This program reads Belhaiza's instances with several "
                        "windows, Solomon's and VRPLIB's with one, Cordeau's dial-a-ride "
                        "instances, the home-care JSON of Ceschia et al., and Dabia's "
                        "time-dependent JSON");
}
