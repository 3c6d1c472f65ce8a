#include "faces/of-shapes.h"

BurinShapeFaces burin_shape_faces_for(const BurinScene *scene, BurinJob *job)
{
    /* Where objects are hidden, the shapes may be the greater work. */
    const BurinScene *shapes = scene->folded ? scene->folded->shapes : NULL;
    const BurinFaces *faces =
        shapes && shapes->triangles.n <= scene->triangles.n ? burin_faces_of(shapes, job) : NULL;
    if (!faces)
        return (BurinShapeFaces){0};
    uint32_t *face_of = burin_alloc(uint32_t, shapes->triangles.n + 1);
    memset(face_of, 0xff, shapes->triangles.n * sizeof *face_of);
    for (uint32_t i = 0; i < faces->topology->n_triangles; i++)
        face_of[faces->topology->sources[i]] = faces->face_of[i];
    return (BurinShapeFaces){faces, face_of};
}

bool burin_take_shape_faces(BurinFaceSearch *search, const BurinShapeFaces *shapes, uint32_t object)
{
    if (!shapes->faces)
        return false;
    const BurinScene *folded = search->scene->folded;
    const BurinInstance *instance = &folded->instances.items[object];
    double scale = burin_matrix_even_scale(&instance->matrix);
    uint32_t shift = folded->shapes->objects.items[instance->shape].triangles.first -
                     search->scene->objects.items[object].triangles.first;
    uint32_t first = search->shell.first, end = first + search->shell.n, low = BURIN_NONE, high = 0;
    for (uint32_t t = first; t < end; t++) {
        search->piece_of[t] = shapes->face_of[search->topology->sources[t] + shift];
        low = MIN(low, search->piece_of[t]);
        high = MAX(high, search->piece_of[t]);
    }
    const BurinFace *faces = shapes->faces->all.items;
    if (scale == 0 || high == BURIN_NONE || faces[low].shell != faces[high].shell)
        return false;
    for (uint32_t t = first; t < end; t++)
        search->piece_of[t] -= low;
    for (const BurinFace *face = faces + low; face <= faces + high; face++) {
        double area = face->origin == BURIN_GIVEN_BY_FILE ? face->area * scale * scale : 0;
        burin_add_piece(search,
                        (BurinGivenFace){burin_surface_transform(&face->surface, &instance->matrix),
                                         face->origin, BURIN_NONE, area, face->error * scale});
    }
    return true;
}
