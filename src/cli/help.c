#include "cli/help.h"

#include "base/i18n.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 79 };

char *burin_help_name(const BurinParam *param)
{
    char letter = burin_option_letter(param);
    return letter ? g_strdup_printf("-%c, --%s", letter, param->name)
                  : g_strconcat("--", param->name, NULL);
}

char *burin_help_value(const BurinParam *param)
{
    if (param->type == &burin_param_choice)
        return g_strjoinv("|", (char **)param->choices);
    if (param->type == &burin_param_switch)
        return g_strdup("on|off");
    return g_strdup(param->unit ? param->unit : "");
}

char *burin_help_sentence(const BurinParam *param)
{
    if (param->type == &burin_param_list)
        return g_strdup_printf(_("%s (may be repeated)"), _(param->help));
    if (param->type == &burin_param_flag || !*param->initial)
        return g_strdup(_(param->help));
    return g_strdup_printf(_("%s (default: %s)"), _(param->help), param->initial);
}

static void append_entry(GString *text, const char *term, const char *sentence, int indent)
{
    g_string_append_printf(text, "  %s", term);
    int column = 2 + (int)strlen(term);
    if (column + 2 > indent)
        column = LINE_WIDTH;
    g_auto(GStrv) words = g_strsplit(sentence, " ", -1);
    for (char **word = words; *word; word++) {
        int width = (int)g_utf8_strlen(*word, -1);
        if (column + 1 + width > LINE_WIDTH) {
            g_string_append_c(text, '\n');
            column = 0;
        }
        int n_blanks = MAX(indent - column, 1);
        g_string_append_printf(text, "%*s%s", n_blanks, "", *word);
        column += n_blanks + width;
    }
    g_string_append_c(text, '\n');
}

static void append_group(GString *text, const char *title, const BurinParam *params, unsigned bit)
{
    for (const BurinParam *param = params; param->name; param++) {
        if (!(param->commands & bit))
            continue;
        if (title)
            g_string_append_printf(text, "\n%s:\n", title);
        title = NULL;
        g_autofree char *name = burin_help_name(param), *value = burin_help_value(param);
        g_autofree char *term = g_strchomp(g_strjoin(" ", name, value, NULL));
        g_autofree char *sentence = burin_help_sentence(param);
        append_entry(text, term, sentence, HELP_COLUMN);
    }
}

static void append_overview(GString *text)
{
    enum { COMMAND_COLUMN = 12 };
    g_string_append_printf(
        text, "%s\n%s\n\n%s:\n", _("Usage: burin-cli COMMAND FILE... [OPTION...]"),
        _("Inspect 3D models, and make pictures and line drawings of them."), _("Commands"));
    for (const BurinCommand *command = burin_commands; command->name; command++)
        append_entry(text, command->name, _(command->help), COMMAND_COLUMN);
    g_string_append_printf(
        text, "\n%s\n",
        _("burin-cli COMMAND --help lists a command's options; --version shows the version.\n"
          "Several files make one scene, and - is standard input.\n"
          "Exit status: 0 done, 1 a file could not be read or written, 2 a wrong call,\n"
          "3 --check found a fault, or compare a change."));
}

char *burin_help_text(const BurinCommand *command)
{
    GString *text = g_string_new(NULL);
    if (!command) {
        append_overview(text);
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, _("Usage: burin-cli %s %s [OPTION...]"), command->name,
                           command->operands);
    g_string_append_printf(text, "\n%s.\n", _(command->help));
    append_group(text, _("Options"), burin_call_params, command->own);
    for (const BurinParamGroup *group = burin_param_groups; group->name; group++)
        append_group(text, _(group->title), group->params, command->takes);
    return g_string_free(text, FALSE);
}
