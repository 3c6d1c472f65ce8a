/* A triangle is halved until rays from its middle and from near its corners agree. */
#include "dimension/open-faces.h"

/* In grains: the longest piece that is taken on those rays' word, and the shortest that is halved.
 */
static const double TRUSTED = 30, FINEST = 2.5;

/* After so many rays, each triangle gets only one. */
enum { MAX_RAYS = 60000 };

typedef struct {
    const BurinGeometry *geometry;
    const BurinGaze *gaze;
    BurinVec3Array *corners;
    size_t n_rays;
} Looking;

static BurinVec3 to_eye(const BurinGaze *gaze, BurinVec3 point)
{
    return burin_vec3_step(burin_vec3(gaze->eye.x, gaze->eye.y, gaze->eye.z), point, -gaze->eye.w);
}

static bool is_seen(Looking *looking, BurinVec3 point)
{
    BurinVec3 way = to_eye(looking->gaze, point), direction = burin_vec3_unit(way);
    double reach = looking->gaze->eye.w > 0 ? burin_vec3_length(way)
                                            : looking->gaze->cut - burin_vec3_dot(point, direction);
    looking->n_rays++;
    return reach > 0 &&
           burin_bvh_cast(looking->geometry->bvh, point, direction, looking->geometry->slack, reach)
                   .triangle == BURIN_NONE;
}

static void look_at(Looking *looking, const BurinVec3 corners[3])
{
    BurinVec3 middle =
        burin_vec3_lerp(burin_vec3_lerp(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
    int longest = 0, n_seen = is_seen(looking, middle), n_probes = 1;
    double length = 0;
    for (int k = 0; k < 3; k++) {
        double side = burin_vec3_distance(corners[k], corners[(k + 1) % 3]) / looking->gaze->grain;
        longest = side > length ? k : longest;
        length = burin_max(length, side);
    }
    bool may_split = length > FINEST && looking->n_rays < MAX_RAYS;
    for (; may_split && length <= TRUSTED && n_probes < 4; n_probes++)
        n_seen += is_seen(looking, burin_vec3_lerp(corners[n_probes - 1], middle, 0.05));
    if (may_split && (length > TRUSTED || n_seen % n_probes != 0)) {
        BurinVec3 from = corners[longest], to = corners[(longest + 1) % 3],
                  apex = corners[(longest + 2) % 3];
        BurinVec3 half = burin_vec3_lerp(from, to, 0.5);
        look_at(looking, (BurinVec3[]){from, half, apex});
        look_at(looking, (BurinVec3[]){half, to, apex});
        return;
    }
    for (int k = 0; k < 3 && n_seen > 0; k++)
        burin_array_push(looking->corners, corners[k]);
}

void burin_see_open_faces(const BurinGeometry *geometry, const BurinVerdict *verdict,
                          const BurinGaze *gaze, BurinVec3Array *corners)
{
    const BurinFaces *faces = geometry->faces;
    Looking looking = {geometry, gaze, corners};
    if (!burin_verdict_is_mixed(verdict, geometry))
        return;
    burin_each_element (element, geometry) {
        for (size_t i = 0; verdict->openings[element->index] && i < element->face->triangles.n &&
                           looking.n_rays < 2 * MAX_RAYS;
             i++) {
            BurinVec3 at[3];
            for (size_t k = 0; k < 3; k++)
                at[k] = burin_face_vertex(faces, element->face, 3 * i + k);
            if (burin_vec3_dot(burin_vec3_unit(burin_triangle_cross(at[0], at[1], at[2])),
                               burin_vec3_unit(to_eye(gaze, at[0]))) > BURIN_EXACT_ANGLE)
                look_at(&looking, at);
        }
    }
}
