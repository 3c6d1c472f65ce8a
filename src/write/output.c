#include "write/output.h"

#include "base/i18n.h"
#include "base/parallel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PENDING_SIZE = 64 << 10, /* smaller writes are gathered */
    MAX_LINKS = 40,          /* as the kernel allows */
    RANGES_PER_THREAD = 4,   /* printed in one round, to even out their costs */
    NEW_FILE_MODE = 0666,
};

struct BurinOutput {
    char *path;      /* as the user gave it, for messages */
    char *target;    /* past any links; NULL for a pipe or a device */
    char *temporary; /* the name that the file has for now, if any */
    int fd;
    int failure; /* the first errno */
    BurinBuffer pending;
};

static bool fail_with(GError **error, const char *path, int number)
{
    g_autofree char *name = g_filename_display_name(path);
    return burin_fail(error, BURIN_ERROR_FILE, _("%s: cannot be written: %s"), name,
                      g_strerror(number));
}

int burin_output_format(const char *path, const char *const *extensions, GError **error)
{
    const char *dot = strrchr(path, '.');
    for (int i = 0; dot && extensions[i]; i++) {
        if (g_ascii_strcasecmp(dot + 1, extensions[i]) == 0)
            return i;
    }
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *known = g_strjoinv(", .", (char **)extensions);
    burin_error_set(error, BURIN_ERROR_USAGE, _("%s: unknown extension; expected .%s"), name,
                    known);
    return -1;
}

/* Unlike realpath(), this also follows a link to a file that is not there yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

bool burin_output_spares(const char *path, char *const *inputs, GError **error)
{
    struct stat output, input;
    if (!inputs || stat(path, &output) != 0 || !S_ISREG(output.st_mode))
        return true;
    for (; *inputs; inputs++) {
        int failed =
            g_str_equal(*inputs, "-") ? fstat(STDIN_FILENO, &input) : stat(*inputs, &input);
        if (failed || input.st_dev != output.st_dev || input.st_ino != output.st_ino)
            continue;
        g_autofree char *name = g_filename_display_name(path);
        return burin_fail(error, BURIN_ERROR_FILE,
                          _("%s: this is the model's own file, or one that is read with it; choose "
                            "another name"),
                          name);
    }
    return true;
}

static char *temporary_name(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    return g_strdup_printf("%s/.burin-%08x%08x", folder, g_random_int(), g_random_int());
}

static char *path_of_descriptor(int fd)
{
    return g_strdup_printf("/proc/self/fd/%d", fd);
}

/* A nameless file needs the file system's support, and /proc to be given a name. */
static int open_nameless(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    int fd = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    g_autofree char *handle = path_of_descriptor(fd);
    if (fd < 0 || access(handle, F_OK) == 0)
        return fd;
    close(fd);
    return -1;
}

/* Returns an errno. */
static int open_beside(BurinOutput *output, const struct stat *earlier)
{
    output->target = follow_links(output->path);
    if (earlier && access(output->target, W_OK) != 0)
        return errno;
    output->fd = open_nameless(output->target);
    if (output->fd < 0) {
        g_autofree char *name = temporary_name(output->target);
        output->fd = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
        if (output->fd < 0)
            return errno;
        output->temporary = g_steal_pointer(&name);
    }
    if (earlier) {
        /* Both are a courtesy: not every user may, and not every file system can. */
        G_GNUC_UNUSED int refused = fchown(output->fd, earlier->st_uid, earlier->st_gid);
        fchmod(output->fd, earlier->st_mode & ACCESSPERMS);
    }
    return 0;
}

BurinOutput *burin_output_open(const char *path, char *const *inputs, GError **error)
{
    if (!burin_output_spares(path, inputs, error))
        return NULL;
    struct stat earlier;
    bool exists = stat(path, &earlier) == 0;
    int failure = exists || errno == ENOENT ? 0 : errno;
    g_autoptr(BurinOutput) output = g_new0(BurinOutput, 1);
    *output = (BurinOutput){.path = g_strdup(path), .fd = -1};
    if (exists && !S_ISREG(earlier.st_mode)) {
        output->fd = open(path, O_WRONLY | O_CLOEXEC);
        failure = output->fd < 0 ? errno : 0;
    } else if (!failure) {
        failure = open_beside(output, exists ? &earlier : NULL);
    }
    if (failure) {
        fail_with(error, path, failure);
        return NULL;
    }
    return g_steal_pointer(&output);
}

static void write_all(BurinOutput *output, const char *bytes, size_t size)
{
    while (size > 0 && !output->failure) {
        ssize_t written = write(output->fd, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno != EINTR) {
            output->failure = errno;
        }
    }
}

static void flush(BurinOutput *output)
{
    write_all(output, output->pending.items, output->pending.n);
    output->pending.n = 0;
}

bool burin_output_write(BurinOutput *output, const void *bytes, size_t size)
{
    if (output->pending.n + size > PENDING_SIZE)
        flush(output);
    if (size > PENDING_SIZE)
        write_all(output, bytes, size);
    else
        burin_print_bytes(&output->pending, bytes, size);
    return !output->failure;
}

bool burin_output_drain(BurinOutput *output, BurinBuffer *buffer)
{
    size_t size = buffer->n;
    buffer->n = 0;
    return burin_output_write(output, buffer->items, size);
}

/* One round of burin_output_parallel(): its first task writes what the round before printed. */
typedef struct {
    BurinOutput *output;
    size_t count, grain;
    BurinPrintFunc print;
    void *context;
    size_t first_range;
    BurinBuffer *printing, *writing;
    size_t n_writing;
} Round;

static void run_round_task(void *context, size_t task, unsigned worker)
{
    const Round *round = context;
    if (task == 0) {
        for (size_t i = 0; i < round->n_writing; i++)
            burin_output_drain(round->output, &round->writing[i]);
        return;
    }
    /* A copy, or neighbouring tasks would fight over one cache line for every character. */
    BurinBuffer buffer = round->printing[task - 1];
    size_t begin = (round->first_range + task - 1) * round->grain;
    round->print(round->context, begin, MIN(begin + round->grain, round->count), &buffer);
    round->printing[task - 1] = buffer;
}

bool burin_output_parallel(BurinOutput *output, size_t count, size_t grain, BurinPrintFunc print,
                           void *context, BurinJob *job)
{
    size_t n_ranges = burin_range_count(count, grain);
    size_t batch = (size_t)RANGES_PER_THREAD * burin_parallel_threads();
    g_autofree BurinBuffer *buffers = burin_alloc0(BurinBuffer, 2 * batch);
    Round round = {output, count, grain, print, context, 0, buffers, buffers + batch, 0};
    if (n_ranges == 1) {
        run_round_task(&round, 1, 0);
        burin_output_drain(output, round.printing);
        burin_job_advance(job, count);
        n_ranges = 0;
    }
    while ((round.first_range < n_ranges || round.n_writing > 0) && !output->failure &&
           !burin_job_is_cancelled(job)) {
        size_t n_printing = MIN(batch, n_ranges - round.first_range);
        burin_parallel_for(1 + n_printing, run_round_task, &round);
        burin_job_advance(job, MIN(count, (round.first_range + n_printing) * grain) -
                                   MIN(count, round.first_range * grain));
        BurinBuffer *printed = round.printing;
        round.printing = round.writing;
        round.writing = printed;
        round.n_writing = n_printing;
        round.first_range += n_printing;
    }
    for (size_t i = 0; i < 2 * batch; i++)
        burin_array_clear(&buffers[i]);
    return !output->failure && !burin_job_is_cancelled(job);
}

void burin_output_sync(BurinOutput *output)
{
    flush(output);
    if (output->target && !output->failure && fsync(output->fd) != 0 && errno != EINVAL)
        output->failure = errno;
}

static bool link_as(const BurinOutput *output, const char *name)
{
    g_autofree char *handle = path_of_descriptor(output->fd);
    return linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

/* Returns an errno. */
static int put_in_place(BurinOutput *output)
{
    if (output->target && !output->temporary) {
        if (link_as(output, output->target))
            return 0;
        /* Only a rename can replace a file in one step. */
        g_autofree char *name = temporary_name(output->target);
        if (!link_as(output, name))
            return errno;
        output->temporary = g_steal_pointer(&name);
    }
    /* A network file system may report a full disk only now. */
    int fd = output->fd;
    output->fd = -1;
    if (close(fd) != 0 || (output->target && rename(output->temporary, output->target) != 0))
        return errno;
    g_clear_pointer(&output->temporary, g_free);
    return 0;
}

bool burin_output_commit(BurinOutput *output, BurinJob *job, GError **error)
{
    if (!burin_job_continue(job, error))
        return false;
    flush(output);
    if (!output->failure)
        output->failure = put_in_place(output);
    return !output->failure || fail_with(error, output->path, output->failure);
}

void burin_output_free(BurinOutput *output)
{
    if (!output)
        return;
    if (output->fd >= 0)
        close(output->fd);
    if (output->temporary)
        unlink(output->temporary);
    g_free(output->path);
    g_free(output->target);
    g_free(output->temporary);
    burin_array_clear(&output->pending);
    g_free(output);
}
