#include "answers/comparison.h"

#include "answers/revisions.h"
#include "assembly/pose.h"
#include "base/i18n.h"
#include "base/parallel.h"
#include "faces/extent.h"
#include "model/scene-copy.h"

const char *const burin_difference_kinds[] = {N_("added"), N_("removed"), N_("resized"),
                                              N_("moved")};

enum { GRAIN = 4096 };

/* An alignment must cut the misfit to this share, or it is a guess. */
static const double MOST_MISFIT_LEFT = 0.4;

/* Where the two have the same box and fit this well as they lie, what differs is a change: a hole
 * that has moved to its mirror's place is not the part turned round. */
static const double MISFIT_OF_REVISION = 0.3;

/* A cosine: surfaces that agree face the same way, and do not merely cross. */
static const double SAME_FACING = 0.9;

/* What was found at one triangle. */
typedef struct {
    double deviation;
    uint32_t mate;  /* the other revision's triangle that it lies on, or BURIN_NONE */
    uint8_t corner; /* at which it deviates most; 3 for its middle */
} Reading;

typedef struct {
    const BurinRevision *own, *other;
    const uint32_t *owners; /* for each vertex, one half-edge that starts there */
    Reading *readings;
    BurinJob *job;
} Scan;

static BurinVec3 place_of(const BurinTopology *topology, uint32_t triangle, uint32_t corner)
{
    return corner == 3 ? burin_triangle_middle(topology, triangle)
                       : burin_half_edge_start(topology, 3 * triangle + corner);
}

static bool face_alike(const BurinTrueMesh *mesh, BurinSample sample, const BurinTrueMesh *other,
                       BurinClosest closest)
{
    double facing = burin_vec3_dot(sample.normal,
                                   burin_sample_at(other, closest.triangle, closest.point).normal);
    bool have_insides =
        mesh->topology->shells.items[burin_face_at(mesh->faces, sample.triangle)->shell]
            .has_inside &&
        other->topology->shells.items[burin_face_at(other->faces, closest.triangle)->shell]
            .has_inside;
    return (have_insides ? facing : fabs(facing)) > SAME_FACING;
}

/* The same facets are the same shape, whatever surface each revision is taken to have there. */
static bool is_shared(const BurinTopology *topology, uint32_t triangle, const BurinShape *other)
{
    for (uint32_t corner = 4; corner-- > 0;) {
        if (burin_shape_closest(other, place_of(topology, triangle, corner),
                                topology->eps + other->mesh->topology->eps)
                .triangle == BURIN_NONE)
            return false;
    }
    return true;
}

/* A face with a formula is read at its triangles' middles, and one without at its vertices, as
 * those alone are known to lie on it. */
static void read_range(void *context, size_t begin, size_t end)
{
    const Scan *scan = context;
    const BurinTrueMesh *mesh = scan->own->whole.mesh;
    uint32_t hint = BURIN_NONE;
    for (uint32_t i = (uint32_t)begin; i < end && !burin_job_is_cancelled(scan->job); i++) {
        bool is_exact = mesh->leeways[mesh->faces->face_of[i]].is_exact;
        Reading *reading = &scan->readings[i];
        *reading = (Reading){0, BURIN_NONE};
        for (uint8_t corner = 3 + is_exact; corner-- > 0;) {
            if (corner < 3 && (is_exact ? reading->deviation == 0
                                        : scan->owners[mesh->topology->corners[3 * i + corner]] !=
                                              3 * i + corner))
                continue;
            BurinSample sample = burin_sample_at(mesh, i, place_of(mesh->topology, i, corner));
            sample.sag = corner < 3 ? 0 : sample.sag;
            BurinClosest closest = burin_shape_deviation(&scan->other->whole, mesh, sample, hint);
            hint = closest.triangle;
            if (corner == 3 && closest.distance > 0 &&
                is_shared(mesh->topology, i, &scan->other->whole))
                closest.distance = 0;
            if (closest.distance == 0 && (corner == 3 || !is_exact) &&
                face_alike(mesh, sample, scan->other->whole.mesh, closest))
                reading->mate = closest.triangle;
            if (closest.distance > reading->deviation)
                *reading = (Reading){closest.distance, reading->mate, corner};
        }
    }
    burin_job_advance(scan->job, end - begin);
}

static void read_fates(const BurinRevision *own, const BurinRevision *other, BurinJob *job)
{
    const BurinTrueMesh *mesh = own->whole.mesh;
    const BurinTopology *topology = mesh->topology;
    g_autofree Reading *readings = burin_alloc(Reading, topology->n_triangles);
    g_autofree uint32_t *owners = burin_alloc(uint32_t, topology->n_vertices);
    for (uint32_t i = 0; i < 3 * topology->n_triangles; i++) {
        if (!mesh->leeways[own->faces->face_of[i / 3]].is_exact)
            owners[topology->corners[i]] = i;
    }
    burin_parallel_ranges(topology->n_triangles, GRAIN, read_range,
                          &(Scan){own, other, owners, readings, job});
    for (uint32_t i = 0; i < topology->n_triangles && !burin_job_is_cancelled(job); i++) {
        BurinFaceFate *fate = &own->fates[own->faces->face_of[i]];
        if (readings[i].mate != BURIN_NONE)
            fate->is_kept = other->fates[other->faces->face_of[readings[i].mate]].is_kept = true;
        if (readings[i].deviation > fate->deviation) {
            fate->deviation = readings[i].deviation;
            fate->furthest = place_of(topology, i, readings[i].corner);
        }
    }
}

static double greatest_deviation(const BurinRevision *side)
{
    double greatest = 0;
    for (size_t i = 0; i < side->faces->all.n; i++)
        greatest = burin_max(greatest, side->fates[i].deviation);
    return greatest;
}

BurinDifference burin_difference(BurinDifferenceKind kind, const char *feature, BurinVec3 point)
{
    return (BurinDifference){kind, feature, .from = NAN, NAN, point, .box = burin_box_empty()};
}

void burin_revision_mark_told(const BurinRevision *side, const uint32_t *faces, size_t n_faces)
{
    for (size_t i = 0; i < n_faces; i++)
        side->fates[faces[i]].is_told = true;
}

void burin_revisions_tell(const BurinRevisions *revisions, BurinDifference difference, int side,
                          const uint32_t *faces, size_t n_faces)
{
    const BurinFaces *all = revisions->sides[side].faces;
    for (size_t i = 0; i < n_faces; i++) {
        const BurinFace *face = &all->all.items[faces[i]];
        difference.box = burin_box_union(difference.box, burin_face_box(all, face));
        burin_face_outline(all, face, &difference.outline);
    }
    burin_revision_mark_told(&revisions->sides[side], faces, n_faces);
    burin_array_push(&revisions->comparison->differences, difference);
}

static bool have_same_box(const BurinTrueMesh *one, const BurinTrueMesh *other)
{
    BurinBox a = one->facets->bounds, b = other->facets->bounds;
    return burin_vec3_distance(a.min, b.min) + burin_vec3_distance(a.max, b.max) <
           4 * (one->most_slack + other->most_slack + one->topology->eps);
}

static void align(BurinComparison *comparison, const BurinTrueMesh *former,
                  const BurinTrueMesh *present)
{
    BurinShape from = burin_whole_shape(former), to = burin_whole_shape(present);
    BurinPose pose = burin_find_pose(&from, &to);
    comparison->is_aligned =
        pose.misfit < MOST_MISFIT_LEFT * pose.misfit_in_place &&
        !(pose.misfit_in_place < MISFIT_OF_REVISION && have_same_box(former, present));
    if (!comparison->is_aligned)
        return;
    g_autoptr(BurinScene) in_place = g_steal_pointer(&comparison->former);
    comparison->alignment = pose.matrix;
    comparison->former = burin_scene_new_moved(in_place, &pose.matrix);
}

static bool take_side(BurinRevision *side, const BurinScene *scene, BurinJob *job)
{
    side->components = burin_components_of(scene, job);
    if (!side->components)
        return false;
    side->whole = burin_whole_shape(side->components->mesh);
    side->faces = side->whole.mesh->faces;
    side->fates = burin_alloc0(BurinFaceFate, side->faces->all.n + 1);
    return true;
}

static void clear_revisions(BurinRevisions *revisions)
{
    g_free(revisions->sides[BURIN_OLD].fates);
    g_free(revisions->sides[BURIN_NEW].fates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinRevisions, clear_revisions)

static void find_differences(BurinComparison *comparison, const BurinScene *scene, BurinJob *job)
{
    g_auto(BurinRevisions) revisions = {.comparison = comparison, job};
    BurinRevision *old = &revisions.sides[BURIN_OLD], *new = &revisions.sides[BURIN_NEW];
    if (!take_side(old, comparison->former, job) || !take_side(new, scene, job))
        return;
    burin_job_begin(job, _("Comparing"),
                    old->faces->topology->n_triangles + new->faces->topology->n_triangles);
    read_fates(old, new, job);
    read_fates(new, old, job);
    comparison->max_deviation = burin_max(greatest_deviation(old), greatest_deviation(new));
    if (comparison->max_deviation == 0)
        return;

    revisions.tolerance = 4 * (old->faces->topology->eps + new->faces->topology->eps);
    old->features = burin_features_of(old->whole.mesh->facets, job);
    new->features = burin_features_of(new->whole.mesh->facets, job);
    if (burin_job_is_cancelled(job))
        return;
    burin_tell_parts(&revisions);
    burin_tell_features(&revisions);
    burin_tell_faces(&revisions);
}

static void free_comparison(void *data)
{
    BurinComparison *comparison = data;
    for (size_t i = 0; i < comparison->differences.n; i++)
        burin_polylines_clear(&comparison->differences.items[i].outline);
    burin_array_clear(&comparison->differences);
    burin_scene_unref(comparison->former);
    g_free(comparison);
}

static void *build_comparison(const BurinScene *scene, double aligns, BurinJob *job)
{
    const BurinTrueMesh *former = burin_true_mesh_of(scene->former, job),
                        *present = burin_true_mesh_of(scene, job);
    if (!former || !present)
        return NULL;
    BurinComparison *comparison = g_new(BurinComparison, 1);
    *comparison = (BurinComparison){burin_scene_ref(scene->former), false, burin_matrix_identity()};
    if (aligns != 0)
        align(comparison, former, present);
    find_differences(comparison, scene, job);
    return comparison;
}

const BurinComparison *burin_comparison_of(const BurinScene *scene, bool aligns, BurinJob *job)
{
    static const BurinRecipe RECIPE = {.build_for = build_comparison, .free = free_comparison};
    return burin_scene_derive_for(scene, &RECIPE, aligns, job);
}

BurinVec3 burin_alignment_move(const BurinComparison *comparison)
{
    BurinMatrix back = burin_matrix_invert_rigid(comparison->alignment);
    BurinVec3 middle = burin_box_centre(comparison->former->bounds);
    return burin_vec3_sub(middle, burin_matrix_point(&back, middle));
}

double burin_alignment_turn_deg(const BurinComparison *comparison)
{
    const BurinMatrix *turn = &comparison->alignment;
    BurinVec3 skew = {turn->y.z - turn->z.y, turn->z.x - turn->x.z, turn->x.y - turn->y.x};
    return burin_degrees(atan2(burin_vec3_length(skew), turn->x.x + turn->y.y + turn->z.z - 1));
}
