/* Designers use a few directions, axes and radii over and over, and a large face fixes each better
 * than a small one does. So each face takes over those of larger ones, if its vertices allow it. */
#include "base/point-grid.h"
#include "faces/assembly.h"

enum { MAX_RADII = 256, MAIN_DIRECTIONS = 8 };

/* How far a direction, as a chord, and a radius, as a share, are moved at the most. */
static const double NEAR_DIRECTION = 2e-3, FAR_DIRECTION = 0.03, NEAR_RADIUS = 0.01;

/* The file's own surfaces are not moved, and are alike if they agree to this share. */
static const double EXACT = 1e-9;

/* A fit holds if its error grows by no more than this, or stays within a share of the shell's size
 * that nobody designs. */
static const double LEEWAY = 1.5, UNMEANT = 2e-6;

typedef struct {
    BurinAssembly *assembly;
    BurinFace *all, *face;
    BurinPointGrid directions, axes;
    uint32_t radii[MAX_RADII];
    unsigned n_radii, held;
    bool has_points;
} Relating;

static void clear_relating(Relating *relating)
{
    burin_point_grid_clear(&relating->directions);
    burin_point_grid_clear(&relating->axes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Relating, clear_relating)

/* The face's vertices, but for those that cutting has left inside a facet. */
static BurinPoints points_of(Relating *relating)
{
    BurinAssembly *assembly = relating->assembly;
    const BurinFace *face = relating->face;
    BurinVec3Array *points = &assembly->points;
    double on = burin_max(2 * face->error, assembly->search.noise);
    for (size_t k = 0; !relating->has_points && k < 3 * (size_t)face->triangles.n; k++) {
        uint32_t side = burin_face_half_edge(assembly->faces, face, k);
        BurinVec3 point = burin_half_edge_start(assembly->faces->topology, side);
        if (fabs(burin_surface_distance(&face->surface, point)) <= on)
            burin_array_push(points, point);
    }
    relating->has_points = true;
    return (BurinPoints){points->items, points->n};
}

/* By a file, or by the scene that a section was cut from. */
static bool is_given(const Relating *relating)
{
    const BurinAssembly *assembly = relating->assembly;
    uint32_t triangle = assembly->faces->triangles[relating->face->triangles.first];
    const BurinGivenFace *given = burin_scene_given_face(
        assembly->search.scene, assembly->faces->topology->sources[triangle]);
    return given && given->surface.kind != BURIN_FACE_FREE;
}

/* `change` is about how far that would move the surface. */
static bool try_surface(Relating *relating, BurinSurface trial, unsigned held, double change)
{
    const BurinFaceSearch *search = &relating->assembly->search;
    BurinFace *face = relating->face;
    if (change <= EXACT * search->size) {
        face->surface = trial;
    } else if (is_given(relating)) {
        return change <= search->topology->eps;
    } else {
        BurinPoints points = points_of(relating);
        double allowed =
            burin_max(LEEWAY * face->error, burin_max(search->noise, UNMEANT * search->size));
        BurinSurfaceFit fit = {.error = HUGE_VAL};
        if (points.n > 0)
            fit = burin_surface_fit(&trial, points, relating->held | held, face->error);
        if (fit.error > allowed)
            return false;
        face->surface = fit.surface;
        face->error = burin_max(face->error, fit.error);
    }
    relating->held |= held;
    return true;
}

static bool try_direction(Relating *relating, BurinVec3 direction)
{
    BurinSurface trial = relating->face->surface;
    trial.axis = burin_vec3_scale(direction, copysign(1, burin_vec3_dot(direction, trial.axis)));
    double turn = burin_vec3_distance(trial.axis, relating->face->surface.axis);
    return try_surface(relating, trial, BURIN_HOLD_DIRECTION,
                       turn * relating->assembly->search.size);
}

static BurinVec3 squared_up(BurinVec3 direction)
{
    double parts[] = {direction.x, direction.y, direction.z};
    for (int k = 0; k < 3; k++)
        parts[k] = fabs(parts[k]) < NEAR_DIRECTION ? 0 : parts[k];
    return burin_vec3_unit(burin_vec3(parts[0], parts[1], parts[2]));
}

static uint32_t relate_direction(Relating *relating, uint32_t own)
{
    const BurinSurface *surface = &relating->face->surface;
    uint32_t first =
        MIN(burin_point_grid_find(&relating->directions, surface->axis),
            burin_point_grid_find(&relating->directions, burin_vec3_scale(surface->axis, -1)));
    if (first != BURIN_NONE)
        return try_direction(relating, relating->all[first].surface.axis) ? first : own;
    /* A short piece of a curved face may be further off. */
    for (size_t i = 0; burin_surface_is_curved(surface) &&
                       i < MIN(relating->directions.entries.n, MAIN_DIRECTIONS);
         i++) {
        const BurinGridEntry *known = &relating->directions.entries.items[i];
        if (burin_vec3_length(burin_vec3_cross(known->point, surface->axis)) < FAR_DIRECTION &&
            try_direction(relating, known->point))
            return known->id;
    }
    try_direction(relating, squared_up(surface->axis));
    burin_point_grid_merge(&relating->directions, surface->axis, own);
    return own;
}

static uint32_t relate_axis(Relating *relating, uint32_t own)
{
    BurinSurface trial = relating->face->surface;
    BurinVec3 origin = relating->axes.origin;
    relating->axes.layer = relating->face->direction;
    BurinVec3 foot = burin_surface_foot(&trial, origin);
    if (burin_vec3_distance(foot, origin) > relating->axes.radius / EXACT)
        return own;
    uint32_t first = burin_point_grid_merge(&relating->axes, foot, own);
    if (first == own)
        return own;
    BurinVec3 arm = burin_surface_arm(&relating->all[first].surface, trial.point);
    trial.point = burin_vec3_sub(trial.point, arm);
    return try_surface(relating, trial, BURIN_HOLD_DIRECTION | BURIN_HOLD_AXIS,
                       burin_vec3_length(arm))
               ? first
               : own;
}

static uint32_t relate_radius(Relating *relating, uint32_t own)
{
    BurinSurface trial = relating->face->surface;
    uint32_t nearest = BURIN_NONE;
    double least = NEAR_RADIUS * trial.radius;
    for (unsigned i = 0; i < MIN(relating->n_radii, MAX_RADII); i++) {
        double gap = fabs(relating->all[relating->radii[i]].surface.radius - trial.radius);
        nearest = gap < least ? relating->radii[i] : nearest;
        least = burin_min(least, gap);
    }
    if (nearest != BURIN_NONE) {
        trial.radius = relating->all[nearest].surface.radius;
        if (try_surface(relating, trial, BURIN_HOLD_RADIUS, least))
            return nearest;
    }
    relating->radii[relating->n_radii++ % MAX_RADII] = own;
    return own;
}

void burin_relate_faces(BurinAssembly *assembly)
{
    BurinFaces *faces = assembly->faces;
    size_t n = faces->all.n - assembly->first_face;
    BurinVec3 middle = burin_box_centre(faces->topology->shells.items[assembly->shell].bounds);
    g_auto(Relating) relating = {assembly, faces->all.items};
    relating.directions = burin_point_grid(burin_vec3(0, 0, 0), NEAR_DIRECTION, n);
    relating.axes = burin_point_grid(middle, assembly->search.loosest, n);
    for (uint32_t i = assembly->first_face; i < faces->all.n; i++) {
        BurinFace *face = relating.face = &faces->all.items[i];
        BurinFaceKind kind = face->surface.kind;
        face->direction = face->axis = face->radius = BURIN_NONE;
        assembly->points.n = relating.held = relating.has_points = false;
        if (kind != BURIN_FACE_FREE && kind != BURIN_FACE_SPHERE)
            face->direction = relate_direction(&relating, i);
        if (burin_surface_has_axis(&face->surface))
            face->axis = relate_axis(&relating, i);
        if (burin_surface_is_curved(&face->surface) && kind != BURIN_FACE_CONE)
            face->radius = relate_radius(&relating, i);
    }
}
