/* The crossings of the patches' mesh give each line's course. Its points are then moved onto both
 * true surfaces by Newton's method, and cubics are drawn through them. */
#include "patch/patch-crossings.h"

#include "patch/patch-mesh.h"
#include "patch/patchwork.h"
#include "patch/track.h"
#include "topology/crossings.h"

/* All of the scene's diagonal. A point that would have to move further than MOST_MOVE belongs to
 * no true crossing. */
static const double TOLERANCE = 1e-8, SETTLED = 1e-11, SPACING = 4e-3, MOST_MOVE = 1e-2;

/* Surfaces that meet at less than 2 degrees touch; only their triangles cross. */
static const double LEAST_SINE = 0.035;

/* A parameter this near 0 or 1 is on the border: the mesh holds parameters as floats. */
static const double ON_BORDER = 1e-4;

enum { MAX_NEWTON_STEPS = 12 };

/* One of the two surfaces: a patch, or one of the scene's own triangles. */
typedef struct {
    const BurinNet *net; /* NULL for a triangle */
    uint32_t triangle;   /* the mesh's */
} Sheet;

typedef struct {
    const BurinScene *scene, *mesh;
    const BurinPatchwork *patchwork;
    double diagonal;
    Sheet sheets[2];
    BurinPatchCrossings *crossings;
    bool running;
} Tracer;

/* Holds one of the surfaces' points to a border of that surface. */
typedef struct {
    int sheet; /* -1 for none */
    BurinVec2 direction;
} Rail;

static BurinSurfacePoint triangle_frame(const BurinScene *mesh, uint32_t triangle)
{
    const uint32_t *corners = mesh->triangles.items[triangle].corners;
    BurinVec3 origin = mesh->vertices.items[corners[0]];
    return (BurinSurfacePoint){origin, burin_vec3_sub(mesh->vertices.items[corners[1]], origin),
                               burin_vec3_sub(mesh->vertices.items[corners[2]], origin)};
}

static BurinVec3 normal_of(const BurinSurfacePoint *frame)
{
    return burin_vec3_unit(burin_vec3_cross(frame->du, frame->dv));
}

/* The change of parameters that leads to `point`, in the tangent plane. */
static BurinVec2 step_towards(const BurinSurfacePoint *frame, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, frame->position);
    BurinVec3 normal = burin_vec3_cross(frame->du, frame->dv);
    return burin_vec2_scale(burin_vec2(burin_vec3_dot(burin_vec3_cross(arm, frame->dv), normal),
                                       burin_vec3_dot(burin_vec3_cross(frame->du, arm), normal)),
                            1 / burin_vec3_dot(normal, normal));
}

static Sheet sheet_of(const Tracer *tracer, uint32_t triangle)
{
    uint32_t patch = burin_patch_of_triangle(tracer->scene, tracer->mesh, triangle);
    return (Sheet){patch == BURIN_NONE ? NULL : &tracer->patchwork->patches[patch].net, triangle};
}

static BurinSurfacePoint sheet_point(const Tracer *tracer, const Sheet *sheet, BurinVec2 at)
{
    if (sheet->net)
        return burin_net_point(sheet->net, at);
    BurinSurfacePoint frame = triangle_frame(tracer->mesh, sheet->triangle);
    frame.position =
        burin_vec3_step(burin_vec3_step(frame.position, frame.du, at.x), frame.dv, at.y);
    return frame;
}

static BurinTrackPoint rough_point(const Tracer *tracer, BurinVec3 position)
{
    BurinTrackPoint point = {position};
    for (int k = 0; k < 2; k++) {
        BurinSurfacePoint frame = triangle_frame(tracer->mesh, tracer->sheets[k].triangle);
        BurinVec2 at = point.at[k] = step_towards(&frame, position);
        if (!tracer->sheets[k].net)
            continue;
        const BurinTriangleUvs *uvs = &tracer->mesh->uvs.items[tracer->sheets[k].triangle];
        const double shares[3] = {1 - at.x - at.y, at.x, at.y};
        point.at[k] = burin_vec2(0, 0);
        for (int i = 0; i < 3; i++)
            point.at[k] = burin_vec2_step(
                point.at[k], burin_vec2((double)uvs->at[i][0], (double)uvs->at[i][1]), shares[i]);
    }
    return point;
}

/* Moves a point that is nearly on a border onto it. */
static Rail find_rail(const Tracer *tracer, BurinTrackPoint *point)
{
    for (int k = 0; k < 2; k++) {
        BurinVec2 *at = &point->at[k];
        if (fabs(at->x - round(at->x)) < ON_BORDER) {
            at->x = round(at->x);
            return (Rail){k, {0, 1}};
        }
        if (fabs(at->y - round(at->y)) < ON_BORDER) {
            at->y = round(at->y);
            return (Rail){k, {1, 0}};
        }
        if (!tracer->sheets[k].net && fabs(at->x + at->y - 1) < ON_BORDER) {
            at->y = 1 - at->x;
            return (Rail){k, {1, -1}};
        }
    }
    return (Rail){-1};
}

/* Each step goes to where the two tangent planes meet a third: across the line, or along the rail.
 * Leaves the point alone on failure. */
static bool settle(const Tracer *tracer, BurinTrackPoint *point, Rail rail)
{
    BurinTrackPoint trial = *point;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        BurinSurfacePoint frames[2] = {sheet_point(tracer, &tracer->sheets[0], trial.at[0]),
                                       sheet_point(tracer, &tracer->sheets[1], trial.at[1])};
        const BurinSurfacePoint *own = &frames[rail.sheet == 1], *other = &frames[rail.sheet != 1];
        BurinVec3 gap = burin_vec3_sub(other->position, own->position), normal = normal_of(other);
        BurinVec3 line = burin_vec3_cross(normal_of(own), normal);
        BurinVec3 direction = rail.sheet < 0
                                  ? burin_vec3_cross(line, normal_of(own))
                                  : burin_vec3_step(burin_vec3_scale(own->du, rail.direction.x),
                                                    own->dv, rail.direction.y);
        trial.position =
            burin_vec3_step(own->position, direction,
                            burin_vec3_dot(gap, normal) / burin_vec3_dot(direction, normal));
        if (!(burin_vec3_length(line) > LEAST_SINE &&
              burin_vec3_distance(trial.position, point->position) < MOST_MOVE * tracer->diagonal))
            return false;
        for (int k = 0; k < 2; k++)
            trial.at[k] = burin_vec2_add(trial.at[k], step_towards(&frames[k], trial.position));
        if (burin_vec3_length(gap) <
            SETTLED * (tracer->diagonal + burin_vec3_length(trial.position))) {
            *point = trial;
            return true;
        }
    }
    return false;
}

static BurinTrackPoint point_between(void *context, const BurinTrackPoint *from,
                                     const BurinTrackPoint *to, double t)
{
    BurinTrackPoint point = {
        burin_vec3_lerp(from->position, to->position, t),
        {burin_vec2_lerp(from->at[0], to->at[0], t), burin_vec2_lerp(from->at[1], to->at[1], t)}};
    settle(context, &point, (Rail){-1});
    return point;
}

static double tolerance_of(void *context, const BurinBezier *cubic)
{
    return TOLERANCE * ((const Tracer *)context)->diagonal;
}

static void add_cubic(void *context, const BurinBezier *cubic)
{
    Tracer *tracer = context;
    BurinPatchCrossings *crossings = tracer->crossings;
    if (!tracer->running)
        burin_array_push(&crossings->runs, (BurinRange){(uint32_t)crossings->points.n, 0});
    for (int i = tracer->running; i < 4; i++) {
        burin_array_push(&crossings->points, burin_vec4_divide(cubic->points[i]));
        burin_array_last(&crossings->runs)->n++;
    }
    tracer->running = true;
}

/* Sets the two sheets, in an order that stays the same along a line. */
static void set_sheets(const Tracer *tracer, BurinCrossedPair pair, Sheet sheets[2])
{
    sheets[0] = sheet_of(tracer, MIN(pair.triangles[0], pair.triangles[1]));
    sheets[1] = sheet_of(tracer, MAX(pair.triangles[0], pair.triangles[1]));
}

static bool on_same_sheets(const Tracer *tracer, BurinCrossedPair one, BurinCrossedPair other)
{
    Sheet a[2], b[2];
    set_sheets(tracer, one, a);
    set_sheets(tracer, other, b);
    for (int k = 0; k < 2; k++) {
        if (a[k].net != b[k].net || (!a[k].net && a[k].triangle != b[k].triangle))
            return false;
    }
    return true;
}

/* The end of a stretch is on a border of one of its sheets, unless the line closes there. */
static bool true_point(Tracer *tracer, BurinCrossedPair pair, BurinVec3 position, bool is_end,
                       BurinTrackPoint *point)
{
    set_sheets(tracer, pair, tracer->sheets);
    *point = rough_point(tracer, position);
    return (is_end && settle(tracer, point, find_rail(tracer, point))) ||
           settle(tracer, point, (Rail){-1});
}

/* Steps that all lie on the same two surfaces. */
static void trace_stretch(Tracer *tracer, const BurinVec3 *points, const BurinCrossedPair *pairs,
                          size_t n_steps)
{
    const BurinTrack track = {point_between, tolerance_of, add_cubic, tracer};
    BurinTrackPoint from, to;
    bool known = true_point(tracer, pairs[0], points[0], true, &from);
    double spacing = SPACING * tracer->diagonal, travelled = 0, left = 0;
    for (size_t i = 0; i < n_steps; i++)
        left += burin_vec3_distance(points[i], points[i + 1]);
    spacing = burin_min(spacing, left / 8);
    for (size_t i = 1; i <= n_steps; i++) {
        double length = burin_vec3_distance(points[i - 1], points[i]);
        travelled += length;
        left -= length;
        if (i < n_steps && (travelled < spacing || left < spacing))
            continue;
        bool found = true_point(tracer, pairs[i - 1], points[i], i == n_steps, &to);
        tracer->running &= known && found;
        if (known && found)
            burin_track_follow(&track, &from, &to);
        known = found;
        from = to;
        travelled = 0;
    }
}

static void trace_line(Tracer *tracer, const BurinVec3 *points, const BurinCrossedPair *pairs,
                       size_t n_steps)
{
    for (size_t first = 0, end; first < n_steps; first = end) {
        for (end = first + 1; end < n_steps && on_same_sheets(tracer, pairs[first], pairs[end]);)
            end++;
        tracer->running = false;
        set_sheets(tracer, pairs[first], tracer->sheets);
        if (tracer->sheets[0].net || tracer->sheets[1].net)
            trace_stretch(tracer, points + first, pairs + first, end - first);
    }
}

static void free_crossings(void *data)
{
    BurinPatchCrossings *crossings = data;
    burin_array_clear(&crossings->runs);
    burin_array_clear(&crossings->points);
    g_free(crossings);
}

static void *build_crossings(const BurinScene *scene, BurinJob *job)
{
    g_autoptr(BurinScene) mesh = burin_patch_mesh_borrow(scene, job);
    const BurinCrossings *rough = mesh ? burin_crossings_of(mesh, job) : NULL;
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, job);
    if (!rough || !patchwork)
        return NULL;
    Tracer tracer = {scene, mesh, patchwork, burin_box_diagonal(scene->bounds),
                     .crossings = g_new0(BurinPatchCrossings, 1)};
    for (size_t i = 0; i < rough->lines.lines.n && !burin_job_is_cancelled(job); i++) {
        const BurinPolyline *line = &rough->lines.lines.items[i];
        trace_line(&tracer, rough->lines.points.items + line->first,
                   rough->pairs.items + line->first, line->n_points - 1);
    }
    return tracer.crossings;
}

const BurinPatchCrossings *burin_patch_crossings_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_crossings, free_crossings};
    return burin_scene_derive(scene, &RECIPE, job);
}
