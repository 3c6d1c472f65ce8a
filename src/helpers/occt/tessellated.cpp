#include "helpers/occt/tessellated.hpp"

#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Interface_UndefinedContent.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepVisual_CoordinatesList.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <XSControl_TransferReader.hxx>

#include <algorithm>

namespace burin
{
namespace
{

/* Above the numbers that files give their entities. */
const int FIRST_FREE_ID = 2000000000;

/* A tessellation is a twin of an exact body if their boxes differ by no more than this share. */
const double TWIN_LEEWAY = 0.02;

using Entity = Handle(StepData_UndefinedEntity);

/* Of an entity or a list, counting from 1. */
Handle(Standard_Transient) reference(const Entity &entity, int place)
{
    const Handle(Interface_UndefinedContent) &content = entity->UndefinedContent();
    bool has = place >= 1 && place <= content->NbParams() && content->IsParamEntity(place);
    return has ? content->ParamEntity(place) : nullptr;
}

std::vector<Entity> entities_in(const Entity &entity, int place)
{
    std::vector<Entity> found;
    Entity list = Entity::DownCast(reference(entity, place));
    for (int i = 1; !list.IsNull() && i <= list->UndefinedContent()->NbParams(); i++)
        found.push_back(Entity::DownCast(reference(list, i)));
    return found;
}

std::vector<size_t> numbers_in(const Entity &list)
{
    std::vector<size_t> found;
    for (int i = 1; !list.IsNull() && i <= list->UndefinedContent()->NbParams(); i++) {
        const Handle(Interface_UndefinedContent) &content = list->UndefinedContent();
        found.push_back(content->IsParamEntity(i)
                            ? 0
                            : strtoul(content->ParamValue(i)->ToCString(), nullptr, 10));
    }
    return found;
}

struct Reading {
    Mesh mesh;
    double unit_mm;
    std::map<const StepVisual_CoordinatesList *, size_t> first_points;
};

/* A plain triangle is a strip of three. False if a corner is out of range. */
bool add_runs(Reading &reading, const std::vector<Entity> &runs, bool are_fans,
              const std::vector<size_t> &points)
{
    for (const Entity &run : runs) {
        std::vector<size_t> corners = numbers_in(run);
        for (size_t &corner : corners) {
            if (corner - 1 >= points.size() || points[corner - 1] >= reading.mesh.points.size())
                return false;
            corner = points[corner - 1];
        }
        for (size_t i = 0; i + 2 < corners.size(); i++) {
            size_t turn = !are_fans && i % 2 == 1;
            Triangle triangle = {(uint32_t)corners[are_fans ? 0 : i + turn],
                                 (uint32_t)corners[i + 1 - turn], (uint32_t)corners[i + 2]};
            if (!is_collapsed(triangle))
                reading.mesh.faces.back().triangles.push_back(triangle);
        }
    }
    return true;
}

/* A triangulated face or surface set. Its last parameters are a list of the points that it uses,
 * and then its triangles or, if it is complex, its strips and its fans. */
bool add_face(Reading &reading, const Entity &face)
{
    auto list = Handle(StepVisual_CoordinatesList)::DownCast(reference(face, 2));
    if (!strstr(face->StepType(), "TRIANGULATED_") || list.IsNull() || list->Points().IsNull())
        return false;
    auto [first, is_new] = reading.first_points.emplace(list.get(), reading.mesh.points.size());
    const TColgp_HArray1OfXYZ &coordinates = *list->Points();
    for (int i = coordinates.Lower(); is_new && i <= coordinates.Upper(); i++)
        reading.mesh.points.push_back(coordinates(i) * reading.unit_mm);

    bool is_complex = g_str_has_prefix(face->StepType(), "COMPLEX_");
    int last = face->UndefinedContent()->NbParams(), strips = last - is_complex;
    std::vector<size_t> points = numbers_in(Entity::DownCast(reference(face, strips - 1)));
    size_t count = (size_t)coordinates.Length();
    for (size_t i = points.empty() ? 1 : count + 1; i <= count; i++)
        points.push_back(i);
    for (size_t &point : points)
        point = point - 1 < count ? first->second + point - 1 : SIZE_MAX;
    return add_runs(reading, entities_in(face, strips), false, points) &&
           (!is_complex || add_runs(reading, entities_in(face, last), true, points));
}

Mesh read_body(const Entity &body, double unit_mm)
{
    Reading reading = {{}, unit_mm, {}};
    bool is_set = g_str_has_suffix(body->StepType(), "_SET");
    for (const Entity &item : is_set ? std::vector<Entity>{body} : entities_in(body, 2)) {
        if (!item.IsNull() && !g_str_has_suffix(item->StepType(), "_FACE") && !is_set)
            continue; /* an edge or a vertex */
        reading.mesh.faces.emplace_back();
        reading.mesh.faces.back().has_gap = item.IsNull() || !add_face(reading, item);
    }
    return std::move(reading.mesh);
}

bool is_twin(const Mesh &mesh, const std::vector<Bnd_Box> &exact_boxes)
{
    Bnd_Box box;
    for (const MeshedFace &face : mesh.faces) {
        for (const Triangle &corners : face.triangles) {
            for (uint32_t corner : corners)
                box.Add(gp_Pnt(mesh.points[corner]));
        }
    }
    return !box.IsVoid() &&
           std::any_of(exact_boxes.begin(), exact_boxes.end(), [&](const Bnd_Box &exact) {
               return !exact.IsVoid() && box.CornerMin().Distance(exact.CornerMin()) +
                                                 box.CornerMax().Distance(exact.CornerMax()) <=
                                             TWIN_LEEWAY * sqrt(box.SquareExtent());
           });
}

gboolean write_stand_in(const GMatchInfo *match, GString *result, void *next_id)
{
    g_autofree char *keyword = g_match_info_fetch(match, 1);
    int id = *static_cast<int *>(next_id) += 2;
    g_string_append_printf(result,
                           "=GEOMETRIC_SET('',(#%d));#%d=CARTESIAN_POINT('',(1.,0.,0.));#%d=%s(",
                           id, id, id + 1, keyword);
    return FALSE;
}

} // namespace

std::string add_stand_ins(const std::string &step)
{
    static const std::string REPRESENTATION = "TESSELLATED_SHAPE_REPRESENTATION";
    if (step.find(REPRESENTATION) == std::string::npos)
        return step;
    g_autoptr(GRegex) bodies = g_regex_new(
        R"(=\s*(TESSELLATED_SOLID|TESSELLATED_SHELL|(?:COMPLEX_)?TRIANGULATED_SURFACE_SET)\s*\()",
        G_REGEX_RAW, G_REGEX_MATCH_DEFAULT, nullptr);
    int next_id = FIRST_FREE_ID;
    g_autofree char *rewritten = g_regex_replace_eval(
        bodies, step.c_str(), -1, 0, G_REGEX_MATCH_DEFAULT, write_stand_in, &next_id, nullptr);
    std::string text = rewritten;
    size_t prefix = strlen("TESSELLATED_");
    for (size_t at = 0; (at = text.find(REPRESENTATION, at)) != std::string::npos;)
        text.replace(at, prefix, prefix, ' ');
    return text;
}

void read_tessellated(Import &import, const Handle(XSControl_WorkSession) & session,
                      const std::vector<TopoDS_Shape> &exact_bodies)
{
    const Handle(Interface_InterfaceModel) &model = session->Model();
    std::vector<Bnd_Box> exact_boxes;
    for (int i = 1; i <= model->NbEntities(); i++) {
        Entity body = Entity::DownCast(model->Value(i));
        if (body.IsNull() || !body->StepType())
            continue;
        std::string type = body->StepType();
        bool is_set = g_str_has_suffix(type.c_str(), "TRIANGULATED_SURFACE_SET");
        if (!is_set && ((type != "TESSELLATED_SOLID" && type != "TESSELLATED_SHELL") ||
                        !reference(body, 3).IsNull()))
            continue; /* the third parameter names the exact body that it repeats */
        TopExp_Explorer stand_in;
        if (i > 2 && model->Value(i - 2)->IsKind(STANDARD_TYPE(StepShape_GeometricSet)))
            stand_in.Init(TransferBRep::ShapeResult(session->TransferReader()->TransientProcess(),
                                                    model->Value(i - 2)),
                          TopAbs_VERTEX);
        /* Annotations are surface sets too, and belong to no shape. */
        if (!stand_in.More()) {
            if (!is_set)
                burin_send_omission(&import.sender, _("tessellated bodies that cannot be placed"),
                                    nullptr);
            continue;
        }
        for (size_t k = exact_boxes.size(); k < exact_bodies.size(); k++)
            BRepBndLib::AddOptimal(exact_bodies[k], exact_boxes.emplace_back(), false);
        Mesh mesh = read_body(body, BRep_Tool::Pnt(TopoDS::Vertex(stand_in.Current())).X());
        if (!is_twin(mesh, exact_boxes))
            import.tessellated[key_of(stand_in.Current())] = std::move(mesh);
    }
}

} // namespace burin
