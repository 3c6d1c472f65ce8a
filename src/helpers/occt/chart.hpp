/* A face's parameters, stretched so that a step of 1 along either is as long as a facet may be. A
 * direction in which the surface is straight is nearly squeezed away, so that triangles that are
 * plump on the chart are long in it. */
#pragma once

#include <GeomAdaptor_Surface.hxx>
#include <IMeshTools_Parameters.hxx>

#include <array>
#include <vector>

namespace burin
{

/* One parameter's values and their places on the chart. Both rise, and it is linear between. */
struct Scale {
    std::vector<double> parameters, places;

    double place_of(double parameter) const;
    double parameter_at(double place) const;
};

/* For u and v, within the surface's bounds. Throws if it has no finite size. */
std::array<Scale, 2> chart_of(const GeomAdaptor_Surface &surface,
                              const IMeshTools_Parameters &limits);

} // namespace burin
