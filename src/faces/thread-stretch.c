#include "faces/thread-stretch.h"

#include "base/direction.h"

/* Lengths that differ by this share of the thread's depth are one. */
static const double PLAY = 0.12;

/* The part of a flank's normal along the axis is 0.87 in a thread of 60°, and 0.97 in a trapezoidal
 * one. */
static const double LEAST_FLANK = 0.5, USUAL_FLANKS[2] = {0.81, 0.91};

typedef struct {
    const BurinFaces *faces;
    BurinThreadStretch *stretch;
    BurinRect reach; /* radii and heights */
    double slack;
    bool *is_own; /* for each face */
    BurinIndexArray own;
} Search;

static BurinVec2 profile_at(const Search *search, BurinVec3 point)
{
    return burin_surface_meridian(&search->stretch->crest, point).profile;
}

/* Of the vertices between two heights. */
static BurinRect reach_of(const Search *search, const BurinFace *face, double low, double high)
{
    BurinRect reach = burin_rect_empty();
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        BurinVec2 at = profile_at(search, burin_face_vertex(search->faces, face, k));
        reach = at.y >= low && at.y <= high ? burin_rect_grow(reach, at) : reach;
    }
    return reach;
}

static BurinRect own_reach(const Search *search, double low, double high)
{
    BurinRect reach = burin_rect_empty();
    for (size_t i = 0; i < search->own.n; i++)
        reach = burin_rect_union(
            reach, reach_of(search, &search->faces->all.items[search->own.items[i]], low, high));
    return reach;
}

static void read_flanks(const Search *search, BurinModelledThread *thread)
{
    const BurinFaces *faces = search->faces;
    double outwards = 0, along = 0, area = 0;
    for (size_t i = 0; i < search->own.n; i++) {
        const BurinFace *face = &faces->all.items[search->own.items[i]];
        for (uint32_t k = 0; k < face->triangles.n; k++) {
            uint32_t triangle = faces->triangles[face->triangles.first + k];
            BurinVec3 cross = burin_cross_of(faces->topology, triangle);
            BurinVec3 middle = burin_triangle_middle(faces->topology, triangle);
            double axial = fabs(burin_vec3_dot(cross, search->stretch->crest.axis));
            bool is_flank = axial > LEAST_FLANK * burin_vec3_length(cross);
            outwards += burin_vec3_dot(
                cross, burin_surface_meridian(&search->stretch->crest, middle).radial);
            along += is_flank * axial;
            area += is_flank * burin_vec3_length(cross);
        }
    }
    thread->is_internal = outwards < 0;
    thread->has_usual_flanks = along > USUAL_FLANKS[0] * area && along < USUAL_FLANKS[1] * area;
}

/* From its middle, clear of any chamfer. False if it tapers. */
static bool measure(Search *search, double depth)
{
    BurinModelledThread *thread = &search->stretch->thread;
    search->reach = own_reach(search, -HUGE_VAL, HUGE_VAL);
    double middle = -depth / 2, half = burin_max(depth / 4, fabs(thread->lead));
    BurinRect low = own_reach(search, middle - half, middle),
              high = own_reach(search, middle, middle + half);
    BurinRect both = burin_rect_union(low, high);
    thread->major = 2 * both.max.x;
    thread->minor = 2 * both.min.x;
    search->slack = PLAY * burin_rect_size(both).x;
    read_flanks(search, thread);
    search->stretch->crest.radius = (thread->is_internal ? thread->minor : thread->major) / 2;
    search->reach.min.x = both.min.x;
    search->reach.max.x = both.max.x;
    return fabs(low.max.x - high.max.x) + fabs(low.min.x - high.min.x) < search->slack;
}

static bool is_chamfer(const Search *search, const BurinFace *face)
{
    const BurinSurface *crest = &search->stretch->crest;
    return face->surface.kind == BURIN_FACE_CONE &&
           fabs(burin_vec3_dot(face->surface.axis, crest->axis)) > 0.999 &&
           burin_vec3_length(burin_surface_arm(crest, face->surface.point)) < search->slack &&
           burin_rect_size(reach_of(search, face, -HUGE_VAL, HUGE_VAL)).x <
               3 * burin_rect_size(search->reach).x;
}

/* The chamfers, and the scraps where the thread runs out. */
static void take_neighbours(Search *search)
{
    const BurinFaces *faces = search->faces;
    BurinRect within = burin_rect_pad(search->reach, search->slack);
    for (size_t i = 0; i < search->own.n; i++) {
        const BurinFace *face = &faces->all.items[search->own.items[i]];
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *other = burin_face_neighbour(faces, face, k);
            if (!other || search->is_own[burin_face_number(faces, other)])
                continue;
            BurinRect reach = reach_of(search, other, -HUGE_VAL, HUGE_VAL);
            bool is_end = burin_rect_size(reach).y < search->slack / 4;
            if (is_chamfer(search, other) || (burin_rect_holds(within, reach) && !is_end)) {
                search->is_own[burin_face_number(faces, other)] = true;
                burin_array_push(&search->own, burin_face_number(faces, other));
            }
        }
    }
}

/* From each vertex on the edge of its faces to the half-edge that leaves it there. */
static bool find_edge(const Search *search, GHashTable *onwards)
{
    const BurinFaces *faces = search->faces;
    const BurinTopology *topology = faces->topology;
    for (size_t i = 0; i < search->own.n; i++) {
        const BurinFace *face = &faces->all.items[search->own.items[i]];
        for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
            uint32_t edge = burin_face_half_edge(faces, face, k), twin = topology->twins[edge];
            if (twin == BURIN_NONE ||
                (!search->is_own[faces->face_of[twin / 3]] &&
                 !g_hash_table_insert(onwards, &topology->corners[edge], &topology->corners[edge])))
                return false;
        }
    }
    return true;
}

/* Takes one loop out of `onwards`. False unless it goes once round the axis. */
static bool walk_loop(const Search *search, GHashTable *onwards, BurinThreadEnd *end,
                      BurinRect *reach)
{
    const BurinTopology *topology = search->faces->topology;
    const BurinSurface *crest = &search->stretch->crest;
    GHashTableIter first;
    void *corner = NULL;
    double turn = 0, axial = 0;
    g_hash_table_iter_init(&first, onwards);
    g_hash_table_iter_next(&first, NULL, &corner);
    *reach = burin_rect_empty();
    while (corner) {
        uint32_t edge = (uint32_t)((uint32_t *)corner - topology->corners);
        const BurinFace *face = burin_face_at(search->faces, edge / 3);
        BurinVec3 from = burin_surface_arm(crest, burin_half_edge_start(topology, edge));
        BurinVec3 to = burin_surface_arm(crest, burin_half_edge_end(topology, edge));
        turn += burin_turn_about(crest->axis, from, to);
        axial +=
            burin_vec3_dot(burin_triangle_normal(topology, topology->twins[edge] / 3), crest->axis);
        *reach = burin_rect_grow(*reach, profile_at(search, burin_half_edge_start(topology, edge)));
        if (face->surface.kind == BURIN_FACE_CONE)
            end->run = face->surface.slope.x / face->surface.slope.y;
        burin_array_push(&end->vertices, topology->corners[edge]);
        g_hash_table_remove(onwards, corner);
        corner = g_hash_table_lookup(onwards, &topology->corners[burin_next_half_edge(edge)]);
    }
    uint32_t *vertices = end->vertices.items;
    for (size_t i = 0, k = end->vertices.n - 1; turn < 0 && i < k && end->vertices.n > 0;
         i++, k--) {
        uint32_t kept = vertices[i];
        vertices[i] = vertices[k];
        vertices[k] = kept;
    }
    end->is_free = axial * (burin_rect_centre(*reach).y - burin_rect_centre(search->reach).y) >
                   (double)end->vertices.n * search->slack;
    return fabs(fabs(turn) - 2 * G_PI) < 1;
}

/* A loop on a flat face becomes a circle on that, and one on a cylinder is drawn level. */
static bool settle_end(const Search *search, BurinThreadEnd *end, BurinRect reach)
{
    double crest = search->stretch->crest.radius;
    BurinVec2 size = burin_rect_size(reach), middle = burin_rect_centre(reach);
    bool is_round = size.x < search->slack, is_flat = size.y < search->slack;
    bool is_low = middle.y < burin_rect_centre(search->reach).y;
    end->radius = is_round && fabs(middle.x - crest) > search->slack ? middle.x : crest;
    end->height = is_flat ? middle.y : is_low ? reach.max.y : reach.min.y;
    end->run *= fabs(end->radius - crest);
    return is_round || is_flat;
}

static bool find_ends(const Search *search)
{
    BurinThreadEnd *ends = search->stretch->ends;
    g_autoptr(GHashTable) onwards = g_hash_table_new(g_int_hash, g_int_equal);
    bool is_plain = find_edge(search, onwards);
    for (int i = 0; i < 2 && is_plain; i++) {
        BurinRect reach;
        is_plain =
            walk_loop(search, onwards, &ends[i], &reach) && settle_end(search, &ends[i], reach);
    }
    if (ends[0].height > ends[1].height) {
        BurinThreadEnd high = ends[0];
        ends[0] = ends[1];
        ends[1] = high;
    }
    return is_plain && g_hash_table_size(onwards) == 0 &&
           ends[0].height + ends[0].run < ends[1].height - ends[1].run;
}

/* Its crest may go on as a plain shank. The last turn before that is not whole. */
static void find_start(BurinThreadStretch *stretch, const BurinFeature *feature)
{
    const BurinThreadEnd *ends = stretch->ends;
    double lead = fabs(feature->length),
           shanks[] = {-feature->depth - ends[0].height, ends[1].height};
    bool has_shank = burin_max(shanks[0] - ends[0].run, shanks[1] - ends[1].run) > lead;
    int start = has_shank ? shanks[0] > shanks[1] : ends[1].is_free;
    stretch->thread.start = burin_vec3_step(feature->point, feature->axis, ends[start].height);
    stretch->thread.axis = burin_vec3_scale(feature->axis, start ? 1 : -1);
    stretch->thread.length =
        ends[1].height - ends[0].height - (has_shank ? shanks[!start] + lead : 0);
}

bool burin_thread_stretch_find(BurinThreadStretch *stretch, const BurinFeatures *features,
                               const BurinFeature *thread, bool *is_taken)
{
    g_autofree bool *is_own = burin_alloc0(bool, features->faces->all.n);
    Search search = {features->faces, stretch, .is_own = is_own};
    *stretch =
        (BurinThreadStretch){{.lead = thread->length},
                             {BURIN_FACE_CYLINDER, thread->point, thread->axis, .slope = {1, 0}}};
    for (uint32_t k = 0; k < thread->faces.n; k++) {
        burin_array_push(&search.own, burin_face_number(features->faces,
                                                        burin_feature_face(features, thread, k)));
        is_own[*burin_array_last(&search.own)] = true;
    }
    bool is_plain = measure(&search, thread->depth);
    if (is_plain)
        take_neighbours(&search);
    for (size_t i = 0; i < search.own.n; i++)
        is_plain &= !is_taken[search.own.items[i]];
    is_plain = is_plain && find_ends(&search);
    for (size_t i = 0; i < search.own.n && is_plain; i++)
        is_taken[search.own.items[i]] = true;
    burin_array_clear(&search.own);
    find_start(stretch, thread);
    return is_plain;
}

void burin_thread_stretch_clear(BurinThreadStretch *stretch)
{
    for (int i = 0; i < 2; i++)
        burin_array_clear(&stretch->ends[i].vertices);
}
