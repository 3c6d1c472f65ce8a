/* Closes what the mesher has left between a face's triangles and its edges. */
#pragma once

#include "helpers/occt/mesh.hpp"

namespace burin
{

/* From one point of a mesh to another. */
using Side = std::pair<uint32_t, uint32_t>;

/* `rim` has the sides along the face's edges, with the face on their left. */
void fill_gaps(const Mesh &mesh, MeshedFace &meshed, const std::vector<Side> &rim,
               double deflection);

} // namespace burin
