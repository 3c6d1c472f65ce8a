#include "helpers/occt/exact.hpp"

#include "helpers/occt/parallel.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

namespace burin
{
namespace
{

BurinVec3 vec3_of(const gp_XYZ &xyz)
{
    return {xyz.X(), xyz.Y(), xyz.Z()};
}

BurinSurface surface_about(BurinFaceKind kind, const gp_Ax1 &axis, double radius)
{
    return {kind,  vec3_of(axis.Location().XYZ()), vec3_of(axis.Direction().XYZ()), radius, 0,
            {1, 0}};
}

/* A cone has two halves, and so has a torus that crosses its axis. `inside` tells which is meant.
 */
BurinSurface surface_of(const TopoDS_Face &face, BurinVec3 inside)
{
    BRepAdaptor_Surface adaptor(face, false);
    BurinSurface surface = {BURIN_FACE_FREE};
    switch (adaptor.GetType()) {
    case GeomAbs_Plane:
        return surface_about(BURIN_FACE_PLANE, adaptor.Plane().Axis(), 0);
    case GeomAbs_Cylinder:
        return surface_about(BURIN_FACE_CYLINDER, adaptor.Cylinder().Axis(),
                             adaptor.Cylinder().Radius());
    case GeomAbs_Sphere:
        return surface_about(BURIN_FACE_SPHERE, adaptor.Sphere().Position().Axis(),
                             adaptor.Sphere().Radius());
    case GeomAbs_Cone: {
        gp_Cone cone = adaptor.Cone();
        surface = surface_about(BURIN_FACE_CONE, {cone.Apex(), cone.Axis().Direction()}, 0);
        surface.slope = {cos(cone.SemiAngle()), fabs(sin(cone.SemiAngle()))};
        if (burin_surface_height(&surface, inside) < 0)
            surface.axis = burin_vec3_scale(surface.axis, -1);
        return surface;
    }
    case GeomAbs_Torus: {
        gp_Torus torus = adaptor.Torus();
        surface = surface_about(BURIN_FACE_TORUS, torus.Axis(), torus.MinorRadius());
        BurinSurface lemon = surface;
        surface.ring_radius = torus.MajorRadius();
        lemon.ring_radius = -torus.MajorRadius();
        return fabs(burin_surface_distance(&lemon, inside)) <
                       fabs(burin_surface_distance(&surface, inside))
                   ? lemon
                   : surface;
    }
    default:
        return surface;
    }
}

BurinTrueFaceRecord true_face_of(const Mesh &mesh, const MeshedFace &meshed)
{
    if (meshed.triangles.empty())
        return {{BURIN_FACE_FREE}, 0};
    gp_XYZ sum;
    for (uint32_t corner : meshed.triangles[meshed.triangles.size() / 2])
        sum += mesh.points[corner];
    GProp_GProps mass;
    BRepGProp::SurfaceProperties(meshed.face, mass);
    return {surface_of(meshed.face, vec3_of(sum / 3)), meshed.has_gap ? 0 : mass.Mass()};
}

} // namespace

ExactBody exact_body_of(const TopoDS_Shape &body, const Mesh &mesh)
{
    ExactBody exact = {std::vector<BurinTrueFaceRecord>(mesh.faces.size())};
    parallel_for(1 + mesh.faces.size(), [&](size_t task) {
        if (task > 0) {
            exact.faces[task - 1] = true_face_of(mesh, mesh.faces[task - 1]);
        } else if (body.ShapeType() == TopAbs_SOLID) {
            GProp_GProps mass;
            BRepGProp::VolumeProperties(body, mass);
            exact.solid = {fabs(mass.Mass()), vec3_of(mass.CentreOfMass().XYZ())};
        }
    });
    return exact;
}

BurinMatrix matrix_of(const gp_GTrsf &placement, double unit_mm)
{
    gp_XYZ axes[4] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    for (gp_XYZ &axis : axes)
        placement.Transforms(axis);
    return {vec3_of((axes[0] - axes[3]) / unit_mm), vec3_of((axes[1] - axes[3]) / unit_mm),
            vec3_of((axes[2] - axes[3]) / unit_mm), vec3_of(axes[3] / unit_mm)};
}

} // namespace burin
