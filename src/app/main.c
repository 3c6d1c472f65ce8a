#include "app/application.h"
#include "app/places.h"
#include "base/i18n.h"

#include <locale.h>
#include <signal.h>

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    g_autofree char *translations = burin_own_folder("po", BURIN_LOCALE_SUBDIR);
    bindtextdomain(GETTEXT_PACKAGE, translations);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* Past a limit on file size a write then fails, and is reported like any other. */
    signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GtkApplication) application = burin_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
