/* The faces that cannot sensibly be dimensioned. A sheet names them instead. */
#include "dimension/survey.h"

/* More faces than this, holes apart, are an assembly or a sculpture. */
enum { MAX_FACES = 3000 };

/* A tooth of more faces is a profile, and a ring of more teeth is a knurl. A few repeats of
 * anything are dimensioned once. */
enum { MAX_FACES_OF_TOOTH = 6, LEAST_REPEATS = 3, LEAST_TEETH = 10, MAX_TEETH = 60 };

/* So many flat faces that lean every way, and this share of all, are the facets of a free form. */
enum { LEAST_FACETS = 24 };
static const double FACETED_SHARE = 0.5;

/* Lettering has at least this many faces. A letter is no larger than the first share of the part,
 * and no deeper than the second share of its own size. */
enum { LEAST_FACES_OF_LETTERING = 24, LEAST_LETTERS = 3, LEAST_FACES_OF_LETTER = 5 };
static const double LARGEST_LETTER = 0.4, DEEPEST_LETTER = 0.25;

static BurinExemption exemption_of(const BurinElement *element, bool is_one_of_many)
{
    const BurinFeature *feature = element->feature;
    if (burin_element_is_in(element, BURIN_FEATURE_THREAD))
        return BURIN_EXEMPT_THREAD;
    if (burin_element_is_in(element, BURIN_FEATURE_KNURL) &&
        (feature->count > MAX_TEETH ||
         (feature->count >= LEAST_TEETH &&
          feature->faces.n > MAX_FACES_OF_TOOTH * feature->count) ||
         feature->count < LEAST_REPEATS))
        return BURIN_EXEMPT_KNURL;
    if (element->surface.kind == BURIN_FACE_FREE)
        return BURIN_EXEMPT_FREE_FORM;
    return is_one_of_many && !burin_element_is_in(element, BURIN_FEATURE_HOLE)
               ? BURIN_EXEMPT_TOO_MANY
               : BURIN_EXEMPT_NOT;
}

static bool is_facet(const BurinGeometry *geometry, const BurinElement *element)
{
    for (int axis = 0; axis < 3; axis++) {
        if (burin_are_square(element->surface.axis, geometry->axes[axis]))
            return false;
    }
    return burin_element_is(element, BURIN_FACE_PLANE) && element->face->triangles.n <= 2 &&
           !element->feature;
}

static void exempt_facets(BurinGeometry *geometry)
{
    size_t count = 0, n = geometry->elements.n;
    burin_each_element (element, geometry)
        count += is_facet(geometry, element);
    for (size_t i = 0; i < n && count >= LEAST_FACETS && (double)count > FACETED_SHARE * (double)n;
         i++) {
        if (geometry->elements.items[i].face->triangles.n <= 2)
            geometry->elements.items[i].exemption = BURIN_EXEMPT_FREE_FORM;
    }
}

/* The faces that are sunk into one flat face, or stand on it, in one piece. */
typedef struct {
    BurinRange faces;
    double depth;
} Island;

typedef struct {
    BurinGeometry *geometry;
    const BurinElement *host;
    uint32_t *visitors; /* for each face, the index plus 1 of the last host that reached it */
    BurinIndexArray faces;
    BURIN_ARRAY(Island) islands;
} Search;

static void reach(Search *search, const BurinFace *face)
{
    uint32_t number = face ? burin_face_number(search->geometry->faces, face) : search->host->index;
    if (number != search->host->index && search->visitors[number] != search->host->index + 1) {
        search->visitors[number] = search->host->index + 1;
        burin_array_push(&search->faces, number);
    }
}

static void add_island(Search *search, const BurinFace *first)
{
    const BurinGeometry *geometry = search->geometry;
    const BurinSurface *host = &search->host->surface;
    Island island = {{(uint32_t)search->faces.n, 0}};
    BurinBox box = burin_box_empty();
    reach(search, first);
    for (size_t i = island.faces.first; i < search->faces.n; i++, island.faces.n++) {
        const BurinElement *element = &geometry->elements.items[search->faces.items[i]];
        box = burin_box_union(box, element->box);
        island.depth = burin_max(island.depth, fabs(burin_surface_height(host, element->centroid)));
        for (uint32_t k = 0; k < element->face->borders.n; k++)
            reach(search, burin_face_neighbour(geometry->faces, element->face, k));
    }
    if (island.faces.n >= LEAST_FACES_OF_LETTER &&
        burin_box_diagonal(box) < LARGEST_LETTER * geometry->size &&
        island.depth < DEEPEST_LETTER * burin_box_diagonal(box))
        burin_array_push(&search->islands, island);
}

/* Letters are of one depth, and unlike pockets they differ from each other. */
static void exempt_letters_like(const Search *search, const Island *model)
{
    const Island *end = search->islands.items + search->islands.n;
    size_t n_letters = 0, n_faces = 0, n_unlike = 0;
    for (const Island *island = model; island < end; island++) {
        if (burin_geometry_same(search->geometry, island->depth, model->depth)) {
            n_letters++;
            n_faces += island->faces.n;
            n_unlike += island->faces.n != model->faces.n;
        }
    }
    if (n_letters < LEAST_LETTERS || n_faces < LEAST_FACES_OF_LETTERING || n_unlike == 0)
        return;
    for (const Island *island = model; island < end; island++) {
        for (uint32_t i = 0; i < island->faces.n &&
                             burin_geometry_same(search->geometry, island->depth, model->depth);
             i++)
            search->geometry->elements.items[search->faces.items[island->faces.first + i]]
                .exemption = BURIN_EXEMPT_LETTERING;
    }
}

static void exempt_lettering(BurinGeometry *geometry)
{
    enum { LEAST_BORDERS = 16 };
    g_autofree uint32_t *visitors = burin_alloc0(uint32_t, geometry->elements.n + 1);
    Search search = {geometry, .visitors = visitors};
    burin_each_element (host, geometry) {
        if (!burin_element_is(host, BURIN_FACE_PLANE) || host->face->borders.n < LEAST_BORDERS)
            continue;
        search.host = host;
        search.faces.n = search.islands.n = 0;
        for (uint32_t k = 0; k < host->face->borders.n; k++)
            add_island(&search, burin_face_neighbour(geometry->faces, host->face, k));
        for (size_t i = 0; i < search.islands.n; i++)
            exempt_letters_like(&search, &search.islands.items[i]);
    }
    burin_array_clear(&search.faces);
    burin_array_clear(&search.islands);
}

void burin_find_exemptions(BurinGeometry *geometry)
{
    size_t n_plain = 0;
    burin_each_element (element, geometry)
        n_plain += exemption_of(element, true) == BURIN_EXEMPT_TOO_MANY;
    geometry->has_too_many_faces = n_plain > MAX_FACES;
    for (size_t i = 0; i < geometry->elements.n; i++) {
        BurinElement *element = &geometry->elements.items[i];
        element->exemption = exemption_of(element, geometry->has_too_many_faces);
    }
    exempt_facets(geometry);
    exempt_lettering(geometry);
}
