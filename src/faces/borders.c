/* Walks round each face, and parts its rim where the face across it changes. */
#include "faces/assembly.h"

static uint32_t face_across(const BurinFaces *faces, uint32_t side)
{
    uint32_t twin = burin_plain_twin(faces->topology, side);
    return twin == BURIN_NONE ? BURIN_NONE : faces->face_of[twin / 3];
}

/* The half-edge of the same face's rim that comes after `side`, or before it. */
static uint32_t step_along_rim(const BurinFaces *faces, uint32_t side, bool forwards)
{
    uint32_t own = faces->face_of[side / 3];
    for (;;) {
        side = forwards ? burin_next_half_edge(side) : burin_previous_half_edge(side);
        if (face_across(faces, side) != own)
            return side;
        side = faces->topology->twins[side];
    }
}

static bool is_lower(BurinVec3 a, BurinVec3 b)
{
    if (a.x != b.x)
        return a.x > b.x;
    return a.y != b.y ? a.y < b.y : a.z < b.z;
}

/* A loop starts at a vertex that its place alone decides. */
static uint32_t find_start(const BurinFaces *faces, uint32_t side, bool *closed)
{
    uint32_t other = face_across(faces, side), best = side;
    for (uint32_t at = side;;) {
        uint32_t before = step_along_rim(faces, at, false);
        *closed = before == side;
        if (face_across(faces, before) != other || *closed)
            return *closed ? best : at;
        at = before;
        if (is_lower(burin_half_edge_start(faces->topology, at),
                     burin_half_edge_start(faces->topology, best)))
            best = at;
    }
}

/* `is_traced` counts from the shell's first half-edge. */
static void trace_border(BurinAssembly *assembly, uint32_t side, bool *is_traced)
{
    BurinFaces *faces = assembly->faces;
    BurinBorder border = {{faces->face_of[side / 3], face_across(faces, side)},
                          .edges = {(uint32_t)faces->border_edges.n}};
    uint32_t start = find_start(faces, side, &border.closed), at = start;
    assembly->points.n = 0;
    burin_array_push(&assembly->points, burin_half_edge_start(faces->topology, at));
    do {
        is_traced[at - 3 * assembly->search.shell.first] = true;
        BurinVec3 end = burin_half_edge_end(faces->topology, at);
        border.length += burin_vec3_distance(*burin_array_last(&assembly->points), end);
        burin_array_push(&assembly->points, end);
        burin_array_push(&faces->border_edges, at);
        border.edges.n++;
        at = step_along_rim(faces, at, true);
    } while (at != start && face_across(faces, at) == border.faces[1]);
    border.joint = burin_judge_joint(assembly, &border);
    burin_fit_border(assembly, &border);
    burin_array_push(&faces->borders, border);
}

static void list_borders_of_faces(BurinAssembly *assembly)
{
    BurinFaces *faces = assembly->faces;
    for (size_t i = 2 * (size_t)assembly->first_border; i < 2 * faces->borders.n; i++) {
        uint32_t face = faces->borders.items[i / 2].faces[i % 2];
        if (face != BURIN_NONE)
            faces->all.items[face].borders.n++;
    }
    uint32_t first = (uint32_t)faces->face_borders.n;
    for (size_t i = assembly->first_face; i < faces->all.n; i++) {
        BurinRange *borders = &faces->all.items[i].borders;
        first += borders->n;
        *borders = (BurinRange){first - borders->n, 0};
    }
    burin_array_resize(&faces->face_borders, first);
    for (size_t i = 2 * (size_t)assembly->first_border; i < 2 * faces->borders.n; i++) {
        uint32_t face = faces->borders.items[i / 2].faces[i % 2];
        if (face == BURIN_NONE)
            continue;
        BurinRange *borders = &faces->all.items[face].borders;
        faces->face_borders.items[borders->first + borders->n++] = (uint32_t)(i / 2);
    }
}

void burin_trace_borders(BurinAssembly *assembly)
{
    const BurinFaces *faces = assembly->faces;
    BurinRange shell = assembly->search.shell;
    g_autofree bool *is_traced = burin_alloc0(bool, 3 * (size_t)shell.n);
    for (size_t i = 0; i < assembly->rim.n; i++) {
        uint32_t side = assembly->rim.items[i];
        if (!is_traced[side - 3 * shell.first] &&
            faces->face_of[side / 3] < face_across(faces, side))
            trace_border(assembly, side, is_traced);
    }
    list_borders_of_faces(assembly);
}
