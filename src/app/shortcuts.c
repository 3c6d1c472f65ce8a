#include "app/shortcuts.h"

#include "base/i18n.h"

/* A row with only a title starts a group. Without an action, the canvas handles the keys itself. */
static const struct {
    const char *title;
    const char *action;
    const char *keys; /* separated by blanks; only the first is shown where there is an action */
    const char *gesture;
} SHORTCUTS[] = {
    {N_("Files")},
    {N_("Open"), "win.open", "<Control>o"},
    {N_("Add models to the scene"), "win.add", "<Control><Shift>o"},
    {N_("Compare with an earlier revision"), "win.compare", "<Control>d"},
    {N_("Next file in the folder"), "win.next-file", "<Alt>Right"},
    {N_("Previous file in the folder"), "win.previous-file", "<Alt>Left"},
    {N_("Reload"), "win.reload", "<Control>r F5"},
    {N_("Save"), "win.save", "<Control>s"},
    {N_("Save as"), "win.save-as", "<Control><Shift>s"},
    {N_("Export"), "win.export", "<Control>e"},
    {N_("Print"), "win.print", "<Control>p"},
    {N_("Copy the picture"), "win.copy", "<Control>c"},

    {N_("Views")},
    {N_("Front"), "win.view::front", "1 KP_1 KP_End"},
    {N_("Right"), "win.view::right", "3 KP_3 KP_Next"},
    {N_("Top"), "win.view::top", "7 KP_7 KP_Home"},
    {N_("Isometric"), "win.view::iso", "9 KP_9 KP_Prior"},
    {N_("Back"), "win.view::back", "<Control>1 <Control>KP_1 <Control>KP_End"},
    {N_("Left"), "win.view::left", "<Control>3 <Control>KP_3 <Control>KP_Next"},
    {N_("Bottom"), "win.view::bottom", "<Control>7 <Control>KP_7 <Control>KP_Home"},
    {N_("Opposite isometric"), "win.view::-135,-35.264389682754654",
     "<Control>9 <Control>KP_9 <Control>KP_Prior"},
    {N_("Orthographic or perspective"), "win.switch-projection", "5 KP_5 KP_Begin"},
    {N_("Turntable"), "win.turntable", "t"},
    {N_("Stand the model up"), "win.stand-up", "u"},

    {N_("Moving")},
    {N_("Orbit"), NULL, "<Shift>Left...Right", N_("Or drag")},
    {N_("Pan"), NULL, "Left...Right", N_("Or drag with Shift or another button")},
    {N_("Roll"), NULL, "<Control>Left...Right", N_("Or drag with Ctrl")},
    {N_("Zoom in"), "win.zoom-in", "plus equal KP_Add <Control>plus", N_("Or scroll, or pinch")},
    {N_("Zoom out"), "win.zoom-out", "minus KP_Subtract <Control>minus"},
    {N_("Fit"), "win.fit", "f Home <Control>0"},

    {N_("Modes")},
    {N_("Shaded"), "options.mode::shaded", "<Alt>1"},
    {N_("Wireframe"), "options.mode::wireframe", "<Alt>2"},
    {N_("Visible lines"), "options.mode::hidden", "<Alt>3"},
    {N_("Dotted"), "options.mode::dotted", "<Alt>4"},
    {N_("Dashed"), "options.mode::dashed", "<Alt>5"},
    {N_("Edges on a shaded model"), "options.edges", "e"},

    {N_("Inspecting")},
    {N_("Size and health"), "win.inspect::health", "i"},
    {N_("Measure"), "win.inspect::measure", "m"},
    {N_("Holes"), "win.inspect::holes", "h"},
    {N_("Section"), "win.inspect::section", "s"},
    {N_("Parts and clashes"), "win.inspect::parts", "p"},
    {N_("Walls and slopes"), "win.inspect::making", "<Shift>w"},
    {N_("Bounding box"), "options.show-box", "b"},
    {N_("Grid"), "options.show-grid", "g"},
    {N_("Normals"), "options.show-normals", "n"},

    {N_("Sheet Tools")},
    {N_("Select and move"), "win.tool::select", "v"},
    {N_("Linear dimension"), "win.tool::linear", "l"},
    {N_("Angle"), "win.tool::angle", "a"},
    {N_("Diameter"), "win.tool::diameter", "d"},
    {N_("Radius"), "win.tool::radius", "r"},
    {N_("Note"), "win.tool::note", "w"},
    {N_("Datum"), "win.tool::datum", "<Shift>d"},
    {N_("Feature control frame"), "win.tool::frame", "<Shift>g"},
    {N_("Surface finish"), "win.tool::finish", "<Shift>f"},

    {N_("Sheet Views")},
    {N_("Section view"), "win.tool::section", "c"},
    {N_("Detail view"), "win.tool::detail", "z"},
    {N_("Half section"), "win.tool::half", "<Shift>h"},
    {N_("Offset section"), "win.tool::offset", "<Shift>o"},
    {N_("Broken-out section"), "win.tool::broken-out", "<Shift>r"},
    {N_("Break in a long part"), "win.tool::break", "<Shift>b"},
    {N_("Auxiliary view"), "win.tool::auxiliary", "<Shift>a"},
    {N_("Next sheet"), NULL, "<Alt>Page_Down"},

    {N_("Editing")},
    {N_("Undo"), "win.undo", "<Control>z"},
    {N_("Redo"), "win.redo", "<Control><Shift>z <Control>y"},
    {N_("Cancel a slow job"), "win.cancel", "Escape"},
    {N_("Context menu"), NULL, "<Shift>F10"},
    {N_("Select the next on the sheet"), NULL, "Page_Down"},
    {N_("Keep it, and select another"), NULL, "space"},
    {N_("Move it, or a tool’s pointer"), NULL, "Left...Right"},
    {N_("Edit it, or click with a tool"), NULL, "Return"},
    {N_("Align the selection"), NULL, "<Control>l"},
    {N_("Delete the selection"), NULL, "Delete"},

    {N_("Window")},
    {N_("Model"), "win.page::model", "F2"},
    {N_("Sheet"), "win.page::sheet", "F3"},
    {N_("Side panel"), "win.side-panel", "F9"},
    {N_("Next panel"), "win.next-panel", "<Control>Page_Down"},
    {N_("Previous panel"), "win.previous-panel", "<Control>Page_Up"},
    {N_("Menu"), "win.menu", "F10"},
    {N_("Keyboard shortcuts"), "app.shortcuts", "<Control>question"},
    {N_("Help"), "app.help", "F1"},
    {N_("New window"), "app.new-window", "<Control>n"},
    {N_("Close"), "win.close", "<Control>w"},
    {N_("Quit"), "app.quit", "<Control>q"},
};

/* Rows to a column, with its heading, so that the window fits a screen 720 pixels high. */
enum { COLUMN_ROWS = 11 };

void burin_shortcuts_install(GtkApplication *application)
{
    for (size_t i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        if (!SHORTCUTS[i].action)
            continue;
        g_auto(GStrv) keys = g_strsplit(SHORTCUTS[i].keys, " ", -1);
        gtk_application_set_accels_for_action(application, SHORTCUTS[i].action,
                                              (const char **)keys);
    }
}

GtkWidget *burin_shortcuts_window_new(GtkWindow *parent)
{
    GtkContainer *section =
        g_object_new(GTK_TYPE_SHORTCUTS_SECTION, "visible", TRUE, "max-height", COLUMN_ROWS, NULL);
    GtkContainer *group = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        const char *title = _(SHORTCUTS[i].title), *gesture = SHORTCUTS[i].gesture;
        if (!SHORTCUTS[i].keys) {
            group = g_object_new(GTK_TYPE_SHORTCUTS_GROUP, "visible", TRUE, "title", title, NULL);
            gtk_container_add(section, GTK_WIDGET(group));
            continue;
        }
        g_autofree char *key = g_strndup(SHORTCUTS[i].keys, strcspn(SHORTCUTS[i].keys, " "));
        gtk_container_add(group, g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "visible", TRUE, "title",
                                              title, "accelerator", key, "subtitle",
                                              gesture ? _(gesture) : NULL, NULL));
    }
    /* It grows to its size only once it is on the screen, and must then be centred again. */
    GtkWidget *window = g_object_new(GTK_TYPE_SHORTCUTS_WINDOW, "transient-for", parent, "modal",
                                     TRUE, "destroy-with-parent", TRUE, "window-position",
                                     GTK_WIN_POS_CENTER_ALWAYS, NULL);
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(section));
    return window;
}
