#include "app/widgets/record-fields.h"

#include "app/session/signals.h"
#include "app/widgets/widgets.h"

typedef struct {
    const BurinParam *table;
    GCallback edited;
    GtkWidget *owner;
} Binding;

static void bind(GtkWidget *widget, void *data)
{
    const Binding *binding = data;
    for (const BurinParam *param = binding->table; BURIN_IS_FIELD(widget) && param->name; param++) {
        if (g_str_equal(param->name, gtk_widget_get_name(widget))) {
            burin_field_describe(BURIN_FIELD(widget), param);
            burin_follow(widget, "edited", binding->edited, binding->owner);
        }
    }
}

void burin_record_fields_bind(GtkWidget *root, const BurinParam *table, GCallback edited,
                              GtkWidget *owner)
{
    burin_widget_walk(root, bind, &(Binding){table, edited, owner});
}

void burin_record_fields_show(GtkWidget *root, const BurinParam *table, const void *record)
{
    for (const BurinParam *param = table; param->name; param++) {
        BurinField *field = burin_field_find(root, param->name);
        g_autofree char *text = param->type->format(param, (const char *)record + param->offset);
        if (field)
            burin_field_show(field, text);
    }
}

bool burin_record_fields_store(BurinField *field, const char *text, void *record)
{
    const BurinParam *param = burin_field_get_param(field);
    return param->type->parse(param, text, G_STRUCT_MEMBER_P(record, param->offset), NULL);
}
