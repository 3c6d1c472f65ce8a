/* A panel that asks the model one of a few questions, lists the findings, and flies to the one that
 * is clicked. While it shows, the model is in the colours of the answer. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_ANSWER_PANEL (burin_answer_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinAnswerPanel, burin_answer_panel, BURIN, ANSWER_PANEL, GtkBox)

/* A question's own controls are the objects "WORD-limits" and "WORD-extras" of `controls`, if there
 * are such; the word is that of --colour-by. */
GtkWidget *burin_answer_panel_new(BurinCanvas *canvas, BurinColouring first, BurinColouring last,
                                  GtkBuilder *controls);
