#include "dimension/survey.h"

#include "base/point-grid.h"
#include "dimension/motion.h"
#include "faces/extent.h"
#include "inspect/face-facts.h"
#include "patch/indexed-mesh.h"

#include <float.h>

/* No face that leans further is taken for square, however small it is. */
static const double GREATEST_LEAN = 0.005;

/* A cylinder that goes this far round, give or take a facet, has a centre line. */
static const double LEAST_CENTRED_DEG = 175;

static BurinElement measure(const BurinGeometry *geometry, uint32_t index)
{
    const BurinFaces *faces = geometry->faces;
    const BurinFace *face = &faces->all.items[index];
    BurinElement element = {face, burin_feature_of_face(geometry->features, face), index,
                            .box = burin_box_empty(), .surface = face->surface};
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++)
        element.box = burin_box_grow(
            element.box, burin_geometry_coordinates(geometry, burin_face_vertex(faces, face, k)));
    element.centroid = burin_face_centroid(faces, face, NULL);
    return element;
}

/* Moves its surface's point to its middle, and takes away any lean that no size would show. */
static void square_up(const BurinGeometry *geometry, BurinElement *element)
{
    BurinSurface *surface = &element->surface;
    if (surface->kind == BURIN_FACE_PLANE) {
        surface->point = burin_surface_nearest(surface, element->centroid);
    } else if (burin_surface_is_ruled(surface)) {
        surface->radius =
            burin_surface_radius_at(surface, burin_surface_height(surface, element->centroid));
        surface->point = burin_surface_foot(surface, element->centroid);
    }
    double unseen = burin_min(GREATEST_LEAN, geometry->slack / burin_element_size(element));
    BurinVec3 axis = {0};
    for (int k = 0; k < 3; k++) {
        double part = burin_vec3_dot(surface->axis, geometry->axes[k]);
        if (fabs(part) > burin_max(unseen, BURIN_EXACT_ANGLE))
            axis = burin_vec3_step(axis, geometry->axes[k], part);
    }
    surface->axis = surface->kind == BURIN_FACE_SPHERE ? geometry->axes[2] : burin_vec3_unit(axis);
}

/* Along the longest straight border of a face that has no hinge, so that a strip's two levers are
 * its length and its width. */
static BurinVec3 choose_across(const BurinGeometry *geometry, const BurinElement *element)
{
    BurinVec3 axis = element->surface.axis, best = burin_vec3_perpendicular(axis);
    int hinge = burin_axis_across(geometry, axis);
    double longest = 0;
    for (uint32_t k = 0; hinge < 0 && k < element->face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(geometry->faces, element->face, k);
        BurinVec3 aside = burin_vec3_cross(axis, burin_border_chord(geometry->faces, border));
        if (burin_vec3_length(aside) > longest + geometry->slack) {
            longest = burin_vec3_length(aside);
            best = burin_vec3_unit(aside);
        }
    }
    return hinge < 0 ? best : geometry->axes[hinge];
}

static void find_levers(const BurinGeometry *geometry, BurinElement *element)
{
    const double least_share = 1e-3;
    const BurinSurface *surface = &element->surface;
    element->across[0] = choose_across(geometry, element);
    element->across[1] = burin_vec3_cross(surface->axis, element->across[0]);
    for (int i = 0; i < 3; i++)
        element->levers[i] = least_share * burin_element_size(element) + geometry->slack;
    for (size_t k = 0; k < 3 * (size_t)element->face->triangles.n; k++) {
        BurinVec3 point = burin_face_vertex(geometry->faces, element->face, k);
        BurinVec3 arm = burin_vec3_sub(point, surface->point);
        BurinVec3 moment = burin_vec3_cross(arm, burin_surface_normal(surface, point));
        double reaches[] = {burin_vec3_dot(moment, element->across[0]),
                            burin_vec3_dot(moment, element->across[1]),
                            burin_vec3_dot(arm, surface->axis) / surface->slope.x};
        for (int i = 0; i < (surface->kind == BURIN_FACE_CONE ? 3 : 2); i++)
            element->levers[i] = burin_max(element->levers[i], fabs(reaches[i]));
    }
}

static bool goes_round(const BurinGeometry *geometry, const BurinElement *element)
{
    const BurinCylinder *cylinder =
        burin_cylinder_of_face(geometry->features->cylinders, element->face);
    if (!burin_surface_has_axis(&element->surface))
        return false;
    if (burin_element_is_in(element, BURIN_FEATURE_HOLE))
        return true;
    if (cylinder)
        return cylinder->kind <= BURIN_CYLINDER_BOSS ||
               cylinder->sweep_deg * (1 + 1.0 / MAX(cylinder->n_facets, 12)) >= LEAST_CENTRED_DEG;
    for (uint32_t k = 0; k < element->face->borders.n; k++) {
        if (burin_face_border(geometry->faces, element->face, k)->closed)
            return true;
    }
    return false;
}

static void share_direction(BurinGeometry *geometry, BurinPointGrid *grid, BurinElement *element)
{
    BurinVec3 *axis = &element->surface.axis;
    uint32_t first = burin_point_grid_find(grid, burin_vec3_scale(*axis, -1));
    if (first == BURIN_NONE)
        first = burin_point_grid_merge(grid, *axis, element->index);
    element->direction = &geometry->elements.items[first];
    BurinVec3 shared = element->direction->surface.axis;
    *axis = burin_vec3_scale(shared, copysign(1, burin_vec3_dot(shared, *axis)));
}

/* Flat faces are flush only if they look the same way. The floors of holes keep to themselves:
 * nobody reads a face's place from a hole's depth. */
static uint32_t find_carrier(BurinPointGrid *grid, const BurinElement *element)
{
    const BurinSurface *surface = &element->surface;
    BurinVec3 key = surface->point;
    grid->layer = 5 * element->direction->index;
    if (surface->kind == BURIN_FACE_PLANE) {
        grid->layer += 1U + burin_element_is_in(element, BURIN_FEATURE_HOLE) +
                       2U * (burin_vec3_dot(surface->axis, element->direction->surface.axis) < 0);
        key = burin_surface_nearest(surface, grid->origin);
    } else if (surface->kind == BURIN_FACE_SPHERE) {
        grid->layer = BURIN_NONE;
    } else {
        key = burin_surface_foot(surface, grid->origin);
    }
    return burin_point_grid_merge(grid, key, element->index);
}

static void relate_elements(BurinGeometry *geometry, BurinVec3 middle)
{
    size_t n = geometry->elements.n;
    BurinElement *all = geometry->elements.items;
    g_auto(BurinPointGrid) directions = burin_point_grid((BurinVec3){0}, BURIN_EXACT_ANGLE, n);
    g_auto(BurinPointGrid) carriers = burin_point_grid(middle, geometry->slack, n);
    g_autofree BurinElement **lasts = burin_alloc(BurinElement *, n + 1);
    for (BurinElement *element = all; element < all + n; element++) {
        if (element->exemption)
            continue;
        square_up(geometry, element);
        share_direction(geometry, &directions, element);
        find_levers(geometry, element);
        element->is_centred = goes_round(geometry, element);
        uint32_t carrier = find_carrier(&carriers, element);
        element->carrier = &all[carrier];
        if (carrier != element->index)
            lasts[carrier]->next_on_carrier = element;
        lasts[carrier] = element;
    }
}

BurinGeometry *burin_geometry_new(const BurinScene *scene, BurinLengths lengths, bool squares_up,
                                  BurinJob *job)
{
    const BurinFeatures *features = burin_scene_features(scene, job);
    const BurinIndexedMesh *mesh = burin_indexed_mesh_of(scene, job);
    if (!features || !mesh)
        return NULL;
    g_autoptr(BurinGeometry) geometry = g_new0(BurinGeometry, 1);
    BurinVec3 size = burin_box_size(scene->bounds);
    *geometry = (BurinGeometry){features,
                                features->faces,
                                mesh->bvh,
                                lengths,
                                burin_lengths_resolution(&lengths) / 2,
                                burin_max(scene->rounding, (double)FLT_EPSILON * scene->radius),
                                burin_max(size.x, burin_max(size.y, size.z)),
                                .axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    if (squares_up)
        burin_find_axes(geometry);
    for (uint32_t i = 0; i < geometry->faces->all.n; i++)
        burin_array_push(&geometry->elements, measure(geometry, i));
    burin_find_exemptions(geometry);
    relate_elements(geometry, burin_box_centre(scene->bounds));
    burin_find_extremes(geometry, scene, job);
    if (burin_job_is_cancelled(job))
        return NULL;
    burin_find_spindle(geometry);
    burin_find_symmetry(geometry);
    burin_find_trade(geometry);
    geometry->evident = burin_rank(BURIN_N_UNKNOWNS * geometry->elements.n);
    burin_enter_evident(geometry);
    return g_steal_pointer(&geometry);
}
