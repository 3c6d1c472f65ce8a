/* What a model is made of, and whether that fits together. */
#include "answers/asking.h"

#include "answers/shards.h"
#include "assembly/clashes.h"
#include "assembly/mass.h"
#include "base/i18n.h"
#include "inspect/mass-facts.h"

enum { MAX_KEY_ROWS = 24, MAX_OUTLINED_COPIES = 200, MAX_MARKED = 12 };

/* The room that is shown round a clash, in depths; but no less than the share of the smaller part.
 */
static const double ROOM_OF_CLASH = 4, ROOM_OF_PART = 0.5;

/* Hues a golden angle apart, in three lightnesses. */
static uint32_t colour_of_part(size_t part)
{
    double hue = 3.7 + 2.399963 * (double)part, middle = 0.72 - 0.11 * (double)(part % 3),
           swing = 0.26;
    return burin_colour_pack((BurinColour){(float)(middle + swing * cos(hue)),
                                           (float)(middle + swing * cos(hue - 2 * G_PI / 3)),
                                           (float)(middle + swing * cos(hue + 2 * G_PI / 3)), 1});
}

static BurinFinding describe_part(const BurinPartsList *list, size_t index,
                                  const BurinMasses *masses)
{
    const BurinListedPart *part = &list->parts.items[index];
    const BurinMass *mass = &masses->parts.items[index];
    g_autofree char *weight =
        isnan(mass->moments.amount) ? NULL : burin_mass_format(mass->moments.amount, false);
    BurinFinding finding = {g_strdup_printf("%zu  %s", index + 1, part->name),
                            weight ? g_strdup_printf("%u × %s%s%s", part->copies.n, weight,
                                                     *mass->material ? ", " : "", mass->material)
                                   : g_strdup_printf(_("quantity %u"), part->copies.n)};
    BurinBox all = burin_box_empty();
    for (uint32_t k = 0; k < part->copies.n; k++) {
        BurinBox box = list->components->all.items[burin_part_copy(list, index, k)].shape.box;
        all = burin_box_union(all, box);
        if (k < MAX_OUTLINED_COPIES)
            burin_polylines_add_box(&finding.outline, box);
    }
    finding.point = burin_box_centre(all);
    finding.size = burin_box_diagonal(all);
    burin_facts_add(&finding.facts, "quantity", N_("Quantity"), BURIN_QUANTITY_COUNT,
                    part->copies.n);
    burin_facts_add(&finding.facts, "volume", N_("Volume"), BURIN_QUANTITY_VOLUME,
                    burin_part_component(list, index)->volume);
    if (weight)
        burin_mass_facts(&finding.facts, &mass->moments, masses->unit_mm);
    return finding;
}

void burin_answer_parts(BurinAnswer *answer, const BurinAsking *asking)
{
    const BurinPartsList *list = burin_parts_list_of(asking->scene, asking->job);
    if (!list)
        return;
    g_auto(BurinMasses) masses = burin_masses_find(list, asking->settings, asking->job);
    size_t n = list->components->all.n;
    answer->summary = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu part, %zu distinct.",
                                                  "%zu parts, %zu of them distinct.", n),
                                      n, list->parts.n);
    answer->n_found = list->parts.n;
    answer->key_title = g_strdup(_("Parts"));
    for (size_t i = 0; i < MIN(list->parts.n, BURIN_MAX_FINDINGS); i++)
        burin_array_push(&answer->findings, describe_part(list, i, &masses));
    for (size_t i = 0; i < MIN(list->parts.n, MAX_KEY_ROWS); i++)
        burin_answer_add_key(
            answer, colour_of_part(i),
            g_strdup_printf("%u × %s", list->parts.items[i].copies.n, list->parts.items[i].name));
    if (list->parts.n > MAX_KEY_ROWS)
        burin_answer_add_key(answer, 0,
                             g_strdup_printf(_("and %zu more"), list->parts.n - MAX_KEY_ROWS));
    if (!(masses.whole.amount > 0))
        return;

    g_autofree char *weight = burin_mass_format(masses.whole.amount, masses.is_typical);
    burin_mass_facts(&answer->facts, &masses.whole, masses.unit_mm);
    burin_array_push(&answer->findings,
                     (BurinFinding){g_strdup(_("Centre of mass")),
                                    burin_asking_place(asking, BURIN_NONE, masses.whole.centre),
                                    g_strdup_printf(_("centre of mass, %s"), weight),
                                    masses.whole.centre, 2 * asking->scene->radius});
}

static uint32_t paint_part(const void *context, uint32_t triangle, BurinVec3 point)
{
    const BurinPartsList *list = context;
    return colour_of_part(list->part_of[burin_component_at(list->components, triangle)]);
}

BurinScene *burin_paint_parts(const BurinAsking *asking)
{
    const BurinPartsList *list = burin_parts_list_of(asking->scene, asking->job);
    return list ? burin_paint_mesh(asking->components->mesh, false, paint_part, list, asking->job)
                : NULL;
}

static int deepest_first(const void *one, const void *other)
{
    const BurinClash *a = one, *b = other;
    return (float)a->depth != (float)b->depth ? burin_order(b->depth, a->depth)
                                              : burin_compare_pairs(a, b);
}

static BurinFinding describe_clash(const BurinAsking *asking, const BurinPartsList *list,
                                   const BurinClash *clash, bool is_marked)
{
    g_autofree char *depth = burin_asking_format(asking, BURIN_QUANTITY_LENGTH, clash->depth);
    g_autofree char *place = burin_asking_place(asking, BURIN_NONE, clash->point);
    BurinBox one = list->components->all.items[clash->pair.one].shape.box,
             other = list->components->all.items[clash->pair.other].shape.box;
    BurinFinding finding = {
        g_strdup_printf("%s – %s", burin_component_name(list, clash->pair.one),
                        burin_component_name(list, clash->pair.other)),
        g_strdup_printf(_("%s deep, %s"), depth, place), is_marked ? g_strdup(depth) : NULL,
        clash->point,
        burin_max(ROOM_OF_CLASH * clash->depth,
                  ROOM_OF_PART * burin_min(burin_box_diagonal(one), burin_box_diagonal(other)))};
    burin_polylines_add_box(&finding.outline, burin_box_overlap(one, other));
    return finding;
}

void burin_answer_clashes(BurinAnswer *answer, const BurinAsking *asking)
{
    const BurinClashes *clashes = burin_clashes_of(asking->scene, asking->job);
    const BurinPartsList *list =
        clashes && clashes->n > 0 ? burin_parts_list_of(asking->scene, asking->job) : NULL;
    if (burin_job_is_cancelled(asking->job) || !clashes)
        return;
    bool has_open = asking->components->all.n > 1 &&
                    burin_asking_refuses_open(asking, _("are not checked for clashes"));
    answer->summary =
        clashes->n > 0 ? g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu pair of parts overlaps.",
                                                     "%zu pairs of parts overlap.", clashes->n),
                                         clashes->n)
                       : g_strdup(asking->components->all.n == 1 ? _("There is only one part.")
                                  : has_open                     ? _("No closed parts overlap.")
                                                                 : _("No parts overlap."));
    answer->n_found = clashes->n;
    answer->key_title = g_strdup(_("Clashes"));
    burin_answer_add_key(answer, BURIN_PAINT_RED, g_strdup(_("inside another part")));
    burin_answer_add_key(answer, BURIN_PAINT_ORANGE, g_strdup(_("a part that clashes")));
    burin_answer_add_key(answer, BURIN_PAINT_NEUTRAL, g_strdup(_("no clash")));
    if (has_open)
        burin_answer_add_key(answer, BURIN_PAINT_UNJUDGED, g_strdup(_("not closed")));

    BurinClashes sorted;
    burin_array_init_copy(&sorted, clashes);
    burin_array_sort(&sorted, deepest_first);
    for (size_t i = 0; i < MIN(sorted.n, BURIN_MAX_FINDINGS); i++)
        burin_array_push(&answer->findings,
                         describe_clash(asking, list, &sorted.items[i], i < MAX_MARKED));
    burin_array_clear(&sorted);
}

typedef struct {
    const BurinComponents *components;
    BurinKeyed *rivals; /* each clash twice, keyed by either component; it ends with BURIN_NONE */
    uint32_t *firsts;   /* for each component, the first of those, or the end */
} Rivalry;

static uint32_t paint_clash(const void *context, uint32_t triangle, BurinVec3 point)
{
    const Rivalry *rivalry = context;
    const BurinTrueMesh *mesh = rivalry->components->mesh;
    uint32_t own = burin_component_at(rivalry->components, triangle);
    uint32_t colour =
        rivalry->components->all.items[own].is_closed ? BURIN_PAINT_NEUTRAL : BURIN_PAINT_UNJUDGED;
    point = burin_vec3_step(point, burin_outward_normal(mesh->faces->nesting, triangle),
                            -4 * mesh->topology->eps);
    for (const BurinKeyed *rival = &rivalry->rivals[rivalry->firsts[own]];
         rival->key == own && colour != BURIN_PAINT_RED; rival++)
        colour = burin_shape_holds(&rivalry->components->all.items[rival->index].shape, point)
                     ? BURIN_PAINT_RED
                     : BURIN_PAINT_ORANGE;
    return colour;
}

BurinScene *burin_paint_clashes(const BurinAsking *asking)
{
    const BurinClashes *clashes = burin_clashes_of(asking->scene, asking->job);
    if (!clashes)
        return NULL;
    size_t n = 2 * clashes->n;
    g_autofree BurinKeyed *rivals = burin_alloc(BurinKeyed, n + 1);
    g_autofree uint32_t *firsts = burin_alloc0(uint32_t, asking->components->all.n);
    for (size_t i = 0; i < n; i++) {
        BurinPair pair = clashes->items[i / 2].pair;
        rivals[i] = i % 2 ? (BurinKeyed){pair.one, pair.other} : (BurinKeyed){pair.other, pair.one};
    }
    burin_sort_keyed(rivals, n, g_bit_storage(asking->components->all.n));
    rivals[n].key = BURIN_NONE;
    for (size_t i = n; i-- > 0;)
        firsts[rivals[i].key] = (uint32_t)i;
    return burin_paint_mesh(asking->components->mesh, n > 0, paint_clash,
                            &(Rivalry){asking->components, rivals, firsts}, asking->job);
}
