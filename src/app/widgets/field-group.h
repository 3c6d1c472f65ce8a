/* The fields of one panel or dialog, kept in step with the settings and the open model. Under
 * fields that cannot act, a note says why. */
#pragma once

#include "app/widgets/field.h"

/* Binds every field inside `root`. The options are the session's, or a dialog's own. */
void burin_fields_bind(GtkWidget *root, BurinOptions *options, BurinSession *session);

/* Gives each of their parameters, in `settings`, the value that it has in `from`. */
void burin_fields_take(GtkWidget *root, BurinSettings *settings, const BurinSettings *from);
