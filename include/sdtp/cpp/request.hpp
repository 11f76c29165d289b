/** @file
 *  The requests and marks of an sdtp::tracker, for sdtp.hpp.
 *  @since 1.1 */
#ifndef SDTP_CPP_REQUEST_HPP
#define SDTP_CPP_REQUEST_HPP

#include <sdtp/cpp/basics.hpp>

namespace sdtp {

/** A point on no route, and a view of the routes that may take it. */
class candidate {
public:
    /** For any route. */
    candidate(sdtp_point_t point) noexcept : plain_{point, nullptr, 0} {}

    /** For these routes alone. Unlike NULL in C, an empty list means none. */
    candidate(sdtp_point_t point, span<const sdtp_route_t> routes) noexcept
        : plain_{point, routes.empty() ? &none : routes.data(), routes.size()}
    {}

private:
    friend class request;
    static constexpr sdtp_route_t none = SDTP_NO_ROUTE;
    sdtp_candidate_t plain_;
};

/** What to find a place for, as in #sdtp_request_t. */
class request {
public:
    /** One point, on any route. */
    request(sdtp_point_t point) noexcept : request(candidate(point)) {}

    /** One point, on these routes. */
    request(sdtp_point_t point, span<const sdtp_route_t> routes) noexcept
        : request(candidate(point, routes))
    {}

    /** Two points, on the same route or on different ones. */
    request(candidate first, sdtp_pairing_t pairing, candidate second) noexcept
        : plain_{sizeof plain_, first.plain_, second.plain_, pairing, nullptr, nullptr}
    {}

private:
    friend class tracker;
    explicit request(candidate only) noexcept : request(only, SDTP_ALONE, SDTP_NO_POINT) {}
    sdtp_request_t plain_;
};

/** An open mark, which undoes every change since unless it is kept. Its tracker must outlive it. */
class [[nodiscard]] mark {
public:
    /** Takes over the other's mark. */
    mark(mark &&other) noexcept
        : tracker_(std::exchange(other.tracker_, nullptr)), mark_(other.mark_)
    {}
    mark &operator=(mark &&) = delete;
    ~mark() { undo(); }

    /** Closes the mark and keeps the changes. Once it is closed, this and undo() do nothing. */
    void keep() noexcept { close(sdtp_tracker_keep); }

    /** Closes the mark and takes the changes back now. */
    void undo() noexcept { close(sdtp_tracker_undo); }

    /** The mark, for the C functions. */
    sdtp_mark_t get() const noexcept { return mark_; }

private:
    friend class tracker;
    mark(sdtp_tracker_t *tracker, sdtp_mark_t opened) noexcept : tracker_(tracker), mark_(opened) {}

    /* The only error is that an outer mark has closed this one already. */
    void close(sdtp_status_t (*how)(sdtp_tracker_t *, sdtp_mark_t)) noexcept
    {
        if (tracker_)
            how(std::exchange(tracker_, nullptr), mark_);
    }

    sdtp_tracker_t *tracker_;
    sdtp_mark_t mark_;
};

} // namespace sdtp

#endif
