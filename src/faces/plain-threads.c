/* A thread's faces are taken out, and a tube is stitched between the two loops that are left. */
#include "faces/plain-threads.h"

#include "base/direction.h"
#include "model/surroundings.h"

typedef struct {
    const BurinScene *source;
    const BurinFaces *faces;
    BurinScene *scene;
    BurinVec3 *places; /* of the source's vertices, of which those of the loops have moved */
    uint32_t *numbers; /* for each of those, the scene's plus 1, or 0 */
} Copy;

static uint32_t vertex_at(const Copy *copy, uint32_t vertex)
{
    if (copy->numbers[vertex] == 0) {
        burin_array_push(&copy->scene->vertices, copy->places[vertex]);
        copy->numbers[vertex] = (uint32_t)copy->scene->vertices.n;
    }
    return copy->numbers[vertex] - 1;
}

static void add_triangle(const Copy *copy, BurinTriangle triangle, uint32_t face)
{
    burin_array_push(&copy->scene->triangles, triangle);
    burin_array_push(&copy->scene->triangle_faces, face);
}

static BurinVec3 point_at(const BurinSurface *crest, BurinVec3 like, double radius, double height)
{
    return burin_vec3_step(burin_vec3_step(crest->point, crest->axis, height),
                           burin_surface_meridian(crest, like).radial, radius);
}

static double turn_between(const Copy *copy, const BurinSurface *crest, uint32_t from, uint32_t to)
{
    BurinVec3 one = burin_surface_arm(crest, copy->scene->vertices.items[from]);
    BurinVec3 other = burin_surface_arm(crest, copy->scene->vertices.items[to]);
    return burin_turn_about(crest->axis, one, other);
}

/* Joins two rings with triangles of a new face, always going on in the ring that is behind. */
static void stitch(const Copy *copy, const BurinThreadStretch *stretch, const BurinIndexArray *low,
                   const BurinIndexArray *high, BurinSurface surface)
{
    const BurinSurface *crest = &stretch->crest;
    size_t first = 0;
    for (size_t k = 0; k < high->n; k++) {
        if (fabs(turn_between(copy, crest, low->items[0], high->items[k])) <
            fabs(turn_between(copy, crest, low->items[0], high->items[first])))
            first = k;
    }
    burin_array_push(&copy->scene->given_faces,
                     (BurinGivenFace){surface, BURIN_GIVEN_BY_MESH, BURIN_NONE});
    for (size_t i = 0, k = 0; i < low->n || k < high->n;) {
        uint32_t below = low->items[i % low->n], above = high->items[(first + k) % high->n];
        uint32_t next_below = low->items[(i + 1) % low->n],
                 next_above = high->items[(first + k + 1) % high->n];
        bool is_low =
            k == high->n || (i < low->n && turn_between(copy, crest, next_below, next_above) >= 0);
        uint32_t next = is_low ? next_below : next_above;
        add_triangle(copy,
                     stretch->thread.is_internal ? (BurinTriangle){{below, above, next}}
                                                 : (BurinTriangle){{below, next, above}},
                     (uint32_t)copy->scene->given_faces.n - 1);
        ++*(is_low ? &i : &k);
    }
}

/* Adds the chamfer or the shoulder at one end, and returns the ring where the crest starts. */
static BurinIndexArray add_end(const Copy *copy, const BurinThreadStretch *stretch, int side)
{
    const BurinThreadEnd *end = &stretch->ends[side];
    const BurinSurface *crest = &stretch->crest;
    BurinIndexArray loop = {0}, ring = {0};
    for (size_t i = 0; i < end->vertices.n; i++)
        burin_array_push(&loop, vertex_at(copy, end->vertices.items[i]));
    if (end->radius == crest->radius)
        return loop;
    double inwards = side ? -1 : 1, rise = crest->radius - end->radius;
    for (size_t i = 0; i < loop.n; i++) {
        BurinVec3 point = point_at(crest, copy->scene->vertices.items[loop.items[i]], crest->radius,
                                   end->height + inwards * end->run);
        burin_array_push(&ring, (uint32_t)copy->scene->vertices.n);
        burin_array_push(&copy->scene->vertices, point);
    }
    BurinSurface surface = {end->run > 0 ? BURIN_FACE_CONE : BURIN_FACE_PLANE,
                            burin_vec3_step(crest->point, crest->axis, end->height),
                            burin_vec3_scale(crest->axis, rise > 0 ? inwards : -inwards),
                            end->radius,
                            .slope = burin_vec2_unit(burin_vec2(end->run, fabs(rise)))};
    stitch(copy, stretch, side ? &ring : &loop, side ? &loop : &ring, surface);
    burin_array_clear(&loop);
    return ring;
}

static void add_tube(const Copy *copy, const BurinThreadStretch *stretch)
{
    BurinIndexArray low = add_end(copy, stretch, 0), high = add_end(copy, stretch, 1);
    stitch(copy, stretch, &low, &high, stretch->crest);
    burin_array_clear(&low);
    burin_array_clear(&high);
}

typedef struct {
    BurinThreadStretch stretch;
    uint32_t shell;
} Found;

static void copy_objects(const Copy *copy, const bool *is_taken, const Found *found, size_t n_found)
{
    const BurinTopology *topology = copy->faces->topology;
    uint32_t shell = 0;
    for (uint32_t i = 0; i < copy->source->objects.n; i++) {
        const BurinObject *object = &copy->source->objects.items[i];
        burin_scene_begin_like(copy->scene, object, object->parent);
        for (const BurinWire *wire = copy->source->wires.items + object->wires.first;
             wire < copy->source->wires.items + object->wires.first + object->wires.n; wire++)
            burin_scene_add_wire(copy->scene, copy->source->wire_points.items + wire->first_point,
                                 wire->degree, wire->continues);
        for (; shell < topology->shells.n && topology->shells.items[shell].object == i; shell++) {
            BurinRange triangles = topology->shells.items[shell].triangles;
            bool is_cavity = burin_is_cavity(copy->faces->nesting, shell);
            for (uint32_t t = triangles.first; t < triangles.first + triangles.n; t++) {
                BurinTriangle triangle;
                for (uint32_t k = 0; k < 3 && !is_taken[copy->faces->face_of[t]]; k++)
                    triangle.corners[is_cavity ? 2 - k : k] =
                        vertex_at(copy, topology->corners[3 * t + k]);
                if (!is_taken[copy->faces->face_of[t]])
                    add_triangle(copy, triangle, copy->faces->face_of[t]);
            }
            for (size_t k = 0; k < n_found; k++) {
                if (found[k].shell == shell)
                    add_tube(copy, &found[k].stretch);
            }
        }
    }
}

static BurinScene *replace(const BurinScene *source, const BurinFaces *faces, const bool *is_taken,
                           const Found *found, size_t n_found)
{
    g_autoptr(BurinScene) scene = burin_scene_new_like(source);
    g_autofree BurinVec3 *places =
        burin_memdup(source->vertices.items, source->vertices.n * sizeof *places);
    g_autofree uint32_t *numbers = burin_alloc0(uint32_t, source->vertices.n);
    for (size_t i = 0; i < 2 * n_found; i++) {
        const BurinThreadEnd *end = &found[i / 2].stretch.ends[i % 2];
        for (size_t k = 0; k < end->vertices.n; k++) {
            BurinVec3 *place = &places[end->vertices.items[k]];
            *place = point_at(&found[i / 2].stretch.crest, *place, end->radius, end->height);
        }
    }
    burin_faces_hand_on(faces, scene);
    copy_objects(&(Copy){source, faces, scene, places, numbers}, is_taken, found, n_found);
    scene->rounding = source->rounding;
    scene->has_plain_threads = true;
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}

static void *find_threads(const BurinScene *scene, BurinJob *job)
{
    const BurinFeatures *features = burin_features_of(scene, job);
    if (!features)
        return NULL;
    BurinPlainThreads *threads = g_new0(BurinPlainThreads, 1);
    g_autofree bool *is_taken = burin_alloc0(bool, features->faces->all.n + 1);
    BURIN_ARRAY(Found) found = {0};
    for (size_t i = 0; i < features->all.n && features->all.items[i].kind == BURIN_FEATURE_THREAD;
         i++) {
        Found next = {.shell = burin_feature_face(features, &features->all.items[i], 0)->shell};
        if (burin_thread_stretch_find(&next.stretch, features, &features->all.items[i], is_taken))
            burin_array_push(&found, next);
        else
            burin_thread_stretch_clear(&next.stretch);
    }
    if (found.n > 0)
        threads->scene = replace(scene, features->faces, is_taken, found.items, found.n);
    for (size_t i = 0; i < found.n; i++) {
        burin_array_push(&threads->all, found.items[i].stretch.thread);
        burin_thread_stretch_clear(&found.items[i].stretch);
    }
    burin_array_clear(&found);
    return threads;
}

static void free_threads(void *data)
{
    BurinPlainThreads *threads = data;
    g_clear_pointer(&threads->scene, burin_scene_unref);
    burin_array_clear(&threads->all);
    g_free(threads);
}

const BurinPlainThreads *burin_plain_threads_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe THREADS = {find_threads, free_threads};
    return burin_scene_derive(scene, &THREADS, job);
}
