#include "helpers/occt/heal.hpp"

#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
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
    fixer.FixWireTool()->FixSelfIntersectionMode() = false;
    fixer.FixFaceTool()->FixIntersectingWiresMode() = false;
    try {
        fixer.Perform();
    } catch (const Standard_Failure &) {
        return body;
    }
    for (TopExp_Explorer old(body, TopAbs_FACE); old.More(); old.Next()) {
        for (TopExp_Explorer face(fixer.Context()->Apply(old.Current()), TopAbs_FACE); face.More();
             face.Next())
            origins.Bind(face.Current(), old.Current());
    }
    return fixer.Shape().IsNull() ? body : fixer.Shape();
}

} // namespace burin
