/* A section as a user describes it; section/section.h makes a plane of it. */
#pragma once

#include "model/settings/param.h"

/* Which side is cut away: the one nearer the eye, the one that the normal points to, or the other.
 */
typedef enum { BURIN_SIDE_NEAR, BURIN_SIDE_POSITIVE, BURIN_SIDE_NEGATIVE } BurinSectionSide;

/* The points p with normal . p = offset. */
typedef struct {
    BurinVec3 normal;      /* of any length; zero for no section */
    double offset;         /* NaN goes through the middle of the scene */
    BurinSectionSide side; /* a parameter of its own, which the text of a section leaves out */
} BurinSection;

/* "none"; "y=12.5"; "A,B,C=D" for Ax + By + Cz = D; or either without its "=" and number. */
bool burin_section_parse(const char *text, BurinSection *section, GError **error);

/* Free with g_free(). */
char *burin_section_format(const BurinSection *section);

static inline bool burin_section_is_on(const BurinSection *section)
{
    return burin_vec3_length(section->normal) > 0;
}

extern const BurinParamType burin_param_section;
