/* An entry is the answer and then its CRC. */
#include "read/formats/helper-cache.h"

#include "base/i18n.h"

#include <glib/gstdio.h>
#include <utime.h>
#include <zlib.h>

typedef struct {
    char *path;
    size_t size;
    double used;
} Entry;

/* The helper words its warnings in the user's language. */
char *burin_helper_cache_path(const char *folder, const char *program, BurinSpan model)
{
    GStatBuf built = {0};
    g_stat(program, &built);
    g_autofree char *languages = g_strjoinv(":", (char **)g_get_language_names());
    g_autofree char *helper =
        g_strdup_printf("%s %jd %jd %s\n", BURIN_VERSION, (intmax_t)built.st_size,
                        (intmax_t)built.st_mtime, languages);
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(digest, (const guchar *)helper, -1);
    g_checksum_update(digest, (const guchar *)model.text, (gssize)model.length);
    return g_build_filename(folder, g_checksum_get_string(digest), NULL);
}

static uint32_t crc_of(const char *bytes, size_t size)
{
    return (uint32_t)crc32_z(0, (const Bytef *)bytes, size);
}

GBytes *burin_helper_cache_load(const char *path)
{
    g_autofree char *bytes = NULL;
    size_t size;
    uint32_t crc;
    if (!g_file_get_contents(path, &bytes, &size, NULL) || size < sizeof crc)
        return NULL;
    size -= sizeof crc;
    memcpy(&crc, bytes + size, sizeof crc);
    if (crc != crc_of(bytes, size))
        return NULL;
    g_utime(path, NULL);
    return g_bytes_new_take(g_steal_pointer(&bytes), size);
}

static int compare_newest_first(const void *one, const void *other)
{
    return burin_order(((const Entry *)other)->used, ((const Entry *)one)->used);
}

static void trim(const char *folder, size_t most_bytes)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    BURIN_ARRAY(Entry) entries = {0};
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;
        if (g_stat(path, &status) == 0)
            burin_array_push(&entries, (Entry){g_steal_pointer(&path), (size_t)status.st_size,
                                               (double)status.st_mtim.tv_sec +
                                                   1e-9 * (double)status.st_mtim.tv_nsec});
    }
    burin_array_sort(&entries, compare_newest_first);
    for (size_t i = 0, total = 0; i < entries.n; i++) {
        total += entries.items[i].size;
        if (total > most_bytes)
            g_unlink(entries.items[i].path);
        g_free(entries.items[i].path);
    }
    burin_array_clear(&entries);
}

void burin_helper_cache_save(const char *path, BurinSpan answer, size_t most_bytes)
{
    g_autofree char *folder = g_path_get_dirname(path);
    uint32_t crc = crc_of(answer.text, answer.length);
    if (answer.length + sizeof crc > most_bytes || g_mkdir_with_parents(folder, 0700) != 0)
        return;
    g_auto(BurinBuffer) entry = {0};
    burin_print_bytes(&entry, answer.text, answer.length);
    burin_print_bytes(&entry, &crc, sizeof crc);
    g_file_set_contents_full(path, entry.items, (gssize)entry.n, G_FILE_SET_CONTENTS_CONSISTENT,
                             0600, NULL);
    trim(folder, most_bytes);
}
