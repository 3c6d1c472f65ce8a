#include "helpers/occt/chart.hpp"

#include "helpers/occt/parallel.hpp"

#include <TColStd_Array1OfReal.hxx>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace burin
{
namespace
{

/* A parameter is followed along so many curves, in at least so many pieces. */
const size_t N_PROBES = 5, MIN_PIECES = 8;
const int MAX_HALVINGS = 10;

/* The chart's size for a flat face, and the least ratio of its sides. */
const double FLAT_SIZE = 0.25, LEAST_ASPECT = 1e-3;

struct Station {
    double parameter;
    std::array<gp_Pnt, N_PROBES> points;
    std::array<gp_Vec, N_PROBES> tangents;
};

double angle_between(const gp_Vec &one, const gp_Vec &other)
{
    return atan2(one.CrossMagnitude(other), one.Dot(other));
}

struct Survey {
    const IMeshTools_Parameters &limits;
    bool is_along_u;
    std::array<GeomAdaptor_Surface, N_PROBES> probes; /* each caches its own span of a spline */
    Scale scale;
    std::vector<double> lengths; /* from the start, for each parameter */

    Station station_at(double parameter) const
    {
        Station station = {parameter};
        for (size_t i = 0; i < N_PROBES; i++) {
            const GeomAdaptor_Surface &probe = probes[i];
            double low = is_along_u ? probe.FirstVParameter() : probe.FirstUParameter();
            double high = is_along_u ? probe.LastVParameter() : probe.LastUParameter();
            double other = low + (high - low) * (0.02 + 0.96 * (double)i / (N_PROBES - 1));
            gp_Vec across;
            if (is_along_u)
                probe.D1(parameter, other, station.points[i], station.tangents[i], across);
            else
                probe.D1(other, parameter, station.points[i], across, station.tangents[i]);
        }
        return station;
    }

    /* An arc strays from its chord by an eighth of its length times its turn. Each of the two
     * directions may use half of the deflection. */
    void add_piece(const Station &from, const Station &to, int n_halvings)
    {
        double steps = 0, longest = 0;
        for (size_t i = 0; i < N_PROBES; i++) {
            gp_Vec chord(from.points[i], to.points[i]);
            double length = chord.Magnitude();
            double turn =
                angle_between(from.tangents[i], chord) + angle_between(chord, to.tangents[i]);
            steps = std::max({steps, sqrt(length * turn / (4 * limits.Deflection)),
                              std::min(turn / limits.AngleInterior, length / limits.MinSize)});
            longest = std::max(longest, length);
        }
        if (steps > 2 && n_halvings < MAX_HALVINGS) {
            Station middle = station_at((from.parameter + to.parameter) / 2);
            add_piece(from, middle, n_halvings + 1);
            add_piece(middle, to, n_halvings + 1);
            return;
        }
        scale.parameters.push_back(to.parameter);
        scale.places.push_back(scale.places.back() + std::min(steps, 2.0));
        lengths.push_back(lengths.back() + longest);
    }
};

/* The bounds, and the knots between them. */
std::vector<double> breaks_of(const GeomAdaptor_Surface &surface, bool is_along_u)
{
    double low = is_along_u ? surface.FirstUParameter() : surface.FirstVParameter();
    double high = is_along_u ? surface.LastUParameter() : surface.LastVParameter();
    std::vector<double> breaks = {low};
    int n_spans = is_along_u ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN);
    if (n_spans > 1) {
        TColStd_Array1OfReal knots(1, n_spans + 1);
        knots.Init(low);
        is_along_u ? surface.UIntervals(knots, GeomAbs_CN) : surface.VIntervals(knots, GeomAbs_CN);
        double least = 1e-6 * (high - low);
        for (double knot : knots) {
            if (knot > breaks.back() + least && knot < high - least)
                breaks.push_back(knot);
        }
    }
    breaks.push_back(high);
    return breaks;
}

Survey survey_of(const GeomAdaptor_Surface &surface, bool is_along_u,
                 const IMeshTools_Parameters &limits)
{
    std::vector<double> breaks = breaks_of(surface, is_along_u);
    Survey survey = {limits, is_along_u, {}, {{breaks[0]}, {0}}, {0}};
    for (GeomAdaptor_Surface &probe : survey.probes)
        probe.Load(surface.Surface(), surface.FirstUParameter(), surface.LastUParameter(),
                   surface.FirstVParameter(), surface.LastVParameter());
    size_t n_pieces = burin_range_count(MIN_PIECES, breaks.size() - 1);
    Station from = survey.station_at(breaks[0]);
    for (size_t i = 1; i < breaks.size(); i++) {
        for (size_t left = n_pieces; left-- > 0;) {
            Station to = survey.station_at(breaks[i] - (breaks[i] - breaks[i - 1]) * (double)left /
                                                           (double)n_pieces);
            survey.add_piece(from, to, 0);
            from = to;
        }
    }
    return survey;
}

double interpolate(const std::vector<double> &from, const std::vector<double> &to, double value)
{
    auto i = (size_t)(std::upper_bound(from.begin() + 1, from.end() - 1, value) - from.begin());
    return to[i - 1] + (to[i] - to[i - 1]) * (value - from[i - 1]) / (from[i] - from[i - 1]);
}

} // namespace

double Scale::place_of(double parameter) const
{
    return interpolate(parameters, places, parameter);
}

double Scale::parameter_at(double place) const
{
    return interpolate(places, parameters, place);
}

std::array<Scale, 2> chart_of(const GeomAdaptor_Surface &surface,
                              const IMeshTools_Parameters &limits)
{
    Survey surveys[] = {survey_of(surface, true, limits), survey_of(surface, false, limits)};
    double longest = std::max(surveys[0].lengths.back(), surveys[1].lengths.back());
    if (!std::isfinite(surveys[0].lengths.back() + surveys[1].lengths.back()))
        throw std::range_error("an endless surface");
    double least = LEAST_ASPECT * std::max({surveys[0].scale.places.back(),
                                            surveys[1].scale.places.back(), FLAT_SIZE});
    for (Survey &survey : surveys) {
        Scale &scale = survey.scale;
        double low = scale.parameters[0], range = scale.parameters.back() - low, before = 0;
        for (size_t i = 1; i < scale.places.size(); i++) {
            double steps = scale.places[i] - before;
            before = scale.places[i];
            scale.places[i] =
                scale.places[i - 1] +
                std::max({steps, FLAT_SIZE * (survey.lengths[i] - survey.lengths[i - 1]) / longest,
                          std::min(least, FLAT_SIZE) *
                              (scale.parameters[i] - scale.parameters[i - 1]) / range});
        }
    }
    return {surveys[0].scale, surveys[1].scale};
}

} // namespace burin
