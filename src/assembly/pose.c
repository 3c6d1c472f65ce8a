/* Guesses come from the shapes' own frames: the axes of their moments, and their most telling
 * faces. The best few are refined by point-to-plane ICP (Chen and Medioni 1992), whose weights
 * narrow step by step until only the surface that the two share has a say. */
#include "assembly/pose.h"

#include "assembly/moments.h"
#include "base/direction.h"
#include "faces/extent.h"

enum { N_SPREAD_PROBES = 160, MAX_FACE_PROBES = 160, MAX_LANDMARKS = 300 };
enum { MAX_FIRST_MATES = 6, MAX_SECOND_MATES = 24, N_REFINED = 4, N_STEPS = 28 };

/* As shares of the diagonal: the distance past which a probe is simply wrong, and the least arm
 * that shows a direction. */
static const double FAR = 0.05, LEAST_ARM = 0.01;

static const double NARROWING = 0.62, DAMPING = 1e-7;

/* Areas of faces that may be the same one after a revision, and that are alike, as ratios. */
static const double MATE_RATIO = 1.7, ALIKE_RATIO = 1.03;

typedef struct {
    const BurinFace *face;
    BurinVec3 arm; /* from the shape's centre to its own */
} Landmark;

typedef struct {
    BurinMoments moments;
    BURIN_ARRAY(Landmark) landmarks; /* the largest first */
} Survey;

typedef struct {
    const BurinShape *from, *to;
    double size;
    Survey surveys[2];
    BURIN_ARRAY(BurinSample) probes;
    BurinPose best[N_REFINED];
} Posing;

static void clear_posing(Posing *posing)
{
    burin_array_clear(&posing->surveys[0].landmarks);
    burin_array_clear(&posing->surveys[1].landmarks);
    burin_array_clear(&posing->probes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Posing, clear_posing)

static int compare_areas(const void *one, const void *other)
{
    const BurinFace *a = ((const Landmark *)one)->face, *b = ((const Landmark *)other)->face;
    return a->area != b->area ? burin_order(b->area, a->area) : (a > b) - (a < b);
}

static void survey(Survey *found, const BurinShape *shape)
{
    const BurinFaces *faces = shape->mesh->faces;
    BurinIndexArray numbers = {0};
    found->moments = burin_surface_moments(shape);
    burin_shape_faces(shape, &numbers);
    for (size_t i = 0; i < numbers.n; i++)
        burin_array_push(&found->landmarks, (Landmark){&faces->all.items[numbers.items[i]]});
    burin_array_clear(&numbers);
    burin_array_sort(&found->landmarks, compare_areas);
    found->landmarks.n = MIN(found->landmarks.n, MAX_LANDMARKS);
    for (Landmark *mark = found->landmarks.items;
         mark < found->landmarks.items + found->landmarks.n; mark++)
        mark->arm =
            burin_vec3_sub(burin_face_centroid(faces, mark->face, NULL), found->moments.centre);
}

/* Evenly by area, and then on faces however small, as those tell a near symmetry from a true one.
 */
static void choose_probes(Posing *posing)
{
    const BurinTrueMesh *mesh = posing->from->mesh;
    const Survey *own = &posing->surveys[0];
    double pitch = own->moments.amount / N_SPREAD_PROBES, ahead = pitch / 2;
    for (uint32_t k = 0; k < posing->from->n_shells && pitch > 0; k++) {
        BurinRange range = burin_shape_triangles(posing->from, k);
        for (uint32_t i = range.first; i < range.first + range.n; i++) {
            BurinVec3 at[3];
            burin_triangle_corners(mesh->topology, i, at);
            ahead -= burin_vec3_length(burin_cross_of(mesh->topology, i)) / 2;
            while (ahead < 0) {
                uint64_t bits = burin_scramble(posing->probes.n);
                BurinVec3 on_side = burin_vec3_lerp(at[1], at[2], (double)(bits >> 48) / 0x10000);
                burin_array_push(
                    &posing->probes,
                    burin_sample_at(
                        mesh, i,
                        burin_vec3_lerp(at[0], on_side,
                                        sqrt((double)(bits >> 32 & 0xffff) / 0x10000))));
                ahead += pitch;
            }
        }
    }
    for (size_t i = 0; i < own->landmarks.n; i += own->landmarks.n / MAX_FACE_PROBES + 1)
        burin_array_push(
            &posing->probes,
            burin_sample_of(mesh,
                            mesh->faces->triangles[own->landmarks.items[i].face->triangles.first]));
}

static BurinSample moved(BurinSample sample, const BurinMatrix *matrix)
{
    return (BurinSample){burin_matrix_point(matrix, sample.point),
                         burin_matrix_vector(matrix, sample.normal), sample.triangle, sample.sag,
                         burin_matrix_vector(matrix, sample.axis)};
}

/* Roots count many small misses for more than one large one. It gives up past `limit`. */
static double measure_misfit(const Posing *posing, const BurinMatrix *matrix, double limit)
{
    double sum = 0, far = FAR * posing->size, n = (double)posing->probes.n;
    for (size_t i = 0; i < posing->probes.n && sum <= limit * n; i++) {
        BurinSample probe = moved(posing->probes.items[i], matrix);
        uint32_t near = burin_shape_closest(posing->to, probe.point, far).triangle;
        sum +=
            near == BURIN_NONE
                ? 1
                : sqrt(burin_min(
                      burin_shape_deviation(posing->to, posing->from->mesh, probe, near).distance /
                          far,
                      1));
    }
    return sum / n;
}

static bool is_better(const BurinPose *one, const BurinPose *other)
{
    const double tie = 1e-4;
    const BurinMatrix *a = &one->matrix, *b = &other->matrix;
    if (fabs(one->misfit - other->misfit) > tie || (one->misfit == 0) != (other->misfit == 0))
        return one->misfit < other->misfit;
    return a->x.x + a->y.y + a->z.z > b->x.x + b->y.y + b->z.z + tie;
}

static void offer(Posing *posing, BurinMatrix own, BurinMatrix other)
{
    BurinPose pose = {burin_matrix_then(burin_matrix_invert_rigid(own), other)};
    pose.misfit = measure_misfit(
        posing, &pose.matrix, posing->best[posing->best[0].misfit == 0 ? 0 : N_REFINED - 1].misfit);
    if (posing->best[0].misfit == 0 && pose.misfit > 0)
        return;
    for (int i = 0; i < N_REFINED; i++) {
        BurinPose rival = posing->best[i];
        if (is_better(&pose, &rival)) {
            posing->best[i] = pose;
            pose = rival;
        }
    }
}

static void guess_from_moments(Posing *posing)
{
    const BurinMoments *own = &posing->surveys[0].moments, *other = &posing->surveys[1].moments;
    BurinVec3 axes[2][3];
    offer(posing, burin_matrix_translation(own->centre), burin_matrix_translation(other->centre));
    burin_tensor_principal(own->spread, axes[0]);
    burin_tensor_principal(other->spread, axes[1]);
    for (int signs = 0; signs < 4; signs++)
        offer(posing, burin_matrix_frame(own->centre, axes[0][2], axes[0][0]),
              burin_matrix_frame(other->centre, burin_vec3_scale(axes[1][2], signs & 1 ? -1 : 1),
                                 burin_vec3_scale(axes[1][0], signs & 2 ? -1 : 1)));
}

static bool are_within(const Landmark *one, const Landmark *other, double ratio)
{
    return one->face->surface.kind == other->face->surface.kind &&
           one->face->area < ratio * other->face->area &&
           other->face->area < ratio * one->face->area;
}

static bool has_direction(const Landmark *mark)
{
    return mark->face->direction != BURIN_NONE;
}

/* The way in which a face points across the axis, or else lies from it; zero for neither. */
static BurinVec3 bearing_of(const Posing *posing, const Landmark *mark, BurinVec3 axis)
{
    BurinVec3 arm = burin_vec3_across(mark->arm, axis), own = mark->face->surface.axis;
    if (has_direction(mark) && !burin_are_parallel(own, axis))
        return burin_vec3_across(mark->face->surface.kind != BURIN_FACE_PLANE &&
                                         burin_vec3_dot(own, arm) < 0
                                     ? burin_vec3_scale(own, -1)
                                     : own,
                                 axis);
    return burin_vec3_length(arm) > LEAST_ARM * posing->size ? arm : (BurinVec3){0};
}

/* A large face with few like it. NULL on a shape that is round about the axis. */
static const Landmark *choose_second(const Posing *posing, BurinVec3 axis)
{
    const Survey *own = &posing->surveys[0];
    const Landmark *best = NULL, *end = own->landmarks.items + own->landmarks.n;
    double most = 0;
    for (const Landmark *mark = own->landmarks.items; mark < end && mark->face->area > most;
         mark++) {
        double n_alike = 0;
        for (const Landmark *other = own->landmarks.items; other < end; other++)
            n_alike += are_within(mark, other, ALIKE_RATIO);
        if (mark->face->area > most * n_alike * n_alike &&
            burin_vec3_length(bearing_of(posing, mark, axis)) > 0) {
            most = mark->face->area / (n_alike * n_alike);
            best = mark;
        }
    }
    return best;
}

/* The landmarks of the other shape that may be this one, those that are alike first. */
static size_t find_mates(const Posing *posing, const Landmark *mark, const Landmark **mates,
                         size_t most)
{
    const Survey *other = &posing->surveys[1];
    size_t n = 0;
    for (size_t i = 0; i < 2 * other->landmarks.n && n < most; i++) {
        const Landmark *mate = &other->landmarks.items[i % other->landmarks.n];
        if (are_within(mark, mate, MATE_RATIO) &&
            are_within(mark, mate, ALIKE_RATIO) == (i < other->landmarks.n))
            mates[n++] = mate;
    }
    return n;
}

static void guess_about(Posing *posing, BurinVec3 axis, const Landmark *second,
                        BurinVec3 other_axis)
{
    BurinVec3 centre = posing->surveys[0].moments.centre,
              other_centre = posing->surveys[1].moments.centre;
    const Landmark *mates[MAX_SECOND_MATES];
    size_t n_mates = second ? find_mates(posing, second, mates, MAX_SECOND_MATES) : 0;
    if (n_mates == 0) {
        BurinVec3 hinge = burin_vec3_cross(axis, other_axis);
        offer(posing, burin_matrix_frame(centre, axis, hinge),
              burin_matrix_frame(other_centre, other_axis, hinge));
    }
    for (size_t i = 0; i < n_mates; i++) {
        BurinVec3 bearing = bearing_of(posing, mates[i], other_axis);
        if (burin_vec3_length(bearing) > 0)
            offer(posing, burin_matrix_frame(centre, axis, bearing_of(posing, second, axis)),
                  burin_matrix_frame(other_centre, other_axis, bearing));
    }
}

static void guess_from_faces(Posing *posing)
{
    const Landmark *first = posing->surveys[0].landmarks.items,
                   *end = first + posing->surveys[0].landmarks.n;
    const Landmark *mates[MAX_FIRST_MATES];
    size_t n_mates = 0;
    while (first < end && (!has_direction(first) ||
                           (n_mates = find_mates(posing, first, mates, MAX_FIRST_MATES)) == 0))
        first++;
    const Landmark *second = n_mates > 0 ? choose_second(posing, first->face->surface.axis) : NULL;
    for (size_t i = 0; i < 2 * n_mates; i++) {
        const BurinSurface *surface = &mates[i / 2]->face->surface;
        if (i % 2 == 0 || surface->kind != BURIN_FACE_PLANE)
            guess_about(posing, first->face->surface.axis, second,
                        burin_vec3_scale(surface->axis, i % 2 ? -1 : 1));
    }
}

/* Normal equations for a turn and a move, with their right side last. They are solved in place. */
typedef double Equations[6][7];

static void solve(Equations rows)
{
    double trace = DBL_MIN;
    for (int i = 0; i < 6; i++)
        trace += rows[i][i];
    for (int i = 0; i < 6; i++)
        rows[i][i] += DAMPING * trace;
    for (int pivot = 0; pivot < 6; pivot++) {
        for (int column = 6; column >= pivot; column--)
            rows[pivot][column] /= rows[pivot][pivot];
        for (int row = 0; row < 6; row++) {
            for (int column = 6; row != pivot && column >= pivot; column--)
                rows[row][column] -= rows[row][pivot] * rows[pivot][column];
        }
    }
}

static BurinMatrix refine(const Posing *posing, BurinMatrix matrix)
{
    const BurinTrueMesh *mesh = posing->to->mesh;
    BurinVec3 centre = posing->surveys[1].moments.centre;
    double width = FAR * posing->size;
    for (int step = 0; step < N_STEPS; step++) {
        Equations rows = {{0}};
        for (size_t i = 0; i < posing->probes.n; i++) {
            BurinSample probe = moved(posing->probes.items[i], &matrix);
            BurinClosest closest =
                burin_shape_closest(posing->to, probe.point, 4 * width + mesh->most_slack);
            if (closest.triangle == BURIN_NONE)
                continue;
            BurinSample mate = burin_sample_at(mesh, closest.triangle, closest.point);
            BurinVec3 lever =
                burin_vec3_scale(burin_vec3_cross(burin_vec3_sub(probe.point, centre), mate.normal),
                                 1 / posing->size);
            double gap = burin_vec3_dot(burin_vec3_sub(mate.point, probe.point), mate.normal);
            double weight =
                pow(burin_vec3_dot(mate.normal, probe.normal) / (1 + pow(gap / width, 2)), 2);
            const double row[7] = {lever.x,       lever.y,       lever.z, mate.normal.x,
                                   mate.normal.y, mate.normal.z, gap};
            for (int k = 0; k < 42; k++)
                rows[k / 7][k % 7] += weight * row[k / 7] * row[k % 7];
        }
        solve(rows);
        BurinVec3 turn =
            burin_vec3_scale(burin_vec3(rows[0][6], rows[1][6], rows[2][6]), 1 / posing->size);
        if (burin_vec3_length(turn) > 0)
            matrix = burin_matrix_then(
                matrix,
                burin_matrix_about(burin_matrix_rotation(burin_vec3_unit(turn),
                                                         burin_degrees(burin_vec3_length(turn))),
                                   centre));
        matrix.origin =
            burin_vec3_add(matrix.origin, burin_vec3(rows[3][6], rows[4][6], rows[5][6]));
        width = burin_max(width * NARROWING, mesh->topology->eps);
    }
    return matrix;
}

BurinPose burin_find_pose(const BurinShape *from, const BurinShape *to)
{
    g_auto(Posing) posing = {from, to, burin_box_diagonal(to->box)};
    BurinPose best = {burin_matrix_identity(), 1, 1};
    survey(&posing.surveys[0], from);
    choose_probes(&posing);
    if (posing.probes.n == 0 || to->n_shells == 0)
        return best;
    best.misfit = best.misfit_in_place = measure_misfit(&posing, &best.matrix, 1);
    if (best.misfit == 0)
        return best;

    survey(&posing.surveys[1], to);
    for (int i = 0; i < N_REFINED; i++)
        posing.best[i] = best;
    guess_from_moments(&posing);
    guess_from_faces(&posing);
    for (int i = 0; i < N_REFINED && best.misfit > 0; i++) {
        BurinPose pose = {refine(&posing, posing.best[i].matrix),
                          .misfit_in_place = best.misfit_in_place};
        pose.misfit = measure_misfit(&posing, &pose.matrix, 1);
        best = is_better(&pose, &best) ? pose : best;
    }
    return best;
}

static bool lies_on(const BurinShape *from, const BurinShape *to, const BurinMatrix *matrix)
{
    BurinClosest closest = {.triangle = BURIN_NONE};
    for (uint32_t k = 0; k < from->n_shells; k++) {
        BurinRange range = burin_shape_triangles(from, k);
        for (uint32_t i = range.first; i < range.first + range.n && closest.distance == 0; i++)
            closest = burin_shape_deviation(
                to, from->mesh, moved(burin_sample_of(from->mesh, i), matrix), closest.triangle);
    }
    return closest.distance == 0;
}

bool burin_shapes_coincide(const BurinShape *from, const BurinShape *to, const BurinMatrix *matrix)
{
    BurinMatrix back = burin_matrix_invert_rigid(*matrix);
    return lies_on(from, to, matrix) && lies_on(to, from, &back);
}
