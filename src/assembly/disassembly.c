/* Assembly by disassembly: the smallest component that is free along one of its contacts comes off
 * first. Where none is, the smallest group that holds together along some way does, which is a
 * strong component of the blocking graph (Wilson and Latombe 1994). */
#include "assembly/disassembly.h"

#include "assembly/dismantling.h"
#include "base/direction.h"
#include "base/i18n.h"

/* A fit says more of the way out than a flat face of the same area does. */
static const double WEIGHT_OF_FIT = 20;

enum { MAX_OWN_FACES = 3 };

typedef struct {
    uint32_t way;
    uint32_t blocker; /* the last that was found in its way, or BURIN_NONE */
    bool is_stuck;    /* among what is off already */
    double merit;
} Exit;

typedef BURIN_ARRAY(Exit) Exits;

typedef struct {
    BurinDismantling work;
    Exits *exits;      /* for each component */
    BurinKeyed *order; /* the components, the smallest first */
    BurinIndexArray group;
} Planner;

static void clear_planner(Planner *planner)
{
    BurinDismantling *work = &planner->work;
    for (size_t i = 0; planner->exits && i < work->components->all.n; i++)
        burin_array_clear(&planner->exits[i]);
    g_free(planner->exits);
    g_free(planner->order);
    burin_array_clear(&planner->group);
    burin_contacts_clear(&work->contacts);
    g_free(work->threads);
    g_free(work->lumps);
    g_free(work->offsets);
    burin_array_clear(&work->hosts);
    burin_array_clear(&work->ways);
    g_clear_pointer(&work->tried, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Planner, clear_planner)

static void add_line(Planner *planner, uint32_t component, BurinVec3 direction)
{
    Exits *exits = &planner->exits[component];
    for (size_t i = 0; i < exits->n; i++) {
        if (burin_are_parallel(planner->work.ways.items[exits->items[i].way], direction))
            return;
    }
    for (int sign = 1; sign >= -1; sign -= 2)
        burin_array_push(
            exits, (Exit){burin_dismantling_way(&planner->work, burin_vec3_scale(direction, sign)),
                          BURIN_NONE});
}

/* Along its contacts, its own largest faces and the model's axes. */
static void list_exits(Planner *planner, uint32_t component)
{
    const BurinShape *shape = burin_dismantling_shape(&planner->work, component);
    for (int kind = BURIN_CONTACT_FIT; kind > BURIN_CONTACT_NEAR; kind--) {
        burin_each_contact (contact, &planner->work.contacts, component) {
            if (contact->kind == (BurinContactKind)kind)
                add_line(planner, component, contact->direction);
        }
    }
    BurinIndexArray faces = {0};
    burin_shape_faces(shape, &faces);
    for (size_t i = 0, most = planner->exits[component].n + 2 * (size_t)MAX_OWN_FACES;
         i < faces.n && planner->exits[component].n < most; i++) {
        const BurinFace *face = &shape->mesh->faces->all.items[faces.items[i]];
        if (face->direction != BURIN_NONE)
            add_line(planner, component, face->surface.axis);
    }
    burin_array_clear(&faces);
    for (int axis = 2; axis >= 0; axis--)
        add_line(planner, component, burin_axis_direction(axis));
}

static double merit_of(const BurinContact *contact, BurinVec3 direction)
{
    if (contact->kind == BURIN_CONTACT_NEAR || !burin_are_parallel(contact->direction, direction))
        return 0;
    return contact->kind == BURIN_CONTACT_FIT
               ? WEIGHT_OF_FIT * contact->area
               : contact->area * (burin_vec3_dot(contact->direction, direction) > 0);
}

static bool are_together(const BurinDismantling *work, uint32_t one, uint32_t other)
{
    return one != other && other != BURIN_NONE && work->lumps[one] == work->lumps[other];
}

/* Its neighbours are asked first, as they are the likeliest. */
static bool is_free(Planner *planner, uint32_t component, Exit *exit)
{
    BurinDismantling *work = &planner->work;
    BurinRange contacts = work->contacts.of_component[component];
    if (exit->is_stuck || are_together(work, component, exit->blocker))
        return false;
    for (size_t i = 0; i < contacts.n + work->components->all.n; i++) {
        uint32_t other = i < contacts.n ? work->contacts.all.items[contacts.first + i].pair.other
                                        : (uint32_t)(i - contacts.n);
        if (are_together(work, component, other) &&
            burin_dismantling_blocks(work, component, other, exit->way)) {
            exit->blocker = other;
            return false;
        }
    }
    return true;
}

/* Of the exits that are free, the one that its contacts speak most for, and then the shortest. */
static Exit *choose_exit(Planner *planner, uint32_t component, bool needs_contact)
{
    BurinDismantling *work = &planner->work;
    Exits *exits = &planner->exits[component];
    Exit *best = NULL;
    for (Exit *exit = exits->items; exit < exits->items + exits->n; exit++) {
        exit->merit = 0;
        burin_each_contact (contact, &work->contacts, component)
            exit->merit += are_together(work, component, contact->pair.other)
                               ? merit_of(contact, work->ways.items[exit->way])
                               : 0;
        if ((needs_contact && exit->merit == 0) || (best && exit->merit < best->merit) ||
            !is_free(planner, component, exit))
            continue;
        if (!best || exit->merit > best->merit ||
            burin_dismantling_length(work, &planner->group, exit->way) <
                burin_dismantling_length(work, &planner->group, best->way))
            best = exit;
    }
    return best;
}

static bool has_neighbour(const BurinDismantling *work, uint32_t component)
{
    burin_each_contact (contact, &work->contacts, component) {
        if (are_together(work, component, contact->pair.other))
            return true;
    }
    return false;
}

static bool remove_one(Planner *planner, uint32_t lump, bool needs_contact)
{
    BurinDismantling *work = &planner->work;
    for (size_t i = 0; i < work->components->all.n && !burin_job_is_cancelled(work->job); i++) {
        uint32_t component = planner->order[i].index;
        if (work->lumps[component] != lump || !has_neighbour(work, component))
            continue;
        planner->group.n = 0;
        burin_array_push(&planner->group, component);
        for (Exit *exit; (exit = choose_exit(planner, component, needs_contact));
             exit->is_stuck = true) {
            if (burin_dismantling_remove(work, &planner->group, exit->way))
                return true;
        }
    }
    return false;
}

/* All that must go along if the contact's first component is to leave its second. False if that is
 * the second itself, or more than `most`. */
static bool find_group(BurinDismantling *work, const BurinContact *contact, uint32_t way,
                       size_t most, BurinIndexArray *group)
{
    group->n = 0;
    burin_array_push(group, contact->pair.one);
    for (size_t i = 0; i < group->n; i++) {
        if (group->n > most ||
            burin_dismantling_blocks(work, group->items[i], contact->pair.other, way) ||
            burin_job_is_cancelled(work->job))
            return false;
        for (uint32_t other = 0; other < work->components->all.n && group->n <= most; other++) {
            if (other != contact->pair.other && are_together(work, contact->pair.one, other) &&
                !burin_indices_have(group, other) &&
                burin_dismantling_blocks(work, group->items[i], other, way))
                burin_array_push(group, other);
        }
    }
    return true;
}

/* A group of up to two is sought first, then one of four, and so on. */
static bool remove_group(Planner *planner, uint32_t lump, size_t n_in_lump)
{
    BurinDismantling *work = &planner->work;
    for (size_t most = 2; most < n_in_lump; most *= 2) {
        for (size_t i = 0; i < 2 * work->contacts.all.n; i++) {
            const BurinContact *contact = &work->contacts.all.items[i / 2];
            BurinVec3 direction = burin_vec3_scale(contact->direction, i % 2 ? -1 : 1);
            if (work->lumps[contact->pair.one] != lump ||
                work->lumps[contact->pair.other] != lump || merit_of(contact, direction) == 0)
                continue;
            uint32_t way = burin_dismantling_way(work, direction);
            if (find_group(work, contact, way, most, &planner->group) &&
                burin_dismantling_remove(work, &planner->group, way))
                return true;
        }
    }
    return false;
}

static size_t count_neighbours(const BurinDismantling *work, uint32_t lump)
{
    size_t count = 0;
    for (uint32_t i = 0; i < work->components->all.n; i++)
        count += work->lumps[i] == lump && has_neighbour(work, i);
    return count;
}

static void dismantle(Planner *planner, uint32_t lump)
{
    BurinDismantling *work = &planner->work;
    for (size_t n; (n = count_neighbours(work, lump)) > 0 && !burin_job_is_cancelled(work->job);
         burin_job_advance(work->job, 1)) {
        if (!remove_one(planner, lump, true) && !remove_one(planner, lump, false) &&
            !remove_group(planner, lump, n))
            break;
    }
    for (uint32_t i = 0; i < work->components->all.n; i++) {
        if (work->lumps[i] == lump && has_neighbour(work, i))
            burin_array_push(&work->plan->locked, i);
    }
}

static void prepare(Planner *planner, const BurinFeatures *features)
{
    BurinDismantling *work = &planner->work;
    size_t n = work->components->all.n;
    double whole = burin_box_diagonal(work->components->mesh->facets->bounds);
    work->threads = burin_alloc0(const BurinFeature *, n);
    work->lumps = burin_alloc0(uint32_t, n);
    work->offsets = burin_alloc0(BurinVec3, n);
    work->tried = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    planner->exits = burin_alloc0(Exits, n);
    planner->order = burin_alloc(BurinKeyed, n);
    burin_array_push(&work->hosts, BURIN_NONE);
    for (const BurinFeature *feature = features->all.items;
         feature < features->all.items + features->all.n && feature->kind == BURIN_FEATURE_THREAD;
         feature++)
        work->threads[work->components->of_shell[burin_feature_face(features, feature, 0)->shell]] =
            feature;

    /* Coarsely, so that copies keep the file's order. */
    enum { SIZE_BITS = 12 };
    for (uint32_t i = 0; i < n; i++) {
        const BurinComponent *component = &work->components->all.items[i];
        double size = component->is_closed ? cbrt(fabs(component->volume))
                                           : burin_box_diagonal(component->shape.box) / 2;
        planner->order[i] = (BurinKeyed){(uint32_t)(size / whole * (1 << SIZE_BITS)), i};
        list_exits(planner, i);
    }
    burin_sort_keyed(planner->order, n, SIZE_BITS + 1);
}

static void free_plan(void *data)
{
    BurinDisassembly *plan = data;
    burin_array_clear(&plan->steps);
    burin_array_clear(&plan->movers);
    burin_array_clear(&plan->locked);
    g_free(plan);
}

static void *build_plan(const BurinScene *scene, BurinJob *job)
{
    const BurinComponents *components = burin_components_of(scene, job);
    const BurinFeatures *features =
        components ? burin_features_of(components->mesh->facets, job) : NULL;
    if (!features)
        return NULL;
    BurinDisassembly *plan = g_memdup2(&(BurinDisassembly){components}, sizeof *plan);
    if (components->all.n < 2 || components->all.n > BURIN_MAX_TAKEN_APART)
        return plan;

    g_auto(Planner) planner = {{components, burin_clashes_of(scene, job), .plan = plan, job}};
    burin_contacts_find(&planner.work.contacts, components, job);
    if (burin_job_is_cancelled(job))
        return plan;
    prepare(&planner, features);
    burin_job_begin(job, _("Taking the parts off"), components->all.n - 1);
    for (uint32_t lump = 0; lump < planner.work.hosts.n; lump++)
        dismantle(&planner, lump);
    return plan;
}

const BurinDisassembly *burin_disassembly_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_plan, free_plan};
    return burin_scene_derive(scene, &RECIPE, job);
}
