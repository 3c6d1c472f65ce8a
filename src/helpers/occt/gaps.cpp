#include "helpers/occt/gaps.hpp"

#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>

#include <algorithm>
#include <map>
#include <set>

namespace burin
{
namespace
{

/* A gap is filled in time that grows with the cube of its corners, and only if the filling stays
 * within so many deflections of the face's surface. */
const size_t MAX_GAP_CORNERS = 400;
const double GAP_LEEWAY = 4;

/* Sides that have not met their reverses. */
struct Boundary {
    std::map<Side, int> counts;

    void add(uint32_t from, uint32_t to)
    {
        if (from == to)
            return;
        auto reverse = counts.find({to, from});
        if (reverse == counts.end())
            counts[{from, to}]++;
        else if (--reverse->second == 0)
            counts.erase(reverse);
    }

    /* Takes out one loop, which passes no point twice; empty if the sides do not close. */
    std::vector<uint32_t> take_loop()
    {
        std::vector<uint32_t> path = {counts.begin()->first.first};
        while (path.size() <= MAX_GAP_CORNERS) {
            auto next = counts.lower_bound({path.back(), 0});
            if (next == counts.end() || next->first.first != path.back())
                break;
            auto start = std::find(path.begin(), path.end(), next->first.second);
            if (start == path.end()) {
                path.push_back(next->first.second);
                continue;
            }
            path.erase(path.begin(), start);
            for (size_t i = 0; i < path.size(); i++)
                add(path[(i + 1) % path.size()], path[i]);
            return path;
        }
        return {};
    }
};

/* The edges that already join corners of the loop. */
std::set<Side> edges_across(const Mesh &mesh, const std::vector<uint32_t> &loop)
{
    std::set<uint32_t> corners(loop.begin(), loop.end());
    std::set<Side> edges;
    for (const MeshedFace &face : mesh.faces) {
        for (const Triangle &at : face.triangles) {
            for (size_t k = 0; k < 3; k++) {
                if (corners.count(at[k]) && corners.count(at[(k + 1) % 3]))
                    edges.insert(std::minmax(at[k], at[(k + 1) % 3]));
            }
        }
    }
    return edges;
}

/* The triangles of least area within a loop (Barequet and Sharir 1995), shunning the edges that the
 * mesh has already. */
std::vector<Triangle> span(const Mesh &mesh, const std::vector<uint32_t> &loop)
{
    const std::vector<gp_XYZ> &points = mesh.points;
    std::set<Side> taken = edges_across(mesh, loop);
    size_t n = loop.size();
    std::vector<double> areas(n * n);
    std::vector<size_t> apexes(n * n);
    for (size_t reach = 2; reach < n; reach++) {
        for (size_t from = 0, to = reach; to < n; from++, to++) {
            gp_XYZ chord = points[loop[to]] - points[loop[from]];
            for (size_t apex = from + 1; apex < to; apex++) {
                double area = areas[from * n + apex] + areas[apex * n + to] +
                              chord.CrossMagnitude(points[loop[apex]] - points[loop[from]]);
                if (apex == from + 1 || area < areas[from * n + to]) {
                    areas[from * n + to] = area;
                    apexes[from * n + to] = apex;
                }
            }
            if (taken.count(std::minmax(loop[from], loop[to])))
                areas[from * n + to] = HUGE_VAL;
        }
    }
    std::vector<Triangle> triangles;
    for (std::vector<std::pair<size_t, size_t>> chords = {{0, n - 1}}; !chords.empty();) {
        auto [from, to] = chords.back();
        chords.pop_back();
        if (to - from < 2)
            continue;
        size_t apex = apexes[from * n + to];
        triangles.push_back({loop[from], loop[apex], loop[to]});
        chords.insert(chords.end(), {{from, apex}, {apex, to}});
    }
    return triangles;
}

bool lies_on(const TopoDS_Face &face, const std::vector<gp_XYZ> &points,
             const std::vector<Triangle> &triangles, double leeway)
{
    ShapeAnalysis_Surface surface(BRep_Tool::Surface(face));
    leeway += BRep_Tool::MaxTolerance(face, TopAbs_VERTEX);
    return std::all_of(triangles.begin(), triangles.end(), [&](const Triangle &corners) {
        surface.ValueOfUV((points[corners[0]] + points[corners[1]] + points[corners[2]]) / 3,
                          ROUNDING_MM);
        return surface.Gap() <= leeway;
    });
}

} // namespace

void fill_gaps(const Mesh &mesh, MeshedFace &meshed, const std::vector<Side> &rim,
               double deflection)
{
    Boundary gaps;
    for (auto [from, to] : rim)
        gaps.add(from, to);
    for (const Triangle &corners : meshed.triangles) {
        for (size_t k = 0; k < 3; k++)
            gaps.add(corners[(k + 1) % 3], corners[k]);
    }
    /* A ball or a ring has only seams, which cancel, so that it leaves no gap to be found. */
    meshed.has_gap = gaps.counts.empty() && meshed.triangles.empty();
    while (!gaps.counts.empty() && !meshed.has_gap) {
        std::vector<uint32_t> loop = gaps.take_loop();
        std::vector<Triangle> filling = loop.empty() ? std::vector<Triangle>() : span(mesh, loop);
        meshed.has_gap =
            filling.empty() || !lies_on(meshed.face, mesh.points, filling, GAP_LEEWAY * deflection);
        if (!meshed.has_gap)
            meshed.triangles.insert(meshed.triangles.end(), filling.begin(), filling.end());
    }
}

} // namespace burin
