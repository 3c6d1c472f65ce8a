/* GOptionContext is not used: it converts values by the locale, accepts options that belong to
 * other commands, and words its own errors. */
#include "cli/call.h"

#include "base/i18n.h"
#include "read/document.h"
#include "write/output.h"

#include <string.h>

/* A path is bytes, in no particular encoding. */
static bool parse_path(const BurinParam *param, const char *text, void *value, GError **error)
{
    *(const char **)value = text;
    return true;
}

static const BurinParamType PATH = {parse_path};

#define AT(member) offsetof(BurinCall, member)
enum { FOR_EVERY = BURIN_FOR_ALL | BURIN_FOR_BENCH | BURIN_FOR_COMPARE };

const BurinParam burin_call_params[] = {
    {"output", &PATH, AT(output), "",
     BURIN_FOR_VIEWS | BURIN_FOR_CONVERT | BURIN_FOR_TEMPLATE | BURIN_FOR_COMPARE, "FILE",
     N_("The file to write; its extension chooses the format")},
    {"template", &PATH, AT(template), "", BURIN_FOR_EVERY_SHEET | BURIN_FOR_COMPARE, "FILE",
     N_("The template to start from, in place of your own; or none")},
    {"json", &burin_param_flag, AT(json), "off", BURIN_FOR_INFO | BURIN_FOR_COMPARE,
     .help = N_("Print JSON, for other programs to read")},
    {"check", &burin_param_flag, AT(check), "off", BURIN_FOR_INFO | BURIN_FOR_DRAW,
     .help = N_("Exit with status 3 unless the model is a sound solid, or the drawing defines it")},
    {"faces", &burin_param_flag, AT(faces), "off", BURIN_FOR_INFO,
     .help = N_("List the true faces, and the holes, slots and other features that they make")},
    {"parts", &burin_param_flag, AT(asks[BURIN_COLOUR_BY_PART]), "off", BURIN_FOR_INFO,
     .help = N_("List the distinct parts, with their quantities")},
    {"csv", &PATH, AT(csv), "", BURIN_FOR_INFO, "FILE",
     N_("Also write the parts list to a CSV file")},
    {"clashes", &burin_param_flag, AT(asks[BURIN_COLOUR_BY_CLASH]), "off", BURIN_FOR_INFO,
     .help = N_("List the pairs of parts that overlap")},
    {"thickness", &burin_param_flag, AT(asks[BURIN_COLOUR_BY_THICKNESS]), "off", BURIN_FOR_INFO,
     .help = N_("Find the thinnest wall, and list those that are too thin")},
    {"draft", &burin_param_flag, AT(asks[BURIN_COLOUR_BY_DRAFT]), "off", BURIN_FOR_INFO,
     .help = N_("List the faces that would not leave a mould")},
    {"overhang", &burin_param_flag, AT(asks[BURIN_COLOUR_BY_OVERHANG]), "off", BURIN_FOR_INFO,
     .help = N_("List the faces that would need support in printing")},
    {"frames", &burin_param_integer, AT(n_frames), "60", BURIN_FOR_BENCH, "N",
     N_("How many frames the orbit takes"), 1, 1e6},
    {"threads", &burin_param_integer, AT(n_threads), "0", FOR_EVERY, "N",
     N_("How many cores to use; 0 is all of them"), 0, 4096},
    {"help", &burin_param_flag, AT(help), "off", FOR_EVERY | BURIN_FOR_TEMPLATE,
     .help = N_("Show the options")},
    {"version", &burin_param_flag, AT(version), "off", FOR_EVERY | BURIN_FOR_TEMPLATE,
     .help = N_("Show the version")},
    {NULL},
};

char burin_option_letter(const BurinParam *param)
{
    return g_strv_contains(BURIN_CHOICES("output", "help"), param->name) ? param->name[0] : '\0';
}

static const BurinParam *find_own(const char *name)
{
    for (const BurinParam *param = burin_call_params; param->name; param++) {
        if (strcmp(param->name, name) == 0)
            return param;
    }
    return NULL;
}

static const BurinParam *find_letter(char letter)
{
    for (const BurinParam *param = burin_call_params; param->name; param++) {
        if (burin_option_letter(param) == letter)
            return param;
    }
    return NULL;
}

bool burin_command_accepts(const BurinCommand *command, const BurinParam *param)
{
    return param->commands & (find_own(param->name) == param ? command->own : command->takes);
}

/* Splits --name, --name=value, -o and -ovalue. `text` is NULL where no value is attached. */
static bool read_option(const char *word, BurinFlag *flag, GError **error)
{
    if (word[1] != '-') {
        *flag = (BurinFlag){find_letter(word[1]), word[2] ? word + 2 + (word[2] == '=') : NULL};
    } else {
        const char *equals = strchr(word, '=');
        g_autofree char *name = g_strndup(word + 2, strcspn(word + 2, "="));
        const BurinParam *own = find_own(name);
        *flag = (BurinFlag){own ? own : burin_param_find(name), equals ? equals + 1 : NULL};
    }
    if (!flag->param)
        return burin_fail(error, BURIN_ERROR_USAGE, _("unknown option %s; try --help"), word);
    return true;
}

static bool read_command(BurinCall *call, const char *word, GError **error)
{
    for (const BurinCommand *command = burin_commands; command->name; command++) {
        if (strcmp(command->name, word) == 0) {
            call->command = command;
            return true;
        }
    }
    return burin_fail(error, BURIN_ERROR_USAGE, _("unknown command %s; try --help"), word);
}

static bool read_words(BurinCall *call, char *const *words, GError **error)
{
    for (bool in_options = true; *words; words++) {
        const char *word = *words;
        if (in_options && strcmp(word, "--") == 0) {
            in_options = false;
        } else if (in_options && word[0] == '-' && word[1]) {
            BurinFlag flag;
            if (!read_option(word, &flag, error))
                return false;
            if (!flag.text)
                flag.text = flag.param->type == &burin_param_flag ? "on" : *++words;
            if (!flag.text)
                return burin_fail(error, BURIN_ERROR_USAGE, _("%s needs a value"), word);
            burin_array_push(&call->flags, flag);
        } else if (call->command) {
            burin_array_push(&call->files, word);
        } else if (!read_command(call, word, error)) {
            return false;
        }
    }
    return true;
}

static bool store_own(BurinCall *call, const BurinParam *param, const char *text, GError **error)
{
    if (param->type->parse(param, text, G_STRUCT_MEMBER_P(call, param->offset), error))
        return true;
    g_prefix_error(error, "--%s %s: ", param->name, text);
    return false;
}

/* Leaves in `flags` only those that belong to the settings. */
static bool store_flags(BurinCall *call, GError **error)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < call->flags.n; i++) {
        BurinFlag flag = call->flags.items[i];
        if (call->command && !burin_command_accepts(call->command, flag.param))
            return burin_fail(error, BURIN_ERROR_USAGE, _("%s has no option --%s; try --help"),
                              call->command->name, flag.param->name);
        if (find_own(flag.param->name) == flag.param) {
            if (!store_own(call, flag.param, flag.text, error))
                return false;
        } else {
            if (!burin_settings_apply(&call->settings, flag.param->name, flag.text, error))
                return false;
            call->flags.items[n_kept++] = flag;
        }
    }
    call->flags.n = n_kept;
    return true;
}

static bool add_flag(BurinCall *call, const char *name, const char *text, GError **error)
{
    burin_array_push(&call->flags, (BurinFlag){burin_param_find(name), text});
    return burin_settings_set(&call->settings, name, text, error);
}

/* `compare OLD NEW` is NEW with the flags that compare it with OLD, and that show the result. */
static bool take_former(BurinCall *call, GError **error)
{
    if (call->files.n != 2)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("compare needs two files: the old one, and then the new"));
    int format =
        *call->output
            ? burin_output_format(call->output, BURIN_CHOICES("png", "svg", "pdf", "dxf"), error)
            : 0;
    const char *former =
        g_str_equal(call->files.items[0], "none") ? "./none" : call->files.items[0];
    call->files.items[0] = call->files.items[--call->files.n];
    call->is_sheet = format > 0;
    if (format < 0 || !add_flag(call, "compare-with", former, error))
        return false;
    if (call->is_sheet)
        return call->settings.drawing.preset != BURIN_PRESET_NONE ||
               add_flag(call, "preset", "changes", error);
    return call->settings.picture.colouring != BURIN_COLOUR_BY_MATERIAL ||
           add_flag(call, "colour-by", "deviation", error);
}

/* An overhang faces down, so it is looked at from below, unless a flag or a document says how. */
static bool look_under_overhangs(BurinCall *call, GError **error)
{
    bool is_posed = call->settings.picture.colouring != BURIN_COLOUR_BY_OVERHANG ||
                    call->settings.questions.direction.z <= 0;
    for (size_t i = 0; i < call->flags.n; i++)
        is_posed |= g_strv_contains(BURIN_CHOICES("view", "eye", "camera"),
                                    call->flags.items[i].param->name);
    for (size_t i = 0; i < call->files.n; i++)
        is_posed |= burin_is_document(call->files.items[i]);
    return is_posed || add_flag(call, "view", "45,-30", error);
}

bool burin_call_parse(BurinCall *call, char *const *arguments, GError **error)
{
    *call = (BurinCall){.settings = burin_settings_default()};
    for (const BurinParam *param = burin_call_params; param->name; param++)
        store_own(call, param, param->initial, NULL);
    if (!read_words(call, arguments, error) || !store_flags(call, error))
        return false;
    if (call->help || call->version)
        return true;
    if (!call->command)
        return burin_fail(error, BURIN_ERROR_USAGE, _("no command given; try --help"));
    if (!burin_command_reads_models(call->command))
        return call->files.n == 0 ||
               burin_fail(error, BURIN_ERROR_USAGE, _("%s reads no file; try --help"),
                          call->command->name);
    if (!look_under_overhangs(call, error))
        return false;
    if (burin_command_compares(call->command))
        return take_former(call, error);
    if (call->files.n == 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("%s needs a file to read"),
                          call->command->name);
    if (burin_command_accepts(call->command, find_own("output")) && !*call->output)
        return burin_fail(error, BURIN_ERROR_USAGE, _("%s needs a file to write: give -o FILE"),
                          call->command->name);
    return true;
}

void burin_call_clear(BurinCall *call)
{
    burin_array_clear(&call->files);
    burin_array_clear(&call->flags);
    burin_settings_clear(&call->settings);
}

BurinExit burin_exit_for(const GError *error)
{
    if (!error)
        return BURIN_EXIT_DONE;
    return g_error_matches(error, BURIN_ERROR, BURIN_ERROR_USAGE) ? BURIN_EXIT_USAGE
                                                                  : BURIN_EXIT_FILE;
}
