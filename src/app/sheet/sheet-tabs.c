#include "app/sheet/sheet-tabs.h"

#include "app/session/signals.h"
#include "base/i18n.h"

enum { TAB_PX = 88, MOST_TABS_SHOWN = 4 };

/* Its pages are empty: the canvas shows them all. */
struct _BurinSheetTabs {
    GtkNotebook parent;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    bool is_following;
};

G_DEFINE_FINAL_TYPE(BurinSheetTabs, burin_sheet_tabs, GTK_TYPE_NOTEBOOK)

static void follow_canvas(BurinSheetTabs *self)
{
    GtkNotebook *tabs = GTK_NOTEBOOK(self);
    const BurinDrawnPage *drawn = burin_live_drawing_get(self->live);
    int n_pages = drawn ? (int)drawn->drawing->n_pages : 0;
    self->is_following = true;
    while (gtk_notebook_get_n_pages(tabs) > n_pages)
        gtk_notebook_remove_page(tabs, -1);
    while (gtk_notebook_get_n_pages(tabs) < n_pages) {
        g_autofree char *name = g_strdup_printf(_("Sheet %d"), gtk_notebook_get_n_pages(tabs) + 1);
        gtk_notebook_append_page(tabs, g_object_new(GTK_TYPE_BOX, "visible", TRUE, NULL),
                                 gtk_label_new(name));
    }
    gtk_notebook_set_current_page(tabs, (int)burin_sheet_canvas_get_page(self->canvas));
    self->is_following = false;
    gtk_widget_set_size_request(GTK_WIDGET(self), TAB_PX * MIN(n_pages, MOST_TABS_SHOWN), -1);
    gtk_widget_set_visible(GTK_WIDGET(self), n_pages > 1);
}

static void on_switched(BurinSheetTabs *self, GtkWidget *child, guint page)
{
    if (!self->is_following && !gtk_widget_in_destruction(GTK_WIDGET(self)))
        burin_sheet_canvas_turn_to(self->canvas, page);
}

void burin_sheet_tabs_step(BurinSheetTabs *self, int step)
{
    GtkNotebook *tabs = GTK_NOTEBOOK(self);
    int n_pages = MAX(gtk_notebook_get_n_pages(tabs), 1);
    gtk_notebook_set_current_page(tabs,
                                  (gtk_notebook_get_current_page(tabs) + n_pages + step) % n_pages);
}

GtkWidget *burin_sheet_tabs_new(BurinLiveDrawing *live, BurinSheetCanvas *canvas)
{
    BurinSheetTabs *self = g_object_new(BURIN_TYPE_SHEET_TABS, "tab-pos", GTK_POS_BOTTOM,
                                        "scrollable", TRUE, "show-border", FALSE, NULL);
    self->live = live;
    self->canvas = canvas;
    burin_follow(live, "changed", follow_canvas, self);
    burin_follow(canvas, "moved", follow_canvas, self);
    g_signal_connect_after(self, "switch-page", G_CALLBACK(on_switched), NULL);
    return GTK_WIDGET(self);
}

static void burin_sheet_tabs_class_init(BurinSheetTabsClass *class)
{
}

static void burin_sheet_tabs_init(BurinSheetTabs *self)
{
}
