#include "read/omissions.h"

#include "base/i18n.h"
#include "base/print.h"
#include "read/decode.h"

#include <string.h>

/* A file can make up kinds, as it can the names of extensions. */
enum { MAX_KINDS = 20 };

void burin_omissions_add(BurinOmissions *omissions, const char *kind, const char *name,
                         size_t count)
{
    size_t index = 0;
    while (index < omissions->n && !g_str_equal(omissions->items[index].kind, kind))
        index++;
    if (count == 0 || index == MAX_KINDS)
        return;
    if (index == omissions->n)
        burin_array_push(
            omissions, (BurinOmission){g_strdup(kind), 0, g_ptr_array_new_with_free_func(g_free)});
    BurinOmission *omission = &omissions->items[index];
    omission->count += count;
    if (!name || !*name || omission->names->len > BURIN_MOST_QUOTED)
        return;
    g_autofree char *printable = burin_decode_name(name, strlen(name));
    if (!g_ptr_array_find_with_equal_func(omission->names, printable, g_str_equal, NULL))
        g_ptr_array_add(omission->names, g_steal_pointer(&printable));
}

char *burin_omission_describe(const BurinOmission *omission)
{
    g_autofree char *counted =
        g_strdup_printf(_("%s, left out: %zu"), omission->kind, omission->count);
    if (omission->names->len == 0)
        return g_steal_pointer(&counted);
    g_autofree char *names = burin_quote_names(omission->names);
    return g_strdup_printf("%s (%s)", counted, names);
}

void burin_omissions_clear(BurinOmissions *omissions)
{
    for (size_t i = 0; i < omissions->n; i++) {
        g_free(omissions->items[i].kind);
        g_ptr_array_unref(omissions->items[i].names);
    }
    burin_array_clear(omissions);
}
