#include "inspect/face-facts.h"

#include "base/i18n.h"
#include "patch/patch-mesh.h"

const char *const burin_face_kinds[] = {"plane", "cylinder", "cone", "sphere", "torus", "free"};
const char *const burin_feature_kinds[] = {"thread", "hole",   "knurl",   "slot",
                                           "boss",   "fillet", "chamfer", "pocket"};
const char *const burin_pattern_kinds[] = {"row", "grid", "circle"};

const BurinCylinders *burin_scene_cylinders(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    return facets ? burin_cylinders_of(facets, job) : NULL;
}

const BurinFeatures *burin_scene_features(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    return facets ? burin_features_of(facets, job) : NULL;
}

static void add_length(BurinFacts *facts, const char *key, const char *title, double length)
{
    burin_facts_add(facts, key, title, BURIN_QUANTITY_LENGTH, length);
}

static void add_axis(BurinFacts *facts, const char *title, BurinVec3 point, BurinVec3 axis)
{
    burin_facts_add_vector(facts, "point", title, BURIN_QUANTITY_POINT, point);
    burin_facts_add_vector(facts, "axis", N_("Axis"), BURIN_QUANTITY_DIRECTION, axis);
}

void burin_surface_facts(const BurinFace *face, BurinFacts *facts)
{
    const BurinSurface *surface = &face->surface;
    if (surface->kind == BURIN_FACE_FREE)
        return;
    if (surface->kind == BURIN_FACE_CONE) {
        burin_facts_add(facts, "angle", N_("Half angle"), BURIN_QUANTITY_ANGLE,
                        burin_degrees(burin_cone_angle(surface)));
        add_axis(facts, N_("Apex"), burin_cone_apex(surface), surface->axis);
        return;
    }
    if (surface->kind != BURIN_FACE_PLANE)
        add_length(facts, "radius", N_("Radius"), surface->radius);
    if (surface->kind == BURIN_FACE_TORUS)
        add_length(facts, "ring_radius", N_("Ring radius"), fabs(surface->ring_radius));
    if (surface->kind == BURIN_FACE_SPHERE)
        burin_facts_add_vector(facts, "point", N_("Centre"), BURIN_QUANTITY_POINT, surface->point);
    else
        add_axis(facts, N_("Centre"), surface->point, surface->axis);
}

void burin_cylinder_facts(const BurinCylinder *cylinder, BurinFacts *facts)
{
    bool is_hole = cylinder->kind == BURIN_CYLINDER_HOLE;
    bool is_part = !is_hole && cylinder->kind != BURIN_CYLINDER_BOSS;
    if (is_part)
        burin_facts_add(facts, "radius", N_("Radius"), BURIN_QUANTITY_LENGTH,
                        cylinder->diameter / 2);
    burin_facts_add(facts, "diameter", N_("Diameter"), BURIN_QUANTITY_LENGTH, cylinder->diameter);
    burin_facts_add(facts, "depth", is_hole ? N_("Depth") : N_("Length"), BURIN_QUANTITY_LENGTH,
                    cylinder->depth);
    if (is_hole)
        burin_facts_add(facts, "through", N_("Through"), BURIN_QUANTITY_YES_NO, cylinder->through);
    burin_facts_add_vector(facts, "centre", N_("Centre"), BURIN_QUANTITY_POINT, cylinder->centre);
    burin_facts_add_vector(facts, "axis", N_("Axis"), BURIN_QUANTITY_DIRECTION, cylinder->axis);
    burin_facts_add(facts, "sweep", N_("Sweep"), BURIN_QUANTITY_ANGLE, cylinder->sweep_deg);
    burin_facts_add(facts, "facets", N_("Facets"), BURIN_QUANTITY_COUNT, cylinder->n_facets);
    burin_facts_add(facts, "fit_error", N_("Fit error"), BURIN_QUANTITY_ERROR, cylinder->fit_error);
}

void burin_feature_facts(const BurinFeature *feature, BurinFacts *facts)
{
    BurinFeatureKind kind = feature->kind;
    if (kind == BURIN_FEATURE_FILLET) {
        add_length(facts, "radius", N_("Radius"), feature->width / 2);
        return;
    }
    if (kind == BURIN_FEATURE_CHAMFER || kind == BURIN_FEATURE_SLOT)
        add_length(facts, "width", N_("Width"), feature->width);
    else if (kind != BURIN_FEATURE_POCKET)
        add_length(facts, "diameter", N_("Diameter"), feature->width);
    if (kind == BURIN_FEATURE_CHAMFER) {
        burin_facts_add(facts, "angle", N_("Angle"), BURIN_QUANTITY_ANGLE, feature->angle_deg);
        return;
    }
    if (kind == BURIN_FEATURE_SLOT)
        add_length(facts, "length", N_("Length"), feature->length);
    if (kind == BURIN_FEATURE_THREAD)
        add_length(facts, "lead", N_("Lead"), feature->length);
    if (kind == BURIN_FEATURE_KNURL)
        burin_facts_add(facts, "count", N_("Count"), BURIN_QUANTITY_COUNT, feature->count);
    add_length(facts, "depth", N_("Depth"), feature->depth);
    if (kind == BURIN_FEATURE_HOLE || kind == BURIN_FEATURE_SLOT)
        burin_facts_add(facts, "through", N_("Through"), BURIN_QUANTITY_YES_NO, feature->through);
    add_axis(facts, N_("Centre"), feature->point, feature->axis);
}

void burin_pattern_facts(const BurinPattern *pattern, BurinFacts *facts)
{
    double pitch = burin_vec3_length(pattern->pitches[0]);
    if (pattern->kind == BURIN_PATTERN_CIRCLE)
        add_length(facts, "diameter", N_("Diameter"), 2 * pitch);
    else
        add_length(facts, "pitch", N_("Pitch"), pitch);
    if (pattern->kind == BURIN_PATTERN_GRID)
        add_length(facts, "row_pitch", N_("Pitch"), burin_vec3_length(pattern->pitches[1]));
    add_axis(facts, N_("Centre"), pattern->centre, pattern->axis);
}
