/* Open CASCADE divides the edges, the faces are filled in side by side, and their facets are joined
 * at the edges' points. */
#include "helpers/occt/mesh.hpp"

#include "helpers/occt/facets.hpp"
#include "helpers/occt/gaps.hpp"
#include "helpers/occt/parallel.hpp"

#include <BRepBndLib.hxx>
#include <BRepMeshData_Model.hxx>
#include <BRepMesh_EdgeDiscret.hxx>
#include <BRepMesh_ModelHealer.hxx>
#include <BRepMesh_ShapeVisitor.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <IMeshData_Curve.hxx>
#include <IMeshData_Edge.hxx>
#include <IMeshData_PCurve.hxx>
#include <IMeshData_Wire.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

namespace burin
{
namespace
{

/* Facets stray this share of a part's size from it at most, and circles get at least 36 of them. */
const double DEFLECTION = 4e-4, ANGULAR_DEFLECTION = 20 * M_PI / 180;

IMeshTools_Parameters limits_for(double deflection)
{
    IMeshTools_Parameters limits;
    limits.Deflection = limits.DeflectionInterior = deflection;
    limits.Angle = limits.AngleInterior = ANGULAR_DEFLECTION;
    limits.MinSize = IMeshTools_Parameters::RelMinSize() * deflection;
    return limits;
}

Handle(IMeshData_Model) divide_edges(const TopoDS_Shape &body, const IMeshTools_Parameters &limits)
{
    Handle(IMeshData_Model) model = new BRepMeshData_Model(body);
    BRepMesh_ShapeVisitor visitor(model);
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next()) {
        for (TopExp_Explorer edge(face.Current(), TopAbs_EDGE); edge.More(); edge.Next())
            visitor.Visit(TopoDS::Edge(edge.Current()));
        visitor.Visit(TopoDS::Face(face.Current().Oriented(TopAbs_FORWARD)));
    }
    BRepMesh_EdgeDiscret().Perform(model, limits, {});
    return model;
}

/* Where edges run close, their chords may cross. The search for those is slow, so the edges are
 * only divided further once a face has failed. */
std::vector<Facets> fill_faces(const Handle(IMeshData_Model) & model,
                               const IMeshTools_Parameters &limits)
{
    std::vector<Facets> facets((size_t)model->FacesNb());
    parallel_for(facets.size(),
                 [&](size_t i) { facets[i] = facets_of(model->GetFace((int)i), limits); });
    if (std::none_of(facets.begin(), facets.end(),
                     [](const Facets &some) { return some.triangles.empty(); }))
        return facets;
    BRepMesh_ModelHealer().Perform(model, limits, {});
    parallel_for(facets.size(), [&](size_t i) {
        facets[i] = facets_of(model->GetFace((int)i), limits);
        if (facets[i].triangles.empty())
            facets[i] = open_cascade_facets_of(model->GetFace((int)i), limits);
    });
    return facets;
}

struct Joining {
    Mesh mesh;
    NCollection_DataMap<TopoDS_Shape, uint32_t, TopTools_ShapeMapHasher> vertices;
    /* The points of each edge, in the order of its curve. */
    NCollection_DataMap<TopoDS_Shape, std::vector<uint32_t>, TopTools_ShapeMapHasher> edges;

    uint32_t add(const gp_XYZ &point)
    {
        mesh.points.push_back(point);
        return (uint32_t)mesh.points.size() - 1;
    }

    uint32_t number_of(const TopoDS_Vertex &vertex, const gp_XYZ &point)
    {
        if (vertex.IsNull())
            return add(point);
        return vertices.IsBound(vertex) ? vertices(vertex) : *vertices.Bound(vertex, add(point));
    }

    void add_edge(const IMeshData_Edge &divided)
    {
        const TopoDS_Edge &edge = divided.GetEdge();
        std::vector<uint32_t> &points = *edges.Bound(edge, {});
        for (int i = 0, count = divided.GetCurve()->ParametersNb(); i < count; i++) {
            TopoDS_Vertex end = i == 0 || divided.GetDegenerated() ? TopExp::FirstVertex(edge)
                                : i == count - 1                   ? TopExp::LastVertex(edge)
                                                                   : TopoDS_Vertex();
            points.push_back(number_of(end, divided.GetCurve()->GetPoint(i).XYZ()));
        }
    }

    /* Triangles that collapse, as they do at the tip of a cone, are dropped. */
    void add_face(const TopoDS_Face &face, const Facets &facets)
    {
        std::vector<uint32_t> numbers(facets.points.size(), NONE);
        for (const RimPoint &at : facets.rim)
            numbers[at.point] = edges(*at.edge)[at.index];
        MeshedFace &meshed = mesh.faces.emplace_back(MeshedFace{face});
        for (Triangle corners : facets.triangles) {
            for (uint32_t &corner : corners) {
                uint32_t &number = numbers[corner];
                corner = number = number == NONE ? add(facets.points[corner]) : number;
            }
            if (face.Orientation() == TopAbs_REVERSED)
                std::swap(corners[1], corners[2]);
            if (!is_collapsed(corners))
                meshed.triangles.push_back(corners);
        }
    }

    std::vector<Side> rim_of(const TopoDS_Face &face) const
    {
        std::vector<Side> rim;
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
            const std::vector<uint32_t> &points = edges(edge.Current());
            TopAbs_Orientation direction = edge.Current().Orientation();
            for (size_t i = 1; direction <= TopAbs_REVERSED && i < points.size(); i++)
                rim.emplace_back(points[i - (direction == TopAbs_FORWARD)],
                                 points[i - (direction == TopAbs_REVERSED)]);
        }
        return rim;
    }
};

} // namespace

double size_of(const TopoDS_Shape &shape)
{
    const int n_steps = 8;
    Bnd_Box box;
    TopExp_Explorer face(shape, TopAbs_FACE);
    if (face.More() && (face.Next(), !face.More()))
        BRepBndLib::AddOptimal(shape, box, false);
    for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
        TopLoc_Location location;
        double from, to;
        const Handle(Geom_Curve) &curve =
            BRep_Tool::Curve(TopoDS::Edge(edge.Current()), location, from, to);
        for (int i = 0; !curve.IsNull() && !Precision::IsInfinite(to - from) && i <= n_steps; i++)
            box.Add(curve->Value(from + (to - from) * i / n_steps).Transformed(location));
    }
    return box.IsVoid() || box.IsOpen() ? 1 : sqrt(box.SquareExtent());
}

double deflection_for(const TopoDS_Shape &part)
{
    return std::max(DEFLECTION * size_of(part), ROUNDING_MM);
}

Mesh mesh_of(const TopoDS_Shape &body, double deflection)
{
    IMeshTools_Parameters limits = limits_for(deflection);
    Handle(IMeshData_Model) model = divide_edges(body, limits);
    std::vector<Facets> facets = fill_faces(model, limits);
    Joining joining;
    for (int i = 0; i < model->EdgesNb(); i++)
        joining.add_edge(*model->GetEdge(i));
    std::vector<MeshedFace> &faces = joining.mesh.faces;
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next())
        joining.add_face(TopoDS::Face(face.Current()), facets[faces.size()]);
    for (size_t i = 0; i < faces.size(); i++) {
        if (!facets[i].meets_edges)
            fill_gaps(joining.mesh, faces[i], joining.rim_of(faces[i].face), deflection);
    }
    return std::move(joining.mesh);
}

} // namespace burin
