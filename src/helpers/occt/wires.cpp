#include "helpers/occt/wires.hpp"

#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

namespace burin
{
namespace
{

template <typename Value> void append(std::string &bytes, const Value &value)
{
    bytes.append(reinterpret_cast<const char *>(&value), sizeof value);
}

/* False if the edge has no curve with two ends. */
bool append_edge(std::string &bytes, const TopoDS_Edge &edge, const BurinMatrix &matrix)
{
    double from, to;
    Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, from, to);
    if (curve.IsNull() || Precision::IsInfinite(from) || Precision::IsInfinite(to))
        return false;
    GeomConvert_BSplineCurveToBezierCurve spans(
        GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, from, to)));
    for (int i = 1; i <= spans.NbArcs(); i++) {
        Handle(Geom_BezierCurve) span = spans.Arc(i);
        append(bytes, BurinWireRecord{(uint32_t)span->Degree(), i > 1});
        for (int k = 1; k <= span->NbPoles(); k++) {
            double weight = span->Weight(k);
            gp_XYZ at = span->Pole(k).XYZ() * weight;
            append(bytes, burin_matrix_homogeneous(&matrix, {at.X(), at.Y(), at.Z(), weight}));
        }
    }
    return true;
}

} // namespace

void send_wire_body(BurinSender &sender, const TopoDS_Shape &shape, const BurinMatrix &matrix,
                    const std::string &name)
{
    std::string bytes;
    bool is_whole = true;
    for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
        try {
            is_whole &= append_edge(bytes, TopoDS::Edge(edge.Current()), matrix);
        } catch (const Standard_Failure &) {
            is_whole = false;
        }
    }
    if (!is_whole)
        burin_send_omission(&sender, _("curves that could not be read"), name.c_str());
    burin_send_wires(&sender, BURIN_RECORD_WIRE_BODY, bytes.data(), bytes.size());
}

} // namespace burin
