#include "helpers/occt/part.hpp"

#include "helpers/occt/heal.hpp"
#include "helpers/occt/parallel.hpp"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

namespace burin
{
namespace
{

struct Work {
    const Item &item;
    TopoDS_Shape healed;
    TopTools_DataMapOfShapeShape origins;
};

/* Solids side by side. Shells and faces may share edges, so they take turns. */
void for_each_work(std::vector<Work> &works, const std::function<void(Work &)> &run)
{
    std::vector<std::vector<Work *>> tasks(1);
    for (Work &work : works)
        (work.item.shape.ShapeType() == TopAbs_SOLID ? tasks.emplace_back() : tasks[0])
            .push_back(&work);
    parallel_for(tasks.size(), [&](size_t task) {
        for (Work *work : tasks[task])
            run(*work);
    });
}

void add_bodies(const Work &work, const TopoDS_Shape &shape, double deflection)
{
    if (shape.ShapeType() < TopAbs_SOLID) {
        for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
            add_bodies(work, inner.Value(), deflection);
        return;
    }
    Body body = {mesh_of(shape, deflection), {}, shape.ShapeType() == TopAbs_SOLID};
    body.exact = exact_body_of(shape, body.mesh);
    for (const MeshedFace &meshed : body.mesh.faces) {
        const TopoDS_Shape *origin = work.origins.Seek(meshed.face);
        body.origins.push_back(origin ? *origin : meshed.face);
    }
    work.item.bodies->push_back(std::move(body));
}

} // namespace

void make_bodies(const Import &import, const Part &part)
{
    std::vector<Work> works;
    for (const Item &item : part.items) {
        TopoDS_Shape shape = item.shape.Located({});
        if (item.is_first_use && shape.ShapeType() == TopAbs_VERTEX) {
            const Mesh &mesh = import.tessellated.at(key_of(shape));
            item.bodies->push_back({mesh, std::vector(mesh.faces.size(), shape), true});
        } else if (item.is_first_use) {
            works.push_back({item, shape});
        }
    }
    for_each_work(works, [&](Work &work) {
        auto unhealed = import.unhealed.find(key_of(work.healed));
        if (unhealed != import.unhealed.end())
            work.healed = heal(work.healed, unhealed->second, work.origins);
    });
    TopoDS_Compound whole;
    BRep_Builder().MakeCompound(whole);
    for (const Work &work : works)
        BRep_Builder().Add(whole, work.healed.Moved(work.item.shape.Location(), false));
    double deflection = deflection_for(whole);
    for_each_work(works, [&](const Work &work) { add_bodies(work, work.healed, deflection); });
}

} // namespace burin
