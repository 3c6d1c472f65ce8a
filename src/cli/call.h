/* One run of burin-cli: the command, its files and its options. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef enum {
    BURIN_EXIT_DONE,
    BURIN_EXIT_FILE,
    BURIN_EXIT_USAGE,
    BURIN_EXIT_FAULT, /* --check found one, or `compare` a change */
} BurinExit;

typedef struct BurinCall BurinCall;

/* Only burin-cli's own options tell `render` from `bench`. */
enum { BURIN_FOR_BENCH = 2 * BURIN_FOR_COMPARE };

typedef struct {
    const char *name;     /* NULL ends the table */
    const char *operands; /* for the usage line */
    const char *help;     /* marked with N_() */
    unsigned takes;       /* the BURIN_FOR_ bits of the settings that are its flags */
    unsigned own;         /* that of the options in burin_call_params */

    /* Sets `error`, unless it gives BURIN_EXIT_DONE or BURIN_EXIT_FAULT. `template` has no scene.
     */
    BurinExit (*run)(const BurinCall *call, const BurinScene *scene, BurinJob *job, GError **error);
} BurinCommand;

typedef struct {
    const BurinParam *param;
    const char *text;
} BurinFlag;

/* Its texts point into the program's arguments. */
struct BurinCall {
    const BurinCommand *command; /* NULL only with `help` or `version` */
    BURIN_ARRAY(const char *) files;
    BURIN_ARRAY(BurinFlag) flags; /* those that change the settings, in order */
    BurinSettings settings;
    bool keeps_axes; /* it reports in the file's own */

    bool is_sheet; /* the output of `compare` is no picture */
    const char *output, *template;
    bool json, check, faces;
    bool asks[BURIN_COLOUR_BY_DEVIATION]; /* for each question that `info` takes */
    const char *csv;
    int n_frames;
    int n_threads;
    bool help, version;
};

extern const BurinCommand burin_commands[];

/* The options that are no part of a document. Their offsets are in BurinCall. */
extern const BurinParam burin_call_params[];

/* Clear `call` whether or not it succeeds. */
bool burin_call_parse(BurinCall *call, char *const *arguments, GError **error);
void burin_call_clear(BurinCall *call);

static inline bool burin_command_reads_models(const BurinCommand *command)
{
    return command->takes != BURIN_FOR_TEMPLATE;
}

static inline bool burin_command_compares(const BurinCommand *command)
{
    return command->own == BURIN_FOR_COMPARE;
}

/* The one BURIN_FOR_ bit of the job that it comes to. */
static inline unsigned burin_call_job(const BurinCall *call)
{
    return !burin_command_compares(call->command) ? call->command->takes
           : call->is_sheet                       ? BURIN_FOR_DRAW
                                                  : BURIN_FOR_RENDER;
}

bool burin_command_accepts(const BurinCommand *command, const BurinParam *param);

/* The letter that stands for it after a single dash, or 0. */
char burin_option_letter(const BurinParam *param);

/* The status that an error calls for. */
BurinExit burin_exit_for(const GError *error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinCall, burin_call_clear)
