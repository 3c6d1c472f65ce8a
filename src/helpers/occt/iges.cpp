/* IGES mostly gives faces one by one. They are sewn into solids, and those replace them in the
 * document. */
#include "helpers/occt/import.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <set>

namespace burin
{
namespace
{

/* Shares of the faces' size. A looser one is tried only on what the last has left open, so that it
 * cannot close a small hole in a solid that was sound without it. */
const double SEWING_TOLERANCES[] = {1e-6, 1e-5, 1e-4};

/* Entity types. The first set are faces, and the second solids that are not given by their faces.
 */
const std::set<int> SURFACES = {114, 118, 120, 122, 128, 140, 143, 144, 186, 510, 514};
const std::set<int> CONSTRUCTED = {150, 152, 154, 156, 158, 160, 162, 164, 168, 180, 184, 430};

struct Sewing {
    Import &import;
    NCollection_DataMap<TopoDS_Shape, Quantity_ColorRGBA, TopTools_ShapeMapHasher>
        colours; /* of faces */
    std::vector<TopoDS_Shape> wires;
    std::vector<TopoDS_Shape> closed; /* shells */
};

TopoDS_Compound compound_of(const std::vector<TopoDS_Shape> &shapes)
{
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    for (const TopoDS_Shape &shape : shapes)
        BRep_Builder().Add(compound, shape);
    return compound;
}

/* Keeps the shells that close, and returns the faces of the others. */
std::vector<TopoDS_Shape> sew(Sewing &sewing, const std::vector<TopoDS_Shape> &faces,
                              double tolerance, std::vector<TopoDS_Shape> *open_shells)
{
    BRepBuilderAPI_Sewing sewer(tolerance);
    for (const TopoDS_Shape &face : faces)
        sewer.Add(face);
    sewer.Perform();
    std::map<ShapeKey, TopoDS_Shape> originals;
    for (const TopoDS_Shape &face : faces) {
        const TopoDS_Shape sewn = sewer.Modified(face);
        originals[key_of(sewn)] = face;
        if (const Quantity_ColorRGBA *colour = sewing.colours.Seek(face))
            sewing.colours.Bind(sewn, Quantity_ColorRGBA(*colour));
    }
    std::vector<TopoDS_Shape> pieces;
    for (TopExp_Explorer shell(sewer.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next())
        pieces.push_back(shell.Current());
    for (TopExp_Explorer face(sewer.SewedShape(), TopAbs_FACE, TopAbs_SHELL); face.More();
         face.Next())
        pieces.push_back(face.Current());
    std::vector<TopoDS_Shape> rest;
    for (const TopoDS_Shape &piece : pieces) {
        if (piece.ShapeType() == TopAbs_SHELL && BRep_Tool::IsClosed(piece)) {
            sewing.closed.push_back(piece);
            continue;
        }
        if (open_shells)
            open_shells->push_back(piece);
        for (TopExp_Explorer face(piece, TopAbs_FACE); face.More(); face.Next()) {
            auto original = originals.find(key_of(face.Current()));
            rest.push_back(original == originals.end() ? face.Current() : original->second);
        }
    }
    return rest;
}

std::vector<TopoDS_Shape> sew_in_steps(Sewing &sewing, std::vector<TopoDS_Shape> faces,
                                       std::vector<TopoDS_Shape> *open_shells)
{
    double size = size_of(compound_of(faces));
    for (const double &share : SEWING_TOLERANCES) {
        bool is_last = &share + 1 == std::end(SEWING_TOLERANCES);
        if (!faces.empty())
            faces = sew(sewing, faces, share * size, is_last ? open_shells : nullptr);
    }
    return faces;
}

/* A group is sewn on its own first, so that solids which touch stay apart. Returns the faces that
 * are still loose. */
std::vector<TopoDS_Shape> sew_groups(Sewing &sewing, const TopoDS_Shape &group, unsigned depth,
                                     std::vector<TopoDS_Shape> *open_shells)
{
    burin_send_check_depth(&sewing.import.sender, depth);
    std::vector<TopoDS_Shape> faces;
    size_t n_givers = 0;
    for (TopoDS_Iterator member(group); member.More(); member.Next()) {
        std::vector<TopoDS_Shape> loose;
        if (member.Value().ShapeType() == TopAbs_FACE)
            loose = {member.Value()};
        else if (member.Value().ShapeType() < TopAbs_FACE)
            loose = sew_groups(sewing, member.Value(), depth + 1, nullptr);
        else if (member.Value().ShapeType() != TopAbs_VERTEX)
            sewing.wires.push_back(member.Value());
        n_givers += !loose.empty();
        faces.insert(faces.end(), loose.begin(), loose.end());
    }
    return n_givers > 1 || open_shells ? sew_in_steps(sewing, faces, open_shells) : faces;
}

/* A shell that lies within another is a cavity in it. */
std::vector<TopoDS_Shape> solids_of(const std::vector<TopoDS_Shape> &shells)
{
    std::multimap<double, std::pair<TopoDS_Solid, Bnd_Box>, std::greater<>> by_size;
    for (const TopoDS_Shape &shell : shells) {
        Bnd_Box box;
        BRepBndLib::AddOptimal(shell, box, false);
        by_size.emplace(box.SquareExtent(),
                        std::pair(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell)), box));
    }
    std::vector<TopoDS_Shape> solids;
    std::vector<Bnd_Box> boxes;
    for (const auto &[size, entry] : by_size) {
        const auto &[solid, box] = entry;
        TopExp_Explorer corner(solid, TopAbs_VERTEX);
        size_t outer = 0;
        for (; outer < solids.size(); outer++) {
            if (corner.More() && !boxes[outer].IsOut(box.CornerMin()) &&
                !boxes[outer].IsOut(box.CornerMax()) &&
                BRepClass3d_SolidClassifier(
                    solids[outer], BRep_Tool::Pnt(TopoDS::Vertex(corner.Current())),
                    BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX) + ROUNDING_MM)
                        .State() == TopAbs_IN)
                break;
        }
        if (outer < solids.size()) {
            solids[outer].Free(true);
            BRep_Builder().Add(solids[outer], TopoDS_Iterator(solid).Value().Reversed());
        } else {
            solids.push_back(solid);
            boxes.push_back(box);
        }
    }
    return solids;
}

void replace_by_sewn(Import &import, const TDF_LabelSequence &roots)
{
    Sewing sewing = {import};
    std::vector<TopoDS_Shape> shapes, open_shells;
    for (const TDF_Label &root : roots) {
        shapes.push_back(XCAFDoc_ShapeTool::GetShape(root));
        for_each_colour(root, [&](const TopoDS_Shape &face, const Quantity_ColorRGBA &colour) {
            sewing.colours.Bind(face, colour);
        });
    }
    sew_groups(sewing, compound_of(shapes), 0, &open_shells);
    shapes = solids_of(sewing.closed);
    shapes.insert(shapes.end(), open_shells.begin(), open_shells.end());
    shapes.insert(shapes.end(), sewing.wires.begin(), sewing.wires.end());

    import.document = new_document();
    Handle(XCAFDoc_ShapeTool) tool = XCAFDoc_DocumentTool::ShapeTool(import.document->Main());
    TopoDS_Compound whole = compound_of(shapes);
    TDF_Label label = tool->AddShape(whole, false);
    for (TopExp_Explorer face(whole, TopAbs_FACE); face.More(); face.Next()) {
        if (const Quantity_ColorRGBA *colour = sewing.colours.Seek(face.Current()))
            XCAFDoc_DocumentTool::ColorTool(label)->SetColor(
                tool->AddSubShape(label, face.Current()), *colour, XCAFDoc_ColorSurf);
    }
}

void report_losses(Import &import, const IGESCAFControl_Reader &reader)
{
    Handle(IGESData_IGESModel) model = reader.IGESModel();
    const Handle(Transfer_TransientProcess) &process =
        reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= model->NbEntities(); i++) {
        Handle(IGESData_IGESEntity) entity = model->Entity(i);
        int type = entity->TypeNumber();
        bool is_dependent = entity->SubordinateStatus() % 2 == 1;
        const char *kind = nullptr;
        if (CONSTRUCTED.count(type) && !is_dependent)
            kind = _("bodies that could not be read");
        else if (SURFACES.count(type) &&
                 (!is_dependent || type == 143 || type == 144 || type == 510) &&
                 TransferBRep::ShapeResult(process, entity).IsNull())
            kind = entity->BlankStatus() == 1 ? _("objects that the file hides")
                                              : _("faces that could not be read");
        if (kind)
            burin_send_omission(&import.sender, kind, model->StringLabel(entity)->ToCString());
    }
}

} // namespace

bool read_iges(Import &import)
{
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    if (reader.ReadFile("/proc/self/fd/0") != IFSelect_RetDone)
        return false;
    double unit_mm = reader.IGESModel()->GlobalSection().UnitValue();
    import.unit_mm = unit_mm > 0 ? unit_mm : 1;
    reader.Transfer(import.document);
    report_losses(import, reader);

    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(import.document->Main())->GetFreeShapes(roots);
    for (const TDF_Label &root : roots) {
        if (TopExp_Explorer(XCAFDoc_ShapeTool::GetShape(root), TopAbs_SOLID).More())
            return true;
    }
    replace_by_sewn(import, roots);
    return true;
}

} // namespace burin
