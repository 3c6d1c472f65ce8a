/* What every format's reader works with: the input, the builder that it fills, and messages that
 * name the place. A place is an offset; its line is counted only if a message needs it. */
#pragma once

#include "base/i18n.h"
#include "read/aids.h"
#include "read/input.h"
#include "read/omissions.h"
#include "read/read-limits.h"
#include "read/scanner.h"
#include "read/scene-builder.h"

/* The offset of a message that has no line. */
#define BURIN_WHOLE_FILE SIZE_MAX

typedef struct {
    const char *path;
    BurinInput *input;
    BurinBuffer head; /* the start of the input, by which formats are told apart */
    BurinSceneBuilder builder;
    BurinJob *job;
    GError **error;
    unsigned n_warnings;
    BurinOmissions omissions;
    bool with_wire_bodies, may_fold;
    BurinReadAids aids;
} BurinReader;

void burin_reader_clear(BurinReader *reader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinReader, burin_reader_clear)

void burin_reader_set_error(BurinReader *reader, size_t offset, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void burin_reader_set_expected(BurinReader *reader, const BurinScanner *scanner, const char *what);

/* These set the error and are false. `what` is a noun phrase: "a number". */
#define burin_reader_fail(...) (burin_reader_set_error(__VA_ARGS__), false)
#define burin_reader_expected(...) (burin_reader_set_expected(__VA_ARGS__), false)

/* Fails over a file of another kind, such as "a point cloud". */
bool burin_reader_refuse(BurinReader *reader, const char *kind);

bool burin_reader_too_many_patches(BurinReader *reader);

/* Fails over a face that uses vertex `number` of `n_vertices`. */
bool burin_reader_no_vertex(BurinReader *reader, size_t offset, int64_t number, size_t n_vertices);

void burin_reader_warn(BurinReader *reader, size_t offset, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Warns if more faces were read than the file counts, and of any text that is still left. */
void burin_reader_warn_of_surplus(BurinReader *reader, size_t n_counted, size_t n_read,
                                  const BurinScanner *rest);

/* Notes one thing of that kind that will be missing from the scene; see read/omissions.h. */
static inline void burin_reader_omit(BurinReader *reader, const char *kind, const char *name)
{
    burin_omissions_add(&reader->omissions, kind, name, 1);
}

/* False, with the error set, once the job is cancelled or the builder is past a limit. */
bool burin_reader_continue(BurinReader *reader);

/* Fails unless a patch may have these degrees. */
bool burin_reader_check_degrees(BurinReader *reader, size_t offset, double u, double v);

/* The whole input, for formats that are small or cannot be cut into blocks. */
bool burin_reader_load(BurinReader *reader, BurinBuffer *bytes);
bool burin_reader_load_text(BurinReader *reader, BurinBuffer *text);

/* Notes a further file that the model names, whether or not it is there. */
void burin_reader_note_side_file(BurinReader *reader, const char *path);

static inline BurinScanner burin_reader_head(const BurinReader *reader, char comment)
{
    return burin_scanner(reader->head.items, reader->head.n, comment);
}

/* Whether the path ends in a dot and `extension`, in any case, perhaps before ".gz". */
bool burin_path_has_extension(const char *path, const char *extension);
