#include "dimension/view.h"

#include "model/extent.h"
#include "patch/patch-mesh.h"
#include "topology/bvh.h"

void burin_view_measure(BurinView *view)
{
    BurinVec3 axes[3];
    burin_camera_axes(&view->camera, axes);
    BurinBox box = burin_scene_extent(view->shown, view->camera.target, axes);
    view->extent = (BurinRect){{box.min.x, box.min.y}, {box.max.x, box.max.y}};
    if (view->kind == BURIN_VIEW_PICTORIAL) {
        BurinVec3 up = burin_vec3_scale(axes[1], BURIN_ISOMETRIC_SLANT.y);
        BurinVec3 slants[3] = {burin_vec3_step(up, axes[0], BURIN_ISOMETRIC_SLANT.x),
                               burin_vec3_step(up, axes[0], -BURIN_ISOMETRIC_SLANT.x)};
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

bool burin_view_sees(const BurinView *view, BurinVec3 point, BurinJob *job)
{
    /* A ray starts this share of the scene's radius out, clear of the faces that the point lies on.
     */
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
    const BurinScene *facets = burin_patch_mesh_of(view->shown, job);
    const BurinBvh *bvh = facets ? burin_bvh_of(facets, job) : NULL;
    return bvh && burin_vec3_dot(to_eye, projector.back) > 0 &&
           burin_bvh_cast(bvh, point, burin_vec3_unit(to_eye), clear, reach).triangle == BURIN_NONE;
}

const BurinView *burin_views_find(const BurinViews *views, const char *name)
{
    for (size_t i = 0; i < views->n; i++) {
        if (g_ascii_strcasecmp(views->items[i].name, name) == 0)
            return &views->items[i];
    }
    return NULL;
}

void burin_name_letter(size_t index, char letter[4])
{
    static const char LETTERS[] = "ABCDEFGHJKLMNPRSTUVWXYZ";
    const size_t n = sizeof LETTERS - 1;
    char *end = letter;
    if (index >= n)
        *end++ = LETTERS[(index / n - 1) % n];
    *end++ = LETTERS[index % n];
    *end = '\0';
}

size_t burin_views_n_letters(const BurinViews *views)
{
    size_t count = 0;
    for (size_t i = 0; i < views->n; i++)
        count += views->items[i].letter[0] != '\0';
    return count;
}

void burin_views_clear(BurinViews *views)
{
    for (size_t i = 0; i < views->n; i++) {
        burin_scene_unref(views->items[i].shown);
        g_free(views->items[i].name);
    }
    burin_array_clear(views);
}
