/* Shapes as triangles that close wherever their faces do. */
#pragma once

#include <TopoDS_Face.hxx>
#include <gp_XYZ.hxx>

#include <array>
#include <cstdint>
#include <vector>

namespace burin
{

/* To which exchange files usually hold their geometry. */
inline const double ROUNDING_MM = 1e-6;

inline const uint32_t NONE = UINT32_MAX;

using Triangle = std::array<uint32_t, 3>;

inline bool is_collapsed(const Triangle &corners)
{
    return corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
}

struct MeshedFace {
    TopoDS_Face face; /* null in a body that the file gives as triangles */
    std::vector<Triangle> triangles;
    bool has_gap = false; /* some or all of it could not be meshed */
};

/* Faces that share an edge share its points. */
struct Mesh {
    std::vector<gp_XYZ> points;
    std::vector<MeshedFace> faces;
};

/* The diagonal of its box. Measuring faces is slow, so edges stand in for them unless there is only
 * one, such as a ball. */
double size_of(const TopoDS_Shape &shape);

/* How far the facets of a part's bodies may stray. */
double deflection_for(const TopoDS_Shape &part);

Mesh mesh_of(const TopoDS_Shape &body, double deflection);

} // namespace burin
