#include "cli/json.h"

#include "cli/terminal.h"

static void begin_value(BurinJson *json, const char *key)
{
    if (json->depth > 0 && !json->is_first)
        g_string_append_c(json->text, ',');
    if (json->depth == 1 || (json->depth == 2 && json->in_list && !key))
        g_string_append_printf(json->text, "\n%*s", 2 * json->depth, "");
    else if (json->depth > 0 && !json->is_first)
        g_string_append_c(json->text, ' ');
    if (key)
        g_string_append_printf(json->text, "\"%s\": ", key);
    json->is_first = false;
}

void burin_json_open(BurinJson *json, const char *key, char bracket)
{
    begin_value(json, key);
    g_string_append_c(json->text, bracket);
    json->is_first = true;
    if (++json->depth == 2)
        json->in_list = bracket == '[';
}

void burin_json_close(BurinJson *json, char bracket)
{
    json->depth--;
    if (json->depth == 0 || (json->depth == 1 && json->in_list && !json->is_first))
        g_string_append_printf(json->text, "\n%*s", 2 * json->depth, "");
    g_string_append_c(json->text, bracket);
    if (json->depth == 0)
        g_string_append_c(json->text, '\n');
    json->is_first = false;
}

void burin_json_string(BurinJson *json, const char *key, const char *value)
{
    begin_value(json, key);
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    g_string_append_c(json->text, '"');
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c == '"' || c == '\\')
            g_string_append_c(json->text, '\\');
        if (burin_terminal_fears(c))
            g_string_append_printf(json->text, "\\u%04x", c);
        else
            g_string_append_unichar(json->text, c);
    }
    g_string_append_c(json->text, '"');
}

void burin_json_bool(BurinJson *json, const char *key, bool value)
{
    begin_value(json, key);
    g_string_append(json->text, value ? "true" : "false");
}

/* Twelve digits keep a micrometre in survey coordinates, and drop the rounding of the sums. */
static void append_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.12g", value + 0.0);
    g_string_append(text, isfinite(value) ? digits : "null");
}

void burin_json_number(BurinJson *json, const char *key, double value)
{
    begin_value(json, key);
    append_number(json->text, value);
}

void burin_json_point(BurinJson *json, const char *key, BurinVec3 point)
{
    begin_value(json, key);
    for (int axis = 0; axis < 3; axis++) {
        g_string_append(json->text, axis == 0 ? "[" : ", ");
        append_number(json->text, burin_vec3_axis(point, axis));
    }
    g_string_append_c(json->text, ']');
}

void burin_json_facts(BurinJson *json, const BurinFacts *facts)
{
    for (size_t i = 0; i < facts->n; i++) {
        const BurinFact *fact = &facts->items[i];
        if (fact->quantity == BURIN_QUANTITY_YES_NO)
            burin_json_bool(json, fact->key, fact->value.x != 0);
        else if (fact->quantity >= BURIN_QUANTITY_POINT)
            burin_json_point(json, fact->key, fact->value);
        else
            burin_json_number(json, fact->key, fact->value.x);
    }
}
