/* What a schedule pays: its costs, or its overruns. */
#include "cli.h"

#include "../common/text.h"

#include <inttypes.h>

static int64_t charge_of(const result_t *result, sdtp_cost_term_t cost)
{
    return cost.rate * miss_of(cost.bound, result->schedule);
}

static bool is_soft(sdtp_cost_term_t cost)
{
    return cost.bound.i != SDTP_NO_POINT && cost.bound.j != SDTP_NO_POINT;
}

const char *amount_text(const result_t *result, int64_t amount, char text[SDTP_TIME_TEXT_SIZE])
{
    return sdtp_time_format(amount,
                            result->is_repair ? sdtp_network_decimals(result->network)
                                              : sdtp_network_cost_decimals(result->network),
                            text);
}

void charge_points(const result_t *result, int64_t *charges)
{
    sdtp_cost_term_t cost;
    for (size_t k = 0; k < result->overrun_count; k++)
        if (result->overruns[k].kind == SDTP_VIOLATION_WINDOW)
            charges[result->overruns[k].index] = result->overruns[k].amount;
    for (size_t k = 0;
         !result->is_repair && sdtp_network_cost_term(result->network, k, &cost) == SDTP_OK; k++)
        if (!is_soft(cost))
            charges[cost.bound.i != SDTP_NO_POINT ? cost.bound.i : cost.bound.j] +=
                charge_of(result, cost);
}

static void print_missed(FILE *out, const result_t *result, const naming_t *naming,
                         sdtp_constraint_t c)
{
    char miss[SDTP_TIME_TEXT_SIZE];
    fputs("  ", out);
    put_constraint(out, naming, c);
    fprintf(out, ": missed by %s",
            sdtp_time_format(miss_of(c, result->schedule), sdtp_network_decimals(result->network),
                             miss));
}

void print_charges_in_words(FILE *out, const result_t *result)
{
    const naming_t naming = naming_of(result->network);
    char amount[SDTP_TIME_TEXT_SIZE];
    sdtp_cost_term_t cost;
    for (size_t k = 0; k < result->overrun_count; k++) {
        const sdtp_overrun_t *overrun = &result->overruns[k];
        if (overrun->kind == SDTP_VIOLATION_WINDOW) {
            fputs("  ", out);
            put_point(out, &naming, (sdtp_point_t)overrun->index);
            fprintf(out, " is %s late", amount_text(result, overrun->amount, amount));
        } else if (sdtp_network_constraint(result->network, overrun->index, &cost.bound) ==
                   SDTP_OK) {
            print_missed(out, result, &naming, cost.bound);
        }
        fputc('\n', out);
    }
    for (size_t k = 0;
         !result->is_repair && sdtp_network_cost_term(result->network, k, &cost) == SDTP_OK; k++) {
        if (!is_soft(cost) || charge_of(result, cost) == 0)
            continue;
        print_missed(out, result, &naming, cost.bound);
        fprintf(out, ", which costs %s\n", amount_text(result, charge_of(result, cost), amount));
    }
    if (result->cost.worst_late > 0)
        fprintf(out, "  the worst lateness costs %s\n",
                amount_text(result, result->cost.worst_late, amount));
}

static void print_json_overruns(const result_t *result)
{
    const sdtp_network_t *network = result->network;
    char text[SDTP_TIME_TEXT_SIZE];
    sdtp_constraint_t c;
    printf(", \"overrun\": %s, \"overruns\": [", amount_text(result, result->cost.total, text));
    for (size_t k = 0; k < result->overrun_count; k++) {
        const sdtp_overrun_t *overrun = &result->overruns[k];
        printf("%s{", k > 0 ? ", " : "");
        if (overrun->kind == SDTP_VIOLATION_WINDOW)
            printf("\"id\": %" PRIu32, point_id(network, (sdtp_point_t)overrun->index));
        else if (sdtp_network_constraint(network, overrun->index, &c) == SDTP_OK)
            printf("\"constraint\": [%" PRIu32 ", %" PRIu32 ", %s]", point_id(network, c.i),
                   point_id(network, c.j), amount_text(result, c.w, text));
        printf(", \"by\": %s}", amount_text(result, overrun->amount, text));
    }
    putchar(']');
}

void print_json_charges(const result_t *result)
{
    char text[SDTP_TIME_TEXT_SIZE];
    sdtp_cost_term_t cost;
    if (result->is_repair) {
        print_json_overruns(result);
        return;
    }
    printf(", \"cost\": %s, \"costs\": {\"variables\": [",
           amount_text(result, result->cost.total, text));
    for (size_t point = 0; point < sdtp_network_point_count(result->network); point++)
        printf("%s%s", point > 0 ? ", " : "", amount_text(result, result->charges[point], text));
    fputs("], \"soft-constraints\": [", stdout);
    for (size_t k = 0, listed = 0; sdtp_network_cost_term(result->network, k, &cost) == SDTP_OK;
         k++)
        if (is_soft(cost))
            printf("%s%s", listed++ > 0 ? ", " : "",
                   amount_text(result, charge_of(result, cost), text));
    printf("], \"worst-late\": %s}", amount_text(result, result->cost.worst_late, text));
}
