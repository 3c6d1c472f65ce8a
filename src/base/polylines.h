/* Runs of points in space, packed into one array. */
#pragma once

#include "base/array.h"

typedef struct {
    uint32_t first, n_points;
    uint32_t tag; /* its meaning is the maker's */
    bool closed;  /* the last point repeats the first */
} BurinPolyline;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinPolyline) lines;
    BurinVec3Array points;
} BurinPolylines;

static inline void burin_polylines_begin(BurinPolylines *polylines, uint32_t tag)
{
    burin_array_push(&polylines->lines,
                     (BurinPolyline){(uint32_t)polylines->points.n, 0, tag, false});
}

static inline void burin_polylines_add(BurinPolylines *polylines, BurinVec3 point)
{
    burin_array_push(&polylines->points, point);
    burin_array_last(&polylines->lines)->n_points++;
}

static inline void burin_polylines_add_line(BurinPolylines *polylines, BurinVec3 start,
                                            BurinVec3 end)
{
    burin_polylines_begin(polylines, 0);
    burin_polylines_add(polylines, start);
    burin_polylines_add(polylines, end);
}

/* Its twelve edges. */
static inline void burin_polylines_add_box(BurinPolylines *polylines, BurinBox box)
{
    for (int corner = 0; corner < 8; corner++) {
        for (int axis_bit = 1; axis_bit < 8; axis_bit *= 2) {
            if (!(corner & axis_bit))
                burin_polylines_add_line(polylines, burin_box_corner(box, corner),
                                         burin_box_corner(box, corner | axis_bit));
        }
    }
}

static inline void burin_polylines_append(BurinPolylines *to, const BurinPolylines *from)
{
    for (size_t i = 0; i < from->lines.n; i++) {
        BurinPolyline line = from->lines.items[i];
        line.first += (uint32_t)to->points.n;
        burin_array_push(&to->lines, line);
    }
    for (size_t i = 0; i < from->points.n; i++)
        burin_array_push(&to->points, from->points.items[i]);
}

static inline void burin_polylines_clear(BurinPolylines *polylines)
{
    burin_array_clear(&polylines->lines);
    burin_array_clear(&polylines->points);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPolylines, burin_polylines_clear)
