/* Run at build time: fills the man page's template, or that of the bash completion, from the tables
 * of commands and parameters. */
#include "cli/help.h"
#include "config.h"

#include <stdio.h>
#include <string.h>

static void append_roff(GString *page, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        const char *special = strchr("-\\'\"", *text);
        static const char *const ESCAPES[] = {
            ['-'] = "\\-", ['\\'] = "\\e", ['\''] = "\\(aq", ['"'] = "\\(dq"};
        if (special)
            g_string_append(page, ESCAPES[(int)*special]);
        else if (g_utf8_get_char(text) > 127)
            g_string_append_printf(page, "\\[u%04X]", g_utf8_get_char(text));
        else
            g_string_append_c(page, *text);
    }
}

static void append_item(GString *page, const char *name, const char *value, const char *sentence)
{
    g_string_append(page, ".TP\n\\fB");
    append_roff(page, name);
    g_string_append(page, *value ? "\\fR \\fI" : "");
    append_roff(page, value);
    g_string_append(page, "\\fR\n\\&");
    append_roff(page, sentence);
    g_string_append(page, ".\n");
}

static void append_option(GString *page, const BurinParam *param)
{
    g_autoptr(GString) commands = g_string_new(NULL);
    for (const BurinCommand *command = burin_commands; command->name; command++) {
        if (burin_command_accepts(command, param))
            g_string_append_printf(commands, "%s%s", commands->len > 0 ? ", " : "", command->name);
    }
    g_autofree char *name = burin_help_name(param), *value = burin_help_value(param);
    g_autofree char *help = burin_help_sentence(param);
    g_autofree char *sentence = g_strdup_printf("%s. For %s", help, commands->str);
    if (commands->len > 0)
        append_item(page, name, value, sentence);
}

static void append_manual(GString *page)
{
    g_string_append(page, ".SH COMMANDS\n");
    for (const BurinCommand *command = burin_commands; command->name; command++)
        append_item(page, command->name, command->operands, command->help);
    g_string_append(page, ".SH OPTIONS\n");
    for (const BurinParam *param = burin_call_params; param->name; param++)
        append_option(page, param);
    for (const BurinParamGroup *group = burin_param_groups; group->name; group++) {
        g_string_append_printf(page, ".SS %s\n", group->title);
        for (const BurinParam *param = group->params; param->name; param++)
            append_option(page, param);
    }
}

/* The words that it takes, FILE, or nothing for free text. */
static void append_values(GString *script, const BurinParam *param)
{
    g_autofree char *value = burin_help_value(param);
    bool has_words = param->choices || param->type == &burin_param_switch;
    if (strcmp(param->name, "view") == 0)
        g_string_append(script, "        [--view]='front right back left top bottom iso'\n");
    else if (param->commands && param->type != &burin_param_flag)
        g_string_append_printf(
            script, "        [--%s]='%s'\n", param->name,
            has_words || strcmp(value, "FILE") == 0 ? g_strdelimit(value, "|", ' ') : "");
}

static void append_completions(GString *script)
{
    g_autoptr(GPtrArray) params = g_ptr_array_new();
    for (const BurinParam *param = burin_call_params; param->name; param++)
        g_ptr_array_add(params, (void *)param);
    for (const BurinParam *param = NULL; (param = burin_param_next(param));)
        g_ptr_array_add(params, (void *)param);

    g_string_append(script, "    local -A options=(\n");
    for (const BurinCommand *command = burin_commands; command->name; command++) {
        g_string_append_printf(script, "        [%s]='", command->name);
        for (guint i = 0; i < params->len; i++) {
            const BurinParam *param = params->pdata[i];
            if (burin_command_accepts(command, param))
                g_string_append_printf(script, " --%s", param->name);
        }
        g_string_append(script, "'\n");
    }
    g_string_append(script, "    )\n    local -A values=(\n");
    for (guint i = 0; i < params->len; i++)
        append_values(script, params->pdata[i]);
    g_string_append(script, "    )\n");
}

int main(int argc, char **argv)
{
    g_autofree char *template = NULL;
    if (argc != 2 || !g_file_get_contents(argv[1], &template, NULL, NULL)) {
        fputs("usage: reference TEMPLATE\n", stderr);
        return BURIN_EXIT_USAGE;
    }
    g_autoptr(GString) text = g_string_new(template), manual = g_string_new(NULL),
                       completions = g_string_new(NULL);
    append_manual(manual);
    append_completions(completions);
    g_string_replace(text, "@VERSION@", BURIN_VERSION, 0);
    g_string_replace(text, "@MANUAL@\n", manual->str, 0);
    g_string_replace(text, "@COMPLETIONS@\n", completions->str, 0);
    return fputs(text->str, stdout) == EOF;
}
