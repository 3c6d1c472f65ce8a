#include "dimension/sight.h"

/* How far a ray starts from the faces that its point lies on, as a share of the part's size. */
static const double LIFT = 2e-4;

/* A face with more borders is judged by so many, and not by the rims of its holes. */
enum { MAX_BORDERS = 48, N_EVEN_PROBES = 5, N_MIDST_PROBES = 12 };

typedef struct {
    BurinVec3 point;
    double depth, open_to; /* along the direction: its own, and that of what first hides it */
} Probe;

/* The borders as they are probed from one direction. */
typedef struct {
    BurinVec3 back;
    BurinRange *probes; /* for each border; empty until it is asked for */
} Outlook;

struct BurinSight {
    const BurinGeometry *geometry;
    BURIN_ARRAY(Outlook) outlooks;
    BURIN_ARRAY(Probe) probes;
    BurinVec3Array seen;
};

BurinSight *burin_sight_new(const BurinGeometry *geometry)
{
    return g_memdup2(&(BurinSight){geometry}, sizeof(BurinSight));
}

void burin_sight_free(BurinSight *sight)
{
    for (size_t i = 0; i < sight->outlooks.n; i++)
        g_free(sight->outlooks.items[i].probes);
    burin_array_clear(&sight->outlooks);
    burin_array_clear(&sight->probes);
    burin_array_clear(&sight->seen);
    g_free(sight);
}

static double open_to(const BurinGeometry *geometry, BurinVec3 point, BurinVec3 back)
{
    BurinHit hit = burin_bvh_cast(geometry->bvh, point, back, 0, HUGE_VAL);
    return hit.triangle == BURIN_NONE ? HUGE_VAL : burin_vec3_dot(point, back) + hit.distance;
}

bool burin_see_point(const BurinSight *sight, const BurinEye *eye, BurinVec3 point)
{
    return burin_vec3_dot(point, eye->back) <= eye->cut + sight->geometry->slack &&
           open_to(sight->geometry, point, eye->back) >= eye->cut;
}

static Outlook *outlook_of(BurinSight *sight, BurinVec3 back)
{
    for (size_t i = 0; i < sight->outlooks.n; i++) {
        if (burin_vec3_distance(sight->outlooks.items[i].back, back) < BURIN_EXACT_ANGLE)
            return &sight->outlooks.items[i];
    }
    burin_array_push(&sight->outlooks,
                     (Outlook){back, burin_alloc0(BurinRange, sight->geometry->faces->borders.n)});
    return burin_array_last(&sight->outlooks);
}

/* At `share` of the way along the border's edge number `k`. Its ray starts a little in from the
 * edge's ends, and off both of its triangles. */
static void add_probe(BurinSight *sight, const BurinBorder *border, uint32_t k, double share,
                      BurinVec3 back)
{
    const BurinGeometry *geometry = sight->geometry;
    const BurinTopology *topology = geometry->faces->topology;
    uint32_t edge = geometry->faces->border_edges.items[border->edges.first + k];
    BurinVec3 from = burin_half_edge_start(topology, edge),
              to = burin_half_edge_end(topology, edge);
    BurinVec3 out = burin_triangle_normal(topology, edge / 3);
    if (border->joint != BURIN_JOINT_OPEN)
        out = burin_vec3_add(out, burin_triangle_normal(topology, topology->twins[edge] / 3));
    double lift = LIFT * geometry->size;
    double inset = burin_min(0.5, 4 * lift / burin_vec3_distance(from, to));
    BurinVec3 start = burin_vec3_step(burin_vec3_lerp(from, to, CLAMP(share, inset, 1 - inset)),
                                      burin_vec3_unit(out), lift);
    BurinVec3 point = burin_vec3_lerp(from, to, share);
    burin_array_push(&sight->probes,
                     (Probe){point, burin_vec3_dot(point, back), open_to(geometry, start, back)});
}

/* Evenly along it, and where it reaches furthest on the paper. */
static void probe_border(BurinSight *sight, const BurinEye *eye, const BurinBorder *border)
{
    const BurinFaces *faces = sight->geometry->faces;
    uint32_t n = border->edges.n, n_even = border->curve == BURIN_BORDER_LINE ? 3 : N_EVEN_PROBES;
    for (uint32_t i = 0; i < n_even; i++) {
        double place = (double)n * i / (n_even - !border->closed);
        uint32_t k = MIN((uint32_t)place, n - 1);
        add_probe(sight, border, k, place - k, eye->back);
    }
    for (int i = 0; i < 4 && border->curve != BURIN_BORDER_LINE; i++) {
        BurinVec3 way = burin_vec3_scale(i / 2 ? eye->up : eye->right, i % 2 ? 1 : -1);
        uint32_t best = 0;
        double furthest = -HUGE_VAL;
        for (uint32_t k = 0; k < n; k++) {
            double reach = burin_vec3_dot(burin_border_point(faces, border, k), way);
            best = reach > furthest ? k : best;
            furthest = burin_max(furthest, reach);
        }
        add_probe(sight, border, best, 0, eye->back);
    }
}

/* Where a border goes through a section's plane, it is a corner of the cut. */
static void add_crossings(BurinSight *sight, const BurinEye *eye, const BurinBorder *border)
{
    const BurinFaces *faces = sight->geometry->faces;
    BurinVec3 from = burin_border_point(faces, border, 0);
    double before = burin_vec3_dot(from, eye->back) - eye->cut + sight->geometry->slack / 2;
    for (uint32_t k = 1; k <= border->edges.n; k++) {
        BurinVec3 to = burin_border_point(faces, border, k);
        double after = burin_vec3_dot(to, eye->back) - eye->cut + sight->geometry->slack / 2;
        if ((before < 0) != (after < 0))
            burin_array_push(&sight->seen, burin_vec3_lerp(from, to, before / (before - after)));
        from = to;
        before = after;
    }
}

static void add_seen(BurinSight *sight, const BurinEye *eye, const BurinBorder *border)
{
    BurinRange *probes =
        &outlook_of(sight, eye->back)->probes[border - sight->geometry->faces->borders.items];
    if (probes->n == 0) {
        probes->first = (uint32_t)sight->probes.n;
        probe_border(sight, eye, border);
        probes->n = (uint32_t)sight->probes.n - probes->first;
    }
    double cut = eye->cut - sight->geometry->slack / 2;
    bool is_behind = false, is_before = false;
    for (uint32_t i = 0; i < probes->n; i++) {
        const Probe *probe = &sight->probes.items[probes->first + i];
        is_behind |= probe->depth < cut;
        is_before |= probe->depth >= cut;
        if (probe->depth < cut && probe->open_to >= cut)
            burin_array_push(&sight->seen, probe->point);
    }
    if (is_behind && is_before)
        add_crossings(sight, eye, border);
}

const BurinVec3Array *burin_see_border(BurinSight *sight, const BurinEye *eye,
                                       const BurinBorder *border)
{
    sight->seen.n = 0;
    add_seen(sight, eye, border);
    return &sight->seen;
}

const BurinVec3Array *burin_see_face(BurinSight *sight, const BurinEye *eye,
                                     const BurinElement *element)
{
    const BurinFace *face = element->face;
    sight->seen.n = 0;
    for (uint32_t k = 0, n_tried = 0; k < face->borders.n && n_tried < MAX_BORDERS; k++) {
        const BurinBorder *border = burin_face_border(sight->geometry->faces, face, k);
        if (face->borders.n > MAX_BORDERS && border->closed &&
            border->length < burin_element_size(element))
            continue;
        add_seen(sight, eye, border);
        n_tried++;
    }
    return &sight->seen;
}

bool burin_see_midst(const BurinSight *sight, const BurinEye *eye, const BurinElement *element,
                     BurinVec3 *point)
{
    const double least_facing = 0.2;
    const BurinFaces *faces = sight->geometry->faces;
    BurinRange triangles = element->face->triangles;
    uint32_t n_probes = MIN(triangles.n, N_MIDST_PROBES);
    double least = HUGE_VAL;
    for (uint32_t i = 0; i < n_probes; i++) {
        uint32_t triangle = faces->triangles[triangles.first + (size_t)i * triangles.n / n_probes];
        BurinVec3 middle = burin_triangle_middle(faces->topology, triangle);
        BurinVec3 normal = burin_triangle_normal(faces->topology, triangle);
        double distance = burin_vec3_distance(middle, element->centroid);
        if (distance < least && burin_vec3_dot(normal, eye->back) > least_facing &&
            burin_see_point(sight, eye,
                            burin_vec3_step(middle, normal, LIFT * sight->geometry->size))) {
            least = distance;
            *point = middle;
        }
    }
    return least < HUGE_VAL;
}

void burin_points_span(const BurinVec3Array *points, BurinVec3 direction, BurinVec3 ends[2])
{
    ends[0] = ends[1] = points->items[0];
    for (size_t i = 1; i < points->n; i++) {
        double at = burin_vec3_dot(points->items[i], direction);
        ends[0] = at < burin_vec3_dot(ends[0], direction) ? points->items[i] : ends[0];
        ends[1] = at > burin_vec3_dot(ends[1], direction) ? points->items[i] : ends[1];
    }
}

/* Keeps the points that are on that side's silhouette, and turns them exactly on to it. */
static void keep_silhouette(BurinSight *sight, const BurinSurface *surface, BurinVec3 sideways)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < sight->seen.n; i++) {
        BurinVec3 point = burin_surface_nearest(surface, sight->seen.items[i]);
        BurinMeridian at = burin_surface_meridian(surface, point);
        if (burin_vec3_dot(at.radial, sideways) > BURIN_ON_SILHOUETTE)
            sight->seen.items[n_kept++] =
                burin_vec3_step(burin_surface_foot(surface, point), sideways, at.profile.x);
    }
    sight->seen.n = n_kept;
}

bool burin_see_profile(BurinSight *sight, const BurinEye *eye, const BurinElement *element,
                       int side, BurinVec3 ends[2])
{
    const BurinSurface *surface = &element->surface;
    if (!burin_are_square(surface->axis, eye->back) || surface->kind == BURIN_FACE_SPHERE)
        return false;
    BurinVec3 sideways = burin_vec3_scale(burin_vec3_cross(eye->back, surface->axis), side);
    BurinVec3 along = sideways;
    burin_see_face(sight, eye, element);
    if (surface->kind != BURIN_FACE_PLANE) {
        keep_silhouette(sight, surface, sideways);
        along = burin_vec3_step(surface->axis, sideways, surface->slope.y / surface->slope.x);
    }
    if (sight->seen.n == 0)
        return false;
    /* A cone that runs to a point has no border there. */
    if (surface->kind == BURIN_FACE_CONE && element->face->borders.n == 1)
        burin_array_push(&sight->seen, burin_cone_apex(surface));
    if (surface->kind == BURIN_FACE_TORUS) {
        burin_points_span(&sight->seen, sideways, ends);
        along = burin_vec3_sub(ends[1], ends[0]);
        along = burin_vec3_length(along) > sight->geometry->slack ? along : surface->axis;
    }
    burin_points_span(&sight->seen, along, ends);
    BurinVec3 line = burin_vec3_cross(burin_vec3_sub(ends[1], ends[0]), eye->back);
    return burin_vec3_length(line) > sight->geometry->slack;
}
