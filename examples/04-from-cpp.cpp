// libsdtp from C++11: handles in smart pointers, errors as exceptions, a tracker for each thread.
#include <sdtp/sdtp.h>

#include <future>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

using Network = std::unique_ptr<sdtp_network_t, decltype(&sdtp_network_destroy)>;
using Tracker = std::unique_ptr<sdtp_tracker_t, decltype(&sdtp_tracker_destroy)>;

// Infeasible is an answer; only negative statuses are errors.
static bool feasible(sdtp_status_t status)
{
    if (status < 0)
        throw std::runtime_error(sdtp_status_string(status));
    return status == SDTP_OK;
}

static Network make_network(const std::vector<std::vector<sdtp_window_t>> &points)
{
    sdtp_network_t *created = nullptr;
    feasible(sdtp_network_create(nullptr, &created));
    Network network(created, sdtp_network_destroy);
    for (const auto &windows : points)
        feasible(sdtp_network_add_point(network.get(), windows.data(), windows.size(), nullptr));
    return network;
}

// Threads may share a network that none of them changes.
static bool allows_lag(const sdtp_network_t *network, sdtp_time_t lag)
{
    sdtp_tracker_t *created = nullptr;
    if (!feasible(sdtp_tracker_create(network, nullptr, &created)))
        return false;
    const Tracker tracker(created, sdtp_tracker_destroy);
    const std::vector<sdtp_constraint_t> add = {sdtp_at_least(0, 1, lag), sdtp_at_most(0, 1, lag)};
    return feasible(sdtp_tracker_probe(tracker.get(), nullptr, 0, add.data(), add.size()));
}

int main()
{
    try {
        const Network network = make_network({{{0, 5}, {20, 25}}, {{8, 12}, {44, 50}}});
        auto ten = std::async(std::launch::async, allows_lag, network.get(), 10);
        auto fifteen = std::async(std::launch::async, allows_lag, network.get(), 15);
        std::cout << std::boolalpha << "exactly 10 apart: " << ten.get() << '\n'
                  << "exactly 15 apart: " << fifteen.get() << '\n';
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
