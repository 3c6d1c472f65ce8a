/* One parameter's definition. Flags, --help, the window's properties, the saved document and the
 * library all come from it, and all spell a value the same way, whatever the locale. */
#pragma once

#include "base/error.h"
#include "base/vec.h"
#include "model/settings/needs.h"

typedef enum { BURIN_AUTO, BURIN_ON, BURIN_OFF } BurinAutoSwitch;

typedef struct BurinParam BurinParam;

/* How a kind of value is stored and spelt. */
typedef struct {
    /* Leaves the value alone on failure. The message gives only the cause: "expected on or off". */
    bool (*parse)(const BurinParam *param, const char *text, void *value, GError **error);
    char *(*format)(const BurinParam *param, const void *value);
} BurinParamType;

/* The commands that take a parameter as a flag. */
enum {
    BURIN_FOR_INFO = 1,
    BURIN_FOR_RENDER = 2, /* and bench */
    BURIN_FOR_DRAW = 4,
    BURIN_FOR_CONVERT = 8,
    BURIN_FOR_VIEWS = BURIN_FOR_RENDER | BURIN_FOR_DRAW,
    BURIN_FOR_ALL = BURIN_FOR_INFO | BURIN_FOR_VIEWS | BURIN_FOR_CONVERT,
    BURIN_FOR_TEMPLATE = 16,
    BURIN_FOR_EVERY_SHEET = BURIN_FOR_DRAW | BURIN_FOR_TEMPLATE,
    BURIN_FOR_COMPARE = 32, /* which also takes those of `render` and `draw` */
};

struct BurinParam {
    const char *name; /* the flag, without its dashes; NULL ends a table */
    const BurinParamType *type;
    size_t offset; /* in BurinSettings */
    const char *initial;
    unsigned commands;
    const char *unit; /* what --help shows for the value: "PX", "X,Y,Z" */
    const char *help; /* marked with N_() */
    double min, max;
    const char *const *choices;                      /* NULL-terminated, in the order of the enum */
    bool (*check)(const char *text, GError **error); /* for a text, or each entry of a list */
    uint64_t needs;
};

#define BURIN_CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A number or point whose initial value is "auto" takes that word too, and stores NaN for it. */
extern const BurinParamType burin_param_switch;  /* bool: on, off */
extern const BurinParamType burin_param_flag;    /* the same, but its flag alone means on */
extern const BurinParamType burin_param_integer; /* int */
extern const BurinParamType burin_param_number;  /* double */
extern const BurinParamType burin_param_choice;  /* an enum */
extern const BurinParamType burin_param_colour;  /* BurinColour */
extern const BurinParamType burin_param_pair;    /* BurinVec2: X,Y */
extern const BurinParamType burin_param_point;   /* BurinVec3: X,Y,Z */
extern const BurinParamType burin_param_text;    /* char *, never NULL: one line of UTF-8 */
extern const BurinParamType burin_param_list;    /* the same, an entry a line; each flag adds one */

/* Exactly `count` finite numbers, with `separator` between them. */
bool burin_parse_numbers(const char *text, char separator, double *numbers, int count);

/* The shortest text that reads back as the same numbers; free with g_free(). */
char *burin_format_numbers(const double *numbers, char separator, int count);

/* A list's entries; free with g_strfreev(). */
char **burin_list_entries(const char *list);
