/* The things that a linear dimension can end on, and where a view shows them. */
#pragma once

#include "dimension/motion.h"
#include "dimension/plan.h"
#include "dimension/sight.h"

typedef enum {
    BURIN_STATION_FLAT,        /* all the flat faces of one carrier */
    BURIN_STATION_CENTRE,      /* a face's axis, or a sphere's centre */
    BURIN_STATION_EDGE,        /* a border */
    BURIN_STATION_CORNER,      /* one end of a border */
    BURIN_STATION_LOST_CORNER, /* where two flat faces would meet but for a fillet */
    BURIN_STATION_EXTREME,     /* where the part ends, if not on a flat face */
    BURIN_STATION_CENTRE_LINE, /* of the whole part */
} BurinStationKind;

typedef struct {
    BurinStationKind kind;
    BurinLocus locus;
    const BurinBorder *border;  /* of an edge or a corner */
    const BurinElement *fillet; /* of a lost corner */
    const BurinExtreme *extreme;
    bool runs_through; /* its extension line joins all its faces, to show them flush */
    bool is_lone;      /* a flat face without the rest of its carrier */
} BurinStation;

typedef BURIN_ARRAY(BurinStation) BurinStations;

BurinStation burin_station_flat(const BurinElement *element);
BurinStation burin_station_centre(const BurinElement *element);
BurinStation burin_station_extreme(const BurinGeometry *geometry, int axis, int side);

/* False unless both of the border's faces have dimensions. */
bool burin_station_edge(BurinStation *station, const BurinGeometry *geometry,
                        const BurinBorder *border);

/* Adds one for each plane that is square to the direction, and each centre line across it. */
void burin_stations_gather(BurinStations *stations, const BurinGeometry *geometry,
                           BurinVec3 direction);

static inline double burin_station_at(const BurinStation *station, BurinVec3 direction)
{
    return burin_vec3_dot(station->locus.point, direction);
}

/* The part's own centre line never moves. False, adding nothing, if the station can slide. */
bool burin_row_add_station(BurinRow *row, const BurinStation *station, BurinVec3 direction,
                           double factor);

/* Makes its extension line run through the other's too. */
void burin_end_join(BurinEnd *end, const BurinEnd *other, BurinVec3 across);

/* Fills in where its extension lines start, for a dimension along `direction`. Returns a small
 * penalty, or infinity if the view does not show it at its true place. */
double burin_station_see(const BurinStation *station, const BurinGeometry *geometry,
                         BurinSight *sight, const BurinEye *eye, BurinVec3 direction,
                         BurinEnd *end);

/* The part of a cylinder's arc that holds the points, as seen end on. False if that is next to
 * nothing of it. */
bool burin_rim_of_points(const BurinGeometry *geometry, const BurinElement *cylinder,
                         const BurinVec3Array *points, BurinPlannedRim *rim);
