/* What Open CASCADE knows exactly of a body, and its triangles only approximate. */
#pragma once

#include "helpers/occt/import.hpp"

namespace burin
{

struct ExactBody {
    std::vector<BurinTrueFaceRecord>
        faces; /* for each of the mesh's; none if it has no true ones */
    BurinTrueSolid solid = {};
};

ExactBody exact_body_of(const TopoDS_Shape &body, const Mesh &mesh);

/* The placement, and then the change from millimetres to the file's unit. */
BurinMatrix matrix_of(const gp_GTrsf &placement, double unit_mm);

} // namespace burin
