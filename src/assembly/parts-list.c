#include "assembly/parts-list.h"

#include "assembly/moments.h"
#include "assembly/pose.h"
#include "base/i18n.h"
#include "base/number-parse.h"
#include "base/parallel.h"
#include "base/print.h"

/* How many parts of about its size a component is tried on: vertex for vertex, and as a surface. */
enum { MAX_TRIED = 200, MAX_POSED = 6 };

enum { GRAIN = 8 };

/* By how many times its slack a size may differ between two meshes of one part. */
static const double SIZE_IN_SLACKS = 4;

/* What no turn or move changes, as lengths. */
typedef struct {
    uint32_t component;
    BurinVec3 radii; /* of gyration, of the surface */
    double side;     /* the root of the area */
    double leeway;
    BurinVec3 gauges;   /* its least and greatest radius, and its greatest span between flats */
    double gauge_error; /* infinite unless every face is surely what it seems */
} Sizes;

typedef struct {
    const BurinComponents *components;
    Sizes *sizes;
} Sizing;

/* Gauges come from the faces' formulas, so they tell apart sizes that the facets' sag would hide.
 */
static void take_gauges(Sizes *sizes, const BurinTrueMesh *mesh, const BurinIndexArray *numbers)
{
    const BurinFace *faces = mesh->faces->all.items;
    g_autofree BurinKeyed *planes = burin_alloc(BurinKeyed, numbers->n);
    BurinVec3 *gauges = &sizes->gauges;
    size_t n_planes = 0;
    for (size_t i = 0; i < numbers->n; i++) {
        const BurinFace *face = &faces[numbers->items[i]];
        const BurinFaceLeeway *leeway = &mesh->leeways[numbers->items[i]];
        bool is_flat = face->surface.kind == BURIN_FACE_PLANE;
        bool is_sure = leeway->is_exact && !(is_flat && leeway->sag > 0);
        sizes->gauge_error = burin_max(sizes->gauge_error, is_sure ? face->error : HUGE_VAL);
        if (is_flat)
            planes[n_planes++] = (BurinKeyed){face->direction, numbers->items[i]};
        if (face->surface.kind == BURIN_FACE_CYLINDER) {
            gauges->x = burin_min(gauges->y > 0 ? gauges->x : HUGE_VAL, face->surface.radius);
            gauges->y = burin_max(gauges->y, face->surface.radius);
        }
    }
    burin_sort_keyed(planes, n_planes, 32);
    for (size_t i = 0; i < n_planes;) {
        const BurinFace *first = &faces[planes[i].index];
        double low = 0, high = 0;
        for (; i < n_planes && planes[i].key == first->direction; i++) {
            double height =
                burin_surface_distance(&first->surface, faces[planes[i].index].surface.point);
            low = burin_min(low, height);
            high = burin_max(high, height);
        }
        gauges->z = burin_max(gauges->z, high - low);
    }
}

static void measure_sizes(void *context, size_t begin, size_t end)
{
    const Sizing *sizing = context;
    const BurinTrueMesh *mesh = sizing->components->mesh;
    BurinIndexArray faces = {0};
    for (size_t i = begin; i < end; i++) {
        const BurinShape *shape = &sizing->components->all.items[i].shape;
        BurinMoments moments = burin_surface_moments(shape);
        BurinVec3 squares = burin_vec3_scale(burin_tensor_principal(moments.spread, NULL),
                                             1 / burin_max(moments.amount, DBL_MIN));
        double slack = 0;
        faces.n = 0;
        burin_shape_faces(shape, &faces);
        for (size_t k = 0; k < faces.n; k++)
            slack = burin_max(slack, (double)mesh->leeways[faces.items[k]].sag);
        sizing->sizes[i] =
            (Sizes){(uint32_t)i,
                    {sqrt(fabs(squares.x)), sqrt(fabs(squares.y)), sqrt(fabs(squares.z))},
                    sqrt(moments.amount),
                    SIZE_IN_SLACKS * (slack + mesh->topology->eps)};
        take_gauges(&sizing->sizes[i], mesh, &faces);
    }
    burin_array_clear(&faces);
}

static int compare_sizes(const void *one, const void *other)
{
    const Sizes *a = one, *b = other;
    return a->radii.z != b->radii.z ? burin_order(a->radii.z, b->radii.z)
                                    : burin_order(a->component, b->component);
}

/* Its corners are numbered in the file's order. */
static BurinVec3 corner_of(const BurinComponents *components, const BurinComponent *component,
                           size_t corner)
{
    const BurinScene *facets = components->mesh->facets;
    uint32_t triangle = components->triangles[component->triangles.first + corner / 3];
    return facets->vertices.items[facets->triangles.items[triangle].corners[corner % 3]];
}

/* Most files repeat a mesh as it is, and then three corners that lie far apart give the pose. */
static bool is_same_mesh(const BurinComponents *components, const BurinComponent *one,
                         const BurinComponent *other)
{
    size_t n_corners = 3 * (size_t)one->triangles.n, picks[2] = {0};
    if (one->triangles.n != other->triangles.n)
        return false;
    BurinVec3 origin = corner_of(components, one, 0), axis = {0};
    for (int k = 0; k < 2; k++) {
        double most = 0;
        for (size_t i = 0; i < n_corners; i++) {
            BurinVec3 arm =
                burin_vec3_across(burin_vec3_sub(corner_of(components, one, i), origin), axis);
            picks[k] = burin_vec3_dot(arm, arm) > most ? i : picks[k];
            most = burin_max(most, burin_vec3_dot(arm, arm));
        }
        axis = burin_vec3_unit(burin_vec3_sub(corner_of(components, one, picks[0]), origin));
    }
    BurinMatrix frames[2];
    for (int k = 0; k < 2; k++) {
        const BurinComponent *own = k ? other : one;
        origin = corner_of(components, own, 0);
        frames[k] = burin_matrix_frame(
            origin, burin_vec3_unit(burin_vec3_sub(corner_of(components, own, picks[0]), origin)),
            burin_vec3_sub(corner_of(components, own, picks[1]), origin));
    }
    BurinMatrix matrix = burin_matrix_then(burin_matrix_invert_rigid(frames[0]), frames[1]);
    for (size_t i = 0; i < n_corners; i++) {
        if (!(burin_vec3_distance(burin_matrix_point(&matrix, corner_of(components, one, i)),
                                  corner_of(components, other, i)) <
              4 * components->mesh->topology->eps))
            return false;
    }
    return true;
}

static bool is_same_surface(const BurinComponent *one, const BurinComponent *other)
{
    BurinPose pose = burin_find_pose(&one->shape, &other->shape);
    return pose.misfit == 0 && burin_shapes_coincide(&one->shape, &other->shape, &pose.matrix);
}

static const char *title_of(const BurinComponents *components, uint32_t component)
{
    return components->scene->objects.items[components->all.items[component].object].name;
}

static bool may_be_copies(const BurinComponents *components, const Sizes *one, const Sizes *other)
{
    const BurinComponent *a = &components->all.items[one->component],
                         *b = &components->all.items[other->component];
    double leeway = burin_max(one->leeway, other->leeway);
    bool volumes_differ = fabs(a->volume - b->volume) > leeway / 2 * one->side * one->side;
    double gauge_leeway =
        8 * (one->gauge_error + other->gauge_error + components->mesh->topology->eps);
    return burin_vec3_distance(one->radii, other->radii) <= leeway &&
           fabs(one->side - other->side) <= 4 * leeway && a->is_closed == b->is_closed &&
           !volumes_differ && burin_vec3_distance(one->gauges, other->gauges) <= gauge_leeway &&
           (!a->is_from_cad || !b->is_from_cad ||
            g_str_equal(title_of(components, one->component),
                        title_of(components, other->component)));
}

/* `originals` are no larger than it, and end with the largest. */
static uint32_t find_original(const BurinComponents *components, const Sizes *own,
                              const Sizes *originals, size_t n_originals)
{
    const BurinComponent *all = components->all.items;
    const Sizes *likely[MAX_POSED];
    size_t n_likely = 0;
    for (size_t i = n_originals; i-- > n_originals - MIN(n_originals, MAX_TRIED);) {
        if (!may_be_copies(components, own, &originals[i]))
            continue;
        if (is_same_mesh(components, &all[own->component], &all[originals[i].component]))
            return originals[i].component;
        if (n_likely < MAX_POSED)
            likely[n_likely++] = &originals[i];
    }
    for (size_t i = 0; i < n_likely; i++) {
        if (is_same_surface(&all[own->component], &all[likely[i]->component]))
            return likely[i]->component;
    }
    return own->component;
}

/* For each component, one that stands for it and all its copies. Free with g_free(). */
static uint32_t *find_originals(const BurinComponents *components, BurinJob *job)
{
    size_t n = components->all.n, n_originals = 0;
    g_autofree Sizes *sizes = burin_alloc(Sizes, n + 1);
    g_autofree uint32_t *originals = burin_alloc0(uint32_t, n + 1);
    if (n < 2)
        return g_steal_pointer(&originals);
    burin_job_begin(job, _("Finding copies"), n);
    burin_parallel_ranges(n, GRAIN, measure_sizes, &(Sizing){components, sizes});
    qsort(sizes, n, sizeof *sizes, compare_sizes);
    for (size_t i = 0; i < n && !burin_job_is_cancelled(job); i++) {
        uint32_t own = sizes[i].component;
        originals[own] = find_original(components, &sizes[i], sizes, n_originals);
        if (originals[own] == own)
            sizes[n_originals++] = sizes[i];
        burin_job_advance(job, 1);
    }
    return g_steal_pointer(&originals);
}

static void group_copies(BurinPartsList *list, const uint32_t *originals)
{
    size_t n = list->components->all.n;
    g_autofree uint32_t *numbers = burin_alloc0(uint32_t, n); /* of an original's part, plus 1 */
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    for (uint32_t i = 0; i < n; i++) {
        if (numbers[originals[i]] == 0) {
            burin_array_push(&list->parts, (BurinListedPart){NULL});
            numbers[originals[i]] = (uint32_t)list->parts.n;
        }
        list->part_of[i] = numbers[originals[i]] - 1;
        order[i] = (BurinKeyed){list->part_of[i], i};
    }
    burin_sort_keyed(order, n, g_bit_storage(list->parts.n));
    for (uint32_t i = 0; i < n; i++) {
        BurinRange *copies = &list->parts.items[order[i].key].copies;
        copies->first = i - copies->n++;
        list->copies[i] = order[i].index;
    }
}

/* "bolt" of "bolt.001" and "bolt.002"; of names that share no more than their first letters, the
 * first. Free with g_free(). */
static char *common_name(const BurinPartsList *list, size_t part)
{
    static const char NUMBERING[] = "0123456789 ._-#:()<>";
    const char *first = title_of(list->components, burin_part_copy(list, part, 0));
    size_t stem = strlen(first);
    while (stem > 0 && strchr(NUMBERING, first[stem - 1]))
        stem--;
    bool are_same = true, are_numbered = stem > 0;
    size_t shared = strlen(first);
    for (uint32_t k = 1; k < list->parts.items[part].copies.n; k++) {
        const char *name = title_of(list->components, burin_part_copy(list, part, k));
        while (strncmp(first, name, shared) != 0)
            shared--;
        are_same &= g_str_equal(first, name);
        are_numbered &= shared >= stem && strspn(name + shared, NUMBERING) == strlen(name + shared);
    }
    if (are_same || !are_numbered)
        return g_strdup(first);
    while (shared > stem && shared < strlen(first) && burin_is_digit(first[shared]) &&
           burin_is_digit(first[shared - 1]))
        shared--;
    while (shared > stem && !burin_is_digit(first[shared - 1]))
        shared--;
    return g_strndup(first, shared);
}

static guint count_in(GHashTable *counts, const char *name, guint more)
{
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, name)) + more;
    g_hash_table_insert(counts, g_strdup(name), GUINT_TO_POINTER(count));
    return count;
}

/* Parts that would share a name get their item numbers, and so do the copies within one object. */
static void give_names(BurinPartsList *list)
{
    const BurinComponents *components = list->components;
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < list->parts.n; i++)
        count_in(counts, list->parts.items[i].name = common_name(list, i), 1);
    for (size_t i = 0; i < list->parts.n; i++) {
        g_autofree char *name = list->parts.items[i].name;
        list->parts.items[i].name = count_in(counts, name, 0) > 1
                                        ? g_strdup_printf("%s %zu", name, i + 1)
                                        : g_steal_pointer(&name);
    }

    g_autofree uint32_t *n_held = burin_alloc0(uint32_t, components->scene->objects.n);
    g_autofree uint32_t *n_named = burin_alloc0(uint32_t, list->parts.n);
    for (size_t i = 0; i < components->all.n; i++)
        n_held[components->all.items[i].object]++;
    for (uint32_t i = 0; i < components->all.n; i++) {
        const BurinListedPart *part = &list->parts.items[list->part_of[i]];
        uint32_t number = ++n_named[list->part_of[i]];
        g_ptr_array_add(list->names, n_held[components->all.items[i].object] == 1
                                         ? g_strdup(title_of(components, i))
                                     : part->copies.n == 1
                                         ? g_strdup(part->name)
                                         : g_strdup_printf("%s #%u", part->name, number));
    }
}

static void free_list(void *data)
{
    BurinPartsList *list = data;
    for (size_t i = 0; i < list->parts.n; i++)
        g_free(list->parts.items[i].name);
    burin_array_clear(&list->parts);
    g_free(list->copies);
    g_free(list->part_of);
    g_ptr_array_unref(list->names);
    g_free(list);
}

static void *build_list(const BurinScene *scene, BurinJob *job)
{
    const BurinComponents *components = burin_components_of(scene, job);
    g_autofree uint32_t *originals = components ? find_originals(components, job) : NULL;
    if (!originals || burin_job_is_cancelled(job))
        return NULL;
    BurinPartsList *list = g_new(BurinPartsList, 1);
    *list = (BurinPartsList){components, .copies = burin_alloc(uint32_t, components->all.n),
                             burin_alloc(uint32_t, components->all.n),
                             g_ptr_array_new_with_free_func(g_free)};
    group_copies(list, originals);
    give_names(list);
    return list;
}

const BurinPartsList *burin_parts_list_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_list, free_list};
    return burin_scene_derive(scene, &RECIPE, job);
}

void burin_warn_of_open_parts(const BurinPartsList *list, const char *consequence, BurinJob *job)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < list->parts.n; i++) {
        if (!burin_part_component(list, i)->is_closed)
            g_ptr_array_add(names, list->parts.items[i].name);
    }
    g_autofree char *quoted = burin_quote_names(names);
    if (names->len > 0)
        burin_job_warn(job, _("parts that are not closed, and so %s: %u (%s)"), consequence,
                       names->len, quoted);
}
