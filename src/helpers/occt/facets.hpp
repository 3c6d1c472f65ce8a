/* The triangles of one face, between the points that its edges have been given. */
#pragma once

#include "helpers/occt/mesh.hpp"

#include <IMeshData_Face.hxx>
#include <IMeshTools_Parameters.hxx>
#include <TopoDS_Edge.hxx>

namespace burin
{

/* Which point of the facets is the one at `index` along an edge. */
struct RimPoint {
    const TopoDS_Edge *edge;
    uint32_t index, point;
};

struct Facets {
    std::vector<gp_XYZ> points;
    std::vector<Triangle> triangles; /* anticlockwise in the surface's parameters */
    std::vector<RimPoint> rim;
    bool meets_edges = false; /* it is known to leave no gap */
};

/* No triangles, unless its wires are closed, simple, and have it on their left. */
Facets facets_of(const IMeshData::IFaceHandle &face, const IMeshTools_Parameters &limits);

/* Many times slower, but it makes something of most other faces. */
Facets open_cascade_facets_of(const IMeshData::IFaceHandle &face,
                              const IMeshTools_Parameters &limits);

} // namespace burin
