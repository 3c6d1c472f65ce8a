/* A face is triangulated on its chart, with a grid where it curves both ways, and then wherever a
 * side still strays from it. */
#include "helpers/occt/facets.hpp"

#include "helpers/occt/chart.hpp"
#include "helpers/occt/parallel.hpp"

#include <glib.h>

extern "C" {
#include "read/delaunay.h"
}

#include <BRepMesh_MeshAlgoFactory.hxx>
#include <BRep_Tool.hxx>
#include <IMeshData_Curve.hxx>
#include <IMeshData_Edge.hxx>
#include <IMeshData_PCurve.hxx>
#include <IMeshData_Wire.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <utility>

namespace burin
{
namespace
{

/* On the chart: how far the grid keeps from the boundary, and how far a side may reach. */
const double GRID_CLEARANCE = 0.3, LONGEST_SIDE = 1.6;

const int MAX_ROUNDS = 10;

/* A larger chart is of a surface that runs far outside its part. */
const double MOST_CHART_AREA = 1e6;

struct Node {
    BurinVec2 place;
    gp_XY parameters;
    gp_XYZ point;
    bool is_pole; /* on an edge without length, where one parameter means nothing */
};

struct Outline {
    std::vector<Node> nodes;
    std::vector<uint32_t> next;
    std::vector<RimPoint> rim;
};

TopoDS_Vertex end_of(const IMeshData_Edge &edge, TopAbs_Orientation direction)
{
    return direction == TopAbs_FORWARD ? TopExp::LastVertex(edge.GetEdge())
                                       : TopExp::FirstVertex(edge.GetEdge());
}

/* Each edge brings its points but the last, which is the first of the next. */
bool add_wire(Outline &outline, const IMeshData::IFaceHandle &face, const IMeshData_Wire &wire)
{
    int n_edges = wire.EdgesNb();
    if (n_edges == 0)
        return false;
    auto first = (uint32_t)outline.nodes.size();
    for (int i = 0; i < n_edges; i++) {
        const IMeshData_Edge &edge = *wire.GetEdge(i);
        TopAbs_Orientation direction = wire.GetEdgeOrientation(i);
        IMeshData_PCurve &curve = *edge.GetPCurve(face.get(), direction);
        int last = curve.ParametersNb() - 1;
        if (direction > TopAbs_REVERSED || last < 1 || edge.GetCurve()->ParametersNb() != last + 1)
            return false;
        int next = (i + 1) % n_edges;
        if (!end_of(edge, direction)
                 .IsSame(
                     end_of(*wire.GetEdge(next), TopAbs::Reverse(wire.GetEdgeOrientation(next)))))
            return false;
        bool leaves_pole = wire.GetEdge((i + n_edges - 1) % n_edges)->GetDegenerated();
        for (int step = 0; step <= last; step++) {
            int k = direction == TopAbs_FORWARD ? step : last - step;
            auto number = (uint32_t)outline.nodes.size();
            outline.rim.push_back({&edge.GetEdge(), (uint32_t)k, number});
            if (step == last)
                break;
            gp_XY at = curve.GetPoint(k).XY();
            outline.nodes.push_back({{at.X(), at.Y()},
                                     at,
                                     edge.GetCurve()->GetPoint(k).XYZ(),
                                     edge.GetDegenerated() || (step == 0 && leaves_pole)});
            outline.next.push_back(number + 1);
        }
    }
    outline.next.back() = outline.rim.back().point = first;
    return outline.nodes.size() - first >= 3;
}

/* Lines across the chart, at most a step apart. They go through points of the boundary where they
 * can, so that the facets of a ring line up with those of its edges. */
std::vector<double> grid_lines(std::vector<double> marks, double end)
{
    const double leeway = 1.05;
    std::sort(marks.begin(), marks.end());
    std::vector<double> lines;
    for (double at = 0; end - at > leeway; lines.push_back(at)) {
        double even = (end - at) / ceil((end - at) / leeway);
        double mark = std::upper_bound(marks.begin() + 1, marks.end(), at + even * leeway)[-1];
        at = mark > at + 0.6 * even && mark < end - GRID_CLEARANCE ? mark : at + even;
    }
    return lines;
}

struct Filling {
    const IMeshTools_Parameters &limits;
    const GeomAdaptor_Surface &surface;
    const std::array<Scale, 2> &chart;
    std::vector<Node> &nodes;
    BurinDelaunay *mesh;

    gp_XY parameters_at(BurinVec2 place) const
    {
        return {chart[0].parameter_at(place.x), chart[1].parameter_at(place.y)};
    }

    /* Coarse rounds come first, since a row that is added in order flips whole fans. */
    void add_grid()
    {
        if (chart[0].places.back() < 1 || chart[1].places.back() < 1)
            return;
        std::vector<double> marks[2];
        for (const Node &node : nodes) {
            marks[0].push_back(node.place.x);
            marks[1].push_back(node.place.y);
        }
        std::vector<double> xs = grid_lines(marks[0], chart[0].places.back());
        std::vector<double> ys = grid_lines(marks[1], chart[1].places.back());
        size_t first = nodes.size();
        for (size_t gap = (size_t)1 << g_bit_storage(xs.size() + ys.size()); gap > 0; gap /= 2) {
            for (size_t i = gap; i <= xs.size(); i += gap) {
                for (size_t j = gap; j <= ys.size(); j += gap) {
                    BurinVec2 place = {xs[i - 1], ys[j - 1]};
                    if (((i | j) & gap) && burin_delaunay_add(mesh, place, GRID_CLEARANCE))
                        nodes.push_back({place, parameters_at(place)});
                }
            }
        }
        for (size_t i = first; i < nodes.size(); i++)
            nodes[i].point = surface.Value(nodes[i].parameters.X(), nodes[i].parameters.Y()).XYZ();
    }

    void split_if_straying(uint32_t from_number, uint32_t to_number)
    {
        const Node &from = nodes[from_number], &to = nodes[to_number];
        if (from.is_pole || to.is_pole)
            return;
        BurinVec2 reach = burin_vec2_sub(to.place, from.place);
        BurinVec2 place = burin_vec2_add(from.place, burin_vec2_scale(reach, 0.5));
        gp_XY parameters = parameters_at(place);
        gp_Pnt point;
        gp_Vec along_u, along_v;
        surface.D1(parameters.X(), parameters.Y(), point, along_u, along_v);
        gp_XYZ normal = along_u.XYZ() ^ along_v.XYZ();
        bool strays = std::max(fabs(reach.x), fabs(reach.y)) > LONGEST_SIDE ||
                      fabs(normal.Dot((from.point + to.point) / 2 - point.XYZ())) >
                          limits.Deflection * normal.Modulus();
        if (strays && burin_delaunay_visit_side(mesh, from_number, to_number) &&
            burin_delaunay_add(mesh, place, burin_vec2_length(reach) / 64))
            nodes.push_back({place, parameters, point.XYZ()});
    }

    void refine()
    {
        BurinIndexArray ends = {};
        for (size_t round = 0, first = 0; round < MAX_ROUNDS && first < nodes.size(); round++) {
            ends.n = 0;
            burin_delaunay_list_sides(mesh, (uint32_t)first, &ends);
            first = nodes.size();
            for (size_t i = 0; i < ends.n; i += 2)
                split_if_straying(ends.items[i], ends.items[i + 1]);
        }
        g_free(ends.items);
    }
};

BurinDelaunay *triangulate(const Outline &outline)
{
    std::vector<BurinVec2> places;
    for (const Node &node : outline.nodes)
        places.push_back(node.place);
    g_autoptr(BurinDelaunay) mesh =
        burin_delaunay_new(places.data(), outline.next.data(), places.size());
    for (uint32_t i = 0; mesh && i < places.size(); i++) {
        uint32_t from = burin_delaunay_stand_in(mesh, i);
        uint32_t to = burin_delaunay_stand_in(mesh, outline.next[i]);
        if (from != to && !burin_delaunay_visit_side(mesh, from, to))
            return nullptr;
    }
    return std::exchange(mesh, nullptr);
}

/* An edge may lie off the surface, which no further point would mend, so the outline is moved onto
 * it. The nodes that are added are where the face is. */
BurinDelaunay *triangulate_curved(Outline &outline, const TopoDS_Face &face,
                                  const IMeshTools_Parameters &limits)
{
    gp_XY low = outline.nodes[0].parameters, high = low;
    for (const Node &node : outline.nodes) {
        low = {std::min(low.X(), node.parameters.X()), std::min(low.Y(), node.parameters.Y())};
        high = {std::max(high.X(), node.parameters.X()), std::max(high.Y(), node.parameters.Y())};
    }
    if (!(low.X() < high.X() && low.Y() < high.Y()))
        return nullptr;
    GeomAdaptor_Surface surface(BRep_Tool::Surface(face), low.X(), high.X(), low.Y(), high.Y());
    std::array<Scale, 2> chart = chart_of(surface, limits);
    if (!(chart[0].places.back() * chart[1].places.back() <= MOST_CHART_AREA))
        return nullptr;
    for (Node &node : outline.nodes) {
        node.place = {chart[0].place_of(node.parameters.X()),
                      chart[1].place_of(node.parameters.Y())};
        node.point = surface.Value(node.parameters.X(), node.parameters.Y()).XYZ();
    }
    g_autoptr(BurinDelaunay) mesh = triangulate(outline);
    if (mesh) {
        Filling filling = {limits, surface, chart, outline.nodes, mesh};
        filling.add_grid();
        filling.refine();
    }
    return std::exchange(mesh, nullptr);
}

Facets triangulate_face(const IMeshData::IFaceHandle &face, const IMeshTools_Parameters &limits)
{
    Outline outline;
    for (int i = 0; i < face->WiresNb(); i++) {
        if (!add_wire(outline, face, *face->GetWire(i)))
            return {};
    }
    if (outline.nodes.empty())
        return {};
    g_autoptr(BurinDelaunay) mesh = face->GetSurface()->GetType() == GeomAbs_Plane
                                        ? triangulate(outline)
                                        : triangulate_curved(outline, face->GetFace(), limits);
    if (!mesh)
        return {};
    Facets facets;
    for (const Node &node : outline.nodes)
        facets.points.push_back(node.point);
    BurinIndexArray corners = {};
    burin_delaunay_list_triangles(mesh, &corners);
    for (size_t i = 0; i < corners.n; i += 3)
        facets.triangles.push_back({corners.items[i], corners.items[i + 1], corners.items[i + 2]});
    g_free(corners.items);
    facets.meets_edges = !face->IsSet(IMeshData_UnorientedWire);
    facets.rim = std::move(outline.rim);
    for (RimPoint &at : facets.rim) {
        uint32_t stand_in = burin_delaunay_stand_in(mesh, at.point);
        facets.meets_edges &= std::exchange(at.point, stand_in) == stand_in;
    }
    return facets;
}

/* It counts nodes from 1. */
Facets run_open_cascade(const IMeshData::IFaceHandle &face, const IMeshTools_Parameters &limits)
{
    if (!face->IsSet(IMeshData_Failure))
        BRepMesh_MeshAlgoFactory()
            .GetAlgo(face->GetSurface()->GetType(), limits)
            ->Perform(face, limits, {});
    TopLoc_Location location;
    const Handle(Poly_Triangulation) &found = BRep_Tool::Triangulation(face->GetFace(), location);
    if (found.IsNull())
        return {};
    Facets facets = {{{}}};
    for (int i = 1; i <= found->NbNodes(); i++)
        facets.points.push_back(found->Node(i).Transformed(location).XYZ());
    for (int i = 1; i <= found->NbTriangles(); i++) {
        const Poly_Triangle &at = found->Triangle(i);
        facets.triangles.push_back({(uint32_t)at(1), (uint32_t)at(2), (uint32_t)at(3)});
    }
    for (int i = 0; i < face->WiresNb(); i++) {
        const IMeshData_Wire &wire = *face->GetWire(i);
        for (int j = 0; j < wire.EdgesNb() && !wire.IsSet(IMeshData_SelfIntersectingWire); j++) {
            const IMeshData_Edge &edge = *wire.GetEdge(j);
            IMeshData_PCurve &curve = *edge.GetPCurve(face.get(), wire.GetEdgeOrientation(j));
            for (int k = 0; k < curve.ParametersNb(); k++)
                facets.rim.push_back({&edge.GetEdge(), (uint32_t)k, (uint32_t)curve.GetIndex(k)});
        }
    }
    return facets;
}

} // namespace

Facets facets_of(const IMeshData::IFaceHandle &face, const IMeshTools_Parameters &limits)
{
    Facets facets;
    failure_of([&] { facets = triangulate_face(face, limits); });
    return facets;
}

Facets open_cascade_facets_of(const IMeshData::IFaceHandle &face,
                              const IMeshTools_Parameters &limits)
{
    Facets facets;
    failure_of([&] { facets = run_open_cascade(face, limits); });
    return facets;
}

} // namespace burin
