// What sdtp.hpp costs: the shortest calls of a search, made through it and through C in turn.
#include <sdtp/sdtp.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>

extern "C" {
#include "require.h"
#include "towns.h"

void bench_wrapper(uint64_t seed);
}

namespace
{

constexpr uint32_t VISITS = 100, CALLS = 100000;
constexpr sdtp_point_t SPARE = 0; // stays off the routes
constexpr size_t TURNS = 31;

struct workload {
    sdtp::tracker tracker;
    std::vector<sdtp_point_t> placed;
};

sdtp_point_t stop_for(const workload &work, uint32_t call)
{
    return work.placed[call % work.placed.size()];
}

workload fill_routes(const town_t &town)
{
    workload work{sdtp::tracker(town_tracker(&town, nullptr)), {}};
    for (sdtp_point_t visit = 1; visit < VISITS; visit++) {
        if (const auto offer = work.tracker.cheapest(visit)) {
            work.tracker.accept(*offer);
            work.placed.push_back(visit);
        }
    }
    return work;
}

template <class Call> [[gnu::noinline]] double nanoseconds(const Call &call, int64_t &sum)
{
    const auto start = std::chrono::steady_clock::now();
    int64_t own = 0;
    for (uint32_t k = 0; k < CALLS; k++)
        own += call(k);
    sum = own;
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
               .count() /
           CALLS;
}

template <class Plain, class Wrapped> void compare(const char *name, Plain plain, Wrapped wrapped)
{
    std::vector<double> times, ratios;
    for (size_t turn = 0; turn < TURNS; turn++) {
        int64_t sums[2] = {0, 0};
        times.push_back(nanoseconds(plain, sums[0]));
        ratios.push_back(nanoseconds(wrapped, sums[1]) / times.back());
        REQUIRE(sums[0] == sums[1]);
    }
    std::sort(times.begin(), times.end());
    std::sort(ratios.begin(), ratios.end());
    std::printf("| %s | %.0f | %.2f |\n", name, times[TURNS / 2], ratios[TURNS / 2]);
}

void compare_prices(workload &work)
{
    sdtp_tracker_t *handle = work.tracker.get();
    compare(
        "price an insertion",
        [&](uint32_t k) {
            const sdtp_placement_t placement = {SPARE, stop_for(work, k)};
            int64_t price = 0;
            REQUIRE(sdtp_route_price_insert(handle, &placement, 1, INT64_MAX, &price) >= 0);
            return price;
        },
        [&](uint32_t k) {
            return work.tracker.price_insert({{SPARE, stop_for(work, k)}}).value_or(0);
        });
    compare(
        "the cheapest place, with a veto",
        [&](uint32_t k) {
            sdtp_point_t banned = stop_for(work, k);
            const auto allow = [](void *stop, const sdtp_placement_t *placements) {
                return placements->after != *static_cast<sdtp_point_t *>(stop);
            };
            const sdtp_request_t request = {
                sizeof request, {SPARE, nullptr, 0}, {}, SDTP_ALONE, allow, &banned};
            sdtp_offer_t offer{};
            REQUIRE(sdtp_route_cheapest(handle, &request, INT64_MAX, &offer) >= 0);
            return offer.cost;
        },
        [&](uint32_t k) {
            const auto allow = [banned = stop_for(work, k)](auto placements) {
                return placements[0].after != banned;
            };
            const auto offer = work.tracker.cheapest(SPARE, INT64_MAX, allow);
            return offer ? offer->cost : 0;
        });
}

void compare_changes(workload &work)
{
    sdtp_tracker_t *handle = work.tracker.get();
    compare(
        "mark, remove and undo",
        [&](uint32_t k) {
            const sdtp_point_t stop = stop_for(work, k);
            sdtp_mark_t mark = 0;
            MUST(sdtp_tracker_mark(handle, &mark));
            const int64_t cost =
                sdtp_route_remove(handle, &stop, 1) == SDTP_OK ? sdtp_tracker_cost(handle) : 0;
            MUST(sdtp_tracker_undo(handle, mark));
            return cost;
        },
        [&](uint32_t k) {
            const sdtp::mark trial = work.tracker.mark();
            return work.tracker.remove({stop_for(work, k)}) ? work.tracker.cost() : 0;
        });
}

} // namespace

void bench_wrapper(uint64_t seed)
{
    town_t town = town_generate({TOWN_WINDOWS, VISITS, 12, 3, 14, seed});
    {
        workload work = fill_routes(town);
        std::puts("| call | C, ns | C++ ÷ C |\n|---|--:|--:|");
        compare_prices(work);
        compare_changes(work);
    }
    town_free(&town);
}
