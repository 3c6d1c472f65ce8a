#include "app/application.h"

#include "app/new-window.h"
#include "app/shortcuts.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "base/program.h"

#include <stdio.h>

static void show_about(GSimpleAction *action, GVariant *parameter, void *application)
{
    gtk_show_about_dialog(gtk_application_get_active_window(application), "version", BURIN_VERSION,
                          "comments", _("Inspect 3D models and make exact line drawings of them"),
                          "logo-icon-name", BURIN_APP_ID, "license-type", GTK_LICENSE_MIT_X11,
                          "translator-credits", _("translator-credits"), NULL);
}

static void show_shortcuts(GSimpleAction *action, GVariant *parameter, void *application)
{
    gtk_widget_show(burin_shortcuts_window_new(gtk_application_get_active_window(application)));
}

static void show_help(GSimpleAction *action, GVariant *parameter, void *application)
{
    GtkWindow *window = gtk_application_get_active_window(application);
    g_autofree char *folder =
        burin_own_folder("data/manual", BURIN_DATA_SUBDIR "/doc/burin/manual");
    g_autofree char *path = g_build_filename(folder, "docs", "window.html", NULL);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GAppLaunchContext) context =
        G_APP_LAUNCH_CONTEXT(gdk_display_get_app_launch_context(gdk_display_get_default()));
    if (!g_app_info_launch_default_for_uri(uri, context, &error))
        burin_activity_say(
            burin_session_get_activity(burin_window_get_session(BURIN_WINDOW(window))),
            BURIN_MESSAGE_ERROR, _("The manual, %s, cannot be shown: %s"), path, error->message);
}

static void open_window(GSimpleAction *action, GVariant *parameter, void *application)
{
    g_application_activate(application);
}

/* Each asks first if it has work to lose. */
static void close_windows(GSimpleAction *action, GVariant *parameter, void *application)
{
    for (GList *window = gtk_application_get_windows(application); window; window = window->next)
        gtk_window_close(window->data);
}

/* GTK 3 does not read GNOME's choice of style by itself. */
static void follow_desktop_style(void)
{
    GSettingsSchemaSource *source = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, "org.gnome.desktop.interface", TRUE)
               : NULL;
    if (!schema || !g_settings_schema_has_key(schema, "color-scheme"))
        return;
    g_autoptr(GSettings) settings = g_settings_new_full(schema, NULL, NULL);
    g_autofree char *scheme = g_settings_get_string(settings, "color-scheme");
    if (g_str_equal(scheme, "prefer-dark"))
        g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", TRUE, NULL);
}

static void on_startup(GtkApplication *application)
{
    static const GActionEntry ACTIONS[] = {{"about", show_about},
                                           {"shortcuts", show_shortcuts},
                                           {"help", show_help},
                                           {"new-window", open_window},
                                           {"quit", close_windows}};
    g_action_map_add_action_entries(G_ACTION_MAP(application), ACTIONS, G_N_ELEMENTS(ACTIONS),
                                    application);
    burin_shortcuts_install(application);
    follow_desktop_style();
    gtk_window_set_default_icon_name(BURIN_APP_ID);

    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, BURIN_RESOURCE("style.css"));
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void on_open(GtkApplication *application, GFile **files, int n_files)
{
    BurinWindow *window = burin_window_new(application);
    BurinSession *session = burin_window_get_session(window);
    g_autoptr(GFile) standard_input = g_file_new_for_commandline_arg("-");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (int i = 0; i < n_files; i++) {
        g_autofree char *uri = g_file_get_uri(files[i]);
        if (g_file_equal(files[i], standard_input))
            g_strv_builder_add(builder, "-");
        else if (g_file_peek_path(files[i]))
            g_strv_builder_add(builder, g_file_peek_path(files[i]));
        else
            burin_activity_say(burin_session_get_activity(session), BURIN_MESSAGE_ERROR,
                               _("%s: only files on this computer can be opened"), uri);
    }
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    if (paths[0])
        burin_session_open(session, paths);
    gtk_window_present(GTK_WINDOW(window));
}

static void on_activate(GtkApplication *application)
{
    on_open(application, NULL, 0);
}

static int on_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    puts("burin " BURIN_VERSION);
    return EXIT_SUCCESS;
}

GtkApplication *burin_application_new(void)
{
    g_set_application_name("Burin");
    GtkApplication *application =
        gtk_application_new(BURIN_APP_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_add_main_option(G_APPLICATION(application), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Show the version"), NULL);
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
    g_application_set_option_context_summary(G_APPLICATION(application),
                                             _("Opens models as one scene, or a saved document."));
    g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
    return application;
}
