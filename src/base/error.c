#include "base/error.h"

GQuark burin_error_quark(void)
{
    return g_quark_from_static_string("burin-error");
}

void burin_error_set(GError **error, BurinErrorCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(BURIN_ERROR, (int)code, format, arguments));
    va_end(arguments);
}
