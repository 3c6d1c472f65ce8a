#include "dimension/released-keys.h"

#include "dimension/stations.h"

#include <string.h>

static bool is_diameter(const char *stem)
{
    return g_str_has_prefix(stem, "hole-") || g_str_has_prefix(stem, "boss-") ||
           g_str_has_prefix(stem, "diameter-");
}

/* The axis of a position, a step or an edge; or -1. */
static int axis_of_place(const char *stem)
{
    const char *dash = strchr(stem, '-');
    bool is_place = g_str_has_prefix(stem, "position-") || g_str_has_prefix(stem, "step-") ||
                    g_str_has_prefix(stem, "edge-");
    return is_place && dash[1] >= 'x' && dash[1] <= 'z' ? dash[1] - 'x' : -1;
}

bool burin_stems_are_alike(const char *one, const char *other)
{
    if (is_diameter(one))
        return is_diameter(other) && (*one == 'h') == (*other == 'h');
    return g_str_equal(one, other) ||
           (axis_of_place(one) >= 0 && axis_of_place(one) == axis_of_place(other) &&
            (*one == 'p') == (*other == 'p'));
}

static bool find_view(BurinDimension *dimension, const BurinPart *part, const BurinStation *one,
                      const BurinStation *other)
{
    g_autoptr(BurinSight) sight = burin_sight_new(part->geometry);
    BurinEyes eyes = burin_part_eyes(part);
    double least = HUGE_VAL;
    for (size_t view = 0; view < eyes.n; view++) {
        BurinEnd ends[2];
        double cost = eyes.items[view].cost;
        for (int i = 0; i < 2; i++)
            cost += burin_station_see(i ? other : one, part->geometry, sight, &eyes.items[view],
                                      dimension->direction, &ends[i]);
        if (cost < least) {
            least = cost;
            dimension->view = view;
            memcpy(dimension->ends, ends, sizeof ends);
        }
    }
    burin_array_clear(&eyes);
    return least < HUGE_VAL;
}

/* A position is from the part's low end, or from a round part's centre line. A step is from an end,
 * or between two flat faces. */
bool burin_dimension_of_key(BurinDimension *dimension, const BurinPart *part, const char *stem,
                            double size, double slack)
{
    enum { MAX_STATIONS = 400 };
    const BurinGeometry *geometry = part->geometry;
    int axis = axis_of_place(stem);
    if (axis < 0 || !geometry)
        return false;
    BurinVec3 direction = geometry->axes[axis];
    BurinStationKind kind = *stem == 'p' ? BURIN_STATION_CENTRE : BURIN_STATION_FLAT;
    BurinStations stations = {0};
    burin_array_push(&stations, burin_station_extreme(geometry, axis, 0));
    burin_array_push(&stations,
                     kind == BURIN_STATION_CENTRE && geometry->outer_diameter > 0
                         ? burin_station_centre(geometry->spindle)
                         : burin_station_extreme(geometry, axis, kind == BURIN_STATION_FLAT));
    burin_stations_gather(&stations, geometry, direction);
    size_t n = MIN(stations.n, MAX_STATIONS), n_datums = kind == BURIN_STATION_CENTRE ? 2 : n;
    bool is_found = false;
    for (size_t i = 0; i < n_datums * n && !is_found; i++) {
        const BurinStation *one = &stations.items[i / n], *other = &stations.items[i % n];
        *dimension = (BurinDimension){
            BURIN_DIMENSION_STEP, .direction = direction,
            .size = fabs(burin_station_at(one, direction) - burin_station_at(other, direction))};
        is_found = other->kind == kind && (i / n < 2 || one->kind == kind) &&
                   fabs(dimension->size - size) < slack && find_view(dimension, part, one, other);
    }
    burin_array_clear(&stations);
    return is_found;
}
