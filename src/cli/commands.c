#include "cli/commands.h"

#include "base/i18n.h"
#include "export/export.h"

static BurinExit status_of(bool done, GError **error)
{
    return done ? BURIN_EXIT_DONE : burin_exit_for(*error);
}

static BurinExit render(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                        GError **error)
{
    return status_of(
        burin_export_picture(&(BurinExport){scene, &call->settings, call->output}, job, error),
        error);
}

static BurinExit draw(const BurinCall *call, const BurinScene *scene, BurinJob *job, GError **error)
{
    BurinSettings settings = call->settings;
    bool is_open = false;

    /* An assembly's own sheet defines no part. */
    settings.sheet.is_checked |= call->check && settings.drawing.preset != BURIN_PRESET_ASSEMBLY;
    BurinExport export = {scene, &settings, call->output, .is_open = &is_open};
    BurinExit status = status_of(burin_export_drawing(&export, job, error), error);
    return status == BURIN_EXIT_DONE && call->check && is_open ? BURIN_EXIT_FAULT : status;
}

static BurinExit convert(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                         GError **error)
{
    return status_of(
        burin_export_mesh(&(BurinExport){scene, &call->settings, call->output}, job, error), error);
}

const BurinCommand burin_commands[] = {
    {"info", "FILE...", N_("Say what a model holds, how big it is and whether it is sound"),
     BURIN_FOR_INFO, BURIN_FOR_INFO, burin_cli_info},
    {"render", "FILE... -o OUT.{png,svg,pdf}", N_("Make a picture, in pixels or as vectors"),
     BURIN_FOR_RENDER, BURIN_FOR_RENDER, render},
    {"draw", "FILE... -o OUT.{svg,pdf,dxf,png}", N_("Make an exact line drawing"), BURIN_FOR_DRAW,
     BURIN_FOR_DRAW, draw},
    {"convert", "FILE... -o OUT.{stl,obj,asc}", N_("Write a mesh in another format"),
     BURIN_FOR_CONVERT, BURIN_FOR_CONVERT, convert},
    {"compare", "OLD NEW [-o OUT.{png,svg,pdf}]",
     N_("Say what has changed between two revisions, and show it in a picture or on a sheet"),
     BURIN_FOR_VIEWS | BURIN_FOR_COMPARE, BURIN_FOR_COMPARE, burin_cli_compare},
    {"template", "[-o OUT.burin]",
     N_("Set the owner, logo, fields and defaults of every later sheet, and show them"),
     BURIN_FOR_TEMPLATE, BURIN_FOR_TEMPLATE, burin_cli_template},
    {"bench", "FILE...", N_("Time the frames of one turn round a model"), BURIN_FOR_RENDER,
     BURIN_FOR_BENCH, burin_cli_bench},
    {NULL},
};
