#include "helpers/occt/mesh.hpp"

#include <BRepBndLib.hxx>
#include <BRepMesh_Context.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_ModelPreProcessor.hxx>
#include <BRep_Tool.hxx>
#include <IMeshData_Curve.hxx>
#include <IMeshData_Edge.hxx>
#include <IMeshData_Face.hxx>
#include <IMeshData_Model.hxx>
#include <IMeshData_PCurve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <map>
#include <set>

namespace burin
{
namespace
{

/* Facets stray this share of a part's size from it at most, and circles get at least 36 of them. */
const double DEFLECTION = 4e-4, ANGULAR_DEFLECTION = 20 * M_PI / 180;

/* A gap is filled in time that grows with the cube of its corners, and only if the filling stays
 * within so many deflections of the face's surface. */
const size_t MAX_GAP_CORNERS = 400;
const double GAP_LEEWAY = 4;

/* The mesher adds points to the straight seam of a cone, and may swap them between its two sides,
 * which ruins the face. This puts each back between the ends of its own side. */
class SeamMender : public BRepMesh_ModelPreProcessor
{
    Standard_Boolean performInternal(const Handle(IMeshData_Model) & model,
                                     const IMeshTools_Parameters &parameters,
                                     const Message_ProgressRange &range) override
    {
        std::vector<IMeshData::IEdgeHandle> straight;
        for (int i = 0; i < model->EdgesNb(); i++) {
            if (model->GetEdge(i)->GetCurve()->ParametersNb() == 2)
                straight.push_back(model->GetEdge(i));
        }
        bool done = BRepMesh_ModelPreProcessor::performInternal(model, parameters, range);
        for (const IMeshData::IEdgeHandle &edge : straight) {
            for (int side = 0; side < edge->PCurvesNb(); side++) {
                IMeshData_PCurve &curve = *edge->GetPCurve(side);
                int last = curve.ParametersNb() - 1;
                for (int i = 1; i < last; i++) {
                    double share = (curve.GetParameter(i) - curve.GetParameter(0)) /
                                   (curve.GetParameter(last) - curve.GetParameter(0));
                    curve.GetPoint(i) =
                        curve.GetPoint(0).XY() * (1 - share) + curve.GetPoint(last).XY() * share;
                }
            }
        }
        return done;
    }
};

using Side = std::pair<uint32_t, uint32_t>;

/* Sides that have not met their reverses. */
struct Boundary {
    std::map<Side, int> counts;

    void add(uint32_t from, uint32_t to)
    {
        if (from == to)
            return;
        auto reverse = counts.find({to, from});
        if (reverse == counts.end())
            counts[{from, to}]++;
        else if (--reverse->second == 0)
            counts.erase(reverse);
    }

    /* Takes out one loop, which passes no point twice; empty if the sides do not close. */
    std::vector<uint32_t> take_loop()
    {
        std::vector<uint32_t> path = {counts.begin()->first.first};
        while (path.size() <= MAX_GAP_CORNERS) {
            auto next = counts.lower_bound({path.back(), 0});
            if (next == counts.end() || next->first.first != path.back())
                break;
            auto start = std::find(path.begin(), path.end(), next->first.second);
            if (start == path.end()) {
                path.push_back(next->first.second);
                continue;
            }
            path.erase(path.begin(), start);
            for (size_t i = 0; i < path.size(); i++)
                add(path[(i + 1) % path.size()], path[i]);
            return path;
        }
        return {};
    }
};

struct Joining {
    Mesh mesh;
    NCollection_DataMap<TopoDS_Shape, uint32_t, TopTools_ShapeMapHasher> vertices;
    /* The points of each edge, in the order of its curve. */
    NCollection_DataMap<TopoDS_Shape, std::vector<uint32_t>, TopTools_ShapeMapHasher> edges;

    uint32_t add(const gp_Pnt &point)
    {
        mesh.points.push_back(point.XYZ());
        return (uint32_t)mesh.points.size() - 1;
    }

    uint32_t number_of(const TopoDS_Vertex &vertex, const gp_Pnt &point)
    {
        if (vertex.IsNull())
            return add(point);
        return vertices.IsBound(vertex) ? vertices(vertex) : *vertices.Bound(vertex, add(point));
    }
};

/* Gives the nodes along an edge the numbers that they have in its other faces. */
void number_edge(Joining &joining, const TopoDS_Edge &edge,
                 const Handle(Poly_Triangulation) & facets, const TopLoc_Location &location,
                 std::vector<uint32_t> &numbers)
{
    Handle(Poly_PolygonOnTriangulation) nodes =
        BRep_Tool::PolygonOnTriangulation(edge, facets, location);
    if (nodes.IsNull())
        return;
    size_t count = (size_t)nodes->NbNodes();
    if (!joining.edges.IsBound(edge)) {
        std::vector<uint32_t> points;
        for (size_t i = 1; i <= count; i++) {
            gp_Pnt point = facets->Node(nodes->Node((int)i)).Transformed(location);
            TopoDS_Vertex end = i == 1 || BRep_Tool::Degenerated(edge) ? TopExp::FirstVertex(edge)
                                : i == count                           ? TopExp::LastVertex(edge)
                                                                       : TopoDS_Vertex();
            points.push_back(joining.number_of(end, point));
        }
        joining.edges.Bind(edge, points);
    }
    const std::vector<uint32_t> &points = joining.edges(edge);
    for (size_t i = 0; i < count && count == points.size(); i++)
        numbers[(size_t)nodes->Node((int)i + 1)] = points[i];
}

/* Triangles that collapse, as they do at the tip of a cone, are the mesher's own and are dropped.
 */
MeshedFace join_face(Joining &joining, const TopoDS_Face &face)
{
    MeshedFace meshed = {face};
    TopLoc_Location location;
    const Handle(Poly_Triangulation) &facets = BRep_Tool::Triangulation(face, location);
    if (facets.IsNull())
        return meshed;
    std::vector<uint32_t> numbers((size_t)facets->NbNodes() + 1, NONE);
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        number_edge(joining, TopoDS::Edge(edge.Current()), facets, location, numbers);
    bool is_reversed = face.Orientation() == TopAbs_REVERSED;
    for (int i = 1; i <= facets->NbTriangles(); i++) {
        Triangle corners;
        for (size_t k = 0; k < 3; k++) {
            int node = facets->Triangle(i)((int)(is_reversed ? (3 - k) % 3 : k) + 1);
            uint32_t &number = numbers[(size_t)node];
            corners[k] = number =
                number == NONE ? joining.add(facets->Node(node).Transformed(location)) : number;
        }
        if (!is_collapsed(corners))
            meshed.triangles.push_back(corners);
    }
    return meshed;
}

/* The edges that already join corners of the loop. */
std::set<Side> edges_across(const Mesh &mesh, const std::vector<uint32_t> &loop)
{
    std::set<uint32_t> corners(loop.begin(), loop.end());
    std::set<Side> edges;
    for (const MeshedFace &face : mesh.faces) {
        for (const Triangle &at : face.triangles) {
            for (size_t k = 0; k < 3; k++) {
                if (corners.count(at[k]) && corners.count(at[(k + 1) % 3]))
                    edges.insert(std::minmax(at[k], at[(k + 1) % 3]));
            }
        }
    }
    return edges;
}

/* The triangles of least area within a loop (Barequet and Sharir 1995), shunning the edges that the
 * mesh has already. */
std::vector<Triangle> span(const Mesh &mesh, const std::vector<uint32_t> &loop)
{
    const std::vector<gp_XYZ> &points = mesh.points;
    std::set<Side> taken = edges_across(mesh, loop);
    size_t n = loop.size();
    std::vector<double> areas(n * n);
    std::vector<size_t> apexes(n * n);
    for (size_t reach = 2; reach < n; reach++) {
        for (size_t from = 0, to = reach; to < n; from++, to++) {
            gp_XYZ chord = points[loop[to]] - points[loop[from]];
            for (size_t apex = from + 1; apex < to; apex++) {
                double area = areas[from * n + apex] + areas[apex * n + to] +
                              chord.CrossMagnitude(points[loop[apex]] - points[loop[from]]);
                if (apex == from + 1 || area < areas[from * n + to]) {
                    areas[from * n + to] = area;
                    apexes[from * n + to] = apex;
                }
            }
            if (taken.count(std::minmax(loop[from], loop[to])))
                areas[from * n + to] = HUGE_VAL;
        }
    }
    std::vector<Triangle> triangles;
    for (std::vector<std::pair<size_t, size_t>> chords = {{0, n - 1}}; !chords.empty();) {
        auto [from, to] = chords.back();
        chords.pop_back();
        if (to - from < 2)
            continue;
        size_t apex = apexes[from * n + to];
        triangles.push_back({loop[from], loop[apex], loop[to]});
        chords.insert(chords.end(), {{from, apex}, {apex, to}});
    }
    return triangles;
}

bool lies_on(const TopoDS_Face &face, const std::vector<gp_XYZ> &points,
             const std::vector<Triangle> &triangles, double leeway)
{
    ShapeAnalysis_Surface surface(BRep_Tool::Surface(face));
    leeway += BRep_Tool::MaxTolerance(face, TopAbs_VERTEX);
    return std::all_of(triangles.begin(), triangles.end(), [&](const Triangle &corners) {
        surface.ValueOfUV((points[corners[0]] + points[corners[1]] + points[corners[2]]) / 3,
                          ROUNDING_MM);
        return surface.Gap() <= leeway;
    });
}

/* A face's triangles should end at its edges. What is left between the two is a gap. */
void fill_gaps(const Joining &joining, MeshedFace &meshed, double deflection)
{
    Boundary gaps;
    bool has_edges = false;
    for (TopExp_Explorer edge(meshed.face, TopAbs_EDGE); edge.More(); edge.Next()) {
        const std::vector<uint32_t> *points = joining.edges.Seek(edge.Current());
        TopAbs_Orientation direction = edge.Current().Orientation();
        has_edges |= points != nullptr;
        for (size_t i = 1; points && direction <= TopAbs_REVERSED && i < points->size(); i++)
            gaps.add((*points)[i - (direction == TopAbs_FORWARD)],
                     (*points)[i - (direction == TopAbs_REVERSED)]);
    }
    for (const Triangle &corners : meshed.triangles) {
        for (size_t k = 0; k < 3; k++)
            gaps.add(corners[(k + 1) % 3], corners[k]);
    }
    meshed.has_gap = !has_edges && meshed.triangles.empty();
    while (!gaps.counts.empty() && !meshed.has_gap) {
        std::vector<uint32_t> loop = gaps.take_loop();
        std::vector<Triangle> filling =
            loop.empty() ? std::vector<Triangle>() : span(joining.mesh, loop);
        meshed.has_gap = filling.empty() || !lies_on(meshed.face, joining.mesh.points, filling,
                                                     GAP_LEEWAY * deflection);
        if (!meshed.has_gap)
            meshed.triangles.insert(meshed.triangles.end(), filling.begin(), filling.end());
    }
}

} // namespace

double size_of(const TopoDS_Shape &shape)
{
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape, box, false);
    return box.IsVoid() || box.IsOpen() ? 1 : sqrt(box.SquareExtent());
}

double triangulate(const TopoDS_Shape &part)
{
    BRepMesh_IncrementalMesh mesher;
    mesher.SetShape(part);
    IMeshTools_Parameters &parameters = mesher.ChangeParameters();
    parameters.Deflection = std::max(DEFLECTION * size_of(part), ROUNDING_MM);
    parameters.Angle = parameters.AngleInterior = ANGULAR_DEFLECTION;
    parameters.InParallel = true;
    Handle(BRepMesh_Context) context = new BRepMesh_Context();
    context->SetPreProcessor(new SeamMender());
    mesher.Perform(context);
    return parameters.Deflection;
}

Mesh mesh_of(const TopoDS_Shape &body, double deflection)
{
    Joining joining;
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next())
        joining.mesh.faces.push_back(join_face(joining, TopoDS::Face(face.Current())));
    for (MeshedFace &meshed : joining.mesh.faces)
        fill_gaps(joining, meshed, deflection);
    return std::move(joining.mesh);
}

} // namespace burin
