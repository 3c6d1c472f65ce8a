/* Writes JSON that is also easy to read: a line for each member of the outermost object and for
 * each item of its lists. `key` is NULL for an item of a list. */
#pragma once

#include "inspect/facts.h"

typedef struct {
    GString *text;
    int depth;
    bool in_list; /* the second level is a list */
    bool is_first;
} BurinJson;

/* `bracket` is one of "{[", and then of "}]". */
void burin_json_open(BurinJson *json, const char *key, char bracket);
void burin_json_close(BurinJson *json, char bracket);

void burin_json_string(BurinJson *json, const char *key, const char *value);
void burin_json_bool(BurinJson *json, const char *key, bool value);

/* null unless it is finite. */
void burin_json_number(BurinJson *json, const char *key, double value);
void burin_json_point(BurinJson *json, const char *key, BurinVec3 point);

/* A member for each. */
void burin_json_facts(BurinJson *json, const BurinFacts *facts);
