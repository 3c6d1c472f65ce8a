/* OBJ groups and STL solids are separate bodies in some files and the faces of one body in others.
 * Topology welds only within an object, so a group starts an object only where that tears nothing:
 * where all before it is closed, or shares no point with all after it. */
#include "read/scene-builder.h"
#include "read/weld.h"

static bool has_groups_to_join(const BurinSceneBuilder *builder)
{
    for (size_t i = 1; i < builder->parts.n; i++) {
        if (builder->parts.items[i].is_group && builder->parts.items[i].first_triangle > 0)
            return true;
    }
    return false;
}

/* For each vertex, a number that it shares with the vertices in the same place. */
static uint32_t *number_places(const BurinScene *scene)
{
    g_auto(BurinWelder) welder = {0};
    BurinVec3Array unique = {0};
    uint32_t *places = burin_alloc(uint32_t, scene->vertices.n);
    burin_weld_all(&welder, &unique, scene->vertices.items, scene->vertices.n, places);
    burin_array_clear(&unique);
    return places;
}

/* What is known of the triangles since the start of an object. */
typedef struct {
    uint64_t open_edges; /* a hash in which edges used twice cancel */
    uint32_t reach;      /* the last triangle that shares a point with them */
} Run;

static void extend_run(Run *run, const BurinTriangle *triangle, const uint32_t *places,
                       const uint32_t *last_use)
{
    for (int k = 0; k < 3; k++) {
        uint64_t a = places[triangle->corners[k]], b = places[triangle->corners[(k + 1) % 3]];
        if (a != b)
            run->open_edges ^= burin_mix(burin_mix(MIN(a, b) << 32 | MAX(a, b)));
        run->reach = MAX(run->reach, last_use[a]);
    }
}

/* Over part `first` and the groups that follow it. */
static void note_last_uses(const BurinSceneBuilder *builder, size_t first, const uint32_t *places,
                           uint32_t *last_use)
{
    for (size_t i = first; i == first || (i < builder->parts.n && builder->parts.items[i].is_group);
         i++) {
        BurinRange range = burin_scene_builder_triangles(builder, i);
        for (uint32_t t = range.first; t < range.first + range.n; t++) {
            for (int k = 0; k < 3; k++)
                last_use[places[builder->scene->triangles.items[t].corners[k]]] = t;
        }
    }
}

void burin_scene_builder_join_groups(BurinSceneBuilder *builder)
{
    if (!has_groups_to_join(builder))
        return;
    const BurinScene *scene = builder->scene;
    g_autofree uint32_t *places = number_places(scene);
    g_autofree uint32_t *last_use = burin_alloc(uint32_t, scene->vertices.n);
    Run run = {0};
    size_t n_kept = 0;
    for (size_t i = 0; i < builder->parts.n; i++) {
        BurinPendingObject part = builder->parts.items[i];
        BurinRange triangles = burin_scene_builder_triangles(builder, i);
        if (!part.is_group)
            note_last_uses(builder, i, places, last_use);
        if (part.is_group && run.open_edges != 0 && run.reach >= part.first_triangle) {
            BurinPendingObject *whole = &builder->parts.items[n_kept - 1];
            if (whole->is_group && g_strcmp0(whole->name, part.name) != 0)
                g_clear_pointer(&whole->name, g_free);
            g_free(part.name);
        } else {
            builder->parts.items[n_kept++] = part;
            run = (Run){0};
        }
        for (uint32_t t = triangles.first; t < triangles.first + triangles.n; t++)
            extend_run(&run, &scene->triangles.items[t], places, last_use);
    }
    builder->parts.n = n_kept;
}
