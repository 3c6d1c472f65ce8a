#include "assembly/exploded.h"

#include "assembly/parts-list.h"
#include "base/direction.h"
#include "base/i18n.h"
#include "base/print.h"
#include "model/folding.h"
#include "model/scene-copy.h"
#include "model/surroundings.h"

static bool takes_off(const BurinDisassembly *plan, const BurinRemoval *step, uint32_t component)
{
    return burin_indices_have(
        &(BurinIndexArray){plan->movers.items + step->movers.first, step->n_own}, component);
}

uint32_t burin_removal_of(const BurinDisassembly *plan, uint32_t component)
{
    for (size_t i = plan->steps.n; i-- > 0;) {
        if (takes_off(plan, &plan->steps.items[i], component))
            return (uint32_t)i;
    }
    return BURIN_NONE;
}

static uint32_t step_at(const BurinDisassembly *plan, BurinVec3 point)
{
    return plan->steps.n > 0 ? burin_removal_of(plan, burin_component_near(plan->components, point))
                             : BURIN_NONE;
}

/* Half-way through the material, behind its largest face. */
static BurinVec3 point_in(const BurinShape *shape)
{
    const BurinFaces *faces = shape->mesh->faces;
    BurinIndexArray numbers = {0};
    burin_shape_faces(shape, &numbers);
    BurinSample sample = burin_sample_of(
        shape->mesh, faces->triangles[faces->all.items[numbers.items[0]].triangles.first]);
    BurinVec3 middle = burin_triangle_middle(faces->topology, sample.triangle),
              inwards = burin_vec3_scale(sample.normal, -1);
    BurinHit hit = burin_shape_cast(shape, middle, inwards, faces->topology->eps, HUGE_VAL);
    burin_array_clear(&numbers);
    return burin_vec3_step(middle, inwards, hit.triangle != BURIN_NONE ? hit.distance / 2 : 0);
}

char *burin_pulls_add(const BurinDisassembly *plan, const char *pulls, uint32_t component,
                      double more)
{
    uint32_t step = burin_removal_of(plan, component);
    g_auto(GStrv) entries = burin_list_entries(pulls);
    GString *list = g_string_new(NULL);
    for (char **entry = entries; *entry; entry++) {
        BurinPull pull;
        if (burin_pull_parse(*entry, &pull, NULL) && step_at(plan, pull.at) == step)
            more += pull.by;
        else
            g_string_append_printf(list, "%s\n", *entry);
    }
    /* A step cannot go back past where it began, and a dragged entry is kept short. */
    double places = pow(10, floor(-log10(plan->components->mesh->topology->eps)));
    BurinVec3 at =
        burin_vec3_scale(point_in(&plan->components->all.items[component].shape), places);
    g_autofree char *own = burin_pull_format(
        (BurinPull){{round(at.x) / places, round(at.y) / places, round(at.z) / places},
                    round(burin_max(more, -plan->steps.items[step].length) * places) / places});
    return g_string_free(g_string_append(list, own), FALSE);
}

BurinExplosion burin_explosion(const BurinDisassembly *plan, double amount, const char *pulls)
{
    BurinExplosion explosion = {plan, burin_alloc0(double, plan->steps.n),
                                burin_alloc0(BurinVec3, plan->components->all.n)};
    g_auto(GStrv) entries = burin_list_entries(pulls);
    for (char **entry = entries; *entry; entry++) {
        BurinPull pull;
        uint32_t step = burin_pull_parse(*entry, &pull, NULL) ? step_at(plan, pull.at) : BURIN_NONE;
        if (step != BURIN_NONE)
            explosion.lengths[step] += pull.by;
    }
    for (size_t i = 0; i < plan->steps.n; i++) {
        const BurinRemoval *step = &plan->steps.items[i];
        double share = CLAMP(amount * (double)plan->steps.n - (double)i, 0, 1);
        explosion.lengths[i] = share * burin_max(step->length + explosion.lengths[i], 0);
        for (uint32_t k = 0; k < step->movers.n; k++) {
            BurinVec3 *offset = &explosion.offsets[plan->movers.items[step->movers.first + k]];
            *offset = burin_vec3_step(*offset, step->direction, explosion.lengths[i]);
        }
    }
    return explosion;
}

uint32_t burin_explosion_component_at(const BurinExplosion *explosion, BurinVec3 point)
{
    const BurinComponents *components = explosion->plan->components;
    uint32_t nearest = BURIN_NONE;
    double least = HUGE_VAL;
    for (uint32_t i = 0; i < components->all.n; i++) {
        BurinClosest closest = burin_shape_closest(
            &components->all.items[i].shape, burin_vec3_sub(point, explosion->offsets[i]), least);
        if (closest.triangle != BURIN_NONE && closest.distance < least) {
            nearest = i;
            least = closest.distance;
        }
    }
    return nearest;
}

void burin_explosion_clear(BurinExplosion *explosion)
{
    g_clear_pointer(&explosion->lengths, g_free);
    g_clear_pointer(&explosion->offsets, g_free);
}

/* It turns a corner only where the two have not kept together since. */
static void add_trail(const BurinExplosion *explosion, size_t index, BurinPolylines *trails)
{
    const BurinDisassembly *plan = explosion->plan;
    const BurinRemoval *own = &plan->steps.items[index];
    uint32_t component = plan->movers.items[own->movers.first];
    BurinVec3 at = burin_vec3_add(own->seat, explosion->offsets[own->host]);
    BurinVec3 leg = burin_vec3_sub(explosion->offsets[component], explosion->offsets[own->host]);
    BurinVec3 aside = burin_vec3_across(leg, own->direction), along = burin_vec3_sub(leg, aside);
    burin_polylines_begin(trails, component);
    burin_polylines_add(trails, at);
    if (burin_vec3_length(aside) > BURIN_ANGLE_TOLERANCE * explosion->lengths[index]) {
        at = burin_vec3_step(
            at, own->direction,
            burin_min(explosion->lengths[index], fabs(burin_vec3_dot(along, own->direction))) / 2);
        burin_polylines_add(trails, at);
        burin_polylines_add(trails, burin_vec3_add(at, aside));
    }
    burin_polylines_add(trails, burin_vec3_add(own->seat, explosion->offsets[component]));
}

void burin_explosion_trails(const BurinExplosion *explosion, BurinPolylines *trails)
{
    for (size_t i = 0; i < explosion->plan->steps.n; i++) {
        if (explosion->lengths[i] > 0)
            add_trail(explosion, i, trails);
    }
}

static void add_wires(BurinScene *scene, const BurinPolylines *lines)
{
    burin_scene_begin_object(scene, "", BURIN_NONE);
    for (const BurinPolyline *line = lines->lines.items; line < lines->lines.items + lines->lines.n;
         line++) {
        const BurinVec3 *points = lines->points.items + line->first;
        for (uint32_t k = 1; k < line->n_points; k++)
            burin_scene_add_wire(scene,
                                 (BurinVec4[]){burin_vec4_weighted(points[k - 1], 1),
                                               burin_vec4_weighted(points[k], 1)},
                                 1, k > 1);
    }
}

/* An object of one component moves whole, with its patches and its wires. */
static void add_object(BurinScene *scene, const BurinExplosion *explosion, uint32_t index,
                       BurinRange shells)
{
    const BurinComponents *components = explosion->plan->components;
    const BurinObject *object = &components->scene->objects.items[index];
    uint32_t first = BURIN_NONE, last = 0;
    for (uint32_t i = shells.first; i < shells.first + shells.n; i++) {
        first = MIN(first, components->of_shell[i]);
        last = MAX(last, components->of_shell[i]);
    }
    BurinMatrix matrix =
        burin_matrix_translation(first == last ? explosion->offsets[first] : (BurinVec3){0});
    burin_scene_begin_like(scene, object, object->parent);
    burin_scene_copy_object(scene, components->scene,
                            first >= last ? object : &(BurinObject){.wires = object->wires}, 0,
                            &matrix);
    for (uint32_t i = first; first < last && i <= last; i++) {
        matrix = burin_matrix_translation(explosion->offsets[i]);
        burin_component_copy(scene, components, i, &matrix);
    }
}

/* NULL if the pieces of some object go different ways. Otherwise nothing has to be found anew. */
static BurinScene *move_whole_objects(const BurinExplosion *explosion)
{
    const BurinComponents *components = explosion->plan->components;
    const BurinScene *source = components->scene;
    const BurinTopology *topology = components->mesh->topology;
    g_autofree BurinVec3 *offsets = burin_alloc0(BurinVec3, source->objects.n);
    for (size_t i = 0; i < topology->shells.n; i++) {
        uint32_t object = topology->shells.items[i].object;
        BurinVec3 offset = explosion->offsets[components->of_shell[i]];
        if (i > 0 && topology->shells.items[i - 1].object == object &&
            burin_vec3_distance(offset, offsets[object]) > 0)
            return NULL;
        offsets[object] = offset;
    }
    g_autoptr(BurinScene) placed = burin_scene_new_like(source);
    for (size_t i = 0; i < source->objects.n; i++) {
        BurinMatrix move = burin_matrix_translation(offsets[i]);
        burin_scene_begin_like(placed, &source->objects.items[i], source->objects.items[i].parent);
        burin_scene_place_object(placed, source->folded ? source->folded : source, i, &move);
    }
    placed = burin_scene_finish_placing(g_steal_pointer(&placed));
    BurinScene *scene = burin_scene_unfold(placed);
    scene->assembled = burin_scene_ref(source);
    return scene;
}

BurinScene *burin_exploded_scene(const BurinExplosion *explosion, const BurinPolylines *trails)
{
    const BurinScene *source = explosion->plan->components->scene;
    const BurinTopology *topology = explosion->plan->components->mesh->topology;
    bool is_plain =
        !trails && !source->has_plain_threads && source->patches.n + source->wires.n == 0;
    g_autoptr(BurinScene) scene = is_plain ? move_whole_objects(explosion) : NULL;
    if (scene)
        return g_steal_pointer(&scene);
    scene = burin_scene_new_like(source);
    BurinRange shells = {0};
    for (uint32_t i = 0; i < source->objects.n; i++) {
        shells = (BurinRange){shells.first + shells.n, 0};
        while (shells.first + shells.n < topology->shells.n &&
               topology->shells.items[shells.first + shells.n].object == i)
            shells.n++;
        add_object(scene, explosion, i, shells);
    }
    if (trails)
        add_wires(scene, trails);
    scene->has_plain_threads = source->has_plain_threads;
    scene->assembled = burin_scene_ref(source);
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}

void burin_warn_of_disassembly(const BurinDisassembly *plan, BurinJob *job)
{
    if (plan->components->all.n > BURIN_MAX_TAKEN_APART)
        burin_job_warn(job, _("a model of more than %d parts is not taken apart"),
                       BURIN_MAX_TAKEN_APART);
    else if (plan->steps.n + plan->locked.n == 0)
        burin_job_warn(job, _("no part touches another, so there is nothing to take apart"));

    const BurinPartsList *list =
        plan->locked.n > 0 ? burin_parts_list_of(plan->components->scene, job) : NULL;
    if (!list)
        return;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < plan->locked.n; i++) {
        char *name = list->parts.items[list->part_of[plan->locked.items[i]]].name;
        if (!g_ptr_array_find(names, name, NULL))
            g_ptr_array_add(names, name);
    }
    g_autofree char *quoted = burin_quote_names(names);
    burin_job_warn(job, _("parts that no straight move frees, left together: %zu (%s)"),
                   plan->locked.n, quoted);
}
