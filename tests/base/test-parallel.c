#include "base/parallel.h"
#include "base/sort.h"

#include <glib.h>

enum { SIDE = 40 };

static void count_visit(void *context, size_t task, unsigned worker)
{
    g_atomic_int_inc((int *)context + task);
}

static void visit_row(void *context, size_t task, unsigned worker)
{
    burin_parallel_for(SIDE, count_visit, (int *)context + task * SIDE);
}

static void *visit_grid(void *visits)
{
    burin_parallel_for(SIDE, visit_row, visits);
    return NULL;
}

static void test_nested_calls_from_two_threads(void)
{
    int visits[SIDE * SIDE] = {0};
    burin_parallel_set_threads(4);
    GThread *other = g_thread_new("other", visit_grid, visits);
    visit_grid(visits);
    g_thread_join(other);
    for (int i = 0; i < SIDE * SIDE; i++)
        g_assert_cmpint(visits[i], ==, 2);
}

/* Returns only when two threads are in it. */
static void meet(void *n_arrived, size_t task, unsigned worker)
{
    gint64 deadline = g_get_monotonic_time() + G_TIME_SPAN_MINUTE;
    g_atomic_int_inc((int *)n_arrived);
    while (g_atomic_int_get((int *)n_arrived) < 2) {
        g_assert_cmpint(g_get_monotonic_time(), <, deadline);
        g_thread_yield();
    }
}

static void meet_again_in_the_helper(void *n_arrived, size_t task, unsigned worker)
{
    meet(n_arrived, task, worker);
    if (worker != 0)
        burin_parallel_for(2, meet, (int *)n_arrived + 1);
}

static void test_a_waiting_caller_helps(void)
{
    /* In a process of its own, as the pool never shrinks. */
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }
    int n_arrived[2] = {0};
    burin_parallel_set_threads(2);
    burin_parallel_for(2, meet_again_in_the_helper, n_arrived);
    g_assert_cmpint(n_arrived[1], ==, 2);
}

static void test_sort_is_stable(void)
{
    static const uint32_t COUNTS[] = {0, 1, 30, 1000, 150000};
    for (size_t round = 0; round < G_N_ELEMENTS(COUNTS); round++) {
        uint32_t count = COUNTS[round];
        unsigned bits = (unsigned)g_test_rand_int_range(1, 33);
        g_autofree BurinKeyed *items = g_new(BurinKeyed, count);
        for (uint32_t i = 0; i < count; i++)
            items[i] = (BurinKeyed){(uint32_t)g_test_rand_int() >> (32 - bits), i};
        burin_sort_keyed(items, count, bits);
        for (uint32_t i = 1; i < count; i++) {
            BurinKeyed a = items[i - 1], b = items[i];
            g_assert_true(a.key < b.key || (a.key == b.key && a.index < b.index));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parallel/nested-calls-from-two-threads", test_nested_calls_from_two_threads);
    g_test_add_func("/parallel/a-waiting-caller-helps", test_a_waiting_caller_helps);
    g_test_add_func("/parallel/sort-is-stable", test_sort_is_stable);
    return g_test_run();
}
