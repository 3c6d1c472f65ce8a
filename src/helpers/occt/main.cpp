/* burin-occt: STEP and IGES. Each part is meshed and sent once, face by face, each with its
 * true surface. Wherever else the assembly places it, it is a copy. */
#include "helpers/occt/parallel.hpp"
#include "helpers/occt/part.hpp"
#include "helpers/occt/wires.hpp"

#include <TDF_LabelMap.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>
#include <future>
#include <thread>

namespace burin
{
namespace
{

struct Sending {
    Import &import;
    bool shows_hidden;
    std::map<uint32_t, uint32_t> materials_by_colour;
    std::vector<Part> parts; /* in the order of their first use */
    std::vector<std::future<void>> made;
    NCollection_DataMap<TDF_Label, size_t, TDF_LabelMapHasher> part_numbers;
    std::map<ShapeKey, std::shared_ptr<std::vector<Body>>> bodies;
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
void list_items(Sending &sending, const TopoDS_Shape &shape, unsigned depth, Part &part)
{
    burin_send_check_depth(&sending.import.sender, depth);
    TopAbs_ShapeEnum type = shape.ShapeType();
    if (hides(sending, shape))
        return;
    if (type < TopAbs_SOLID) {
        for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
            list_items(sending, inner.Value(), depth + 1, part);
    } else if (type <= TopAbs_FACE || sending.import.tessellated.count(key_of(shape))) {
        auto [known, is_new] =
            sending.bodies.try_emplace(key_of(shape), std::make_shared<std::vector<Body>>());
        part.items.push_back({shape, known->second, is_new});
    } else if (type != TopAbs_VERTEX) {
        part.wires.push_back(shape);
    }
}

bool is_hidden_use(const Sending &sending, const TDF_Label &label)
{
    return !sending.shows_hidden && XCAFDoc_ShapeTool::IsReference(label) &&
           !XCAFDoc_DocumentTool::ColorTool(label)->IsVisible(label);
}

void list_parts(Sending &sending, TDF_Label label, TDF_LabelMap &seen, unsigned depth)
{
    burin_send_check_depth(&sending.import.sender, depth);
    if (is_hidden_use(sending, label))
        return;
    XCAFDoc_ShapeTool::GetReferredShape(TDF_Label(label), label);
    if (!seen.Add(label))
        return;
    TDF_LabelSequence components;
    if (XCAFDoc_ShapeTool::GetComponents(label, components)) {
        if (!sending.shows_hidden &&
            sending.import.hidden.count(key_of(XCAFDoc_ShapeTool::GetShape(label))))
            return;
        for (const TDF_Label &component : components)
            list_parts(sending, component, seen, depth + 1);
        return;
    }
    sending.part_numbers.Bind(label, sending.parts.size());
    Part &part = sending.parts.emplace_back(Part{name_of(label)});
    list_items(sending, XCAFDoc_ShapeTool::GetShape(label), 0, part);
    for_each_colour(label, [&](const TopoDS_Shape &face, const Quantity_ColorRGBA &colour) {
        part.colours.Bind(face, colour);
    });
}

/* Behind the sending, so that each part can go as soon as it and those before it are made. */
std::thread start_making(Sending &sending)
{
    std::vector<std::packaged_task<void()>> tasks;
    for (const Part &part : sending.parts) {
        tasks.emplace_back([&] { make_bodies(sending.import, part); });
        sending.made.push_back(tasks.back().get_future());
    }
    return std::thread([tasks = std::move(tasks)]() mutable {
        parallel_for(tasks.size(), [&](size_t i) { tasks[i](); });
    });
}

const Part &wait_for_part(Sending &sending, const TDF_Label &label)
{
    size_t number = sending.part_numbers(label);
    const Part &part = sending.parts[number];
    if (!sending.made[number].valid())
        return part;
    fflush(sending.import.sender.out);
    sending.made[number].get();
    for (const Item &item : part.items) {
        for (const Body &body : *item.bodies) {
            for (const MeshedFace &meshed : body.mesh.faces) {
                if (meshed.has_gap)
                    burin_send_omission(&sending.import.sender, _("faces that could not be meshed"),
                                        part.name.c_str());
            }
        }
    }
    return part;
}

/* Where something goes, and what it takes from the assemblies above it. */
struct Place {
    gp_GTrsf transform;
    uint32_t parent = NONE, material = 0;
    unsigned depth = 0;
};

/* A body where a part has it. */
struct Use {
    const Part &part;
    const Item &item;
    const Body &body;
};

/* For each face. */
std::vector<uintptr_t> materials_of(Sending &sending, const Use &use, const Place &place)
{
    std::vector<uintptr_t> materials;
    for (const TopoDS_Shape &face : use.body.origins) {
        const Quantity_ColorRGBA *colour =
            use.part.colours.Seek(face.Moved(use.item.shape.Location(), false));
        materials.push_back(place.material == 0 && colour ? material_of(sending, *colour)
                                                          : place.material);
    }
    return materials;
}

void send_body(Sending &sending, const Use &use, const Place &place, bool is_whole_object)
{
    const Body &body = use.body;
    BurinSender *sender = &sending.import.sender;
    gp_GTrsf placement = place.transform * placement_of(sending.import, use.item.shape.Location());
    BurinMatrix matrix = matrix_of(placement, sending.import.unit_mm);
    std::vector<uintptr_t> materials = materials_of(sending, use, place), key = materials;
    key.push_back((uintptr_t)&body);
    if (is_whole_object && burin_send_copy(sender, key.data(), key.size() * sizeof key[0], &matrix))
        return;
    std::vector<double> coordinates;
    for (gp_XYZ point : body.mesh.points) {
        placement.Transforms(point);
        point /= sending.import.unit_mm;
        coordinates.insert(coordinates.end(), {point.X(), point.Y(), point.Z()});
    }
    burin_send(sender, BURIN_RECORD_VERTICES, nullptr, 0, coordinates.data(),
               coordinates.size() * sizeof(double));
    double scale = burin_matrix_even_scale(&matrix), determinant = burin_matrix_determinant(matrix);
    size_t turn = determinant < 0;
    for (size_t i = 0; i < body.mesh.faces.size(); i++) {
        const MeshedFace &meshed = body.mesh.faces[i];
        std::vector<uint32_t> words;
        for (const Triangle &corners : meshed.triangles)
            words.insert(words.end(), {3, corners[0], corners[1 + turn], corners[2 - turn]});
        burin_send_faces(sender, (uint32_t)materials[i], words.data(), words.size());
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
void send_part(Sending &sending, const Part &part, const Place &place)
{
    BurinSender *sender = &sending.import.sender;
    const std::string &name = part.name;
    uint32_t object = burin_send_object(sender, name.c_str(), place.parent);
    for (const TopoDS_Shape &wire : part.wires)
        send_wire_body(*sender, wire, matrix_of(place.transform, sending.import.unit_mm), name);
    std::vector<Use> uses;
    for (const Item &item : part.items) {
        for (const Body &body : *item.bodies)
            uses.push_back({part, item, body});
    }
    bool is_split = std::count_if(uses.begin(), uses.end(),
                                  [](const Use &use) { return use.body.is_solid; }) > 1;
    for (const Use &use : uses) {
        if (!is_split || !use.body.is_solid)
            send_body(sending, use, place, uses.size() == 1);
    }
    int number = 0;
    for (const Use &use : uses) {
        if (!is_split || !use.body.is_solid)
            continue;
        std::string solid_name = (name.empty() ? "Solid" : name) + " " + std::to_string(++number);
        burin_send_object(sender, solid_name.c_str(), object);
        send_body(sending, use, place, true);
    }
}

void send_label(Sending &sending, TDF_Label label, Place place)
{
    BurinSender *sender = &sending.import.sender;
    burin_send_check_depth(sender, place.depth++);
    TDF_Label referred;
    if (XCAFDoc_ShapeTool::GetReferredShape(label, referred)) {
        Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
        if (is_hidden_use(sending, label)) {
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
    send_part(sending, wait_for_part(sending, label), place);
}

/* False if the file hides all that it has, and so nothing was sent. */
bool send_document(Import &import, bool shows_hidden)
{
    /* Never freed: that takes time, and a failure ends the process while parts are being made. */
    Sending &sending = *new Sending{import, shows_hidden};
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(import.document->Main())->GetFreeShapes(roots);
    TDF_LabelMap seen;
    for (const TDF_Label &root : roots)
        list_parts(sending, root, seen, 0);
    start_making(sending).detach();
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
