#include "read/input.h"

#include "base/i18n.h"
#include "read/read-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_READ_SIZE = 1 << 16, CANCEL_CHECK_MS = 50 };

static bool fail_with_errno(const char *name, int number, GError **error)
{
    return burin_fail(error, BURIN_ERROR_FILE, "%s: %s", name, g_strerror(number));
}

bool burin_buffer_make_room(BurinBuffer *buffer, size_t extra, const char *name, GError **error)
{
    const size_t limit = (size_t)BURIN_MAX_BUFFER_MIB << 20;
    if (extra < buffer->capacity - buffer->n)
        return true;
    if (extra >= limit - buffer->n)
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("%s: too large: the limit for such a file is %d MiB"), name,
                          BURIN_MAX_BUFFER_MIB);
    size_t capacity = CLAMP(2 * buffer->capacity, buffer->n + extra + 1, limit);
    buffer->items = burin_realloc(char, buffer->items, capacity);
    buffer->capacity = capacity;
    return true;
}

GBytes *burin_buffer_to_bytes(BurinBuffer *buffer)
{
    GBytes *bytes = g_bytes_new_take(buffer->items, buffer->n);
    *buffer = (BurinBuffer){0};
    return bytes;
}

bool burin_buffer_sip(BurinBuffer *buffer, int fd, const char *name, bool *has_ended,
                      GError **error)
{
    if (!burin_buffer_make_room(buffer, PIPE_READ_SIZE, name, error))
        return false;
    if (poll(&(struct pollfd){fd, POLLIN}, 1, CANCEL_CHECK_MS) <= 0)
        return true;
    ssize_t n_read = read(fd, buffer->items + buffer->n, PIPE_READ_SIZE);
    if (n_read < 0 && errno != EINTR && errno != EAGAIN)
        return fail_with_errno(name, errno, error);
    buffer->n += (size_t)MAX(n_read, 0);
    buffer->items[buffer->n] = '\0';
    *has_ended = n_read == 0;
    return true;
}

bool burin_buffer_drain(BurinBuffer *buffer, int fd, const char *name, BurinJob *job,
                        GError **error)
{
    for (bool has_ended = false; !has_ended;) {
        if (!burin_job_continue(job, error) ||
            !burin_buffer_sip(buffer, fd, name, &has_ended, error))
            return false;
    }
    return true;
}

BurinInput burin_input_from_bytes(GBytes *bytes, const char *name)
{
    return (BurinInput){name, -1, bytes, 0, g_bytes_get_size(bytes)};
}

void burin_input_replace(BurinInput *input, GBytes *bytes)
{
    burin_input_clear(input);
    *input = burin_input_from_bytes(bytes, input->name);
}

/* O_NONBLOCK keeps a named pipe without a writer from holding up a cancellation. */
static bool open_file(BurinInput *input, const char *path, struct stat *status, GError **error)
{
    input->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (input->fd < 0 || fstat(input->fd, status) != 0)
        return fail_with_errno(input->name, errno, error);
    input->size = (size_t)status->st_size;
    return true;
}

static bool take_stream(BurinInput *input, int fd, BurinJob *job, GError **error)
{
    g_auto(BurinBuffer) buffer = {0};
    if (!burin_buffer_drain(&buffer, fd, input->name, job, error))
        return false;
    burin_input_replace(input, burin_buffer_to_bytes(&buffer));
    return true;
}

static bool fail_as_irregular(const char *name, GError **error)
{
    return burin_fail(error, BURIN_ERROR_FILE, _("%s: not a regular file"), name);
}

bool burin_input_open(BurinInput *input, const char *path, const char *name, BurinJob *job,
                      GError **error)
{
    *input = (BurinInput){name, -1};
    if (g_str_equal(path, "-"))
        return take_stream(input, STDIN_FILENO, job, error);
    struct stat status;
    if (!open_file(input, path, &status, error))
        return false;
    if (S_ISFIFO(status.st_mode))
        return take_stream(input, input->fd, job, error);
    if (S_ISDIR(status.st_mode))
        return fail_with_errno(name, EISDIR, error);
    return S_ISREG(status.st_mode) || fail_as_irregular(name, error);
}

bool burin_input_open_regular(BurinInput *input, const char *path, const char *name, GError **error)
{
    *input = (BurinInput){name, -1};
    struct stat status;
    if (stat(path, &status) != 0)
        return fail_with_errno(name, errno, error);
    if (S_ISREG(status.st_mode) && !open_file(input, path, &status, error))
        return false;
    return S_ISREG(status.st_mode) || fail_as_irregular(name, error);
}

void burin_input_clear(BurinInput *input)
{
    if (input->fd >= 0)
        close(input->fd);
    input->fd = -1;
    g_clear_pointer(&input->bytes, g_bytes_unref);
}

static bool read_exactly(const BurinInput *input, size_t offset, size_t size, char *out,
                         GError **error)
{
    for (size_t done = 0; done < size;) {
        ssize_t n_read = pread(input->fd, out + done, size - done, (off_t)(offset + done));
        if (n_read == 0)
            return burin_fail(error, BURIN_ERROR_FILE,
                              _("%s: the file was shortened while it was being read"), input->name);
        if (n_read < 0 && errno != EINTR)
            return fail_with_errno(input->name, errno, error);
        done += (size_t)MAX(n_read, 0);
    }
    return true;
}

bool burin_input_read(const BurinInput *input, size_t offset, size_t size, BurinBuffer *buffer,
                      GError **error)
{
    size = offset < input->size ? MIN(size, input->size - offset) : 0;
    if (!burin_buffer_make_room(buffer, size, input->name, error))
        return false;
    char *out = buffer->items + buffer->n;
    offset += input->skipped;
    if (input->bytes && size > 0)
        memcpy(out, (const char *)g_bytes_get_data(input->bytes, NULL) + offset, size);
    else if (!read_exactly(input, offset, size, out, error))
        return false;
    buffer->n += size;
    out[size] = '\0';
    return true;
}
