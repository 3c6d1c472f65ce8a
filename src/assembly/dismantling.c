/* One step of a disassembly: how far it goes, and what goes along. */
#include "assembly/dismantling.h"

#include "assembly/sweep.h"
#include "base/direction.h"

/* The gap that a step leaves, as shares of the assembly's diagonal and of the part's own. */
static const double GAP_OF_WHOLE = 0.03, GAP_OF_OWN = 0.2;

/* A thread's depth, in leads, and a little more. */
static const double THREAD_DEPTH = 0.8;

static const double SAME_WAY = 1e-6;

uint32_t burin_dismantling_way(BurinDismantling *work, BurinVec3 direction)
{
    for (uint32_t i = 0; i < work->ways.n; i++) {
        if (burin_vec3_distance(work->ways.items[i], direction) < SAME_WAY)
            return i;
    }
    burin_array_push(&work->ways, direction);
    return (uint32_t)work->ways.n - 1;
}

static BurinMatrix frame_of(const BurinDismantling *work, uint32_t way)
{
    return burin_matrix_frame((BurinVec3){0}, work->ways.items[way], (BurinVec3){0});
}

static bool hits(const BurinDismantling *work, uint32_t mover, uint32_t other, uint32_t way,
                 double length)
{
    const BurinClash *clash = burin_clash_between(work->clashes, mover, other);
    BurinSweep sweep = {frame_of(work, way), length,
                        burin_vec3_sub(work->offsets[mover], work->offsets[other]),
                        clash ? clash->depth : 0};
    const BurinFeature *threads[] = {work->threads[mover], work->threads[other]};
    for (int i = 0; i < 2; i++) {
        bool is_screwed = threads[i] && (clash || threads[!i]) &&
                          burin_are_parallel(threads[i]->axis, sweep.frame.z);
        if (is_screwed)
            sweep.allowance = burin_max(sweep.allowance, THREAD_DEPTH * fabs(threads[i]->length));
    }
    return burin_sweep_hits(burin_dismantling_shape(work, mover),
                            burin_dismantling_shape(work, other), &sweep);
}

bool burin_dismantling_blocks(BurinDismantling *work, uint32_t mover, uint32_t other, uint32_t way)
{
    double whole = burin_box_diagonal(work->components->mesh->facets->bounds);
    BurinMatrix frame = frame_of(work, way);
    BurinBox swept =
        burin_shape_box_in(burin_dismantling_shape(work, mover), (BurinVec3){0}, &frame);
    swept.max.z += whole;
    if (!burin_boxes_meet(swept, burin_shape_box_in(burin_dismantling_shape(work, other),
                                                    (BurinVec3){0}, &frame)))
        return false;

    /* Never 0, and spread for g_int64_hash(). */
    uint64_t key =
        (((uint64_t)way * BURIN_MAX_TAKEN_APART + mover) * BURIN_MAX_TAKEN_APART + other) *
        UINT64_C(0x9e3779b97f4a7c15);
    void *known;
    if (!g_hash_table_lookup_extended(work->tried, &key, NULL, &known)) {
        known = GINT_TO_POINTER(hits(work, mover, other, way, whole));
        g_hash_table_insert(work->tried, g_memdup2(&key, sizeof key), known);
    }
    return known != NULL;
}

/* How far along the frame's z the shape reaches, of its triangles over or under the box. */
static double reach_over(const BurinShape *shape, const BurinMatrix *frame, BurinBox box)
{
    BurinMatrix into = burin_matrix_invert_rigid(*frame);
    double reach = box.min.z;
    box.max.z = HUGE_VAL;
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        BurinRange range = burin_shape_triangles(shape, k);
        for (uint32_t i = range.first; i < range.first + range.n; i++) {
            BurinBox own = burin_box_empty();
            for (uint32_t corner = 3 * i; corner < 3 * i + 3; corner++)
                own = burin_box_grow(
                    own, burin_matrix_point(&into,
                                            burin_half_edge_start(shape->mesh->topology, corner)));
            reach = burin_boxes_meet(own, box) ? burin_max(reach, own.max.z) : reach;
        }
    }
    return reach;
}

static bool stays(const BurinDismantling *work, const BurinIndexArray *group, uint32_t component)
{
    return work->lumps[component] == work->lumps[group->items[0]] &&
           !burin_indices_have(group, component);
}

double burin_dismantling_length(const BurinDismantling *work, const BurinIndexArray *group,
                                uint32_t way)
{
    BurinMatrix frame = frame_of(work, way);
    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < group->n; i++)
        box = burin_box_union(
            box, burin_shape_extent(burin_dismantling_shape(work, group->items[i]), &frame));
    BurinVec2 across = burin_vec3_xy(burin_box_size(box));
    BurinBox around = burin_box_pad(box, burin_vec2_length(across) / 4);
    around.min.z = box.min.z;

    double reach = box.min.z;
    for (size_t i = 0; i < group->n; i++) {
        burin_each_contact (contact, &work->contacts, group->items[i]) {
            if (contact->kind == BURIN_CONTACT_NEAR && stays(work, group, contact->pair.other))
                reach =
                    burin_max(reach, reach_over(burin_dismantling_shape(work, contact->pair.other),
                                                &frame, around));
        }
    }
    return reach - box.min.z +
           GAP_OF_WHOLE * burin_box_diagonal(work->components->mesh->facets->bounds) +
           GAP_OF_OWN * burin_vec2_length(across);
}

/* What it would rest on if it were pushed back, or else the largest that it touches. */
static void choose_host(BurinDismantling *work, const BurinIndexArray *group, BurinRemoval *step)
{
    uint32_t back = burin_dismantling_way(work, burin_vec3_scale(step->direction, -1));
    double most = -1, whole = burin_box_diagonal(work->components->mesh->facets->bounds);
    for (size_t i = 0; i < group->n; i++) {
        const BurinShape *own = burin_dismantling_shape(work, group->items[i]);
        burin_each_contact (contact, &work->contacts, group->items[i]) {
            if (!stays(work, group, contact->pair.other))
                continue;
            bool is_along = contact->kind != BURIN_CONTACT_NEAR &&
                            burin_are_parallel(contact->direction, step->direction);
            double merit =
                8 * burin_dismantling_blocks(work, group->items[i], contact->pair.other, back) +
                (is_along ? 2 * contact->kind : 0) +
                burin_box_diagonal(burin_dismantling_shape(work, contact->pair.other)->box) / whole;
            if (merit <= most)
                continue;
            most = merit;
            step->host = contact->pair.other;
            step->seat = is_along ? contact->point : burin_box_centre(own->box);
        }
    }
}

typedef enum { FREE, PUSHED, PINNED } Role;

/* For each lump: its role, and whether it moves. */
typedef struct {
    BurinDismantling *work;
    uint32_t own, rest; /* lumps */
    uint32_t way;
    double length;
    Role *roles;
    bool *moves;
} Convoy;

/* By their boxes, so that a bolt which stands over its hole is not threaded back into it. */
static bool is_ahead(const Convoy *convoy, const BurinBox *boxes, uint32_t mover, uint32_t other)
{
    BurinBox swept =
        burin_box_pad(boxes[mover], -4 * convoy->work->components->mesh->topology->eps);
    swept.max.z += convoy->length;
    return burin_boxes_meet(swept, boxes[other]) &&
           burin_box_centre(boxes[other]).z > burin_box_centre(boxes[mover]).z;
}

static void gather(const Convoy *convoy)
{
    const BurinDismantling *work = convoy->work;
    size_t n = work->components->all.n;
    BurinMatrix frame = frame_of(work, convoy->way);
    g_autofree BurinBox *boxes = burin_alloc(BurinBox, n);
    g_autofree bool *is_seen = burin_alloc0(bool, n);
    for (uint32_t i = 0; i < n; i++) {
        boxes[i] = burin_shape_box_in(burin_dismantling_shape(work, i), work->offsets[i], &frame);
        convoy->moves[work->lumps[i]] = convoy->roles[work->lumps[i]] == PUSHED;
    }
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t mover = 0; mover < n; mover++) {
            if (is_seen[mover] || !convoy->moves[work->lumps[mover]])
                continue;
            is_seen[mover] = has_grown = true;
            for (uint32_t other = 0; other < n; other++) {
                uint32_t lump = work->lumps[other];
                convoy->moves[lump] |=
                    convoy->roles[lump] == FREE &&
                    (work->hosts.items[lump] == mover || is_ahead(convoy, boxes, mover, other));
            }
        }
    }
}

typedef enum { CLEAR, CHANGED, STUCK } Outcome;

/* What would be hit is pushed along; and what would hit something that cannot move stays. */
static Outcome check(const Convoy *convoy)
{
    const BurinDismantling *work = convoy->work;
    for (uint32_t mover = 0; mover < work->components->all.n; mover++) {
        uint32_t lump = work->lumps[mover];
        for (uint32_t other = 0; convoy->moves[lump] && other < work->components->all.n; other++) {
            uint32_t rival = work->lumps[other];
            if (convoy->moves[rival] || (lump == convoy->own && rival == convoy->rest) ||
                !hits(work, mover, other, convoy->way, convoy->length))
                continue;
            if (convoy->roles[rival] != FREE && lump == convoy->own)
                return STUCK;
            convoy->roles[convoy->roles[rival] == FREE ? rival : lump] =
                convoy->roles[rival] == FREE ? PUSHED : PINNED;
            return CHANGED;
        }
    }
    return CLEAR;
}

static void set_lump(BurinDismantling *work, const BurinIndexArray *group, uint32_t lump)
{
    for (size_t i = 0; i < group->n; i++)
        work->lumps[group->items[i]] = lump;
}

static void detach(BurinDismantling *work, const BurinIndexArray *group, uint32_t host)
{
    set_lump(work, group, (uint32_t)work->hosts.n);
    burin_array_push(&work->hosts, host);
}

static void record(const Convoy *convoy, BurinRemoval step)
{
    const BurinDismantling *work = convoy->work;
    size_t n = work->components->all.n;
    step.movers.first = (uint32_t)work->plan->movers.n;
    for (size_t turn = 0; turn < 2 * n; turn++) {
        uint32_t i = (uint32_t)(turn % n);
        if (!convoy->moves[work->lumps[i]] || (work->lumps[i] == convoy->own) != (turn < n))
            continue;
        burin_array_push(&work->plan->movers, i);
        work->offsets[i] = burin_vec3_step(work->offsets[i], step.direction, step.length);
        step.movers.n++;
    }
    burin_array_push(&work->plan->steps, step);
}

bool burin_dismantling_remove(BurinDismantling *work, const BurinIndexArray *group, uint32_t way)
{
    BurinRemoval step = {work->ways.items[way], burin_dismantling_length(work, group, way),
                         .n_own = (uint32_t)group->n};
    choose_host(work, group, &step);
    g_autofree Role *roles = burin_alloc0(Role, work->hosts.n + 1);
    g_autofree bool *moves = burin_alloc0(bool, work->hosts.n + 1);
    double gap = GAP_OF_WHOLE * burin_box_diagonal(work->components->mesh->facets->bounds);
    Convoy convoy = {work, (uint32_t)work->hosts.n, work->lumps[group->items[0]],
                     way,  step.length + gap / 2,   roles,
                     moves};
    detach(work, group, step.host);
    roles[convoy.own] = PUSHED;
    roles[convoy.rest] = PINNED;

    Outcome outcome = CHANGED;
    while (outcome == CHANGED) {
        gather(&convoy);
        outcome = check(&convoy);
    }
    if (outcome == CLEAR) {
        record(&convoy, step);
    } else {
        set_lump(work, group, convoy.rest);
        work->hosts.n--;
    }
    return outcome == CLEAR;
}
