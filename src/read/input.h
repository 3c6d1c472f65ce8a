/* The bytes of a model, read by offset from any thread. A regular file is never held whole, nor
 * mapped: a mapping raises SIGBUS when another program shortens the file. */
#pragma once

#include "base/job.h"
#include "base/print.h"

typedef struct {
    const char *name; /* for messages; borrowed */
    int fd;           /* -1 once the content is in `bytes` */
    GBytes *bytes;
    size_t skipped; /* bytes before offset 0, such as a byte order mark */
    size_t size;
} BurinInput;

/* "-" is standard input. Pipes are drained at once. */
bool burin_input_open(BurinInput *input, const char *path, const char *name, BurinJob *job,
                      GError **error);

/* For a file that a model names: anything but a regular file is refused unopened. */
bool burin_input_open_regular(BurinInput *input, const char *path, const char *name,
                              GError **error);

/* Takes the reference. */
BurinInput burin_input_from_bytes(GBytes *bytes, const char *name);

/* Puts other bytes in its place, such as what it unpacks to. Takes the reference. */
void burin_input_replace(BurinInput *input, GBytes *bytes);

void burin_input_clear(BurinInput *input);

/* Appends up to `size` bytes from `offset`, fewer at the end of the input, and an uncounted NUL. */
bool burin_input_read(const BurinInput *input, size_t offset, size_t size, BurinBuffer *buffer,
                      GError **error);

/* Waits a moment for `fd`, and appends what it then has. */
bool burin_buffer_sip(BurinBuffer *buffer, int fd, const char *name, bool *has_ended,
                      GError **error);

/* Appends all that it gives. */
bool burin_buffer_drain(BurinBuffer *buffer, int fd, const char *name, BurinJob *job,
                        GError **error);

/* Makes room for `extra` bytes and a NUL, or fails if memory or the limit forbids it. */
bool burin_buffer_make_room(BurinBuffer *buffer, size_t extra, const char *name, GError **error);

/* Leaves the buffer empty. */
GBytes *burin_buffer_to_bytes(BurinBuffer *buffer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinInput, burin_input_clear)
