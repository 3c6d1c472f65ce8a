/* Which of a file's axes points up. */
#pragma once

typedef enum {
    BURIN_UP_AUTO,
    BURIN_UP_Z,
    BURIN_UP_Y,
    BURIN_UP_X, /* this and the rest come only from files */
    BURIN_UP_MINUS_Z,
    BURIN_UP_MINUS_Y,
    BURIN_UP_MINUS_X,
    BURIN_N_UP_AXES,
} BurinUpAxis;
