/* A scene: every object's triangles, patches and wires in world coordinates, in flat arrays.
 *
 * Whoever makes one fills the arrays and calls burin_scene_finish(). From then on it never changes,
 * threads share it, and later stages trust it: indices are in range and numbers are finite. An edit
 * makes a new scene. Every vertex belongs to some triangle.
 *
 * A folded scene has no geometry of its own, and only places another's; see model/folding.h. */
#pragma once

#include "base/array.h"
#include "base/cache.h"
#include "base/colour.h"
#include "base/image.h"
#include "base/job.h"
#include "model/instance.h"
#include "model/surface.h"
#include "model/up-axis.h"

enum { BURIN_MAX_DEGREE = 31 };

typedef struct {
    uint32_t corners[3];
} BurinTriangle;

/* Shift left by k for the side from corner k to the next. */
enum {
    BURIN_SIDE_OF_POLYGON = 1, /* not a diagonal that triangulation added */
    BURIN_SIDE_FLAGGED = 8,    /* the file asks for it to be drawn */
    BURIN_ALL_SIDES = 63,
};

/* Texture coordinates at a triangle's corners; v runs up the image. */
typedef struct {
    float at[3][2];
} BurinTriangleUvs;

/* burin_colour_pack() at a triangle's corners, or 0 for the material's colour. */
typedef struct {
    uint32_t at[3];
} BurinTriangleColours;

/* burin_normal_key() of the file's normals at a triangle's corners, or 0 for none. They are only
 * compared with each other, so no edit turns them. */
typedef struct {
    uint32_t at[3];
} BurinTriangleNormals;

/* Its points lie row by row, u along a row. Weights may be zero: divide only after evaluating. */
typedef struct {
    uint32_t first_point;
    uint8_t degree_u, degree_v;
    uint32_t material;
} BurinPatch;

/* A Bézier curve that belongs to no surface: of degree 1 for a line, and 0 for a point. */
typedef struct {
    uint32_t first_point;
    uint8_t degree;
    bool continues; /* it starts where the one before ends */
} BurinWire;

typedef struct {
    char *name;
    BurinColour ambient, diffuse, specular; /* diffuse.alpha is the opacity */
    float shininess;
    BurinImage *texture; /* multiplies ambient and diffuse; may be NULL */
    /* Interned, as --edit spells it. NULL leaves it and `reflection` to the picture's settings. */
    const char *environment;
    float reflection; /* NaN for the picture's */
} BurinMaterial;

static inline bool burin_has_own_environment(const BurinMaterial *material)
{
    return material->environment && !g_str_equal(material->environment, "auto");
}

/* Its ranges follow those of the object before. Its triangles use only its own vertices. */
typedef struct {
    char *name;      /* valid UTF-8 */
    uint32_t parent; /* an earlier object, or BURIN_NONE */
    BurinRange vertices, triangles, patches;
    BurinTrueSolid solid;
    BurinRange wires;
    bool
        is_body; /* it has no name in the file, and is only its parent's shape or a piece of that */
} BurinObject;

static inline bool burin_object_is_empty(const BurinObject *object)
{
    return object->triangles.n == 0 && object->patches.n == 0 && object->wires.n == 0;
}

typedef enum { BURIN_LIGHT_DIRECTIONAL, BURIN_LIGHT_POINT, BURIN_LIGHT_SPOT } BurinLightKind;

typedef struct {
    BurinLightKind kind;
    BurinVec3 position; /* a directional light shines from here towards `target` */
    BurinVec3 target;
    BurinColour colour;
    double intensity;
    double hotspot_deg, falloff_deg; /* a spot's whole cone: full light, and none */
} BurinLight;

typedef struct {
    char *name;
    BurinVec3 eye, target;
    double roll_deg, focal_mm;
} BurinFileCamera;

typedef enum {
    BURIN_GIVEN_BY_FILE,  /* a face of a CAD solid */
    BURIN_GIVEN_BY_PATCH, /* the triangles that stand in for one patch */
    BURIN_GIVEN_BY_MESH,  /* recognised in the mesh that a section was cut from */
    BURIN_GIVEN_BY_CAP,   /* what closes a section */
} BurinFaceOrigin;

/* What is known of the face that some triangles stand for, before any is recognised. */
typedef struct {
    BurinSurface surface;
    BurinFaceOrigin origin;
    uint32_t patch; /* for BURIN_GIVEN_BY_PATCH */
    double area;    /* of the true face; 0 if unknown */
    double error;   /* the furthest that a vertex lay from it, if it was fitted */
} BurinGivenFace;

typedef struct BurinScene {
    const char *format;             /* as `info` names it: "asc", "stl"; never freed */
    BURIN_ARRAY(char *) paths;      /* the models' files */
    BURIN_ARRAY(char *) side_files; /* what those and the edits name: materials, pictures, parts */
    BurinUpAxis up;                 /* BURIN_UP_AUTO where the file does not say */
    double unit_mm;                 /* 0 where the file does not say */
    double rounding; /* the coordinates' last place: a float's, or the last printed decimal */

    BURIN_ARRAY(BurinObject) objects;
    BurinVec3Array vertices;
    BURIN_ARRAY(BurinTriangle) triangles;

    /* Each of these is empty, or has an entry for every triangle. */
    BURIN_ARRAY(uint8_t) sides; /* empty means BURIN_ALL_SIDES */
    BurinIndexArray triangle_materials;
    BurinIndexArray smoothing;      /* neighbours that share a bit are shaded as one surface */
    BurinIndexArray triangle_faces; /* in `given_faces`, or BURIN_NONE */
    BURIN_ARRAY(BurinTriangleUvs) uvs;
    BURIN_ARRAY(BurinTriangleColours) colours;
    BURIN_ARRAY(BurinTriangleNormals) normals;

    BURIN_ARRAY(BurinGivenFace) given_faces;

    BURIN_ARRAY(BurinPatch) patches;
    BURIN_ARRAY(BurinVec4) patch_points;
    BURIN_ARRAY(BurinWire) wires;
    BURIN_ARRAY(BurinVec4) wire_points; /* their weights are positive */

    /* The first stands for "none given": it is drawn with the material of the settings. */
    BURIN_ARRAY(BurinMaterial) materials;
    BURIN_ARRAY(BurinLight) lights;
    BurinColour ambient; /* alpha is 0 where the file does not say */
    BURIN_ARRAY(BurinFileCamera) cameras;

    BurinBox bounds; /* of the triangles, the patches' surfaces and the wires */
    double radius;   /* of the sphere about the centre of `bounds` that holds them */

    bool has_plain_threads; /* it stands in for a model whose threads are helices, and shares its
                               cache */

    struct BurinScene *shapes;            /* NULL unless it is folded */
    BURIN_ARRAY(BurinInstance) instances; /* then one for each object */
    struct BurinScene *folded;            /* what it was unfolded from, or NULL */

    struct BurinScene *assembled; /* what it was taken apart from, or NULL */
    struct BurinScene *former;    /* the revision that it is compared with, or NULL */

    struct BurinMemo *memo;
    BurinCache
        *cache; /* for what also depends on a few options; none of it may refer to the scene */
} BurinScene;

BurinScene *burin_scene_new(void);

/* Later vertices, triangles, patches and wires belong to it. Copies the name; returns the index. */
uint32_t burin_scene_begin_object(BurinScene *scene, const char *name, uint32_t parent);

/* The same for a copy of another scene's object. */
uint32_t burin_scene_begin_like(BurinScene *scene, const BurinObject *object, uint32_t parent);

/* Copies degree + 1 points. */
void burin_scene_add_wire(BurinScene *scene, const BurinVec4 *points, int degree, bool continues);

/* A plain material of that colour, to be adjusted. Copies the name; returns the index. */
uint32_t burin_scene_add_material(BurinScene *scene, const char *name, BurinColour colour);

/* Ends the object that was begun last, as beginning the next does. */
void burin_scene_end_object(BurinScene *scene);

/* Ends the last object and measures the scene. */
void burin_scene_finish(BurinScene *scene);

BurinScene *burin_scene_ref(const BurinScene *scene);
void burin_scene_unref(BurinScene *scene);

/* Something derived from a scene alone, such as its topology. If the job is cancelled, `build` may
 * return NULL or an unfinished result, which is freed. */
typedef struct {
    void *(*build)(const BurinScene *scene, BurinJob *job);
    GDestroyNotify free;
    /* In place of `build`, for what also depends on one number. Each value's result is kept. */
    void *(*build_for)(const BurinScene *scene, double value, BurinJob *job);
} BurinRecipe;

/* Builds it at the first call and keeps it as long as the scene. NULL only if `job` is cancelled.
 */
const void *burin_scene_derive(const BurinScene *scene, const BurinRecipe *recipe, BurinJob *job);

const void *burin_scene_derive_for(const BurinScene *scene, const BurinRecipe *recipe, double value,
                                   BurinJob *job);

/* It, or NULL if it is not built yet. Never waits. */
const void *burin_scene_peek(const BurinScene *scene, const BurinRecipe *recipe);
const void *burin_scene_peek_for(const BurinScene *scene, const BurinRecipe *recipe, double value);

uint32_t burin_scene_object_of_triangle(const BurinScene *scene, uint32_t triangle);

/* The object that users know this one as: a body's parent, or else itself. */
static inline uint32_t burin_scene_named_object(const BurinScene *scene, size_t object)
{
    return scene->objects.items[object].is_body ? scene->objects.items[object].parent
                                                : (uint32_t)object;
}

static inline size_t burin_scene_count_named(const BurinScene *scene)
{
    size_t count = 0;
    for (size_t i = 0; i < scene->objects.n; i++)
        count += !scene->objects.items[i].is_body;
    return count;
}

static inline const char *burin_object_title(const BurinScene *scene, size_t object)
{
    return scene->objects.items[burin_scene_named_object(scene, object)].name;
}

/* The scene that has its arrays: itself, unless it is folded. */
static inline const BurinScene *burin_scene_shapes(const BurinScene *scene)
{
    return scene->shapes ? scene->shapes : scene;
}

static inline const BurinScene *burin_scene_assembled(const BurinScene *scene)
{
    return scene->assembled ? scene->assembled : scene;
}

/* NULL if the triangle has none. */
static inline const BurinGivenFace *burin_scene_given_face(const BurinScene *scene,
                                                           uint32_t triangle)
{
    uint32_t face =
        scene->triangle_faces.n > 0 ? scene->triangle_faces.items[triangle] : BURIN_NONE;
    return face != BURIN_NONE ? &scene->given_faces.items[face] : NULL;
}

static inline size_t burin_patch_n_points(const BurinPatch *patch)
{
    return (size_t)(patch->degree_u + 1) * (size_t)(patch->degree_v + 1);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinScene, burin_scene_unref)
