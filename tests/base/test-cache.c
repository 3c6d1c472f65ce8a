/* What a cache keeps, and what it does not. */
#include "base/cache.h"
#include "support/support.h"

static int n_builds;

/* Doubles the number and warns of it. A negative one fails, and zero cancels the job. */
static void *build(const void *request, BurinJob *job, GError **error)
{
    int number = *(const int *)request, twice = 2 * number;
    n_builds++;
    if (number < 0) {
        burin_error_set(error, BURIN_ERROR_USAGE, "negative");
        return NULL;
    }
    if (number == 0)
        burin_job_cancel(job);
    burin_job_warn(job, "doubled %d", number);
    return g_atomic_rc_box_dup(sizeof twice, &twice);
}

static const BurinCacheKind TWO = {build, g_atomic_rc_box_release, 2};
static const BurinCacheKind ONE = {build, g_atomic_rc_box_release, 1};

/* Returns whether it had to be built. */
static bool get(BurinCache *cache, const BurinCacheKind *kind, int number)
{
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    g_auto(BurinBuffer) key = {0};
    burin_key_add(&key, number);
    int n_before = n_builds, *result = burin_cache_get(cache, kind, &key, &number, job, &error);
    g_assert_true(!result == (number < 0) && !result != !error);
    g_assert_true(burin_job_is_cancelled(job) == (number == 0));
    if (result) {
        g_auto(GStrv) warnings = test_take_warnings(job);
        g_autofree char *wanted = g_strdup_printf("doubled %d", number);
        g_assert_cmpstrv(warnings, ((char *[]){wanted, NULL}));
        g_assert_cmpint(*result, ==, 2 * number);
        g_atomic_rc_box_release(result);
    }
    return n_builds > n_before;
}

static void test_keeps_the_last_used(void)
{
    g_autoptr(BurinCache) cache = burin_cache_new();
    g_assert_true(get(cache, &TWO, 1));
    g_assert_true(get(cache, &TWO, 2));
    g_assert_false(get(cache, &TWO, 1));
    g_assert_true(get(cache, &TWO, 3));
    g_assert_false(get(cache, &TWO, 1));
    g_assert_true(get(cache, &TWO, 2));
}

static void test_kinds_are_apart(void)
{
    g_autoptr(BurinCache) cache = burin_cache_new();
    g_assert_true(get(cache, &TWO, 1));
    for (int number = 1; number < 5; number++)
        g_assert_true(get(cache, &ONE, number));
    g_assert_false(get(cache, &TWO, 1));
}

static void test_keeps_nothing_unfinished(void)
{
    g_autoptr(BurinCache) cache = burin_cache_new();
    for (int i = 0; i < 2; i++) {
        g_assert_true(get(cache, &TWO, -1));
        g_assert_true(get(cache, &TWO, 0));
        g_assert_true(get(NULL, &TWO, 1));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cache/keeps-the-last-used", test_keeps_the_last_used);
    g_test_add_func("/cache/kinds-are-apart", test_kinds_are_apart);
    g_test_add_func("/cache/keeps-nothing-unfinished", test_keeps_nothing_unfinished);
    return g_test_run();
}
