/** @file
 *  Trying, applying and undoing the moves of a local search without solving again.
 *
 *  A tracker holds a feasible network with its earliest and latest schedule, and stays feasible.
 *  A move costs in proportion to the points that it touches, and allocates only while the tracker
 *  grows past its largest size so far.
 *  @since 1.0 */
#ifndef SDTP_TRACKER_H
#define SDTP_TRACKER_H

#include <sdtp/network.h>

SDTP_BEGIN_DECLS

/** A network that is kept solved while it changes. */
typedef struct sdtp_tracker sdtp_tracker_t;

/** A state to which a tracker can return. It means something only to the tracker that gave it, and
 *  is never 0. */
typedef uint64_t sdtp_mark_t;

/** @name Lifetime
 *  A NULL `allocator` means `malloc`.
 *  @{ */

/** Copies and solves a network.
 *  @return #SDTP_INFEASIBLE, and no tracker, if it has no schedule; #SDTP_ERROR_UNSUPPORTED if it
 *  has either-or bounds. */
SDTP_API sdtp_status_t sdtp_tracker_create(const sdtp_network_t *network,
                                           const sdtp_allocator_t *allocator, sdtp_tracker_t **out);

/** Makes an independent tracker in the same state but with no open marks, in linear time. */
SDTP_API sdtp_status_t sdtp_tracker_copy(const sdtp_tracker_t *tracker,
                                         const sdtp_allocator_t *allocator, sdtp_tracker_t **out);

/** Makes a network of the tracker's present state, with labels, rewards and taboo periods. The
 *  order of its constraints is unspecified. */
SDTP_API sdtp_status_t sdtp_tracker_to_network(const sdtp_tracker_t *tracker,
                                               const sdtp_allocator_t *allocator,
                                               sdtp_network_t **out);

/** Frees a tracker. Accepts NULL. */
SDTP_API void sdtp_tracker_destroy(sdtp_tracker_t *tracker);

/** Why the last failed call on this tracker failed, or "". */
SDTP_API const char *sdtp_tracker_message(const sdtp_tracker_t *tracker);

/** @}
 *  @name Changes
 *  A move drops and adds constraints in one step. Each entry of `drop` removes one copy of an equal
 *  constraint from before the move; if there is none, the result is #SDTP_ERROR_NOT_FOUND.
 *  @{ */

/** Returns #SDTP_OK if a move would keep the network feasible and #SDTP_INFEASIBLE if not. It
 *  changes nothing. */
SDTP_API sdtp_status_t sdtp_tracker_probe(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                                          size_t drop_count, const sdtp_constraint_t *add,
                                          size_t add_count);

/** Makes a whole move and returns #SDTP_OK, or changes nothing. */
SDTP_API sdtp_status_t sdtp_tracker_apply(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                                          size_t drop_count, const sdtp_constraint_t *add,
                                          size_t add_count);

/** Adds a point as sdtp_network_add_point() does.
 *  @return #SDTP_INFEASIBLE, with nothing changed, if taboo periods cover it. */
SDTP_API sdtp_status_t sdtp_tracker_add_point(sdtp_tracker_t *tracker, const sdtp_window_t *windows,
                                              size_t count, sdtp_point_t *out);

/** Replaces a point's windows as sdtp_network_set_windows() does.
 *  @return #SDTP_INFEASIBLE, with nothing changed, if no schedule would remain. */
SDTP_API sdtp_status_t sdtp_tracker_set_windows(sdtp_tracker_t *tracker, sdtp_point_t point,
                                                const sdtp_window_t *windows, size_t count);

/** @}
 *  @name Questions
 *  @{ */

/** The number of points. */
SDTP_API size_t sdtp_tracker_point_count(const sdtp_tracker_t *tracker);

/** Stores a point's earliest time in `out->lo` and its latest in `out->hi`, in constant time. A
 *  time between them need not be feasible. */
SDTP_API sdtp_status_t sdtp_tracker_bounds(sdtp_tracker_t *tracker, sdtp_point_t point,
                                           sdtp_window_t *out);

/** Copies out the schedule for #SDTP_EARLIEST, #SDTP_LATEST or #SDTP_ANY. `capacity` must be at
 *  least the number of points. */
SDTP_API sdtp_status_t sdtp_tracker_schedule(sdtp_tracker_t *tracker, sdtp_goal_t goal,
                                             sdtp_time_t *schedule, size_t capacity);

/** Stores in `least` the smallest `s[b] - s[a]` of any schedule: a route's shortest duration, or a
 *  passenger's shortest ride. Unless `schedule` is NULL, it gets the earliest schedule that attains
 *  it. Costs a number of probes logarithmic in the width of the two points' bounds, and changes
 * nothing. As a difference of two times, `least` can reach twice #SDTP_TIME_MAX. */
SDTP_API sdtp_status_t sdtp_tracker_least_span(sdtp_tracker_t *tracker, sdtp_point_t a,
                                               sdtp_point_t b, sdtp_time_t *least,
                                               sdtp_time_t *schedule, size_t capacity);

/** @}
 *  @name Marks
 *  Marks nest, and closing one closes those opened after it. While any is open, the tracker keeps
 *  a record of each change, which grows until the outermost is closed. A mark that is not open
 * gives #SDTP_ERROR_NOT_FOUND.
 *  @{ */

/** Opens a mark at the present state. */
SDTP_API sdtp_status_t sdtp_tracker_mark(sdtp_tracker_t *tracker, sdtp_mark_t *out);

/** Takes back every change since `mark`, and closes it: to try again, mark again. It never
 * allocates. */
SDTP_API sdtp_status_t sdtp_tracker_undo(sdtp_tracker_t *tracker, sdtp_mark_t mark);

/** Closes `mark` and keeps the changes, which an outer mark can still undo. */
SDTP_API sdtp_status_t sdtp_tracker_keep(sdtp_tracker_t *tracker, sdtp_mark_t mark);

/** Lists, in no particular order, the points that were added since `mark` or whose time in the
 *  schedule for `goal` differs from what it was then. #SDTP_ANY means in either schedule. `*points`
 *  belongs to the tracker, and is valid until this is next called or a point is added. */
SDTP_API sdtp_status_t sdtp_tracker_changed(sdtp_tracker_t *tracker, sdtp_mark_t mark,
                                            sdtp_goal_t goal, const sdtp_point_t **points,
                                            size_t *count);

/** @} */

SDTP_END_DECLS

#endif
