/* A file that appears whole or not at all. Its bytes go to a nameless file in the same folder,
 * which takes the path's place on commit; an error, a cancellation or a kill leaves nothing behind
 * and an earlier file as it was. Symbolic links are followed, and an earlier file's mode is kept.
 * A pipe or a device is written directly. */
#pragma once

#include "base/job.h"
#include "base/print.h"

typedef struct BurinOutput BurinOutput;

/* Which of the NULL-terminated `extensions` ("svg", "pdf") the path has, in any letter case. For
 * any other, -1 and a BURIN_ERROR_USAGE that lists them. */
int burin_output_format(const char *path, const char *const *extensions, GError **error);

/* Fails if `path` is, under any name, one of the NULL-terminated `inputs`, where "-" is standard
 * input. They may be NULL. */
bool burin_output_spares(const char *path, char *const *inputs, GError **error);

/* Fails too unless it spares `inputs`. */
BurinOutput *burin_output_open(const char *path, char *const *inputs, GError **error);

/* Buffered. False once any write has failed; burin_output_commit() gives the cause. */
bool burin_output_write(BurinOutput *output, const void *bytes, size_t size);

/* Writes the buffer and empties it. */
bool burin_output_drain(BurinOutput *output, BurinBuffer *buffer);

/* Prints items [0, count) on every core, `grain` at a time, and writes them in order, holding only
 * a few ranges in memory. Advances the job a step an item. False if that is cancelled or a write
 * has failed. */
typedef void (*BurinPrintFunc)(void *context, size_t begin, size_t end, BurinBuffer *buffer);
bool burin_output_parallel(BurinOutput *output, size_t count, size_t grain, BurinPrintFunc print,
                           void *context, BurinJob *job);

/* Waits until the bytes so far are on the disk: for work that cannot be made again. */
void burin_output_sync(BurinOutput *output);

/* Puts the file in place, unless a write has failed or `job`, which may be NULL, is cancelled. */
bool burin_output_commit(BurinOutput *output, BurinJob *job, GError **error);

/* Discards what was not committed. */
void burin_output_free(BurinOutput *output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinOutput, burin_output_free)
