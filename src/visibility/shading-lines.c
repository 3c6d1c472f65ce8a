#include "visibility/shading.h"

enum { N_ANGLES = 720, MOST_FLAT_STROKES = 5 };

/* In pen widths: the least gap between rulings, the first between the strokes on a flat face, the
 * least picture of one that gets any, and how far a line stops short of its face's border. */
static const double RULING_GAP = 1.9, FLAT_GAP = 3, LEAST_FLAT = 22, INSET = 2;

/* Each stroke on a flat face stands further off than the last, and is shorter. */
static const double WIDENING = 1.3, FIRST_LENGTH = 0.6, SHORTENING = 0.72;

/* From and to, along a line. */
typedef BurinVec2 Stretch;

typedef struct {
    BurinShadingLines *shading;
    const BurinFaces *faces;
    const BurinViewport *viewport;
    double pen;
    const BurinFace *face;
    BurinVec2Array stretches;
    double stray; /* of the last slice, from the face's surface */
} Shader;

static int compare_stretches(const void *one, const void *other)
{
    return burin_order(((const Stretch *)one)->x, ((const Stretch *)other)->x);
}

/* The stretches of a line that are on the face. `across` is the normal of a plane through it that
 * cuts the face; with an `outwards`, only the half on that side of the face's axis counts. */
static void slice_face(Shader *shader, BurinRay line, BurinVec3 across, const BurinVec3 *outwards)
{
    const BurinFace *face = shader->face;
    shader->stretches.n = 0;
    shader->stray = 0;
    for (size_t i = 0; i < 3 * (size_t)face->triangles.n; i += 3) {
        BurinVec3 corners[3], cuts[2];
        double heights[3], along[2];
        int n_cuts = 0;
        for (size_t k = 0; k < 3; k++) {
            corners[k] = burin_face_vertex(shader->faces, face, i + k);
            heights[k] = burin_vec3_dot(burin_vec3_sub(corners[k], line.origin), across);
        }
        for (int k = 0, next = 1; k < 3 && n_cuts < 2; k++, next = (k + 1) % 3) {
            if ((heights[k] > 0) != (heights[next] > 0))
                cuts[n_cuts++] = burin_vec3_lerp(corners[k], corners[next],
                                                 heights[k] / (heights[k] - heights[next]));
        }
        if (n_cuts < 2 ||
            (outwards && burin_vec3_dot(burin_surface_arm(&face->surface,
                                                          burin_vec3_lerp(cuts[0], cuts[1], 0.5)),
                                        *outwards) <= 0))
            continue;
        for (int k = 0; k < 2; k++) {
            along[k] = burin_vec3_dot(burin_vec3_sub(cuts[k], line.origin), line.direction);
            shader->stray =
                burin_max(shader->stray, fabs(burin_surface_distance(&face->surface, cuts[k])));
        }
        burin_array_push(&shader->stretches,
                         (Stretch){burin_min(along[0], along[1]), burin_max(along[0], along[1])});
    }
    burin_array_sort(&shader->stretches, compare_stretches);
}

/* Those of the last slice, joined, and kept within a limit. */
static void add_stretches(Shader *shader, BurinRay line, Stretch limit)
{
    const Stretch *stretches = shader->stretches.items;
    for (size_t i = 0; i < shader->stretches.n;) {
        Stretch whole = stretches[i++];
        for (; i < shader->stretches.n && stretches[i].x <= whole.y + shader->faces->topology->eps;
             i++)
            whole.y = burin_max(whole.y, stretches[i].y);
        whole = (Stretch){burin_max(whole.x + INSET * shader->pen, limit.x),
                          burin_min(whole.y - INSET * shader->pen, limit.y)};
        if (whole.y - whole.x < INSET * shader->pen)
            continue;
        burin_array_push(&shader->shading->ends,
                         burin_vec3_step(line.origin, line.direction, whole.x));
        burin_array_push(&shader->shading->ends,
                         burin_vec3_step(line.origin, line.direction, whole.y));
        burin_array_push(&shader->shading->slacks, (float)(2 * shader->stray));
    }
}

static bool may_show(const Shader *shader, BurinVec3 normal, BurinVec3 to_eye)
{
    return !shader->faces->topology->shells.items[shader->face->shell].has_inside ||
           burin_vec3_dot(normal, to_eye) > 0;
}

/* The least and greatest of its corners along a direction. */
static Stretch extent_of(const Shader *shader, BurinVec3 origin, BurinVec3 direction)
{
    Stretch extent = {HUGE_VAL, -HUGE_VAL};
    for (size_t k = 0; k < 3 * (size_t)shader->face->triangles.n; k++) {
        double along = burin_vec3_dot(
            burin_vec3_sub(burin_face_vertex(shader->faces, shader->face, k), origin), direction);
        extent = (Stretch){burin_min(extent.x, along), burin_max(extent.y, along)};
    }
    return extent;
}

/* Going round, a ruling falls due whenever the picture's width times its darkness comes to a gap.
 */
static void rule_face(Shader *shader)
{
    const BurinSurface *surface = &shader->face->surface;
    Stretch heights = extent_of(shader, surface->point, surface->axis);
    double height = (heights.x + heights.y) / 2, radius = burin_surface_radius_at(surface, height),
           due = 0;
    BurinVec3 centre = burin_vec3_step(surface->point, surface->axis, height);
    BurinVec3 to_eye = burin_vec3_unit(burin_viewport_to_eye(shader->viewport, centre));
    BurinVec3 side = burin_vec3_cross(surface->axis, to_eye);
    side = burin_vec3_length(side) > 1e-6 ? burin_vec3_unit(side)
                                          : burin_vec3_perpendicular(surface->axis);
    for (int i = 0; i < N_ANGLES && radius > RULING_GAP * shader->pen; i++) {
        double angle = 2 * G_PI * (i + 0.5) / N_ANGLES;
        BurinVec3 radial = burin_vec3_step(burin_vec3_scale(side, cos(angle)),
                                           burin_vec3_cross(surface->axis, side), sin(angle));
        BurinRay ruling = {burin_vec3_step(centre, radial, radius),
                           burin_vec3_step(burin_vec3_scale(surface->axis, surface->slope.x),
                                           radial, surface->slope.y)};
        BurinVec3 normal = burin_face_normal(shader->face, ruling.origin);
        double seen = burin_vec3_length(burin_vec3_cross(ruling.direction, to_eye));
        double width = 2 * G_PI * radius / N_ANGLES * fabs(burin_vec3_dot(normal, to_eye)) / seen;
        if (!may_show(shader, normal, to_eye) ||
            seen * (heights.y - heights.x) < INSET * shader->pen * surface->slope.x)
            continue;
        due += width * pow(burin_darkness(shader->viewport, normal, to_eye), 1.5) /
               (RULING_GAP * shader->pen);
        if (due < 1)
            continue;
        due = 0;
        slice_face(shader, ruling, burin_vec3_cross(surface->axis, radial), &radial);
        add_stretches(shader, ruling, (Stretch){-HUGE_VAL, HUGE_VAL});
    }
}

/* Along its longest straight border, or else up the page. */
static BurinVec3 grain_of(const Shader *shader)
{
    const BurinFace *face = shader->face;
    BurinVec3 grain = burin_vec3_cross(face->surface.axis, shader->viewport->right);
    double longest = 0;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(shader->faces, face, k);
        if (border->curve == BURIN_BORDER_LINE && border->length > longest * 1.001) {
            longest = border->length;
            grain = burin_border_chord(shader->faces, border);
        }
    }
    return burin_vec3_unit(grain);
}

/* Either way along a direction, that which leads up and left on the page. */
static BurinVec3 towards_light(const BurinViewport *viewport, BurinVec3 direction)
{
    return burin_vec3_scale(direction, copysign(1, 1.1 * burin_vec3_dot(direction, viewport->up) -
                                                       burin_vec3_dot(direction, viewport->right)));
}

/* A few strokes fade out from the corner that is furthest from the light. */
static void stroke_flat_face(Shader *shader)
{
    const BurinFace *face = shader->face;
    BurinVec3 normal = face->surface.axis, origin = face->surface.point;
    BurinVec3 to_eye = burin_vec3_unit(burin_viewport_to_eye(shader->viewport, origin));
    double facing = fabs(burin_vec3_dot(normal, to_eye));
    if (!may_show(shader, normal, to_eye) || sqrt(face->area * facing) < LEAST_FLAT * shader->pen)
        return;
    BurinVec3 along = towards_light(shader->viewport, grain_of(shader));
    BurinVec3 across = towards_light(shader->viewport, burin_vec3_cross(normal, along));
    Stretch lengths = extent_of(shader, origin, along), widths = extent_of(shader, origin, across);
    double gap =
        FLAT_GAP * shader->pen * burin_vec3_length(burin_vec3_cross(along, to_eye)) / facing;
    double offset = gap, share = FIRST_LENGTH;
    long n_strokes =
        3 + lround((MOST_FLAT_STROKES - 3) * burin_darkness(shader->viewport, normal, to_eye));
    for (long i = 0; i < n_strokes && offset < (widths.y - widths.x) / 2; i++) {
        BurinRay line = {burin_vec3_step(origin, across, widths.x + offset), along};
        slice_face(shader, line, across, NULL);
        double start = shader->stretches.n > 0 ? shader->stretches.items[0].x : 0;
        add_stretches(shader, line, (Stretch){start, start + share * (lengths.y - start)});
        offset += gap;
        gap *= WIDENING;
        share *= SHORTENING;
    }
}

void burin_shading_lines_add(BurinShadingLines *shading, const BurinEdges *edges,
                             const BurinViewport *viewport, double pen_width, BurinLineArray *lines)
{
    Shader shader = {shading, edges->faces, viewport, pen_width};
    for (size_t i = 0; i < edges->faces->all.n; i++) {
        shader.face = &edges->faces->all.items[i];
        if (shader.face->origin == BURIN_GIVEN_BY_CAP ||
            (edges->skins && edges->skins[i] != BURIN_SKIN_NONE))
            continue;
        if (shader.face->surface.kind == BURIN_FACE_PLANE)
            stroke_flat_face(&shader);
        else if (burin_surface_is_ruled(&shader.face->surface))
            rule_face(&shader);
    }
    burin_array_clear(&shader.stretches);
    for (size_t i = 0; i < shading->slacks.n; i++)
        burin_array_push(lines,
                         (BurinLine){{&shading->ends.items[2 * i], &shading->ends.items[2 * i + 1]},
                                     BURIN_NONE,
                                     BURIN_NONE,
                                     .slack = shading->slacks.items[i],
                                     BURIN_STYLE_SHADING});
}

void burin_shading_lines_clear(BurinShadingLines *shading)
{
    burin_array_clear(&shading->ends);
    burin_array_clear(&shading->slacks);
}
