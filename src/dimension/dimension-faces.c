#include "dimension/dimension-faces.h"

#include "dimension/anchors.h"
#include "dimension/motion.h"
#include "dimension/released-keys.h"

static bool is_diameter(const BurinDimension *dimension)
{
    const char *sign = strstr(dimension->text, "⌀");
    return sign && dimension->kind != BURIN_DIMENSION_RADIUS;
}

static bool has_size_of(const BurinGeometry *geometry, const BurinElement *element,
                        const BurinDimension *dimension)
{
    return element->surface.kind != BURIN_FACE_CONE && burin_surface_is_curved(&element->surface) &&
           burin_geometry_same(geometry, element->surface.radius * (is_diameter(dimension) ? 2 : 1),
                               dimension->size);
}

static void add_once(BurinIndexArray *faces, uint32_t face)
{
    if (!burin_indices_have(faces, face))
        burin_array_push(faces, face);
}

/* A tag speaks for those after it that have no text. */
static BurinIndexArray faces_in_rows(const BurinPlan *plan, size_t index)
{
    BurinIndexArray faces = {0};
    size_t end = index + 1;
    while (end < plan->dimensions.n && !plan->dimensions.items[end].text)
        end++;
    for (const BurinKeptRow *row = plan->rows.all.items;
         row < plan->rows.all.items + plan->rows.all.n; row++) {
        for (uint32_t k = 0; k < row->terms.n && row->owner >= index && row->owner < end; k++)
            add_once(&faces,
                     plan->rows.terms.items[row->terms.first + k].unknown / BURIN_N_UNKNOWNS);
    }
    return faces;
}

static bool is_round(const BurinDimension *dimension)
{
    return is_diameter(dimension) || dimension->kind == BURIN_DIMENSION_RADIUS;
}

BurinIndexArray burin_dimension_faces(const BurinPart *part, size_t index)
{
    const BurinDimension *dimension = &part->plan.dimensions.items[index];
    BurinIndexArray faces = faces_in_rows(&part->plan, index);
    size_t n_round = 0;
    for (size_t i = 0; i < faces.n && is_round(dimension); i++) {
        if (has_size_of(part->geometry, &part->geometry->elements.items[faces.items[i]], dimension))
            faces.items[n_round++] = faces.items[i];
    }
    faces.n = n_round > 0 ? n_round : faces.n;
    return faces;
}

const BurinCylinder *burin_dimension_cylinder(const BurinPart *part, size_t index, uint32_t face)
{
    const BurinDimension *dimension = &part->plan.dimensions.items[index];
    const BurinElement *element = &part->geometry->elements.items[face];
    return is_diameter(dimension) && has_size_of(part->geometry, element, dimension)
               ? burin_cylinder_of_face(part->geometry->features->cylinders, element->face)
               : NULL;
}

int burin_dimension_count_axes(const BurinPart *part, size_t index)
{
    BurinIndexArray faces = burin_dimension_faces(part, index), carriers = {0};
    for (size_t i = 0; i < faces.n && is_round(&part->plan.dimensions.items[index]); i++)
        add_once(&carriers, part->geometry->elements.items[faces.items[i]].carrier->index);
    int count = (int)carriers.n;
    burin_array_clear(&faces);
    burin_array_clear(&carriers);
    return count;
}

/* The middle of its largest triangle, which an added hole is least likely to take away. */
static BurinFaceHold hold_on(const BurinFaces *faces, const BurinFace *face)
{
    const uint32_t *triangles = faces->triangles + face->triangles.first;
    uint32_t best = triangles[0];
    for (uint32_t i = 1; i < face->triangles.n; i++) {
        if (burin_vec3_length(burin_cross_of(faces->topology, triangles[i])) >
            burin_vec3_length(burin_cross_of(faces->topology, best)))
            best = triangles[i];
    }
    return (BurinFaceHold){
        face, burin_surface_nearest(&face->surface, burin_triangle_middle(faces->topology, best))};
}

void burin_change_tie(BurinChange *change, const BurinPart *part, size_t index)
{
    const BurinHolds *holds = burin_holds_of(part->scene, part->crease_deg, NULL);
    BurinIndexArray faces = burin_dimension_faces(part, index);
    change->n_faces = burin_dimension_count_axes(part, index);
    size_t n_tied = MIN(faces.n, change->n_faces > 0 ? 1 : 2);
    for (size_t i = 0; i < 2; i++) {
        const BurinFaces *all = part->geometry->faces;
        change->faces[i] =
            i < n_tied ? burin_anchor_on_face(
                             holds, hold_on(all, &all->all.items[faces.items[i * (faces.n - 1)]]))
                       : BURIN_NO_ANCHOR;
    }
    burin_array_clear(&faces);
}

/* Flat faces that lie in one plane are one to a dimension, and so are those on one axis to a
 * dimension of their place. */
static bool has_face(const BurinPart *part, size_t index, const BurinFace *face)
{
    const BurinElement *elements = part->geometry->elements.items,
                       *wanted = burin_element_of(part->geometry, face);
    BurinIndexArray faces = burin_dimension_faces(part, index);
    bool is_found = false;
    for (size_t i = 0; i < faces.n && wanted; i++) {
        const BurinElement *element = &elements[faces.items[i]];
        is_found |= is_round(&part->plan.dimensions.items[index])
                        ? element == wanted
                        : element->carrier == wanted->carrier;
    }
    burin_array_clear(&faces);
    return is_found;
}

static char *stem_of(const char *key)
{
    return g_strndup(key, strcspn(key, G_CSET_DIGITS));
}

size_t burin_change_follow(const BurinChange *change, const char *key, const BurinPart *part,
                           BurinJob *job)
{
    const BurinHolds *holds = burin_holds_of(part->scene, part->crease_deg, job);
    g_autofree char *stem = stem_of(key);
    int n_faces = 1 + burin_anchor_is_set(&change->faces[1]);
    const BurinFace *faces[2] = {NULL};
    for (int k = 0; k < n_faces && holds; k++)
        faces[k] = burin_anchor_find_face(holds, &change->faces[k]).face;
    size_t found = BURIN_NONE, n_found = 0;
    for (size_t i = 0; i < part->plan.dimensions.n; i++) {
        const char *other = part->plan.dimensions.items[i].key;
        g_autofree char *other_stem = stem_of(other);
        if (!*other || !burin_stems_are_alike(stem, other_stem) || !has_face(part, i, faces[0]) ||
            !has_face(part, i, faces[n_faces - 1]))
            continue;
        if (g_str_equal(other, key))
            return i;
        found = i;
        n_found++;
    }
    return n_found == 1 ? found : BURIN_NONE;
}

size_t burin_change_find_host(const BurinChange *change, const BurinPart *part, double *diameter,
                              BurinJob *job)
{
    const BurinHolds *holds = change->n_faces > 0 && part->geometry
                                  ? burin_holds_of(part->scene, part->crease_deg, job)
                                  : NULL;
    const BurinFace *face = holds ? burin_anchor_find_face(holds, &change->faces[0]).face : NULL;
    if (!face || face->surface.kind != BURIN_FACE_CYLINDER)
        return BURIN_NONE;
    const BurinFeature *hole = burin_feature_of_face(part->geometry->features, face);
    size_t host = BURIN_NONE;
    *diameter = 2 * face->surface.radius;
    for (size_t i = 0; i < part->plan.dimensions.n && hole; i++) {
        const BurinDimension *dimension = &part->plan.dimensions.items[i];
        if (dimension->kind != BURIN_DIMENSION_HOLE || !*dimension->key ||
            dimension->form < BURIN_FORM_CALL_OUT ||
            burin_dimension_count_axes(part, i) != change->n_faces)
            continue;
        BurinIndexArray faces = burin_dimension_faces(part, i);
        for (size_t k = 0; k < faces.n; k++)
            host = burin_feature_of_face(part->geometry->features,
                                         &part->geometry->faces->all.items[faces.items[k]]) == hole
                       ? i
                       : host;
        burin_array_clear(&faces);
    }
    return host;
}

bool burin_change_has_its_faces(const BurinChange *change, const BurinPart *part, size_t index)
{
    return change->n_faces == 0 || change->n_faces == burin_dimension_count_axes(part, index);
}
