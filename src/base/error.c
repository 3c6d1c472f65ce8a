#include "base/error.h"

typedef BurinAdvice BurinErrorPrivate;

static void burin_error_private_init(BurinAdvice *advice)
{
    *advice = (BurinAdvice){0};
}

/* Options' names are copied too, as one may be a user's mistake. */
static void burin_error_private_copy(const BurinAdvice *from, BurinAdvice *to)
{
    *to = (BurinAdvice){g_strdup(from->option), g_strdup(from->value),
                        .place = g_strdup(from->place)};
    for (int i = 0; i < BURIN_MAX_CURES; i++) {
        const BurinCure *cure = &from->cures[i];
        to->cures[i] = (BurinCure){g_strdup(cure->option), cure->kind, g_strdup(cure->value)};
    }
}

static void burin_error_private_clear(BurinAdvice *advice)
{
    g_free((char *)advice->option);
    g_free((char *)advice->value);
    g_free((char *)advice->place);
    for (int i = 0; i < BURIN_MAX_CURES; i++) {
        g_free((char *)advice->cures[i].option);
        g_free((char *)advice->cures[i].value);
    }
}

G_DEFINE_EXTENDED_ERROR(BurinError, burin_error)

GError *burin_message_new(BurinErrorCode code, const BurinAdvice *advice, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GError *message = g_error_new_valist(BURIN_ERROR, (int)code, format, arguments);
    va_end(arguments);
    if (advice)
        burin_error_private_copy(advice, burin_error_get_private(message));
    return message;
}

const BurinAdvice *burin_message_advice(const GError *message)
{
    static const BurinAdvice NONE = {0};
    return message->domain == BURIN_ERROR ? burin_error_get_private(message) : &NONE;
}

GPtrArray *burin_messages_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free);
}
