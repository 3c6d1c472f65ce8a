#include "patch/track.h"

/* Each halving divides the error by sixteen, except at a singular point, where it never ends. */
enum { MAX_HALVINGS = 8 };

/* A cubic that bows by less than this many tolerances is right without a check. */
static const double SURE_BOW = 8;

/* A cubic through four even points is out by 1.8 times as much at its worst as at its middle. */
static const double WORST_OVER_MIDDLE = 1.8;

/* How far a point may slide along the chord, as a share of it. A cubic through points that are less
 * evenly spread would overshoot its ends. */
static const double MOST_SLIDE = 0.1;

static double distance_from_line(BurinVec3 point, BurinVec3 on_line, BurinVec3 direction)
{
    BurinVec3 arm = burin_vec3_sub(point, on_line);
    double length = burin_vec3_length(direction);
    return length > 0 ? burin_vec3_length(burin_vec3_cross(arm, direction)) / length
                      : burin_vec3_length(arm);
}

static void make_cubic(BurinBezier *cubic, const BurinVec3 points[4])
{
    cubic->degree = 3;
    for (int i = 0; i < 4; i++)
        cubic->points[i] = burin_vec4_weighted(points[i], 1);
    burin_cubic_through(cubic->points, 1);
}

static void follow(const BurinTrack *track, const BurinTrackPoint *from, const BurinTrackPoint *to,
                   int halvings_left)
{
    BurinVec3 chord = burin_vec3_sub(to->position, from->position);
    BurinVec3 points[4] = {from->position, [3] = to->position};
    BurinVec3 straight[4] = {from->position, [3] = to->position};
    double bow = 0, squared = burin_vec3_dot(chord, chord);
    bool even = true;
    for (int i = 1; i < 3; i++) {
        points[i] = track->between(track->context, from, to, i / 3.0).position;
        straight[i] = burin_vec3_step(from->position, chord, i / 3.0);
        bow = burin_max(bow, distance_from_line(points[i], from->position, chord));
        even &= fabs(burin_vec3_dot(burin_vec3_sub(points[i], straight[i]), chord)) <=
                MOST_SLIDE * squared;
    }
    BurinBezier cubic;
    make_cubic(&cubic, even ? points : straight);

    double tolerance = track->tolerance(track->context, &cubic);
    if (halvings_left > 0 && (even ? bow > SURE_BOW * tolerance : sqrt(squared) > tolerance)) {
        BurinTrackPoint middle = track->between(track->context, from, to, 0.5);
        double error =
            distance_from_line(middle.position, burin_vec4_divide(burin_bezier_point(&cubic, 0.5)),
                               burin_vec3_sub(points[2], points[1]));
        if (!even || WORST_OVER_MIDDLE * error > tolerance) {
            follow(track, from, &middle, halvings_left - 1);
            follow(track, &middle, to, halvings_left - 1);
            return;
        }
    }
    track->add(track->context, &cubic);
}

void burin_track_follow(const BurinTrack *track, const BurinTrackPoint *from,
                        const BurinTrackPoint *to)
{
    follow(track, from, to, MAX_HALVINGS);
}
