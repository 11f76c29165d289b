/* The wave's agenda against a plain list, on both sides of the size at which it becomes a heap. */
#include "harness.h"
#include "tracker/agenda.h"

enum {
    ROOM = 4 * SDTP_MOST_SORTED
};

/* Each visit has the number of a free slot, which holds its key. */
typedef struct {
    sdtp_agenda_t agenda;
    int64_t keys[ROOM];
    bool is_due[ROOM];
} mirror_t;

static void add(mirror_t *mirror, int64_t key)
{
    uint32_t note = 0;
    while (mirror->is_due[note])
        note++;
    mirror->keys[note] = key;
    mirror->is_due[note] = true;
    sdtp_agenda_add(&mirror->agenda, (sdtp_visit_t){key, note});
}

static bool takes_least(mirror_t *mirror)
{
    const sdtp_visit_t next = sdtp_agenda_next(&mirror->agenda),
                       taken = sdtp_agenda_take(&mirror->agenda);
    bool is_right = next.note == taken.note && mirror->is_due[taken.note] &&
                    mirror->keys[taken.note] == taken.key;
    for (size_t note = 0; note < ROOM; note++)
        is_right &= !mirror->is_due[note] || mirror->keys[note] >= taken.key;
    mirror->is_due[taken.note] = false;
    return is_right;
}

TEST(visits_come_in_order_while_the_agenda_grows_and_shrinks)
{
    static sdtp_visit_t visits[ROOM];
    size_t rounds_as_heap = 0, rounds_as_list = 0;
    for (uint64_t seed = first_seed(); seed < first_seed() + 100; seed++) {
        random_t random = {seed};
        mirror_t mirror = {.agenda.visits.items = visits};
        for (int round = 0; round < 8; round++) {
            const uint32_t goal = one_in(&random, 2) ? 0 : random_below(&random, ROOM);
            while (mirror.agenda.count != goal) {
                const uint32_t count = mirror.agenda.count;
                if (count == ROOM || (count > 0 && (count > goal) != one_in(&random, 4)))
                    assert_seeded(takes_least(&mirror), seed);
                else
                    add(&mirror, random_in(&random, -100, 100));
            }
            assert_seeded(goal > 0 || !mirror.agenda.is_heap, seed);
            rounds_as_heap += mirror.agenda.is_heap;
            rounds_as_list += goal > 0 && !mirror.agenda.is_heap;
        }
    }
    assert_true(rounds_as_heap > 0 && rounds_as_list > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(visits_come_in_order_while_the_agenda_grows_and_shrinks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
