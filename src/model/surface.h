/* An endless plane, cylinder, cone, sphere or torus. Each is a profile turned about an axis, so all
 * questions about one are questions in the plane of its profile. */
#pragma once

#include "base/matrix.h"

typedef enum {
    BURIN_FACE_PLANE,
    BURIN_FACE_CYLINDER,
    BURIN_FACE_CONE,
    BURIN_FACE_SPHERE,
    BURIN_FACE_TORUS,
    BURIN_FACE_FREE, /* none of these; the surface's other members mean nothing */
    BURIN_N_FACE_KINDS,
} BurinFaceKind;

typedef struct {
    BurinFaceKind kind;
    BurinVec3 point;    /* on the axis: a plane's own, or the centre of a sphere or a torus */
    BurinVec3 axis;     /* unit: a plane's normal; towards a cone's wide end */
    double radius;      /* a cone's is that at `point`, and a torus's is that of its tube */
    double ring_radius; /* a torus's; negative for the lemon inside one that crosses its axis */
    BurinVec2 slope;    /* the cosine and sine of half a cone's opening; (1, 0) for a cylinder */
} BurinSurface;

/* Of the true solid that an object's triangles stand for. It has no volume if that is unknown. */
typedef struct {
    double volume;
    BurinVec3 centroid;
} BurinTrueSolid;

/* A point as a surface's axis sees it. */
typedef struct {
    BurinVec3 radial;  /* unit, away from the axis; zero on it */
    BurinVec2 profile; /* the distance from the axis, and the height along it */
} BurinMeridian;

static inline bool burin_surface_is_ruled(const BurinSurface *surface)
{
    return surface->kind == BURIN_FACE_CYLINDER || surface->kind == BURIN_FACE_CONE;
}

static inline bool burin_surface_is_doubly_curved(const BurinSurface *surface)
{
    return surface->kind == BURIN_FACE_SPHERE || surface->kind == BURIN_FACE_TORUS;
}

static inline bool burin_surface_is_curved(const BurinSurface *surface)
{
    return surface->kind != BURIN_FACE_PLANE && surface->kind != BURIN_FACE_FREE;
}

/* Whether it is turned about one line only. */
static inline bool burin_surface_has_axis(const BurinSurface *surface)
{
    return burin_surface_is_ruled(surface) || surface->kind == BURIN_FACE_TORUS;
}

static inline BurinMeridian burin_surface_meridian(const BurinSurface *surface, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, surface->point);
    double height = burin_vec3_dot(arm, surface->axis);
    arm = burin_vec3_step(arm, surface->axis, -height);
    double out = burin_vec3_length(arm);
    return (BurinMeridian){burin_vec3_scale(arm, out > 0 ? 1 / out : 0), {out, height}};
}

/* Positive on the side that is away from the axis or the centre, or that a plane's normal is on. */
static inline double burin_profile_distance(const BurinSurface *surface, BurinVec2 at)
{
    if (surface->kind == BURIN_FACE_PLANE)
        return at.y;
    if (burin_surface_is_ruled(surface))
        return (at.x - surface->radius) * surface->slope.x - at.y * surface->slope.y;
    return burin_vec2_length(burin_vec2(at.x - surface->ring_radius, at.y)) - surface->radius;
}

/* The unit direction in which that distance grows. */
static inline BurinVec2 burin_profile_normal(const BurinSurface *surface, BurinVec2 at)
{
    if (surface->kind == BURIN_FACE_PLANE)
        return burin_vec2(0, 1);
    if (burin_surface_is_ruled(surface))
        return burin_vec2(surface->slope.x, -surface->slope.y);
    return burin_vec2_unit(burin_vec2(at.x - surface->ring_radius, at.y));
}

static inline BurinVec3 burin_meridian_vector(const BurinSurface *surface,
                                              const BurinMeridian *meridian, BurinVec2 vector)
{
    return burin_vec3_step(burin_vec3_scale(meridian->radial, vector.x), surface->axis, vector.y);
}

/* These three are the same in space. */
static inline double burin_surface_distance(const BurinSurface *surface, BurinVec3 point)
{
    return burin_profile_distance(surface, burin_surface_meridian(surface, point).profile);
}

static inline BurinVec3 burin_surface_normal(const BurinSurface *surface, BurinVec3 point)
{
    BurinMeridian at = burin_surface_meridian(surface, point);
    return burin_meridian_vector(surface, &at, burin_profile_normal(surface, at.profile));
}

static inline BurinVec3 burin_surface_nearest(const BurinSurface *surface, BurinVec3 point)
{
    return burin_vec3_step(point, burin_surface_normal(surface, point),
                           -burin_surface_distance(surface, point));
}

/* From the axis to the point, at a right angle. */
static inline BurinVec3 burin_surface_arm(const BurinSurface *surface, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, surface->point);
    return burin_vec3_step(arm, surface->axis, -burin_vec3_dot(arm, surface->axis));
}

/* The point of the axis that is nearest. */
static inline BurinVec3 burin_surface_foot(const BurinSurface *surface, BurinVec3 point)
{
    return burin_vec3_sub(point, burin_surface_arm(surface, point));
}

static inline double burin_surface_height(const BurinSurface *surface, BurinVec3 point)
{
    return burin_vec3_dot(burin_vec3_sub(point, surface->point), surface->axis);
}

/* Of a cylinder or a cone. */
static inline double burin_surface_radius_at(const BurinSurface *surface, double height)
{
    return surface->radius + height * surface->slope.y / surface->slope.x;
}

static inline BurinVec3 burin_cone_apex(const BurinSurface *cone)
{
    return burin_vec3_step(cone->point, cone->axis, -cone->radius * cone->slope.x / cone->slope.y);
}

/* Half its opening, in radians. */
static inline double burin_cone_angle(const BurinSurface *cone)
{
    return atan2(cone->slope.y, cone->slope.x);
}

/* Whether its numbers are finite and make a surface of its kind. */
bool burin_surface_is_valid(const BurinSurface *surface);

/* A curved one becomes free unless the matrix scales alike in every direction. */
BurinSurface burin_surface_transform(const BurinSurface *surface, const BurinMatrix *matrix);
