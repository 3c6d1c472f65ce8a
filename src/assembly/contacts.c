#include "assembly/contacts.h"

#include "assembly/kinds.h"
#include "base/direction.h"
#include "base/i18n.h"
#include "base/parallel.h"
#include "faces/extent.h"

/* Of each component of a pair, the largest first. */
enum { MAX_FACES = 200 };

/* Components are neighbours if their boxes come within this share of the smaller one's diagonal,
 * and flat faces lie against each other within the second. */
static const double NEAR = 0.03, TOUCHING = 0.01;

/* A bolt may be this many times its hole, as in a tapped one, or that many times smaller. */
static const double FIT_RATIO = 1.45;

typedef BURIN_ARRAY(BurinContact) Found;

typedef struct {
    const BurinComponents *components;
    BurinPairs pairs;
    BurinBox *boxes;     /* for each face */
    BurinVec3 *spindles; /* for each component; zero unless it is a shaft or a fastener */
    Found *found;        /* for each pair */
    BurinJob *job;
} Finding;

static void clear_finding(Finding *finding)
{
    for (size_t i = 0; finding->found && i < finding->pairs.n; i++)
        burin_array_clear(&finding->found[i]);
    burin_array_clear(&finding->pairs);
    g_free(finding->boxes);
    g_free(finding->spindles);
    g_free(finding->found);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Finding, clear_finding)

static void add_contact(Found *found, BurinContact contact)
{
    for (BurinContact *other = found->items; other < found->items + found->n; other++) {
        if (other->kind == contact.kind &&
            burin_are_parallel(other->direction, contact.direction) &&
            (contact.kind == BURIN_CONTACT_FIT ||
             burin_vec3_dot(other->direction, contact.direction) > 0)) {
            other->area += contact.area;
            return;
        }
    }
    burin_array_push(found, contact);
}

static void relate_faces(const Finding *finding, size_t index, uint32_t one, uint32_t other,
                         double size)
{
    const BurinFace *a = &finding->components->mesh->faces->all.items[one],
                    *b = &finding->components->mesh->faces->all.items[other];
    BurinBox box = burin_box_pad(finding->boxes[one], NEAR * size);
    if (a->surface.kind != b->surface.kind || !burin_boxes_meet(box, finding->boxes[other]) ||
        !burin_are_parallel(a->surface.axis, b->surface.axis))
        return;
    BurinContact contact = {finding->pairs.items[index], BURIN_CONTACT_FLAT, b->surface.axis,
                            burin_box_centre(burin_box_overlap(box, finding->boxes[other])),
                            burin_min(a->area, b->area)};
    if (a->surface.kind == BURIN_FACE_PLANE) {
        if (burin_vec3_dot(a->surface.axis, b->surface.axis) < 0 &&
            fabs(burin_surface_distance(
                &b->surface, burin_surface_nearest(&a->surface, contact.point))) < TOUCHING * size)
            add_contact(&finding->found[index], contact);
        return;
    }
    contact.kind = BURIN_CONTACT_FIT;
    contact.point = burin_surface_foot(&a->surface, contact.point);
    double radius = burin_min(a->surface.radius, b->surface.radius);
    if (a->is_hollow != b->is_hollow &&
        burin_max(a->surface.radius, b->surface.radius) < FIT_RATIO * radius &&
        burin_vec3_length(burin_surface_arm(&b->surface, contact.point)) < radius / 4)
        add_contact(&finding->found[index], contact);
}

/* Its planes and cylinders that reach into the box. */
static BurinIndexArray faces_within(const Finding *finding, const BurinShape *shape, BurinBox box)
{
    BurinIndexArray faces = {0};
    size_t n_kept = 0;
    burin_shape_faces(shape, &faces);
    for (size_t i = 0; i < faces.n && n_kept < MAX_FACES; i++) {
        if (shape->mesh->faces->all.items[faces.items[i]].surface.kind <= BURIN_FACE_CYLINDER &&
            burin_boxes_meet(box, finding->boxes[faces.items[i]]))
            faces.items[n_kept++] = faces.items[i];
    }
    faces.n = n_kept;
    return faces;
}

static void examine_pair(void *context, size_t index, unsigned worker)
{
    const Finding *finding = context;
    BurinPair pair = finding->pairs.items[index];
    const BurinShape *one = &finding->components->all.items[pair.one].shape,
                     *other = &finding->components->all.items[pair.other].shape;
    double size = burin_min(burin_box_diagonal(one->box), burin_box_diagonal(other->box));
    burin_job_advance(finding->job, 1);
    if (burin_job_is_cancelled(finding->job))
        return;

    burin_array_push(&finding->found[index], (BurinContact){pair});
    BurinIndexArray own = faces_within(finding, one, burin_box_pad(other->box, NEAR * size));
    BurinIndexArray others = faces_within(finding, other, burin_box_pad(one->box, NEAR * size));
    for (size_t i = 0; i < own.n * others.n; i++)
        relate_faces(finding, index, own.items[i / others.n], others.items[i % others.n], size);
    burin_array_clear(&own);
    burin_array_clear(&others);

    /* A modelled thread has no cylinder to go by. */
    bool is_one_smaller = burin_box_diagonal(one->box) == size;
    BurinVec3 spindle = finding->spindles[is_one_smaller ? pair.one : pair.other];
    if (burin_vec3_length(spindle) > 0)
        add_contact(&finding->found[index],
                    (BurinContact){pair, BURIN_CONTACT_FIT, spindle,
                                   burin_box_centre((is_one_smaller ? one : other)->box),
                                   size * size / 100});
}

static void share_out(BurinContacts *contacts, const Finding *finding)
{
    for (size_t i = 0; i < finding->pairs.n; i++) {
        for (size_t k = 0; k < finding->found[i].n; k++) {
            contacts->of_component[finding->pairs.items[i].one].n++;
            contacts->of_component[finding->pairs.items[i].other].n++;
        }
    }
    uint32_t count = 0;
    for (size_t i = 0; i < finding->components->all.n; i++) {
        count += contacts->of_component[i].n;
        contacts->of_component[i] = (BurinRange){count - contacts->of_component[i].n, 0};
    }
    burin_array_resize(&contacts->all, count + 1);
    contacts->all.n = count;
    for (size_t i = 0; i < finding->pairs.n; i++) {
        for (size_t k = 0; k < 2 * finding->found[i].n; k++) {
            BurinContact contact = finding->found[i].items[k / 2];
            contact.pair = k % 2 ? (BurinPair){contact.pair.other, contact.pair.one} : contact.pair;
            contact.direction = burin_vec3_scale(contact.direction, k % 2 ? -1 : 1);
            BurinRange *range = &contacts->of_component[contact.pair.one];
            contacts->all.items[range->first + range->n++] = contact;
        }
    }
}

void burin_contacts_find(BurinContacts *contacts, const BurinComponents *components, BurinJob *job)
{
    const BurinFaces *faces = components->mesh->faces;
    contacts->of_component = burin_alloc0(BurinRange, components->all.n);
    g_auto(Finding) finding = {components, burin_components_pair(components, NEAR), .job = job};
    finding.boxes = burin_alloc(BurinBox, faces->all.n);
    finding.spindles = burin_alloc0(BurinVec3, components->all.n);
    finding.found = burin_alloc0(Found, finding.pairs.n);
    for (size_t i = 0; i < faces->all.n; i++)
        finding.boxes[i] = burin_face_box(faces, &faces->all.items[i]);
    for (size_t i = 0; i < components->all.n; i++) {
        BurinVec3 axis;
        finding.spindles[i] =
            burin_is_shaft_or_fastener(&components->all.items[i], &axis) ? axis : (BurinVec3){0};
    }
    burin_job_begin(job, _("Finding where parts touch"), finding.pairs.n);
    burin_parallel_for(finding.pairs.n, examine_pair, &finding);
    share_out(contacts, &finding);
}

void burin_contacts_clear(BurinContacts *contacts)
{
    burin_array_clear(&contacts->all);
    g_clear_pointer(&contacts->of_component, g_free);
}
