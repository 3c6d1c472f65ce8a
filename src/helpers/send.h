/* A helper program's side of read/formats/helper-stream.h. */
#pragma once

#include "base/i18n.h"
#include "read/formats/helper-stream.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    const char *format, *path;
    size_t model_size;
    size_t cost; /* of what has been sent, in triangles */
    uint32_t n_objects, n_materials, n_images;
    GHashTable *originals; /* BurinOriginals, by the keys of burin_send_copy() */
    GArray *object_costs;  /* uint32_t: of each one's faces; BURIN_NONE if it has more than faces */
} BurinSender;

/* Checks the call, keeps the libraries' printing out of the stream, and limits this process's
 * memory and time to what the model's size can justify. */
BurinSender burin_send_begin(int argc, char **argv);

/* A record of `head` and then `body`, either of which may be empty. */
void burin_send(BurinSender *sender, BurinRecordKind kind, const void *head, size_t head_size,
                const void *body, size_t body_size);

/* These return the number by which later records name it. */
uint32_t burin_send_object(BurinSender *sender, const char *name, uint32_t parent);
uint32_t burin_send_material(BurinSender *sender, const char *name, BurinMaterialRecord material);
uint32_t burin_send_image(BurinSender *sender, BurinRecordKind kind, const void *bytes,
                          size_t size);

/* Tries to send the last object as a copy of an earlier one for which this was called with the same
 * key. If it returns false, the caller sends the geometry, and nothing else with it. */
bool burin_send_copy(BurinSender *sender, const void *key, size_t key_size,
                     const BurinMatrix *placement);

/* `words` holds a count of corners and then the corners, for each face. */
void burin_send_faces(BurinSender *sender, uint32_t material, const uint32_t *words,
                      size_t n_words);

/* BURIN_RECORD_POLYLINES or BURIN_RECORD_WIRE_BODY, which count towards the same limit. */
void burin_send_wires(BurinSender *sender, BurinRecordKind kind, const void *body, size_t size);

/* Something that the file holds and the scene will not; see read/omissions.h. */
void burin_send_omission(BurinSender *sender, const char *kind, const char *name);

void burin_send_side_file(BurinSender *sender, const char *path);
void burin_send_warning(BurinSender *sender, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The model's bytes. */
GBytes *burin_send_load_model(BurinSender *sender);

/* The bytes of a file that the model names, or NULL unless it is a regular one. `name` is taken for
 * a URI if `folder`, which may be empty, has no such file. */
GBytes *burin_send_load_side_file(BurinSender *sender, const char *folder, const char *name,
                                  GError **error);

/* These end the process, without the time that the libraries take to tidy up. */
G_GNUC_NORETURN void burin_send_error(BurinSender *sender, const char *format, ...)
    G_GNUC_PRINTF(2, 3);
G_GNUC_NORETURN void burin_send_end(BurinSender *sender);

/* Fails the reading if a tree is this deep. */
void burin_send_check_depth(BurinSender *sender, unsigned depth);
