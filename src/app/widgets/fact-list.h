/* Facts as rows of a panel. Each value is a button that copies it. */
#pragma once

#include "app/session/session.h"
#include "inspect/facts.h"

#include <gtk/gtk.h>

/* Replaces what is in a vertical box. */
void burin_fact_list_show(GtkBox *box, const BurinFacts *facts, BurinSession *session);

/* The open scene's ruler, with the locale's decimal mark. */
BurinRuler burin_session_ruler(BurinSession *session);
