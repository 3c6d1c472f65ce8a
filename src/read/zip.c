#include "read/zip.h"

#include "read/decode.h"

#include <minizip/unzip.h>

enum { PIECE_SIZE = 1 << 16 };

struct BurinZip {
    BurinReader *reader;
    unzFile archive;
    GHashTable *members; /* key to unz64_file_pos */
    GPtrArray *names;
    BurinBuffer packed;
    size_t position, n_unpacked;
};

static void *open_packed(void *zip, const void *name, int mode)
{
    return zip;
}

static uLong read_packed(void *unused, void *stream, void *out, uLong size)
{
    BurinZip *zip = stream;
    size = MIN(size, zip->packed.n - zip->position);
    memcpy(out, zip->packed.items + zip->position, size);
    zip->position += size;
    return size;
}

static ZPOS64_T tell_packed(void *unused, void *stream)
{
    return ((BurinZip *)stream)->position;
}

static long seek_packed(void *unused, void *stream, ZPOS64_T offset, int origin)
{
    BurinZip *zip = stream;
    offset += origin == ZLIB_FILEFUNC_SEEK_END ? zip->packed.n : 0;
    offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? zip->position : 0;
    zip->position = MIN(offset, zip->packed.n);
    return offset > zip->packed.n ? -1 : 0;
}

static int succeed(void *unused, void *stream)
{
    return 0;
}

static char *key_of(const char *name)
{
    g_autofree char *plain = g_uri_unescape_string(name, NULL);
    name = plain ? plain : name;
    return g_strdelimit(g_ascii_strdown(name + (*name == '/'), -1), "\\", '/');
}

static bool fail_as_damaged(BurinZip *zip)
{
    return burin_reader_fail(zip->reader, BURIN_WHOLE_FILE,
                             _("the zip archive is damaged or cut short"));
}

static bool list_members(BurinZip *zip)
{
    zlib_filefunc64_def access = {open_packed, read_packed, NULL,    tell_packed,
                                  seek_packed, succeed,     succeed, zip};
    zip->archive = unzOpen2_64("", &access);
    if (!zip->archive)
        return fail_as_damaged(zip);
    for (int status = unzGoToFirstFile(zip->archive); status == UNZ_OK;
         status = unzGoToNextFile(zip->archive)) {
        char name[BURIN_MAX_NAME_BYTES + 1] = "";
        unz64_file_pos place;
        if (unzGetCurrentFileInfo64(zip->archive, NULL, name, BURIN_MAX_NAME_BYTES, NULL, 0, NULL,
                                    0) != UNZ_OK ||
            unzGetFilePos64(zip->archive, &place) != UNZ_OK)
            return fail_as_damaged(zip);
        g_hash_table_insert(zip->members, key_of(name), g_memdup2(&place, sizeof place));
        g_ptr_array_add(zip->names, g_strdup(name));
    }
    return true;
}

BurinZip *burin_zip_open(BurinReader *reader)
{
    g_autoptr(BurinZip) zip = g_new0(BurinZip, 1);
    *zip = (BurinZip){reader, NULL, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                      g_ptr_array_new_null_terminated(1, g_free, TRUE)};
    return burin_reader_load(reader, &zip->packed) && list_members(zip) ? g_steal_pointer(&zip)
                                                                        : NULL;
}

void burin_zip_free(BurinZip *zip)
{
    if (zip->archive)
        unzClose(zip->archive);
    g_hash_table_unref(zip->members);
    g_ptr_array_unref(zip->names);
    burin_buffer_clear(&zip->packed);
    g_free(zip);
}

const char *const *burin_zip_names(const BurinZip *zip)
{
    return (const char *const *)zip->names->pdata;
}

bool burin_zip_has(BurinZip *zip, const char *name)
{
    g_autofree char *key = key_of(name);
    return g_hash_table_contains(zip->members, key);
}

bool burin_zip_read(BurinZip *zip, const char *name, BurinZipFunc take, void *context)
{
    BurinReader *reader = zip->reader;
    g_autofree char *key = key_of(name);
    g_autofree char *shown = burin_decode_name(name, strlen(name));
    const unz64_file_pos *place = g_hash_table_lookup(zip->members, key);
    if (!place)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE, _("the archive lacks “%s”"), shown);
    if (unzGoToFilePos64(zip->archive, place) != UNZ_OK ||
        unzOpenCurrentFile(zip->archive) != UNZ_OK)
        return fail_as_damaged(zip);
    g_autofree char *piece = g_malloc(PIECE_SIZE);
    int size;
    while ((size = unzReadCurrentFile(zip->archive, piece, PIECE_SIZE)) > 0) {
        zip->n_unpacked += (size_t)size;
        if (!burin_check_expansion(zip->n_unpacked, zip->packed.n, reader->input->name,
                                   reader->error) ||
            !take(context, (BurinSpan){piece, (size_t)size}) || !burin_reader_continue(reader))
            return false;
    }
    return (size == 0 && unzCloseCurrentFile(zip->archive) == UNZ_OK) || fail_as_damaged(zip);
}

typedef struct {
    BurinReader *reader;
    BurinBuffer *content;
} Loading;

static bool append_piece(void *context, BurinSpan piece)
{
    const Loading *loading = context;
    if (!burin_buffer_make_room(loading->content, piece.length, loading->reader->input->name,
                                loading->reader->error))
        return false;
    burin_print_bytes(loading->content, piece.text, piece.length);
    return true;
}

bool burin_zip_load(BurinZip *zip, const char *name, BurinBuffer *content)
{
    return burin_zip_read(zip, name, append_piece, &(Loading){zip->reader, content});
}
