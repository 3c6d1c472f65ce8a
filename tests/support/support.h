/* What most tests need. */
#pragma once

#include "base/job.h"
#include "model/settings/flag-wording.h"
#include "model/settings/settings.h"
#include "read/read.h"

/* The defaults, changed by blank-separated NAME=VALUE words, quoted as in a shell. */
BurinSettings test_settings(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A path in a folder of this program's own, which goes when the program exits. */
char *test_scratch_path(const char *file_name);

/* A file under ../shared, beside the project. NULL, with the test marked as skipped, if absent. */
char *test_shared_file(const char *relative_path);

/* As `convert` would, in the format that the path ends in. */
void test_write_mesh(const BurinScene *scene, const char *path);

/* The warnings so far, as the command line words them; free with g_strfreev(). */
char **test_take_warnings(BurinJob *job);

static inline BurinScene *burin_read_file(const char *path, BurinJob *job, GError **error)
{
    return burin_read(&(BurinReadRequest){path}, job, error);
}

static inline BurinScene *burin_read_bytes(GBytes *bytes, const char *path, BurinJob *job,
                                           GError **error)
{
    return burin_read(&(BurinReadRequest){path, bytes}, job, error);
}
