#include "sheet/view-maker.h"

#include "base/i18n.h"
#include "drawing/figure.h"

const struct BurinPrincipal burin_principals[BURIN_N_PRINCIPALS] = {
    {"front", {0, 0}, 0, 0},   {"top", {0, 90}, 0, 1},      {"right", {90, 0}, 1, 0},
    {"left", {-90, 0}, -1, 0}, {"bottom", {0, -90}, 0, -1}, {"back", {180, 0}, 2, 0}};

/* Whole degrees give a camera exact axes. */
static double tidied(double angle_deg)
{
    return fabs(angle_deg - round(angle_deg)) < 1e-9 ? round(angle_deg) + 0.0 : angle_deg;
}

BurinCamera burin_camera_with_axes(const BurinScene *scene, BurinVec3 up, BurinVec3 back)
{
    BurinCamera camera = burin_camera_facing(scene, back);
    BurinVec3 axes[3];
    camera.bearing =
        (BurinBearing){tidied(camera.bearing.azimuth_deg), tidied(camera.bearing.elevation_deg)};
    burin_camera_axes(&camera, axes);
    camera.roll_deg =
        tidied(burin_degrees(atan2(burin_vec3_dot(up, axes[0]), burin_vec3_dot(up, axes[1]))));
    return camera;
}

BurinCamera burin_posed_camera(const BurinViewMaker *maker, BurinBearing bearing)
{
    const BurinMatrix *pose = &maker->pose;
    BurinCamera camera = burin_camera_on_bearing(maker->part->scene, bearing);
    BurinVec3 axes[3];
    burin_camera_axes(&camera, axes);
    if (pose->x.x == 1 && pose->y.y == 1)
        return camera;
    return burin_camera_with_axes(maker->part->scene, burin_matrix_vector(pose, axes[1]),
                                  burin_matrix_vector(pose, axes[2]));
}

BurinCamera burin_posed_camera_facing(const BurinViewMaker *maker, BurinVec3 back)
{
    const BurinMatrix *pose = &maker->pose;
    double parts[] = {burin_vec3_dot(back, pose->x), burin_vec3_dot(back, pose->y),
                      burin_vec3_dot(back, pose->z)};
    for (int i = 0; i < 3; i++)
        parts[i] = fabs(parts[i]) < 1e-9 ? 0 : parts[i];
    return burin_posed_camera(
        maker,
        burin_camera_facing(maker->part->scene, burin_vec3(parts[0], parts[1], parts[2])).bearing);
}

int burin_principal_of(const BurinViewMaker *maker, const BurinCamera *camera)
{
    BurinProjector own = burin_projector(camera, 1);
    for (int i = 0; i < BURIN_N_PRINCIPALS && camera->projection == BURIN_ORTHO; i++) {
        BurinCamera principal = burin_posed_camera(maker, burin_principals[i].bearing);
        BurinProjector other = burin_projector(&principal, 1);
        if (burin_vec3_distance(own.back, other.back) + burin_vec3_distance(own.up, other.up) <
            1e-7)
            return i;
    }
    return -1;
}

static BurinView *add_blank(const BurinViewMaker *maker, const char *name, BurinViewKind kind)
{
    burin_array_push(&maker->part->views, (BurinView){g_strdup(name), kind, .parent = BURIN_NONE,
                                                      .own_scale = {NAN, NAN}});
    return burin_array_last(&maker->part->views);
}

BurinView *burin_add_view(const BurinViewMaker *maker, const char *name, BurinCamera camera)
{
    bool principal = burin_principal_of(maker, &camera) >= 0;
    BurinView *view =
        add_blank(maker, name, principal ? BURIN_VIEW_PRINCIPAL : BURIN_VIEW_PICTORIAL);
    view->camera = camera;
    if (camera.projection == BURIN_ORTHO)
        view->camera.target = burin_box_centre(maker->part->scene->bounds);
    view->shown = burin_scene_ref(maker->part->scene);
    view->with_hidden = principal && maker->style.hidden != BURIN_HIDDEN_NONE;
    return view;
}

BurinView *burin_add_detail(const BurinViewMaker *maker, const char *name, uint32_t parent,
                            BurinVec3 centre, double radius)
{
    BurinView *view = add_blank(maker, name, BURIN_VIEW_DETAIL);
    const BurinView *whole = &maker->part->views.items[parent];
    BurinProjector projector = burin_projector(&whole->camera, 1);
    view->camera = whole->camera;
    view->camera.target = burin_unproject(&projector, burin_project(&projector, centre));
    view->shown = burin_scene_ref(whole->shown);
    view->is_cut = whole->is_cut;
    view->cut = whole->cut;
    view->with_hidden = whole->with_hidden;
    view->hidden = whole->hidden;
    for (size_t i = 0; i < whole->zones.n; i++) {
        BurinZone zone = whole->zones.items[i];
        burin_array_init_copy(&zone.region, &whole->zones.items[i].region);
        burin_scene_ref(zone.shown);
        burin_array_push(&view->zones, zone);
    }
    view->parent = parent;
    view->detail_radius = radius;
    view->extent = burin_rect_pad((BurinRect){{0, 0}, {0, 0}}, radius);
    return view;
}

bool burin_cut_view(const BurinViewMaker *maker, BurinView *view, BurinJob *job, GError **error)
{
    view->is_cut = true;
    view->with_hidden = view->with_hidden && maker->style.hidden_on_request;
    g_clear_pointer(&view->shown, burin_scene_unref);
    view->shown =
        burin_figure_cut(maker->part->scene, view->cut,
                         burin_rims_for(maker->settings, &view->camera), maker->cache, job);
    if (view->shown && view->shown->triangles.n == 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("the section %s leaves nothing of the model"),
                          view->name);
    return burin_job_continue(job, error);
}
