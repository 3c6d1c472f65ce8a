#include "write/output.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534 };

/* A folder that holds one file. */
typedef struct {
    char *folder, *path;
} Fixture;

static void set_up(Fixture *fixture, const void *data)
{
    fixture->folder = g_dir_make_tmp("burin-output-XXXXXX", NULL);
    fixture->path = g_build_filename(fixture->folder, "a.svg", NULL);
    g_assert_true(g_file_set_contents(fixture->path, "earlier", -1, NULL));
}

/* Fails if anything else was left there. */
static void tear_down(Fixture *fixture, const void *data)
{
    g_assert_no_errno(g_unlink(fixture->path));
    g_assert_no_errno(g_rmdir(fixture->folder));
    g_free(fixture->path);
    g_free(fixture->folder);
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, expected);
}

static bool write_text(const char *path, const char *text, char *const *inputs, GError **error)
{
    g_autoptr(BurinOutput) output = burin_output_open(path, inputs, error);
    if (output)
        burin_output_write(output, text, strlen(text));
    return output && burin_output_commit(output, NULL, error);
}

static void assert_refused(const char *path, int number)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(write_text(path, "a later text", NULL, &error));
    g_assert_error(error, BURIN_ERROR, BURIN_ERROR_FILE);
    g_assert_true(g_str_has_prefix(error->message, path));
    g_assert_true(g_str_has_suffix(error->message, g_strerror(number)));
}

static void test_link_and_mode(Fixture *fixture, const void *data)
{
    g_autofree char *link = g_build_filename(fixture->folder, "link.svg", NULL);
    g_assert_no_errno(symlink("a.svg", link));
    g_assert_no_errno(g_chmod(fixture->path, 0640));
    g_assert_true(write_text(link, "later", NULL, NULL));
    assert_holds(fixture->path, "later");
    GStatBuf status;
    g_assert_no_errno(g_stat(fixture->path, &status));
    g_assert_cmpuint(status.st_mode & ALLPERMS, ==, 0640);

    g_assert_no_errno(g_unlink(fixture->path));
    g_assert_true(write_text(link, "through a dangling link", NULL, NULL));
    assert_holds(fixture->path, "through a dangling link");
    g_assert_no_errno(g_unlink(link));
}

static void test_spares_source(Fixture *fixture, const void *data)
{
    g_autofree char *source = g_build_filename(fixture->folder, ".", "a.svg", NULL);
    g_assert_false(write_text(fixture->path, "later", (char *[]){source, NULL}, NULL));
    assert_holds(fixture->path, "earlier");
}

static void test_cancelled(Fixture *fixture, const void *data)
{
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(BurinOutput) output = burin_output_open(fixture->path, NULL, NULL);
    burin_output_write(output, "later", 5);
    burin_job_cancel(job);
    g_assert_false(burin_output_commit(output, job, NULL));
    assert_holds(fixture->path, "earlier");
}

static void test_bad_places(Fixture *fixture, const void *data)
{
    g_autofree char *missing = g_build_filename(fixture->folder, "missing", "a.svg", NULL);
    assert_refused(missing, ENOENT);
    assert_refused(fixture->folder, EISDIR);
}

/* A limit on the size of files fails a write part of the way, as a full disk does. */
static void fill_disk(const Fixture *fixture)
{
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){3, 3});
    assert_refused(fixture->path, EFBIG);
}

static void lock_folder(const Fixture *fixture)
{
    g_assert_no_errno(g_chmod(fixture->path, 0666));
    g_assert_no_errno(g_chmod(fixture->folder, 0555));
    if (geteuid() == 0)
        g_assert_no_errno(setuid(NOBODY));
    assert_refused(fixture->path, EACCES);
}

static void die_while_writing(const Fixture *fixture)
{
    BurinOutput *output = burin_output_open(fixture->path, NULL, NULL);
    burin_output_write(output, "later", 5);
    burin_output_sync(output);
    raise(SIGKILL);
}

static void test_mishaps(Fixture *fixture, const void *data)
{
    void (*const mishaps[])(const Fixture *) = {fill_disk, lock_folder, die_while_writing};
    for (size_t i = 0; i < G_N_ELEMENTS(mishaps); i++) {
        pid_t child = fork();
        if (child == 0) {
            mishaps[i](fixture);
            _exit(0);
        }
        int status;
        g_assert_cmpint(waitpid(child, &status, 0), ==, child);
        g_assert_cmpint(status, ==, mishaps[i] == die_while_writing ? SIGKILL : 0);
        g_assert_no_errno(g_chmod(fixture->folder, 0700));
        assert_holds(fixture->path, "earlier");
    }
}

static void print_numbers(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    for (size_t i = begin; i < end; i++)
        burin_print_integer(buffer, (int64_t)i);
}

static void test_parallel(Fixture *fixture, const void *data)
{
    for (size_t count = 0; count < 100000; count = count * 7 + 5) {
        g_auto(BurinBuffer) expected = {0};
        print_numbers(NULL, 0, count, &expected);
        burin_print_char(&expected, '\0');
        g_autoptr(BurinOutput) output = burin_output_open(fixture->path, NULL, NULL);
        g_assert_true(burin_output_parallel(output, count, 100, print_numbers, NULL, NULL));
        g_assert_true(burin_output_commit(output, NULL, NULL));
        assert_holds(fixture->path, expected.items);
    }
}

static void test_format(void)
{
    const char *const *known = (const char *const[]){"svg", "pdf", NULL};
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(burin_output_format("a.b.PDF", known, NULL), ==, 1);
    g_assert_cmpint(burin_output_format("a.svg/b", known, &error), ==, -1);
    g_assert_cmpstr(error->message, ==, "a.svg/b: unknown extension; expected .svg, .pdf");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/output/link-and-mode", Fixture, NULL, set_up, test_link_and_mode, tear_down);
    g_test_add("/output/spares-source", Fixture, NULL, set_up, test_spares_source, tear_down);
    g_test_add("/output/cancelled", Fixture, NULL, set_up, test_cancelled, tear_down);
    g_test_add("/output/bad-places", Fixture, NULL, set_up, test_bad_places, tear_down);
    g_test_add("/output/mishaps", Fixture, NULL, set_up, test_mishaps, tear_down);
    g_test_add("/output/parallel", Fixture, NULL, set_up, test_parallel, tear_down);
    g_test_add_func("/output/format", test_format);
    return g_test_run();
}
