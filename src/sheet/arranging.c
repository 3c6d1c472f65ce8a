#include "sheet/arranging.h"

/* A section takes a principal view's place only if that view is not there. */
static void align_views(const BurinViewMaker *maker, BurinViewKind kind, unsigned *taken)
{
    int sign = maker->settings->sheet.angle == BURIN_THIRD_ANGLE ? 1 : -1;
    for (size_t i = 0; i < maker->part->views.n; i++) {
        BurinView *view = &maker->part->views.items[i];
        int place = burin_principal_of(maker, &view->camera);
        if (view->kind != kind || place < 0 || *taken & 1U << place || view->parent != BURIN_NONE)
            continue;
        *taken |= 1U << place;
        view->aligned = true;
        view->column =
            burin_principals[place].column * (burin_principals[place].column > 1 ? 1 : sign);
        view->row = burin_principals[place].row * sign;
    }
}

/* The view from behind stands beyond a side view. */
static void bring_back_view_round(BurinViews *views)
{
    int sides = 0;
    for (size_t i = 0; i < views->n; i++)
        sides += views->items[i].aligned && abs(views->items[i].column) == 1
                     ? views->items[i].column
                     : 0;
    for (size_t i = 0; i < views->n && sides < 0; i++)
        views->items[i].column *= views->items[i].column == 2 ? -1 : 1;
}

/* Whether the one is the other turned about an axis of the paper, and not also rolled. */
static bool projects_from(const BurinProjector *parent, const BurinProjector *child)
{
    return burin_vec3_distance(parent->up, child->up) < BURIN_EXACT_ANGLE ||
           burin_vec3_distance(parent->right, child->right) < BURIN_EXACT_ANGLE;
}

/* The best is the one where the line is seen to go through the most holes. */
static double merit_as_parent(const BurinPart *part, const BurinView *view, const BurinView *child)
{
    BurinProjector own = burin_projector(&view->camera, 1),
                   other = burin_projector(&child->camera, 1);
    if (view->kind != BURIN_VIEW_PRINCIPAL)
        return 0;
    /* An auxiliary view must have its arrow, even if no view shows that at its true length. */
    if (!burin_are_perpendicular(own.back, other.back))
        return child->kind == BURIN_VIEW_AUXILIARY && !burin_are_parallel(own.back, other.back)
                   ? burin_vec3_length(burin_vec3_cross(own.back, other.back))
                   : 0;
    double merit = 1 + (child->is_automatic ? 100 : 0.5) * projects_from(&own, &other);
    for (const BurinBore *bore = part->bores.items;
         child->is_cut && bore < part->bores.items + part->bores.n; bore++)
        merit += burin_are_parallel(bore->axis, own.back) &&
                 fabs(burin_plane_distance(child->cut, bore->mouth)) < bore->diameter / 2;
    return merit;
}

static void choose_parent(const BurinPart *part, BurinView *child)
{
    double most = 0;
    for (uint32_t k = 0; k < part->views.n; k++) {
        double merit = merit_as_parent(part, &part->views.items[k], child);
        child->parent = merit > most ? k : child->parent;
        most = burin_max(most, merit);
    }
}

/* A section that is asked for on one view, or chosen, is rolled to project from that. */
static void put_in_line(const BurinViewMaker *maker, BurinView *section, bool may_roll)
{
    const BurinView *parent = &maker->part->views.items[section->parent];
    BurinProjector from = burin_projector(&parent->camera, 1),
                   own = burin_projector(&section->camera, 1);
    BurinVec2 way = burin_project_direction(&from, own.back);
    bool is_sideways = fabs(way.x) > 1 - BURIN_EXACT_ANGLE;
    if ((!is_sideways && fabs(way.y) < 1 - BURIN_EXACT_ANGLE) ||
        (!may_roll && !projects_from(&from, &own)))
        return;
    if (!projects_from(&from, &own))
        section->camera = burin_camera_with_axes(
            maker->part->scene, is_sideways ? from.up : burin_vec3_cross(own.back, from.right),
            own.back);
    double sign = maker->settings->sheet.angle == BURIN_THIRD_ANGLE ? 1 : -1;
    section->step = burin_vec2(sign * round(way.x), sign * round(way.y));
}

void burin_arrange_views(const BurinViewMaker *maker)
{
    BurinViews *views = &maker->part->views;
    unsigned taken = 0;
    /* A patent's figures stand in the order of their numbers instead. */
    bool are_projected = !maker->style.patent;
    if (are_projected) {
        align_views(maker, BURIN_VIEW_PRINCIPAL, &taken);
        align_views(maker, BURIN_VIEW_SECTION, &taken);
    }
    bring_back_view_round(views);
    for (BurinView *view = views->items; view < views->items + views->n; view++) {
        bool has_parent = view->parent != BURIN_NONE;
        if (!has_parent && (view->kind == BURIN_VIEW_SECTION || view->kind == BURIN_VIEW_AUXILIARY))
            choose_parent(maker->part, view);
        if (are_projected && view->kind == BURIN_VIEW_SECTION && !view->aligned &&
            view->parent != BURIN_NONE)
            put_in_line(maker, view, has_parent || view->is_automatic);
    }
}

void burin_letter_views(const BurinViewMaker *maker)
{
    BurinViews *views = &maker->part->views;
    /* Derived views come last, so that adding one changes no other's letter. */
    for (size_t turn = 0; turn < 2 * views->n; turn++) {
        size_t i = turn % views->n;
        BurinView *view = &views->items[i];
        if (turn < views->n && (view->kind == BURIN_VIEW_AUXILIARY || view->waypoints.n > 0))
            continue;
        /* Where a turned part is cut is plain without a line. */
        bool is_plain = view->is_automatic && view->parent == BURIN_NONE;
        if (view->kind < BURIN_VIEW_SECTION || is_plain || view->letter[0])
            continue;
        /* A patent's cutting line bears the number of the figure that shows the cut. */
        if (maker->style.patent)
            g_snprintf(view->letter, sizeof view->letter, "%zu", i + 1);
        else
            burin_name_letter(burin_views_n_letters(views), view->letter);
    }
}
