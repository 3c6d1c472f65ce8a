/* STEP: the transfer, and what Open CASCADE passes over in it without a word. */
#include "helpers/occt/heal.hpp"
#include "helpers/occt/tessellated.hpp"

#include <Geom_Axis2Placement.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Interface_Static.hxx>
#include <OSD_Path.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_RepresentationRelationshipWithTransformation.hxx>
#include <StepShape_ConnectedFaceSet.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_FaceBasedSurfaceModel.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepShape_ShellBasedSurfaceModel.hxx>
#include <StepShape_SolidModel.hxx>
#include <StepToGeom.hxx>
#include <StepVisual_ContextDependentOverRidingStyledItem.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_PresentationLayerAssignment.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <gp_Ax3.hxx>

#include <set>
#include <sstream>

namespace burin
{
namespace
{

using Entity = Handle(Standard_Transient);

/* One file, after its transfer. */
struct Transfer {
    Import &import;
    Handle(XSControl_WorkSession) session;

    TopoDS_Shape shape_of(const Entity &entity) const
    {
        return entity.IsNull() ? TopoDS_Shape()
                               : TransferBRep::ShapeResult(
                                     session->TransferReader()->TransientProcess(), entity);
    }

    /* Its own name, or else its number in the file. */
    std::string name_of(const Entity &entity) const
    {
        auto item = Handle(StepRepr_RepresentationItem)::DownCast(entity);
        if (!item.IsNull() && !item->Name().IsNull() && !item->Name()->IsEmpty() &&
            item->Name()->String() != "NONE")
            return item->Name()->ToCString();
        return session->Model()->StringLabel(entity)->ToCString();
    }
};

bool is_body(const Entity &entity)
{
    return entity->IsKind(STANDARD_TYPE(StepShape_SolidModel)) ||
           entity->IsKind(STANDARD_TYPE(StepShape_ShellBasedSurfaceModel)) ||
           entity->IsKind(STANDARD_TYPE(StepShape_FaceBasedSurfaceModel));
}

/* `holder` is a body, or a shell of one. */
void report_lost_faces(const Transfer &transfer, const Entity &holder, unsigned depth)
{
    burin_send_check_depth(&transfer.import.sender, depth);
    auto shell = Handle(StepShape_ConnectedFaceSet)::DownCast(holder);
    for (int i = 1; !shell.IsNull() && i <= shell->NbCfsFaces(); i++) {
        Entity face = shell->CfsFacesValue(i);
        if (face.IsNull() || !transfer.session->TransferReader()->TransientProcess()->IsBound(face))
            burin_send_omission(&transfer.import.sender, _("faces that could not be read"),
                                face.IsNull() ? nullptr : transfer.name_of(face).c_str());
    }
    for (auto inner = transfer.session->Graph().Shareds(holder); shell.IsNull() && inner.More();
         inner.Next()) {
        if (inner.Value()->IsKind(STANDARD_TYPE(StepShape_ConnectedFaceSet)))
            report_lost_faces(transfer, inner.Value(), depth + 1);
    }
}

/* A style may hide one use of a part, which the document records by itself. */
bool is_for_one_use(const StepVisual_StyledItem &styled)
{
    for (int i = 1; i <= styled.NbStyles(); i++) {
        if (!Handle(StepVisual_PresentationStyleByContext)::DownCast(styled.StylesValue(i))
                 .IsNull())
            return true;
    }
    return styled.IsKind(STANDARD_TYPE(StepVisual_ContextDependentOverRidingStyledItem));
}

/* An invisibility names styled items, layers and representations, which name the shapes. */
void hide(const Transfer &transfer, const Entity &entity, std::set<const void *> &seen,
          unsigned depth)
{
    burin_send_check_depth(&transfer.import.sender, depth);
    if (entity.IsNull() || !seen.insert(entity.get()).second)
        return;
    auto styled = Handle(StepVisual_StyledItem)::DownCast(entity);
    if (!styled.IsNull()) {
        if (!is_for_one_use(*styled))
            hide(transfer, styled->ItemAP242().Value(), seen, depth + 1);
    } else if (entity->IsKind(STANDARD_TYPE(StepVisual_Invisibility)) ||
               entity->IsKind(STANDARD_TYPE(StepVisual_PresentationLayerAssignment)) ||
               entity->IsKind(STANDARD_TYPE(StepRepr_Representation))) {
        for (auto item = transfer.session->Graph().Shareds(entity); item.More(); item.Next())
            hide(transfer, item.Value(), seen, depth + 1);
    } else if (!entity->IsKind(STANDARD_TYPE(StepRepr_MappedItem)) &&
               !transfer.shape_of(entity).IsNull()) {
        transfer.import.hidden[key_of(transfer.shape_of(entity))] = {
            _("objects that the file hides"), transfer.name_of(entity)};
    }
}

/* The part of `direction`, or else of `otherwise`, that is perpendicular to two unit vectors. */
gp_XYZ axis_from(const Handle(StepGeom_Direction) & direction, gp_XYZ otherwise, const gp_XYZ &one,
                 const gp_XYZ &other)
{
    gp_XYZ axis = otherwise;
    for (int k = 1; !direction.IsNull() && k <= std::min(3, direction->NbDirectionRatios()); k++)
        axis.SetCoord(k, direction->DirectionRatiosValue(k));
    axis -= one * axis.Dot(one) + other * axis.Dot(other);
    return axis.Modulus() > gp::Resolution() ? axis.Normalized() : otherwise;
}

/* Open CASCADE makes a rigid move of a transformation operator, and forgets the origin that it maps
 * from. The axes here are those of ISO 10303-42's base_axis. */
void note_mapping(const Transfer &transfer, const StepRepr_MappedItem &item)
{
    auto target =
        Handle(StepGeom_CartesianTransformationOperator3d)::DownCast(item.MappingTarget());
    TopLoc_Location location = transfer.shape_of(&item).Location();
    if (target.IsNull() || location.IsIdentity())
        return;
    while (!location.NextLocation().IsIdentity())
        location = location.NextLocation();
    gp_XYZ z = axis_from(target->Axis3(), {0, 0, 1}, {}, {});
    gp_XYZ x =
        axis_from(target->Axis1(), fabs(z.X()) < 1 ? gp_XYZ(1, 0, 0) : gp_XYZ(0, 1, 0), z, {});
    gp_XYZ y = axis_from(target->Axis2(), z ^ x, z, x);
    gp_GTrsf mapping(gp_Mat(x, y, z) * (target->HasScale() ? target->Scale() : 1),
                     location.Transformation().TranslationPart());

    auto origin =
        Handle(StepGeom_Axis2Placement3d)::DownCast(item.MappingSource()->MappingOrigin());
    gp_Trsf from_origin;
    if (!origin.IsNull())
        from_origin.SetTransformation(gp_Ax3(StepToGeom::MakeAxis2Placement(origin)->Ax2()));
    transfer.import.mappings[location.FirstDatum().get()] = mapping * gp_GTrsf(from_origin);
}

/* Whether a solid is in the same representation as `entity`, or in one that is joined to it without
 * a placement, and so belongs to the same part. */
bool has_solid_beside(const Transfer &transfer, const Entity &entity)
{
    const Interface_Graph &graph = transfer.session->Graph();
    std::set<const void *> seen;
    for (std::vector<Entity> waiting = {entity}; !waiting.empty();) {
        Entity at = waiting.back();
        waiting.pop_back();
        if (at->IsKind(STANDARD_TYPE(StepShape_SolidModel)))
            return true;
        bool joins =
            at == entity || at->IsKind(STANDARD_TYPE(StepRepr_Representation)) ||
            (at->IsKind(STANDARD_TYPE(StepRepr_RepresentationRelationship)) &&
             !at->IsKind(STANDARD_TYPE(StepRepr_RepresentationRelationshipWithTransformation)));
        if (!joins || !seen.insert(at.get()).second)
            continue;
        for (const Interface_EntityIterator &near : {graph.Sharings(at), graph.Shareds(at)}) {
            for (near.Start(); near.More(); near.Next()) {
                if (!near.Value()->IsKind(STANDARD_TYPE(StepRepr_Representation)) ||
                    near.Value()->IsKind(STANDARD_TYPE(StepShape_ShapeRepresentation)))
                    waiting.push_back(near.Value());
            }
        }
    }
    return false;
}

/* A lone face in a part that has a solid is a datum, or a tool of its designer's. */
void hide_if_construction(const Transfer &transfer, const Entity &entity, const TopoDS_Shape &body)
{
    TopExp_Explorer face(body, TopAbs_FACE);
    face.Next();
    if (!face.More() && !entity->IsKind(STANDARD_TYPE(StepShape_SolidModel)) &&
        has_solid_beside(transfer, entity))
        transfer.import.hidden[key_of(body)] = {
            _("lone faces beside a solid, taken for construction"), transfer.name_of(entity)};
}

void review(const Transfer &transfer)
{
    const Handle(Interface_InterfaceModel) &model = transfer.session->Model();
    std::vector<TopoDS_Shape> bodies;
    std::set<const void *> seen;
    for (int i = 1; i <= model->NbEntities(); i++) {
        const Entity &entity = model->Value(i);
        if (entity->DynamicType() == STANDARD_TYPE(StepVisual_Invisibility))
            hide(transfer, entity, seen, 0);
        if (auto item = Handle(StepRepr_MappedItem)::DownCast(entity); !item.IsNull())
            note_mapping(transfer, *item);
        if (!is_body(entity))
            continue;
        TopoDS_Shape body = transfer.shape_of(entity);
        if (!body.IsNull() && TopExp_Explorer(body, TopAbs_FACE).More()) {
            bodies.push_back(body);
            report_lost_faces(transfer, entity, 0);
            hide_if_construction(transfer, entity, body);
        } else {
            burin_send_omission(&transfer.import.sender, _("bodies that could not be read"),
                                transfer.name_of(entity).c_str());
        }
    }
    read_tessellated(transfer.import, transfer.session, bodies);
}

/* In the first context that has one. */
double unit_mm_of(const Interface_InterfaceModel &model)
{
    for (int i = 1; i <= model.NbEntities(); i++) {
        auto representation = Handle(StepShape_ShapeRepresentation)::DownCast(model.Value(i));
        Entity context = representation.IsNull() ? nullptr : representation->ContextOfItems();
        Handle(StepRepr_GlobalUnitAssignedContext) units;
        if (auto full =
                Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(
                    context))
            units = full->GlobalUnitAssignedContext();
        if (auto plain =
                Handle(StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext)::
                    DownCast(context))
            units = plain->GlobalUnitAssignedContext();
        STEPConstruct_UnitContext factors;
        if (!units.IsNull() && (factors.ComputeFactors(units), factors.LengthDone()))
            return factors.LengthFactor();
    }
    return 0;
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
        if (!seen.insert(named).second)
            continue;
        burin_send_side_file(&import.sender, named);
        if (!g_file_test(named, G_FILE_TEST_EXISTS))
            continue;
        if (!g_file_test(named, G_FILE_TEST_IS_REGULAR))
            burin_send_error(&import.sender, _("it names “%s”, which is not a regular file"), name);
        STEPControl_Reader inner;
        if (inner.ReadFile(named) == IFSelect_RetDone)
            check_named_files(import, inner, named, seen, depth + 1);
    }
}

bool has_products(const Interface_InterfaceModel &model)
{
    for (int i = 1; i <= model.NbEntities(); i++) {
        if (model.Value(i)->IsKind(STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation)))
            return true;
    }
    return false;
}

bool parse(Import &import, STEPControl_Reader &reader, const char *path)
{
    g_autoptr(GBytes) bytes = burin_send_load_model(&import.sender);
    size_t size;
    const char *text = static_cast<const char *>(g_bytes_get_data(bytes, &size));
    std::istringstream model(add_stand_ins({text, size}));
    return reader.ReadStream(path, model) == IFSelect_RetDone;
}

} // namespace

bool read_step(Import &import)
{
    g_autofree char *path = g_canonicalize_filename(import.sender.path, nullptr);
    /* Never freed, which would take a tenth as long as reading. */
    static auto &reader = *new STEPCAFControl_Reader;
    reader.SetGDTMode(false);
    reader.SetPropsMode(false);
    if (!parse(import, reader.ChangeReader(), path))
        return false;
    std::set<std::string> seen;
    check_named_files(import, reader.Reader(), path, seen, 0);
    const Interface_InterfaceModel &model = *reader.Reader().Model();
    if (!has_products(model)) {
        Interface_Static::SetCVal("read.step.product.mode", "OFF");
        Interface_Static::SetIVal("read.step.all.shapes", 1);
    }
    defer_healing(import);
    reader.Transfer(import.document);
    double unit_mm = unit_mm_of(model);
    if (unit_mm > 0)
        import.unit_mm = unit_mm;
    else
        burin_send_warning(&import.sender,
                           _("it gives no unit of length, and is taken to be in millimetres"));

    review({import, reader.Reader().WS()});
    for (const Handle(STEPCAFControl_ExternFile) & file : reader.ExternFiles()) {
        if (file->GetTransferStatus())
            review({import, file->GetWS()});
        else
            burin_send_warning(&import.sender,
                               _("a part was left out, since its file cannot be read: %s"),
                               file->GetName()->ToCString());
    }
    return true;
}

} // namespace burin
