/* burin-occt: STEP and IGES. Each part is meshed once and sent wherever the assembly places it,
 * face by face, each with its true surface. */
#include "helpers/occt/exact.hpp"
#include "helpers/occt/wires.hpp"

#include <BRep_Builder.hxx>
#include <TDataStd_Name.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace burin
{
namespace
{

struct Body {
    Mesh mesh;
    gp_GTrsf placement;              /* within its part */
    std::vector<uint32_t> materials; /* for each face */
    bool is_solid;
    ExactBody exact;
};

struct Part {
    std::vector<Body> bodies;
    std::vector<TopoDS_Shape> wires;
};

struct Sending {
    Import &import;
    bool shows_hidden;
    std::map<uint32_t, uint32_t> materials_by_colour;
    NCollection_DataMap<TDF_Label, Part, TDF_LabelMapHasher> parts;
    std::vector<Omission> hidden;
    uint32_t n_faces = 0;
};

uint32_t material_of(Sending &sending, const Quantity_ColorRGBA &rgba)
{
    double red, green, blue;
    rgba.GetRGB().Values(red, green, blue, Quantity_TOC_sRGB);
    BurinColour colour = {(float)red, (float)green, (float)blue, rgba.Alpha()};
    uint32_t &material = sending.materials_by_colour[burin_colour_pack(colour)];
    if (material == 0) {
        g_autofree char *name = burin_colour_format(colour);
        material = burin_send_material(&sending.import.sender, name, {colour, {}, 0, NONE});
    }
    return material;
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

/* A location is a product of steps, the last of which comes first in its list. */
gp_GTrsf placement_of(const Import &import, TopLoc_Location location)
{
    gp_GTrsf placement;
    for (; !location.IsIdentity(); location = location.NextLocation()) {
        auto mapping = import.mappings.find(location.FirstDatum().get());
        placement.PreMultiply(
            mapping != import.mappings.end()
                ? mapping->second
                : gp_GTrsf(location.FirstDatum()->Transformation().Powered(location.FirstPower())));
    }
    return placement;
}

bool hides(Sending &sending, const TopoDS_Shape &shape)
{
    auto hidden = sending.import.hidden.find(key_of(shape));
    if (sending.shows_hidden || hidden == sending.import.hidden.end())
        return false;
    TopExp_Explorer stand_in(shape, TopAbs_VERTEX);
    if (TopExp_Explorer(shape, TopAbs_FACE).More() ||
        (stand_in.More() && sending.import.tessellated.count(key_of(stand_in.Current()))))
        sending.hidden.push_back(hidden->second);
    return true;
}

/* The solids, shells, faces and stand-ins that show, and the wires. */
void list_bodies(Sending &sending, const TopoDS_Shape &shape, unsigned depth,
                 std::vector<TopoDS_Shape> &bodies, std::vector<TopoDS_Shape> &wires)
{
    burin_send_check_depth(&sending.import.sender, depth);
    TopAbs_ShapeEnum type = shape.ShapeType();
    if (hides(sending, shape))
        return;
    if (type < TopAbs_SOLID) {
        for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
            list_bodies(sending, inner.Value(), depth + 1, bodies, wires);
    } else if (type <= TopAbs_FACE || sending.import.tessellated.count(key_of(shape))) {
        bodies.push_back(shape);
    } else if (type != TopAbs_VERTEX) {
        wires.push_back(shape);
    }
}

Part part_of(Sending &sending, const TDF_Label &label)
{
    Import &import = sending.import;
    std::string name = name_of(label);
    std::vector<TopoDS_Shape> shapes;
    Part part;
    list_bodies(sending, XCAFDoc_ShapeTool::GetShape(label), 0, shapes, part.wires);
    TopoDS_Compound shown;
    BRep_Builder().MakeCompound(shown);
    for (const TopoDS_Shape &shape : shapes) {
        if (shape.ShapeType() != TopAbs_VERTEX)
            BRep_Builder().Add(shown, shape);
    }
    double deflection = shown.NbChildren() > 0 ? triangulate(shown) : 0;
    TopTools_DataMapOfShapeInteger materials;
    for_each_colour(label, [&](const TopoDS_Shape &face, const Quantity_ColorRGBA &colour) {
        materials.Bind(face, (int)material_of(sending, colour));
    });

    for (const TopoDS_Shape &shape : shapes) {
        bool is_tessellated = shape.ShapeType() == TopAbs_VERTEX;
        Body body = {is_tessellated ? import.tessellated[key_of(shape)]
                                    : mesh_of(shape.Located({}), deflection),
                     placement_of(import, shape.Location()),
                     {},
                     is_tessellated || shape.ShapeType() == TopAbs_SOLID};
        body.exact = exact_body_of(shape.Located({}), body.mesh);
        for (const MeshedFace &meshed : body.mesh.faces) {
            const int *own =
                materials.Seek(is_tessellated ? shape : meshed.face.Moved(shape.Location(), false));
            body.materials.push_back(own ? (uint32_t)*own : 0);
            if (meshed.has_gap)
                burin_send_omission(&import.sender, _("faces that could not be meshed"),
                                    name.c_str());
        }
        part.bodies.push_back(std::move(body));
    }
    return part;
}

/* Where something goes, and what it takes from the assemblies above it. */
struct Place {
    gp_GTrsf transform;
    uint32_t parent = NONE, material = 0;
    unsigned depth = 0;
};

void send_body(Sending &sending, const Body &body, const Place &place, bool is_whole_object)
{
    BurinSender *sender = &sending.import.sender;
    gp_GTrsf placement = place.transform * body.placement;
    std::vector<double> coordinates;
    for (gp_XYZ point : body.mesh.points) {
        placement.Transforms(point);
        point /= sending.import.unit_mm;
        coordinates.insert(coordinates.end(), {point.X(), point.Y(), point.Z()});
    }
    burin_send(sender, BURIN_RECORD_VERTICES, nullptr, 0, coordinates.data(),
               coordinates.size() * sizeof(double));
    BurinMatrix matrix = matrix_of(placement, sending.import.unit_mm);
    double scale = burin_matrix_even_scale(&matrix), determinant = burin_matrix_determinant(matrix);
    size_t turn = determinant < 0;
    for (size_t i = 0; i < body.mesh.faces.size(); i++) {
        const MeshedFace &meshed = body.mesh.faces[i];
        std::vector<uint32_t> words;
        for (const Triangle &corners : meshed.triangles)
            words.insert(words.end(), {3, corners[0], corners[1 + turn], corners[2 - turn]});
        burin_send_faces(sender, place.material > 0 ? place.material : body.materials[i],
                         words.data(), words.size());
        sending.n_faces++;
        if (body.exact.faces.empty())
            continue;
        BurinTrueFaceRecord face = {burin_surface_transform(&body.exact.faces[i].surface, &matrix),
                                    body.exact.faces[i].area * scale * scale};
        burin_send(sender, BURIN_RECORD_TRUE_FACE, &face, sizeof face, nullptr, 0);
    }
    BurinTrueSolid solid = {body.exact.solid.volume * fabs(determinant),
                            burin_matrix_point(&matrix, body.exact.solid.centroid)};
    if (is_whole_object)
        burin_send(sender, BURIN_RECORD_TRUE_SOLID, &solid, sizeof solid, nullptr, 0);
}

/* Where there are several solids, each is an object. */
void send_part(Sending &sending, const Part &part, const std::string &name, const Place &place)
{
    BurinSender *sender = &sending.import.sender;
    uint32_t object = burin_send_object(sender, name.c_str(), place.parent);
    for (const TopoDS_Shape &wire : part.wires)
        send_wire_body(*sender, wire, matrix_of(place.transform, sending.import.unit_mm), name);
    bool is_split = std::count_if(part.bodies.begin(), part.bodies.end(),
                                  [](const Body &body) { return body.is_solid; }) > 1;
    for (const Body &body : part.bodies) {
        if (!is_split || !body.is_solid)
            send_body(sending, body, place, part.bodies.size() == 1);
    }
    int number = 0;
    for (const Body &body : part.bodies) {
        if (!is_split || !body.is_solid)
            continue;
        std::string solid_name = (name.empty() ? "Solid" : name) + " " + std::to_string(++number);
        burin_send_object(sender, solid_name.c_str(), object);
        send_body(sending, body, place, true);
    }
}

void send_label(Sending &sending, TDF_Label label, Place place)
{
    BurinSender *sender = &sending.import.sender;
    burin_send_check_depth(sender, place.depth++);
    TDF_Label referred;
    if (XCAFDoc_ShapeTool::GetReferredShape(label, referred)) {
        Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
        if (!sending.shows_hidden && !colours->IsVisible(label)) {
            sending.hidden.push_back({_("objects that the file hides"), name_of(referred)});
            return;
        }
        Quantity_ColorRGBA colour;
        if (colours->GetColor(label, XCAFDoc_ColorSurf, colour) ||
            colours->GetColor(label, XCAFDoc_ColorGen, colour))
            place.material = material_of(sending, colour);
        place.transform.Multiply(
            placement_of(sending.import, XCAFDoc_ShapeTool::GetLocation(label)));
        label = referred;
    }
    TDF_LabelSequence components;
    if (XCAFDoc_ShapeTool::GetComponents(label, components)) {
        if (hides(sending, XCAFDoc_ShapeTool::GetShape(label)))
            return;
        place.parent = burin_send_object(sender, name_of(label).c_str(), place.parent);
        for (const TDF_Label &component : components)
            send_label(sending, component, place);
        return;
    }
    if (!sending.parts.IsBound(label))
        sending.parts.Bind(label, part_of(sending, label));
    send_part(sending, sending.parts(label), name_of(label), place);
}

/* False if the file hides all that it has, and so nothing was sent. */
bool send_document(Import &import, bool shows_hidden)
{
    Sending sending = {import, shows_hidden};
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(import.document->Main())->GetFreeShapes(roots);
    for (const TDF_Label &root : roots)
        send_label(sending, root, {});
    if (sending.n_faces == 0)
        return sending.hidden.empty();
    for (const Omission &omission : sending.hidden)
        burin_send_omission(&import.sender, omission.kind, omission.name.c_str());
    return true;
}

void convert(Import &import)
{
    import.document = new_document();
    if (!(g_str_equal(import.sender.format, "step") ? read_step(import) : read_iges(import)))
        burin_send_error(&import.sender, _("the file is damaged or cut short"));
    BurinFileRecord file = {import.unit_mm, ROUNDING_MM / import.unit_mm, BURIN_UP_Z, false};
    burin_send(&import.sender, BURIN_RECORD_FILE, &file, sizeof file, nullptr, 0);
    if (!send_document(import, false) && send_document(import, true))
        burin_send_warning(&import.sender, _("it hides all that it holds, which is shown anyway"));
}

} // namespace
} // namespace burin

int main(int argc, char **argv)
{
    burin::Import import;
    import.sender = burin_send_begin(argc, argv);
    try {
        burin::convert(import);
    } catch (const Standard_Failure &failure) {
        burin_send_error(&import.sender, _("Open CASCADE cannot read it: %s"),
                         failure.GetMessageString());
    } catch (const std::exception &failure) {
        burin_send_error(&import.sender, _("Open CASCADE cannot read it: %s"), failure.what());
    }
    burin_send_end(&import.sender);
}
