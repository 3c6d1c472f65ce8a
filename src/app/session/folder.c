#include "app/session/folder.h"

#include "read/read.h"

#include <string.h>

typedef struct {
    char *path;
    char *key; /* sorts as a file manager does: part2 before part10 */
} Entry;

static Entry entry_of(char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    return (Entry){path, g_utf8_collate_key_for_filename(name, -1)};
}

static void clear_entry(void *data)
{
    g_free(((Entry *)data)->path);
    g_free(((Entry *)data)->key);
}

static int compare_entries(const void *one, const void *other)
{
    return strcmp(((const Entry *)one)->key, ((const Entry *)other)->key);
}

char *burin_neighbouring_model(const char *path, bool following)
{
    g_autofree char *folder = g_path_get_dirname(path), *own_name = g_path_get_basename(path);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, clear_entry);
    /* The file itself is listed even if it has gone. */
    Entry own = entry_of(g_strdup(path));
    g_array_append_val(entries, own);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (name[0] == '.' || g_str_equal(name, own_name))
            continue;
        Entry entry = entry_of(g_build_filename(folder, name, NULL));
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, compare_entries);

    guint n = entries->len, start = 0;
    while (g_array_index(entries, Entry, start).path != own.path)
        start++;
    for (guint i = 1; i < n; i++) {
        const char *other =
            g_array_index(entries, Entry, (start + (following ? i : n - i)) % n).path;
        if (g_file_test(other, G_FILE_TEST_IS_REGULAR) && burin_path_looks_like_model(other))
            return g_strdup(other);
    }
    return NULL;
}
