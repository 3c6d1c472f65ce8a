/* burin-occt: STEP and IGES. Each part is meshed once and sent wherever the assembly places it,
 * face by face, so that the borders of the true faces can be drawn. */
#include <glib.h>

extern "C" {
#include "helpers/send.h"
}

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <OSD_Path.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFPrs.hxx>

#include <fstream>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace
{

const char MODEL_FILE[] = "/proc/self/fd/0";
const uint32_t NONE = UINT32_MAX;

/* Facets stray this share of a part's size from it at most, and circles get at least 36 of them. */
const double DEFLECTION = 4e-4, ANGULAR_DEFLECTION = 20 * G_PI / 180;
const double SEWING_TOLERANCE = 1e-4; /* of the model's size */
const double ROUNDING_MM = 1e-6;      /* to which exchange files usually hold their geometry */

/* A part's shape and the materials of those of its faces that have their own. */
struct Part {
    TopoDS_Shape shape;
    TopTools_DataMapOfShapeInteger materials;
};

struct Import {
    BurinSender sender;
    Handle(TDocStd_Document) document;
    double unit_mm = 1; /* the file's; Open CASCADE's is the millimetre */
    std::map<uint32_t, uint32_t> materials_by_colour;
    NCollection_DataMap<TDF_Label, Part, TDF_LabelMapHasher> parts;
    uint32_t n_faces = 0;
    size_t n_unmeshed = 0;
};

double size_of(const TopoDS_Shape &shape)
{
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape, box, false);
    return box.IsVoid() || box.IsOpen() ? 1 : sqrt(box.SquareExtent());
}

void mesh(const TopoDS_Shape &shape)
{
    IMeshTools_Parameters parameters;
    parameters.Deflection = std::max(DEFLECTION * size_of(shape), ROUNDING_MM);
    parameters.Angle = parameters.AngleInterior = ANGULAR_DEFLECTION;
    parameters.InParallel = true;
    BRepMesh_IncrementalMesh mesher(shape, parameters);
}

uint32_t material_of(Import &import, const Quantity_ColorRGBA &rgba)
{
    double red, green, blue;
    rgba.GetRGB().Values(red, green, blue, Quantity_TOC_sRGB);
    BurinColour colour = {(float)red, (float)green, (float)blue, rgba.Alpha()};
    uint32_t &material = import.materials_by_colour[burin_colour_pack(colour)];
    if (material == 0) {
        g_autofree char *name = burin_colour_format(colour);
        material = burin_send_material(&import.sender, name, {colour, {}, 0, NONE});
    }
    return material;
}

/* The colour of a smaller shape overrides that of the one it is in. */
Part part_of(Import &import, const TDF_Label &label)
{
    Part part = {XCAFDoc_ShapeTool::GetShape(label), {}};
    XCAFPrs_IndexedDataMapOfShapeStyle styles;
    XCAFPrs::CollectStyleSettings(label, TopLoc_Location(), styles);
    for (int type = TopAbs_COMPOUND; type <= TopAbs_FACE; type++) {
        for (int i = 1; i <= styles.Extent(); i++) {
            if (styles.FindKey(i).ShapeType() != type || !styles(i).IsSetColorSurf())
                continue;
            uint32_t material = material_of(import, styles(i).GetColorSurfRGBA());
            for (TopExp_Explorer face(styles.FindKey(i), TopAbs_FACE); face.More(); face.Next())
                part.materials.Bind(face.Current(), (int)material);
        }
    }
    return part;
}

void send_face(Import &import, const TopoDS_Face &face, gp_Trsf placement, uint32_t material)
{
    TopLoc_Location location;
    Handle(Poly_Triangulation) facets = BRep_Tool::Triangulation(face, location);
    if (facets.IsNull()) {
        import.n_unmeshed++;
        return;
    }
    placement.Multiply(location.Transformation());
    std::vector<double> coordinates;
    for (int i = 1; i <= facets->NbNodes(); i++) {
        gp_XYZ at = facets->Node(i).Transformed(placement).XYZ() / import.unit_mm;
        coordinates.insert(coordinates.end(), {at.X(), at.Y(), at.Z()});
    }
    bool is_reversed = (face.Orientation() == TopAbs_REVERSED) != placement.IsNegative();
    std::vector<uint32_t> words;
    for (int i = 1; i <= facets->NbTriangles(); i++) {
        int a, b, c;
        facets->Triangle(i).Get(a, is_reversed ? c : b, is_reversed ? b : c);
        words.insert(words.end(), {3, (uint32_t)a - 1, (uint32_t)b - 1, (uint32_t)c - 1});
    }
    burin_send(&import.sender, BURIN_RECORD_VERTICES, nullptr, 0, coordinates.data(),
               coordinates.size() * sizeof(double));
    burin_send_faces(&import.sender, {material, import.n_faces++}, words.data(), words.size());
}

/* Where something goes, and what it takes from the assemblies above it. */
struct Place {
    gp_Trsf transform;
    uint32_t parent = NONE, material = 0;
    unsigned depth = 0;
};

void send_faces(Import &import, const Part &part, const TopoDS_Shape &shape,
                TopAbs_ShapeEnum outside, const Place &place)
{
    for (TopExp_Explorer face(shape, TopAbs_FACE, outside); face.More(); face.Next()) {
        const int *own = part.materials.Seek(face.Current());
        send_face(import, TopoDS::Face(face.Current()), place.transform,
                  own && place.material == 0 ? (uint32_t)*own : place.material);
    }
}

/* Solids that touch must not be welded, so where there are several each is an object. */
void send_part(Import &import, const Part &part, const std::string &name, const Place &place)
{
    TopTools_IndexedMapOfShape solids;
    TopExp::MapShapes(part.shape, TopAbs_SOLID, solids);
    uint32_t object = burin_send_object(&import.sender, name.c_str(), place.parent);
    bool is_split = solids.Extent() > 1;
    send_faces(import, part, part.shape, is_split ? TopAbs_SOLID : TopAbs_SHAPE, place);
    for (int i = 1; is_split && i <= solids.Extent(); i++) {
        std::string solid_name = (name.empty() ? "Solid" : name) + " " + std::to_string(i);
        burin_send_object(&import.sender, solid_name.c_str(), object);
        send_faces(import, part, solids(i), TopAbs_SHAPE, place);
    }
}

/* Empty for the names that Open CASCADE makes up. */
std::string name_of(const TDF_Label &label)
{
    Handle(TDataStd_Name) attribute;
    if (!label.FindAttribute(TDataStd_Name::GetID(), attribute))
        return "";
    std::string name = TCollection_AsciiString(attribute->Get()).ToCString();
    for (const char *made_up : {"SOLID", "SHELL", "COMPOUND", "ASSEMBLY"}) {
        if (name == made_up)
            return "";
    }
    return g_str_has_prefix(name.c_str(), "Open CASCADE") ? "" : name;
}

void send_label(Import &import, TDF_Label label, Place place)
{
    burin_send_check_depth(&import.sender, place.depth++);
    TDF_Label referred;
    if (XCAFDoc_ShapeTool::GetReferredShape(label, referred)) {
        Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
        Quantity_ColorRGBA colour;
        if (colours->GetColor(label, XCAFDoc_ColorSurf, colour) ||
            colours->GetColor(label, XCAFDoc_ColorGen, colour))
            place.material = material_of(import, colour);
        place.transform.Multiply(XCAFDoc_ShapeTool::GetLocation(label).Transformation());
        label = referred;
    }
    TDF_LabelSequence components;
    if (XCAFDoc_ShapeTool::GetComponents(label, components)) {
        place.parent = burin_send_object(&import.sender, name_of(label).c_str(), place.parent);
        for (const TDF_Label &component : components)
            send_label(import, component, place);
        return;
    }
    if (!import.parts.IsBound(label))
        mesh(import.parts.Bound(label, part_of(import, label))->shape);
    send_part(import, import.parts(label), name_of(label), place);
}

/* IGES mostly gives faces one by one. Sewn together they share their edges' vertices. */
void send_sewn(Import &import, const TDF_LabelSequence &roots)
{
    std::vector<Part> pieces;
    double size = 0;
    for (const TDF_Label &root : roots) {
        pieces.push_back(part_of(import, root));
        size = std::max(size, size_of(pieces.back().shape));
    }
    BRepBuilderAPI_Sewing sewing(SEWING_TOLERANCE * size);
    for (const Part &piece : pieces)
        sewing.Add(piece.shape);
    sewing.Perform();
    Part whole = {sewing.SewedShape(), {}};
    if (whole.shape.IsNull())
        return;
    for (const Part &piece : pieces) {
        for (TopTools_DataMapOfShapeInteger::Iterator face(piece.materials); face.More();
             face.Next())
            whole.materials.Bind(sewing.ModifiedSubShape(face.Key()), face.Value());
    }
    mesh(whole.shape);
    send_part(import, whole, "", {});
}

double unit_named(const TCollection_AsciiString &name)
{
    static const struct {
        const char *start;
        double mm;
    } UNITS[] = {
        {"inch", 25.4}, {"foot", 304.8}, {"centimet", 10}, {"met", 1000}, {"micro", 0.001}};
    for (const auto &unit : UNITS) {
        if (g_ascii_strncasecmp(name.ToCString(), unit.start, strlen(unit.start)) == 0)
            return unit.mm;
    }
    return 1;
}

/* An assembly may keep its parts in other files, which Open CASCADE would open whatever they are.
 */
void check_named_files(Import &import, const STEPControl_Reader &reader, const char *path,
                       std::set<std::string> &seen, unsigned depth)
{
    burin_send_check_depth(&import.sender, depth);
    g_autofree char *folder = g_path_get_dirname(path);
    STEPConstruct_ExternRefs references(reader.WS());
    references.LoadExternRefs();
    for (int i = 1; i <= references.NbExternRefs(); i++) {
        const char *name = references.FileName(i);
        if (!name || !*name)
            continue;
        TCollection_AsciiString full =
            OSD_Path::AbsolutePath(TCollection_AsciiString(folder) + "/", name);
        const char *named = full.IsEmpty() ? name : full.ToCString();
        if (!seen.insert(named).second || !g_file_test(named, G_FILE_TEST_EXISTS))
            continue;
        if (!g_file_test(named, G_FILE_TEST_IS_REGULAR))
            burin_send_error(&import.sender, _("it names “%s”, which is not a regular file"), name);
        STEPControl_Reader inner;
        if (inner.ReadFile(named) == IFSelect_RetDone)
            check_named_files(import, inner, named, seen, depth + 1);
    }
}

bool read_step(Import &import)
{
    g_autofree char *path = g_canonicalize_filename(import.sender.path, nullptr);
    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.SetPropsMode(false);
    std::ifstream model(MODEL_FILE);
    if (reader.ChangeReader().ReadStream(path, model) != IFSelect_RetDone)
        return false;
    std::set<std::string> seen;
    check_named_files(import, reader.Reader(), path, seen, 0);
    TColStd_SequenceOfAsciiString lengths, angles, solid_angles;
    reader.ChangeReader().FileUnits(lengths, angles, solid_angles);
    import.unit_mm = lengths.IsEmpty() ? 1 : unit_named(lengths.First());
    reader.Transfer(import.document);
    for (const Handle(STEPCAFControl_ExternFile) & file : reader.ExternFiles()) {
        if (!file->GetTransferStatus())
            burin_send_warning(&import.sender,
                               _("a part was left out, since its file cannot be read: %s"),
                               file->GetName()->ToCString());
    }
    return true;
}

bool read_iges(Import &import)
{
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    if (reader.ReadFile(MODEL_FILE) != IFSelect_RetDone)
        return false;
    double unit_mm = reader.IGESModel()->GlobalSection().UnitValue();
    import.unit_mm = unit_mm > 0 ? unit_mm : 1;
    reader.Transfer(import.document);
    return true;
}

void convert(Import &import)
{
    bool is_step = g_str_equal(import.sender.format, "step");
    import.document = new TDocStd_Document("BinXCAF");
    XCAFDoc_DocumentTool::Set(import.document->Main(), false);
    if (!(is_step ? read_step(import) : read_iges(import)))
        burin_send_error(&import.sender, _("the file is damaged or cut short"));
    BurinFileRecord file = {import.unit_mm, ROUNDING_MM / import.unit_mm, 1, false};
    burin_send(&import.sender, BURIN_RECORD_FILE, &file, sizeof file, nullptr, 0);

    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(import.document->Main())->GetFreeShapes(roots);
    bool has_solids = false;
    for (const TDF_Label &root : roots)
        has_solids |= TopExp_Explorer(XCAFDoc_ShapeTool::GetShape(root), TopAbs_SOLID).More();
    if (is_step || has_solids) {
        for (const TDF_Label &root : roots)
            send_label(import, root, {});
    } else {
        send_sewn(import, roots);
    }
    if (import.n_unmeshed > 0)
        burin_send_warning(&import.sender, _("faces that could not be meshed, left out: %zu"),
                           import.n_unmeshed);
}

} // namespace

int main(int argc, char **argv)
{
    Import import;
    import.sender = burin_send_begin(argc, argv);
    try {
        convert(import);
    } catch (const Standard_Failure &failure) {
        burin_send_error(&import.sender, _("Open CASCADE cannot read it: %s"),
                         failure.GetMessageString());
    } catch (const std::exception &failure) {
        burin_send_error(&import.sender, _("Open CASCADE cannot read it: %s"), failure.what());
    }
    burin_send_end(&import.sender);
}
