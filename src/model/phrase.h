/* A piece of what a dimension says. */
#pragma once

#include <stdbool.h>

typedef enum {
    BURIN_PHRASE_PLAIN,
    BURIN_PHRASE_VALUE, /* the true one */
    BURIN_PHRASE_TYPED, /* over the true one */
    BURIN_PHRASE_DEVIATIONS,
    BURIN_PHRASE_LIMITS,
    BURIN_PHRASE_NEW_LINE,
} BurinPhraseKind;

typedef struct {
    BurinPhraseKind kind;
    char *text;
    char *lower; /* stands under `text`, in deviations and limits */
    bool is_boxed, is_bracketed;
} BurinPhrase;
