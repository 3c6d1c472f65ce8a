#include "helpers/gltf/draco.h"

#include <draco/compression/decode.h>

struct BurinDracoMesh {
    draco::Mesh mesh;
};

BurinDracoMesh *burin_draco_decode(const void *bytes, size_t size)
{
    draco::DecoderBuffer buffer;
    buffer.Init(static_cast<const char *>(bytes), size);
    auto decoded = std::make_unique<BurinDracoMesh>();
    bool done = draco::Decoder().DecodeBufferToGeometry(&buffer, &decoded->mesh).ok();
    return done ? decoded.release() : nullptr;
}

void burin_draco_free(BurinDracoMesh *mesh)
{
    delete mesh;
}

double *burin_draco_corners(const BurinDracoMesh *mesh, size_t *count)
{
    *count = 3 * (size_t)mesh->mesh.num_faces();
    double *corners = g_new(double, *count);
    for (size_t i = 0; i < *count; i++)
        corners[i] = mesh->mesh.face(draco::FaceIndex((uint32_t)(i / 3)))[i % 3].value();
    return corners;
}

double *burin_draco_attribute(BurinDracoMesh *mesh, uint32_t id, size_t *count, size_t *width)
{
    int index = mesh->mesh.GetAttributeIdByUniqueId(id);
    if (index < 0)
        return nullptr;
    draco::PointAttribute *attribute = mesh->mesh.attribute(index);
    attribute->set_normalized(false); /* the accessor has the say in that */
    *count = mesh->mesh.num_points();
    *width = (size_t)attribute->num_components();
    double *values = g_new0(double, *count **width);
    for (uint32_t i = 0; i < *count; i++)
        attribute->ConvertValue(attribute->mapped_index(draco::PointIndex(i)), values + i * *width);
    return values;
}
