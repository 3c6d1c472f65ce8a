#include "dimension/symmetry.h"

#include "base/direction.h"
#include "dimension/survey.h"

/* A reader takes two faces for each other's images if their middles agree to the first share of
 * their size, and their areas to the second. */
static const double SAME_MIDDLE = 0.04, SAME_AREA = 0.15;

/* A part is symmetric if this share of the faces that could tell have images. */
static const double SYMMETRIC_SHARE = 0.8;

enum { MAX_COUNTS_TRIED = 24, LEAST_REPEATS = 3 };

typedef struct {
    double at; /* of its centroid along BURIN_ASKEW */
    const BurinElement *element;
} Entry;

typedef BURIN_ARRAY(Entry) Entries;

BurinMatrix burin_mirror(BurinVec3 direction, double at)
{
    BurinVec3 columns[3];
    for (int k = 0; k < 3; k++)
        columns[k] =
            burin_vec3_step(burin_axis_direction(k), direction, -2 * burin_vec3_axis(direction, k));
    return (BurinMatrix){columns[0], columns[1], columns[2], burin_vec3_scale(direction, 2 * at)};
}

BurinMatrix burin_repeat_turn(const BurinGeometry *geometry, uint32_t count)
{
    const BurinSurface *spindle = &geometry->spindle->surface;
    return burin_matrix_about(burin_matrix_rotation(spindle->axis, 360.0 / count), spindle->point);
}

bool burin_surfaces_match(const BurinGeometry *geometry, const BurinElement *one,
                          const BurinElement *other, const BurinMatrix *map)
{
    const BurinSurface *a = &one->surface, *b = &other->surface;
    BurinVec3 point = burin_matrix_point(map, a->point), axis = burin_matrix_vector(map, a->axis);
    double slack = geometry->slack, size = burin_element_size(one);
    double turn = burin_vec3_length(burin_vec3_cross(axis, b->axis));
    if (a->kind != b->kind ||
        (a->kind != BURIN_FACE_SPHERE && turn > BURIN_EXACT_ANGLE && turn * size > slack))
        return false;
    if (a->kind == BURIN_FACE_PLANE)
        return fabs(burin_surface_height(b, point)) < slack;
    if (burin_surface_is_doubly_curved(a))
        return burin_vec3_distance(point, b->point) < slack &&
               fabs(a->radius - b->radius) < slack && fabs(a->ring_radius - b->ring_radius) < slack;
    BurinVec2 at = burin_surface_meridian(b, point).profile;
    return at.x < slack && fabs(burin_surface_radius_at(b, at.y) - a->radius) < slack &&
           fabs(a->slope.y * burin_vec3_dot(axis, b->axis) - b->slope.y) * size < slack;
}

static int compare_entries(const void *one, const void *other)
{
    const Entry *a = one, *b = other;
    return a->at != b->at ? burin_order(a->at, b->at) : (a->element > b->element ? 1 : -1);
}

static const BurinElement *find_image(const BurinGeometry *geometry, const Entries *entries,
                                      const BurinElement *element, const BurinMatrix *map)
{
    BurinVec3 middle = burin_matrix_point(map, element->centroid);
    double reach = SAME_MIDDLE * burin_element_size(element),
           at = burin_vec3_dot(middle, BURIN_ASKEW);
    size_t low = 0, high = entries->n;
    while (low < high) {
        size_t half = (low + high) / 2;
        if (entries->items[half].at < at - reach)
            low = half + 1;
        else
            high = half;
    }
    for (; low < entries->n && entries->items[low].at <= at + reach; low++) {
        const BurinElement *other = entries->items[low].element;
        bool is_turned_over = element->surface.kind == BURIN_FACE_PLANE &&
                              burin_vec3_dot(burin_matrix_vector(map, element->surface.axis),
                                             other->surface.axis) < 0;
        if (burin_vec3_distance(other->centroid, middle) <= reach && !is_turned_over &&
            fabs(other->face->area / element->face->area - 1) < SAME_AREA &&
            other->face->is_hollow == element->face->is_hollow &&
            burin_surfaces_match(geometry, element, other, map))
            return other;
    }
    return NULL;
}

/* A face that runs along the direction, or ends the part there, would look the same in any part. */
static bool tells_symmetry(const BurinGeometry *geometry, const BurinElement *element, int axis)
{
    const BurinExtreme *extremes = geometry->extremes[axis];
    if (element->surface.kind == BURIN_FACE_PLANE)
        return !burin_are_square(element->surface.axis, geometry->axes[axis]) &&
               element->carrier != extremes[0].flat && element->carrier != extremes[1].flat;
    return element->surface.kind != BURIN_FACE_CYLINDER ||
           !burin_are_aligned(element->surface.axis, geometry->axes[axis]);
}

static void find_mirror(BurinGeometry *geometry, const Entries *entries, int axis)
{
    double at = (geometry->extremes[axis][0].at + geometry->extremes[axis][1].at) / 2;
    BurinMatrix map = burin_mirror(geometry->axes[axis], at);
    size_t n_telling = 0, n_matched = 0;
    for (size_t i = 0; i < entries->n; i++) {
        BurinElement *element = &geometry->elements.items[entries->items[i].element->index];
        bool tells = tells_symmetry(geometry, element, axis);
        element->images[axis] = find_image(geometry, entries, element, &map);
        n_telling += tells;
        n_matched += tells && element->images[axis];
    }
    bool is_symmetric = n_matched > 0 && (double)n_matched >= SYMMETRIC_SHARE * (double)n_telling;
    geometry->is_partly_symmetric |= is_symmetric && n_matched < n_telling;
    geometry->mirrors[axis] = is_symmetric ? at : (double)NAN;
    for (size_t i = 0; i < geometry->elements.n && !is_symmetric; i++)
        geometry->elements.items[i].images[axis] = NULL;
}

/* Holes along the spindle stand on a pitch circle instead. */
static bool may_repeat(const BurinGeometry *geometry, const BurinElement *element)
{
    bool is_along = burin_are_aligned(element->surface.axis, geometry->spindle->surface.axis);
    return !element->exemption && element->carrier != geometry->spindle &&
           !(is_along && (element->surface.kind == BURIN_FACE_PLANE ||
                          burin_element_is_in(element, BURIN_FEATURE_HOLE)));
}

/* Gives successors to the faces that go all the way round, and counts them. */
static size_t link_repeats(BurinGeometry *geometry, const Entries *entries, uint32_t count)
{
    BurinElement *all = geometry->elements.items, *end = all + geometry->elements.n;
    BurinMatrix map = burin_repeat_turn(geometry, count);
    size_t n_linked = 0;
    for (BurinElement *element = all; element < end; element++)
        element->successor =
            may_repeat(geometry, element) ? find_image(geometry, entries, element, &map) : NULL;
    for (BurinElement *element = all; element < end; element++) {
        const BurinElement *last = element->successor;
        uint32_t steps = 1;
        for (; last && last != element && steps < count; steps++)
            last = last->successor;
        if (last != element || steps < count)
            element->successor = NULL;
        n_linked += element->successor != NULL;
    }
    return n_linked;
}

static uint32_t count_twins(const BurinGeometry *geometry, const BurinElement *element)
{
    const BurinSurface *spindle = &geometry->spindle->surface;
    BurinVec2 at = burin_surface_meridian(spindle, element->centroid).profile;
    double reach = SAME_MIDDLE * burin_element_size(element);
    uint32_t count = 0;
    burin_each_element (other, geometry)
        count += other->surface.kind == element->surface.kind &&
                 fabs(other->face->area / element->face->area - 1) < SAME_AREA &&
                 burin_vec2_distance(burin_surface_meridian(spindle, other->centroid).profile, at) <
                     reach;
    return count;
}

/* Two and four repeats are left to the mirrors, and a bare hexagon is given across its flats. */
static void find_repeats(BurinGeometry *geometry, const Entries *entries)
{
    g_autofree bool *is_tried = burin_alloc0(bool, geometry->elements.n + 1);
    size_t most = 0, n_faces_tried = 0;
    burin_each_element (element, geometry) {
        if (!may_repeat(geometry, element) || n_faces_tried++ >= MAX_COUNTS_TRIED)
            continue;
        uint32_t n_twins = count_twins(geometry, element);
        for (uint32_t count = n_twins; count >= LEAST_REPEATS && 2 * count >= n_twins; count /= 2) {
            size_t n_linked =
                count == 4 || is_tried[count] ? 0 : link_repeats(geometry, entries, count);
            is_tried[count] = true;
            if (n_linked > 6 &&
                (n_linked > most || (n_linked == most && count > geometry->n_repeats))) {
                most = n_linked;
                geometry->n_repeats = count;
            }
        }
    }
    for (size_t i = 0; i < geometry->elements.n; i++)
        geometry->elements.items[i].successor = NULL;
    if (most > 0)
        link_repeats(geometry, entries, geometry->n_repeats);
}

void burin_find_symmetry(BurinGeometry *geometry)
{
    Entries entries = {0};
    burin_each_element (element, geometry) {
        if (!element->exemption)
            burin_array_push(&entries,
                             (Entry){burin_vec3_dot(element->centroid, BURIN_ASKEW), element});
    }
    burin_array_sort(&entries, compare_entries);
    for (int axis = 0; axis < 3; axis++)
        find_mirror(geometry, &entries, axis);
    if (geometry->spindle)
        find_repeats(geometry, &entries);
    burin_array_clear(&entries);
}
