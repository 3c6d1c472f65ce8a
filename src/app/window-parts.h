/* What is plugged into a new window. Each part uses only window.h, and lasts as long as it. */
#pragma once

#include "app/window/window.h"

/* Opening, adding, saving, dropping files, and the prompt before work is lost. */
void burin_window_add_file_actions(BurinWindow *window);

/* Views, zoom, the turntable, Undo and Copy. */
void burin_window_add_view_actions(BurinWindow *window);

void burin_window_add_canvas_menu(BurinWindow *window);

/* Reloads the models when they change on disk. */
void burin_window_add_file_watch(BurinWindow *window);

/* Restores the window's size and toggles, and stores them when it closes. */
void burin_window_add_memory(BurinWindow *window);
