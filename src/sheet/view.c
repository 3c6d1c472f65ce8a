/* One view of a sheet: how large it is, what it can see and what room it needs. */
#include "model/extent.h"
#include "patch/patch-mesh.h"
#include "sheet/views.h"
#include "topology/bvh.h"

/* Perpendicular to the edges that slope in an isometric view. */
static const BurinVec2 SLANT = {0.5, 0.8660254037844386};

void burin_view_measure(BurinSheetView *view)
{
    BurinVec3 axes[3];
    burin_camera_axes(&view->camera, axes);
    BurinBox box = burin_scene_extent(view->shown, view->camera.target, axes);
    view->extent = (BurinRect){{box.min.x, box.min.y}, {box.max.x, box.max.y}};
    if (view->kind == BURIN_VIEW_PICTORIAL) {
        BurinVec3 up = burin_vec3_scale(axes[1], SLANT.y);
        BurinVec3 slants[3] = {burin_vec3_step(up, axes[0], SLANT.x),
                               burin_vec3_step(up, axes[0], -SLANT.x)};
        BurinBox slanted = burin_scene_extent(view->shown, view->camera.target, slants);
        view->slant_extent =
            (BurinRect){{slanted.min.x, slanted.min.y}, {slanted.max.x, slanted.max.y}};
    }
    /* A perspective is known only once it is drawn. */
    if (view->camera.projection == BURIN_PERSPECTIVE) {
        double least = burin_min(view->camera.height, burin_box_diagonal(box)) / 8;
        view->extent = burin_rect_pad((BurinRect){{0, 0}, {0, 0}}, least);
    }
}

bool burin_view_sees(const BurinSheetView *view, BurinVec3 point)
{
    /* Of the scene's radius: enough to get clear of the faces that the point lies on. */
    const double head_start = 2e-3;
    double clear = head_start * view->shown->radius;
    BurinProjector projector = burin_projector(&view->camera, 1);
    if ((view->is_cut && burin_plane_distance(view->cut, point) > clear) ||
        (view->kind == BURIN_VIEW_DETAIL &&
         burin_vec2_length(burin_project(&projector, point)) > view->detail_radius))
        return false;
    BurinVec3 to_eye = projector.back;
    double reach = HUGE_VAL;
    if (projector.distance > 0) {
        to_eye = burin_vec3_sub(burin_camera_eye(&view->camera), point);
        reach = burin_vec3_length(to_eye);
    }
    const BurinBvh *bvh = burin_bvh_of(burin_patch_mesh_of(view->shown, NULL), NULL);
    return burin_vec3_dot(to_eye, projector.back) > 0 &&
           burin_bvh_cast(bvh, point, burin_vec3_unit(to_eye), clear, reach).triangle == BURIN_NONE;
}

BurinBlock burin_view_block(const BurinSheetView *view)
{
    BurinBlock block = {view->clearance.room, view->aligned, view->column, view->row};
    if (view->kind != BURIN_VIEW_PICTORIAL || view->projector.distance > 0 ||
        view->clearance.lines.n > 0)
        return block;
    BurinRect body = view->clearance.body;
    BurinVec2 low = burin_vec2_scale(view->slant_extent.min, view->projector.mm_per_unit);
    BurinVec2 high = burin_vec2_scale(view->slant_extent.max, view->projector.mm_per_unit);
    const int n_strips = BURIN_MAX_BLOCK_PARTS - 1;
    for (int i = 0; i < n_strips; i++) {
        double left = body.min.x + burin_rect_size(body).x * i / n_strips;
        double right = left + burin_rect_size(body).x / n_strips;
        double bottom = burin_max(low.x - SLANT.x * right, low.y + SLANT.x * left) / SLANT.y;
        double top = burin_min(high.x - SLANT.x * left, high.y + SLANT.x * right) / SLANT.y;
        block.parts[block.n_parts++] =
            (BurinRect){{left, burin_max(bottom, body.min.y)}, {right, burin_min(top, body.max.y)}};
    }
    BurinRect texts = burin_rect_empty();
    for (size_t i = 0; i < view->clearance.texts.n; i++)
        texts = burin_rect_union(texts, view->clearance.texts.items[i]);
    if (!burin_rect_is_empty(texts))
        block.parts[block.n_parts++] = texts;
    return block;
}

void burin_view_reset(BurinSheetView *view)
{
    burin_figure_clear(&view->figure);
    burin_sheet_marks_clear(&view->marks);
    burin_clearance_clear(&view->clearance);
}

void burin_view_clear(BurinSheetView *view)
{
    burin_view_reset(view);
    g_clear_pointer(&view->shown, burin_scene_unref);
    g_clear_pointer(&view->name, g_free);
}

void burin_view_add_mark(BurinSheetView *view, BurinSheetMark *mark)
{
    if (mark->maker == BURIN_MADE_BY_SHEET)
        mark->home = mark->at;
    burin_clearance_add(&view->clearance, mark);
    burin_array_push(&view->marks, *mark);
    mark->n_lines = 0;
}
