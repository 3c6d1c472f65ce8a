#include "app/application.h"
#include "base/program.h"

int main(int argc, char **argv)
{
    burin_program_begin();
    g_autoptr(GtkApplication) application = burin_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
