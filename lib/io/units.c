#include "io/units.h"

static bool rescale_window(sdtp_window_t *window, unsigned decimals)
{
    return sdtp_rescale(&window->lo, decimals) && sdtp_rescale(&window->hi, decimals);
}

static bool rescale_all(sdtp_reader_t *reader, unsigned decimals)
{
    sdtp_network_t *network = reader->network;
    sdtp_window_t *windows = network->windows.pool.items;
    sdtp_constraint_t *constraints = network->constraints.items;
    sdtp_raw_taboo_t *taboos = reader->taboos.items;
    sdtp_either_t *eithers = reader->eithers.items;
    bool fits = true;
    for (size_t k = 0; fits && k < network->windows.pool.count; k++)
        fits = rescale_window(&windows[k], decimals);
    for (size_t k = 0; fits && k < network->constraints.count; k++)
        fits = constraints[k].w == SDTP_SPAN_MAX || sdtp_rescale(&constraints[k].w, decimals);
    for (size_t k = 0; fits && k < reader->taboos.count; k++)
        fits = rescale_window(&taboos[k].period, decimals) &&
               sdtp_rescale(&taboos[k].duration, decimals);
    for (size_t k = 0; fits && k < reader->eithers.count; k++)
        fits = rescale_window(&eithers[k].first.window, decimals) &&
               rescale_window(&eithers[k].second.window, decimals);
    return fits;
}

static bool too_large(sdtp_reader_t *reader)
{
    const unsigned decimals = reader->network->decimals;
    if (decimals == 0)
        return SDTP_REFUSE(&reader->json.source, SDTP_ERROR_RANGE, "this time is beyond 2^61");
    return SDTP_REFUSE(
        &reader->json.source, SDTP_ERROR_RANGE,
        "with %u decimals, the file's largest time needs over 2^61 units; round to fewer decimals",
        decimals);
}

bool sdtp_reader_admit(sdtp_reader_t *reader, unsigned decimals)
{
    const unsigned before = reader->network->decimals;
    if (decimals <= before)
        return true;
    reader->network->decimals = decimals;
    return rescale_all(reader, decimals - before) || too_large(reader);
}

bool sdtp_reader_scale(sdtp_reader_t *reader, const sdtp_number_t *numbers, size_t count,
                       sdtp_time_t *times)
{
    for (size_t k = 0; k < count; k++)
        if (!sdtp_reader_admit(reader, numbers[k].decimals))
            return false;
    for (size_t k = 0; k < count; k++) {
        const unsigned missing = reader->network->decimals - numbers[k].decimals;
        times[k] = numbers[k].digits;
        if ((missing > 0 || !sdtp_on_axis(times[k])) && !sdtp_rescale(&times[k], missing))
            return too_large(reader);
    }
    return true;
}
