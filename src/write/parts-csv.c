#include "write/parts-csv.h"

/* A spreadsheet would run what starts like a formula, even in quotation marks; an apostrophe keeps
 * it text. */
static void print_text(BurinBuffer *text, const char *cell)
{
    burin_print(text, ",\"");
    if (*cell && (strchr("\t\r\n", *cell) || strspn(cell + strspn(cell, " "), "=+-@") > 0))
        burin_print_char(text, '\'');
    for (; *cell; cell++) {
        if (*cell == '"')
            burin_print_char(text, '"');
        burin_print_char(text, *cell);
    }
    burin_print_char(text, '"');
}

/* An empty cell for NaN. */
static void print_number(BurinBuffer *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    burin_print_char(text, ',');
    if (!isnan(value))
        burin_print(text, g_ascii_formatd(digits, sizeof digits, "%.9g", value));
}

void burin_print_parts_csv(BurinBuffer *text, const BurinPartsList *list, const BurinMasses *masses)
{
    burin_print(text, "item,name,quantity,volume,material,mass_g\r\n");
    for (size_t i = 0; i < list->parts.n; i++) {
        burin_print_integer(text, (int64_t)i + 1);
        print_text(text, list->parts.items[i].name);
        print_number(text, list->parts.items[i].copies.n);
        print_number(text, burin_part_component(list, i)->volume);
        print_text(text, masses->parts.items[i].material);
        print_number(text, masses->parts.items[i].moments.amount);
        burin_print(text, "\r\n");
    }
}
