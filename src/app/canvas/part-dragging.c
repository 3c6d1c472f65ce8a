#include "app/canvas/part-dragging.h"

#include "app/canvas/input.h"
#include "app/canvas/navigation.h"
#include "assembly/exploded.h"

typedef struct {
    BurinCanvas *canvas;

    /* Of the drag in hand. */
    BurinScene *assembled;
    char *pulls; /* as they were */
    uint32_t component;
    BurinVec3 point, direction;
    BurinVec2 start_px;
} Dragging;

static const char DRAGGING[] = "part-dragging";

static void end_drag(Dragging *dragging)
{
    g_clear_pointer(&dragging->assembled, burin_scene_unref);
    g_clear_pointer(&dragging->pulls, g_free);
}

static bool grab(void *owner, const BurinPointer *pointer)
{
    Dragging *dragging = g_object_get_data(owner, DRAGGING);
    const BurinLoaded *loaded =
        burin_session_get_staged(burin_canvas_get_session(dragging->canvas))->loaded;
    const BurinQuestionSettings *settings = &loaded->document->settings.questions;
    BurinRayHit hit;
    if (!gtk_widget_get_mapped(owner) || settings->apart == 0 ||
        pointer->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK) ||
        !burin_canvas_find_surface(dragging->canvas, pointer->at, &hit))
        return false;

    /* The scene that shows was made from it, so it is at hand. */
    const BurinDisassembly *plan = burin_disassembly_of(loaded->assembled, NULL);
    g_auto(BurinExplosion) explosion = burin_explosion(plan, settings->apart, settings->pulls);
    uint32_t component = burin_explosion_component_at(&explosion, hit.point);
    uint32_t step = burin_removal_of(plan, component);
    if (step == BURIN_NONE || (double)step >= settings->apart * (double)plan->steps.n)
        return false;
    end_drag(dragging);
    *dragging = (Dragging){dragging->canvas,
                           burin_scene_ref(loaded->assembled),
                           g_strdup(settings->pulls),
                           component,
                           hit.point,
                           plan->steps.items[step].direction,
                           pointer->at};
    return true;
}

static void drag(void *owner, const BurinPointer *pointer)
{
    const Dragging *dragging = g_object_get_data(owner, DRAGGING);
    double more = burin_dragged_distance(&pointer->viewport, dragging->point, dragging->direction,
                                         burin_vec2_sub(pointer->at, dragging->start_px));
    g_autofree char *pulls = burin_pulls_add(burin_disassembly_of(dragging->assembled, NULL),
                                             dragging->pulls, dragging->component, more);
    burin_options_set(burin_session_get_options(burin_canvas_get_session(dragging->canvas)), "pull",
                      pulls, NULL);
}

static void drop(void *owner)
{
    end_drag(g_object_get_data(owner, DRAGGING));
}

static void free_dragging(void *dragging)
{
    end_drag(dragging);
    g_free(dragging);
}

void burin_canvas_add_part_dragging(BurinCanvas *canvas, GtkWidget *owner)
{
    static const BurinCanvasTool TOOL = {.grab = grab, drag, drop};
    g_object_set_data_full(G_OBJECT(owner), DRAGGING,
                           g_memdup2(&(Dragging){canvas}, sizeof(Dragging)), free_dragging);
    burin_canvas_add_tool(canvas, &TOOL, owner);
}
