#include "assembly/components.h"

#include "model/scene-copy.h"

/* The readers of CAD files number the solids of a part that has several. */
static bool is_solid_of(const BurinObject *object, const BurinObject *parent)
{
    size_t length = strlen(parent->name);
    return strncmp(object->name, parent->name, length) == 0 && object->name[length] == ' ' &&
           g_ascii_string_to_unsigned(object->name + length + 1, 10, 1, UINT32_MAX, NULL, NULL);
}

/* The object that is the part which a shell belongs to, or BURIN_NONE if no CAD file gave it. */
static uint32_t find_cad_part(const BurinTrueMesh *mesh, const BurinShell *shell)
{
    const BurinGivenFace *face =
        burin_scene_given_face(mesh->facets, mesh->topology->sources[shell->triangles.first]);
    const BurinObject *objects = mesh->facets->objects.items, *object = &objects[shell->object];
    if (!face || face->origin != BURIN_GIVEN_BY_FILE)
        return BURIN_NONE;
    bool is_piece = object->is_body ||
                    (object->parent != BURIN_NONE && objects[object->parent].parent != BURIN_NONE &&
                     is_solid_of(object, &objects[object->parent]));
    return is_piece ? object->parent : shell->object;
}

/* A file with one part and many solids is an assembly that was saved as a part. */
static bool has_several_parts(const BurinTrueMesh *mesh)
{
    const BurinShell *shells = mesh->topology->shells.items;
    for (size_t i = 1; i < mesh->topology->shells.n; i++) {
        if (find_cad_part(mesh, &shells[i]) != find_cad_part(mesh, shells))
            return true;
    }
    return false;
}

static bool lies_in(const BurinTrueMesh *mesh, const BurinShell *sheet, uint32_t solid)
{
    enum { N_PROBES = 12 };
    BurinShape shape = {mesh, &solid, 1, mesh->topology->shells.items[solid].bounds};
    BurinBox around = burin_box_pad(shape.box, burin_box_diagonal(sheet->bounds) / 20);
    bool is_within =
        mesh->topology->shells.items[solid].solid &&
        mesh->topology->shells.items[solid].object == sheet->object &&
        burin_box_diagonal(burin_box_union(around, sheet->bounds)) == burin_box_diagonal(around);
    for (uint32_t k = 0; k < sheet->triangles.n && is_within;
         k += sheet->triangles.n / N_PROBES + 1) {
        BurinVec3 point = burin_triangle_middle(mesh->topology, sheet->triangles.first + k);
        is_within =
            burin_shape_holds(&shape, point) ||
            burin_shape_closest(&shape, point, burin_box_diagonal(sheet->bounds) / 20).triangle !=
                BURIN_NONE;
    }
    return is_within;
}

/* For each shell, the one that it goes with: the solid that it is a cavity or a loose surface in,
 * or else itself. Free with g_free(). */
static uint32_t *find_holders(const BurinTrueMesh *mesh)
{
    enum { MAX_SHELLS_SEARCHED = 5000 };
    const BurinShell *shells = mesh->topology->shells.items;
    size_t n = mesh->topology->shells.n;
    uint32_t *holders = burin_memdup(mesh->faces->nesting->bodies, n * sizeof *holders);
    for (uint32_t i = 0; i < n && n < MAX_SHELLS_SEARCHED; i++) {
        for (uint32_t k = 0; k < n && !shells[i].has_inside; k++) {
            bool is_smaller = holders[i] == i || shells[k].volume < shells[holders[i]].volume;
            holders[i] = is_smaller && !burin_is_cavity(mesh->faces->nesting, k) &&
                                 lies_in(mesh, &shells[i], k)
                             ? k
                             : holders[i];
        }
    }
    return holders;
}

static void number_shells(BurinComponents *components)
{
    const BurinTrueMesh *mesh = components->mesh;
    g_autofree uint32_t *holders = find_holders(mesh);
    g_autofree uint32_t *of_object = burin_alloc0(uint32_t, mesh->facets->objects.n); /* plus 1 */
    bool goes_by_parts = has_several_parts(mesh);
    for (uint32_t i = 0; i < mesh->topology->shells.n; i++) {
        const BurinShell *shell = &mesh->topology->shells.items[i];
        uint32_t part = goes_by_parts ? find_cad_part(mesh, shell) : BURIN_NONE;
        if (holders[i] != i)
            continue;
        if (part == BURIN_NONE || of_object[part] == 0)
            burin_array_push(&components->all,
                             (BurinComponent){{mesh, .box = burin_box_empty()},
                                              0,
                                              part != BURIN_NONE ? part
                                                                 : burin_scene_named_object(
                                                                       mesh->facets, shell->object),
                                              .is_closed = true,
                                              .is_from_cad = part != BURIN_NONE});
        if (part != BURIN_NONE && of_object[part] == 0)
            of_object[part] = (uint32_t)components->all.n;
        components->of_shell[i] =
            (part != BURIN_NONE ? of_object[part] : (uint32_t)components->all.n) - 1;
    }
    for (uint32_t i = 0; i < mesh->topology->shells.n; i++)
        components->of_shell[i] = components->of_shell[holders[i]];
}

static void list_shells(BurinComponents *components)
{
    const BurinTopology *topology = components->mesh->topology;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, topology->shells.n);
    for (uint32_t i = 0; i < topology->shells.n; i++)
        order[i] =
            (BurinKeyed){2 * components->of_shell[i] + !topology->shells.items[i].has_inside, i};
    burin_sort_keyed(order, topology->shells.n, g_bit_storage(components->all.n) + 1);
    for (size_t i = 0; i < topology->shells.n; i++) {
        const BurinShell *shell = &topology->shells.items[order[i].index];
        BurinComponent *component = &components->all.items[order[i].key / 2];
        components->shells[i] = order[i].index;
        if (!shell->has_inside && component->shape.n_shells > 0 && component->is_closed) {
            component->n_sheets++;
            continue;
        }
        component->shape.shells = components->shells + i - component->shape.n_shells++;
        component->shape.box = burin_box_union(component->shape.box, shell->bounds);
        component->is_closed &= shell->solid;
        component->volume += burin_is_cavity(components->mesh->faces->nesting, order[i].index)
                                 ? -shell->volume
                                 : shell->volume;
    }
}

static void list_triangles(BurinComponents *components)
{
    const BurinTopology *topology = components->mesh->topology;
    size_t n_triangles = components->mesh->facets->triangles.n;
    g_autofree uint32_t *owners =
        burin_alloc0(uint32_t, n_triangles); /* plus 1; 0 if it was dropped */
    for (uint32_t i = 0; i < topology->n_triangles; i++)
        owners[topology->sources[i]] = burin_component_at(components, i) + 1;
    for (size_t i = 0; i < n_triangles; i++) {
        if (owners[i] > 0)
            components->all.items[owners[i] - 1].triangles.n++;
    }
    for (uint32_t i = 0, first = 0; i < components->all.n; i++) {
        BurinRange *range = &components->all.items[i].triangles;
        first += range->n;
        *range = (BurinRange){first - range->n, 0};
    }
    for (uint32_t i = 0; i < n_triangles; i++) {
        BurinRange *range = owners[i] > 0 ? &components->all.items[owners[i] - 1].triangles : NULL;
        if (range)
            components->triangles[range->first + range->n++] = i;
    }
}

/* A file gives a solid only for an object that is one, so it stays with one component. */
static void take_true_solid(const BurinComponents *components, BurinComponent *component)
{
    const BurinShape *shape = &component->shape;
    BurinTrueSolid whole = {0};
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        uint32_t object = shape->mesh->topology->shells.items[shape->shells[k]].object;
        BurinTrueSolid solid = components->scene->objects.items[object].solid;
        if (burin_is_cavity(shape->mesh->faces->nesting, shape->shells[k]))
            continue;
        if (!(solid.volume > 0))
            return;
        whole.volume += solid.volume;
        whole.centroid =
            burin_vec3_lerp(whole.centroid, solid.centroid, solid.volume / whole.volume);
    }
    /* Unless its mesh has fallen into pieces. */
    const double most_mismatch = 0.1;
    if (fabs(whole.volume / component->volume - 1) < most_mismatch) {
        component->solid = whole;
        component->volume = whole.volume;
    }
}

static void free_components(void *data)
{
    BurinComponents *components = data;
    burin_array_clear(&components->all);
    g_free(components->of_shell);
    g_free(components->shells);
    g_free(components->triangles);
    g_free(components);
}

static void *build_components(const BurinScene *scene, BurinJob *job)
{
    const BurinTrueMesh *mesh = burin_true_mesh_of(scene, job);
    if (!mesh)
        return NULL;
    BurinComponents *components = g_new(BurinComponents, 1);
    *components =
        (BurinComponents){scene, mesh, .of_shell = burin_alloc0(uint32_t, mesh->topology->shells.n),
                          burin_alloc(uint32_t, mesh->topology->shells.n),
                          burin_alloc(uint32_t, mesh->facets->triangles.n)};
    number_shells(components);
    list_shells(components);
    list_triangles(components);
    for (BurinComponent *component = components->all.items;
         component < components->all.items + components->all.n; component++) {
        component->volume = component->is_closed ? component->volume : (double)NAN;
        take_true_solid(components, component);
    }
    return components;
}

const BurinComponents *burin_components_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_components, free_components};
    return burin_scene_derive(scene, &RECIPE, job);
}

uint32_t burin_component_near(const BurinComponents *components, BurinVec3 point)
{
    BurinShape whole = burin_whole_shape(components->mesh);
    BurinClosest closest = burin_shape_closest(&whole, point, HUGE_VAL);
    for (uint32_t i = 0;
         i < components->all.n && closest.distance > 2 * components->mesh->topology->eps; i++) {
        if (components->all.items[i].is_closed &&
            burin_shape_holds(&components->all.items[i].shape, point))
            return i;
    }
    return burin_component_at(components, closest.triangle);
}

void burin_component_copy(BurinScene *scene, const BurinComponents *components, uint32_t index,
                          const BurinMatrix *matrix)
{
    const BurinComponent *component = &components->all.items[index];
    burin_scene_copy_triangles(scene, components->mesh->facets,
                               components->triangles + component->triangles.first,
                               component->triangles.n, matrix);
}

int burin_compare_pairs(const void *one, const void *other)
{
    const BurinPair *a = one, *b = other;
    return a->one != b->one ? burin_order(a->one, b->one) : burin_order(a->other, b->other);
}

typedef struct {
    const BurinComponents *components;
    double share;
    uint32_t one;
    BurinPairs pairs;
} Pairing;

static BurinBox padded_box(const void *context, BurinRange item)
{
    const Pairing *pairing = context;
    BurinBox box = pairing->components->all.items[item.first].shape.box;
    return burin_box_pad(box, pairing->share * burin_box_diagonal(box));
}

static double add_pair(void *context, BurinRange item, double reach)
{
    Pairing *pairing = context;
    if (item.first > pairing->one &&
        burin_boxes_meet(padded_box(pairing, item),
                         padded_box(pairing, (BurinRange){pairing->one})))
        burin_array_push(&pairing->pairs, (BurinPair){pairing->one, item.first});
    return reach;
}

BurinPairs burin_components_pair(const BurinComponents *components, double share)
{
    size_t n = components->all.n;
    Pairing pairing = {components, share};
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, n);
    for (uint32_t i = 0; i < n; i++)
        groups[i] = (BurinTreeGroup){{i, 1}, burin_box_centre(components->all.items[i].shape.box)};
    g_auto(BurinBoxTree) tree = burin_box_tree_build(
        &(BurinTreeItems){components->mesh->facets->bounds, groups, n, NULL, padded_box, &pairing});
    for (; pairing.one < n; pairing.one++)
        burin_subtree_search(&tree, BURIN_WHOLE_TREE,
                             padded_box(&pairing, (BurinRange){pairing.one}), 0, add_pair,
                             &pairing);
    burin_array_sort(&pairing.pairs, burin_compare_pairs);
    return pairing.pairs;
}
