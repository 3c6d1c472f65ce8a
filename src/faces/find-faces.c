/* Shells have nothing in common, so runs of them are tasks, whose results are joined in order. */
#include "base/i18n.h"
#include "base/parallel.h"
#include "faces/assembly.h"
#include "faces/of-shapes.h"
#include "topology/crossings.h"
#include "topology/facet-rule.h"

enum { GRAIN = 1 << 14 };

typedef struct {
    BurinRange shells;
    BurinFaces found;
} Task;

typedef struct {
    const BurinScene *scene;
    BurinFaces *faces;
    BurinJob *job;
    double rounding;
    uint8_t *links;
    float *areas;
    BURIN_ARRAY(Task) tasks;
    BurinShapeFaces of_shapes;
} Work;

static void clear_lists(BurinFaces *faces)
{
    burin_array_clear(&faces->all);
    burin_array_clear(&faces->borders);
    burin_array_clear(&faces->circles.circles);
    burin_array_clear(&faces->circles.circle_edges);
    burin_array_clear(&faces->face_borders);
    burin_array_clear(&faces->border_edges);
}

static void free_faces(void *data)
{
    BurinFaces *faces = data;
    clear_lists(faces);
    g_free(faces->face_of);
    g_free(faces->triangles);
    g_free(faces);
}

static void clear_work(Work *work)
{
    for (size_t i = 0; i < work->tasks.n; i++)
        clear_lists(&work->tasks.items[i].found);
    burin_array_clear(&work->tasks);
    g_free(work->of_shapes.face_of);
    g_free(work->links);
    g_free(work->areas);
    g_clear_pointer(&work->faces, free_faces);
}

static void clear_assembly(BurinAssembly *assembly)
{
    burin_face_search_clear(&assembly->search);
    burin_array_clear(&assembly->rim);
    burin_array_clear(&assembly->order);
    burin_array_clear(&assembly->points);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinAssembly, clear_assembly)

static void study_triangles(void *context, size_t begin, size_t end)
{
    const Work *work = context;
    const BurinTopology topology = *work->faces->topology;
    const uint32_t *given =
        work->scene->triangle_faces.n > 0 ? work->scene->triangle_faces.items : NULL;
    const float least_flatness = (float)cos(BURIN_MOST_FACET_ANGLE);
    const double unit = 0.5 / (topology.eps * topology.eps);
    for (uint32_t t = (uint32_t)begin; t < end; t++) {
        work->areas[t] = (float)(unit * burin_vec3_length(burin_cross_of(&topology, t)));
        BurinNormal a = topology.normals[t];
        for (uint32_t side = 3 * t; side < 3 * t + 3; side++) {
            uint32_t twin = burin_plain_twin(&topology, side);
            uint8_t link = BURIN_LINK_NONE;
            if (twin != BURIN_NONE &&
                (!given || given[topology.sources[t]] == given[topology.sources[twin / 3]])) {
                BurinNormal b = topology.normals[twin / 3];
                link = BURIN_LINK_SHARP + (a.x * b.x + a.y * b.y + a.z * b.z >= least_flatness);
            }
            work->links[side] = link;
        }
    }
}

static void plan_tasks(Work *work)
{
    const BurinFaces *faces = work->faces;
    size_t n_triangles = GRAIN;
    for (uint32_t i = 0; i < faces->topology->shells.n; i++) {
        if (n_triangles >= GRAIN) {
            burin_array_push(&work->tasks, (Task){{i}, *faces});
            n_triangles = 0;
        }
        burin_array_last(&work->tasks)->shells.n++;
        n_triangles += faces->topology->shells.items[i].triangles.n;
    }
}

static void run_task(void *context, size_t index, unsigned worker)
{
    const Work *work = context;
    Task *task = &work->tasks.items[index];
    BurinFaces *faces = &task->found;
    /* The two arrays of the result serve the search until it is done with a shell. */
    g_auto(BurinAssembly) assembly = {{work->scene, faces->topology, work->job, work->rounding,
                                       work->links, work->areas, faces->triangles, faces->face_of},
                                      faces};
    for (uint32_t i = 0; i < task->shells.n && !burin_job_is_cancelled(work->job); i++) {
        assembly.shell = task->shells.first + i;
        assembly.is_cavity = burin_is_cavity(faces->nesting, assembly.shell);
        assembly.first_face = (uint32_t)faces->all.n;
        assembly.first_border = (uint32_t)faces->borders.n;
        const BurinShell *shell = &faces->topology->shells.items[assembly.shell];
        burin_begin_shell(&assembly.search, shell);
        if (!burin_take_shape_faces(&assembly.search, &work->of_shapes, shell->object))
            burin_recognise_shell(&assembly.search);
        burin_assemble_faces(&assembly);
        burin_relate_faces(&assembly);
        burin_trace_borders(&assembly);
    }
    burin_job_advance(work->job, 1);
}

static uint32_t moved_on(uint32_t index, size_t offset)
{
    return index == BURIN_NONE ? index : index + (uint32_t)offset;
}

static void append_indices(BurinIndexArray *all, const BurinIndexArray *some, size_t offset)
{
    size_t first = all->n;
    burin_array_resize(all, first + some->n);
    for (size_t i = 0; i < some->n; i++)
        all->items[first + i] = some->items[i] + (uint32_t)offset;
}

static void append(BurinFaces *all, const BurinFaces *some)
{
    const BurinFaces before = *all;
    for (size_t i = 0; i < some->all.n; i++) {
        BurinFace face = some->all.items[i];
        face.borders.first += (uint32_t)before.face_borders.n;
        face.direction = moved_on(face.direction, before.all.n);
        face.axis = moved_on(face.axis, before.all.n);
        face.radius = moved_on(face.radius, before.all.n);
        for (uint32_t k = 0; before.all.n > 0 && k < face.triangles.n; k++)
            all->face_of[face.triangles.first + k] += (uint32_t)before.all.n;
        burin_array_push(&all->all, face);
    }
    for (size_t i = 0; i < some->borders.n; i++) {
        BurinBorder border = some->borders.items[i];
        for (int k = 0; k < 2; k++)
            border.faces[k] = moved_on(border.faces[k], before.all.n);
        border.edges.first += (uint32_t)before.border_edges.n;
        border.circles.first += (uint32_t)before.circles.circles.n;
        burin_array_push(&all->borders, border);
    }
    for (size_t i = 0; i < some->circles.circles.n; i++) {
        BurinCircle circle = some->circles.circles.items[i];
        circle.edges.first += (uint32_t)before.circles.circle_edges.n;
        burin_array_push(&all->circles.circles, circle);
    }
    append_indices(&all->face_borders, &some->face_borders, before.borders.n);
    append_indices(&all->border_edges, &some->border_edges, 0);
    append_indices(&all->circles.circle_edges, &some->circles.circle_edges, 0);
}

static void *find_faces(const BurinScene *scene, BurinJob *job)
{
    const BurinNesting *nesting = burin_nesting_of(scene, job);
    if (!nesting)
        return NULL;
    size_t n = nesting->topology->n_triangles;
    g_auto(Work) work = {scene, g_new0(BurinFaces, 1), job, burin_true_rounding(scene)};
    *work.faces = (BurinFaces){nesting->topology, nesting};
    work.faces->face_of = burin_alloc(uint32_t, n);
    work.faces->triangles = burin_alloc(uint32_t, n);
    work.links = burin_alloc(uint8_t, 3 * n);
    work.areas = burin_alloc(float, n);
    work.of_shapes = burin_shape_faces_for(scene, job);
    plan_tasks(&work);
    burin_job_begin(job, _("Finding faces"), work.tasks.n);
    burin_parallel_ranges(n, GRAIN, study_triangles, &work);
    burin_parallel_for(work.tasks.n, run_task, &work);
    for (size_t i = 0; i < work.tasks.n && !burin_job_is_cancelled(job); i++)
        append(work.faces, &work.tasks.items[i].found);
    return g_steal_pointer(&work.faces);
}

static const BurinRecipe FACES = {find_faces, free_faces};

const BurinFaces *burin_faces_of(const BurinScene *scene, BurinJob *job)
{
    return burin_scene_derive(scene, &FACES, job);
}

typedef struct {
    const BurinScene *scene;
    BurinSceneWork other;
    BurinJob *job;
} Pair;

static void find_faces_or_other(void *context, size_t task, unsigned worker)
{
    const Pair *pair = context;
    if (task == 0)
        burin_faces_of(pair->scene, pair->job);
    else
        pair->other(pair->scene, pair->job);
}

void burin_faces_find_beside(const BurinScene *scene, BurinSceneWork other, BurinJob *job)
{
    if (!burin_faces_peek(scene) && burin_topology_of(scene, job))
        burin_parallel_for(2, find_faces_or_other, &(Pair){scene, other, job});
}

static void find_crossings(const BurinScene *scene, BurinJob *job)
{
    burin_crossings_of(scene, job);
}

void burin_faces_find_beside_crossings(const BurinScene *scene, BurinJob *job)
{
    burin_faces_find_beside(scene, find_crossings, job);
}

const BurinFaces *burin_faces_peek(const BurinScene *scene)
{
    return burin_scene_peek(scene, &FACES);
}

void burin_faces_hand_on(const BurinFaces *faces, BurinScene *scene)
{
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++)
        burin_array_push(&scene->given_faces, (BurinGivenFace){face->surface, face->origin,
                                                               BURIN_NONE, .error = face->error});
}
