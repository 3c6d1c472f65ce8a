#include "helpers/occt/heal.hpp"

#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Plane.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopoDS.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>

namespace burin
{
namespace
{

class Deferrer : public XSAlgo_AlgoContainer
{
    Import &import;

    TopoDS_Shape ProcessShape(const TopoDS_Shape &shape, double precision, double most,
                              const char *, const char *, Handle(Standard_Transient) &,
                              const Message_ProgressRange &, bool) const override
    {
        for (int type = TopAbs_SOLID; type <= TopAbs_FACE; type++) {
            auto outer = type == TopAbs_SOLID ? TopAbs_SHAPE : (TopAbs_ShapeEnum)(type - 1);
            for (TopExp_Explorer body(shape, (TopAbs_ShapeEnum)type, outer); body.More();
                 body.Next())
                import.unhealed[key_of(body.Current())] = {precision, most};
        }
        return shape;
    }

  public:
    explicit Deferrer(Import &noting) : import(noting)
    {
    }
};

/* Open CASCADE would otherwise project each edge anew whenever it looks at one. */
void keep_plane_curves(const TopoDS_Shape &body)
{
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location location;
        if (!BRep_Tool::Surface(TopoDS::Face(face.Current()), location)
                 ->IsKind(STANDARD_TYPE(Geom_Plane)))
            continue;
        for (TopExp_Explorer edge(face.Current(), TopAbs_EDGE); edge.More(); edge.Next())
            BRepLib::BuildPCurveForEdgeOnPlane(TopoDS::Edge(edge.Current()),
                                               TopoDS::Face(face.Current()));
    }
}

void note_origin(const ShapeBuild_ReShape &changes, const TopoDS_Shape &shape,
                 const TopoDS_Shape &origin, TopTools_DataMapOfShapeShape &origins)
{
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        if (origins.Bind(face.Current(), origin))
            note_origin(changes, changes.Value(face.Current()), origin, origins);
    }
}

} // namespace

void defer_healing(Import &import)
{
    XSAlgo::SetAlgoContainer(new Deferrer(import));
}

TopoDS_Shape heal(const TopoDS_Shape &body, Tolerances tolerances,
                  TopTools_DataMapOfShapeShape &origins)
{
    ShapeFix_Shape fixer(body);
    fixer.SetPrecision(tolerances.precision);
    fixer.SetMaxTolerance(tolerances.most);
    fixer.FixSolidTool()->CreateOpenSolidMode() = false;
    fixer.FixWireTool()->FixSameParameterMode() = false;
    /* These take time with the square of a face's holes. They widen tolerances, which no mesh
     * needs. */
    fixer.FixWireTool()->FixSelfIntersectionMode() = false;
    fixer.FixFaceTool()->FixIntersectingWiresMode() = false;
    fixer.FixVertexTolMode() = false;
    try {
        keep_plane_curves(body);
        fixer.Perform();
    } catch (const Standard_Failure &) {
        return body;
    }
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next())
        note_origin(*fixer.Context(), face.Current(), face.Current(), origins);
    return fixer.Shape().IsNull() ? body : fixer.Shape();
}

} // namespace burin
