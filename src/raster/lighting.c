#include "raster/lighting.h"

#include "model/settings/light.h"
#include "raster/environment.h"

static const BurinColour WHITE = {1, 1, 1, 1};
static const BurinColour CAP_COLOUR = {0.96F, 0.76F, 0.5F, 1};

/* A key and a fill from the other side, so that the three faces of a cube all differ. */
static const double KEY_SHARE = 0.9, FILL_SHARE = 0.2;

/* Under a third of the darkest step of eight-bit sRGB. */
static const double FAINTEST_LIGHT = 1e-4;

/* Two levels of linear light. On paper that is paler than the first, the headlights would bleach a
 * face that is paler than the second into it, so such a colour is toned down to that. */
static const float PALE_PAPER = 0.8F, PALEST_FACE = 0.65F;

static BurinPoint to_point(BurinVec3 v)
{
    return (BurinPoint){(float)v.x, (float)v.y, (float)v.z};
}

static void to_linear(BurinColour colour, double scale, float linear[3])
{
    linear[0] = burin_linear_from_srgb(colour.red) * (float)scale;
    linear[1] = burin_linear_from_srgb(colour.green) * (float)scale;
    linear[2] = burin_linear_from_srgb(colour.blue) * (float)scale;
}

static void add_light(BurinLighting *lighting, const BurinViewport *viewport,
                      const BurinLight *light)
{
    BurinVec3 aim = burin_vec3_unit(burin_vec3_sub(light->target, light->position));
    double outer = burin_direction(light->falloff_deg / 2).x,
           inner = burin_direction(light->hotspot_deg / 2).x;
    BurinLamp lamp = {light->kind,
                      to_point(burin_vec3_scale(aim, -1)),
                      .glints = true,
                      .aim = to_point(aim),
                      .edge_cosine = (float)outer,
                      .edge_sharpness = (float)(1 / burin_max(inner - outer, 1e-5))};
    if (light->kind != BURIN_LIGHT_DIRECTIONAL) {
        lamp.place = to_point(burin_vec3_scale(burin_vec3_sub(light->position, viewport->target),
                                               viewport->px_per_unit));
        lighting->local = true;
    }
    to_linear(light->colour, light->intensity, lamp.colour);
    burin_array_push(&lighting->lamps, lamp);
}

static void add_headlight(BurinLighting *lighting, const BurinViewport *viewport,
                          BurinVec2 from_deg, double strength, bool glints)
{
    BurinVec2 azimuth = burin_direction(from_deg.x), elevation = burin_direction(from_deg.y);
    BurinVec3 level =
        burin_vec3_step(burin_vec3_scale(viewport->back, azimuth.x), viewport->right, azimuth.y);
    BurinLamp lamp = {
        BURIN_LIGHT_DIRECTIONAL,
        to_point(burin_vec3_step(burin_vec3_scale(level, elevation.x), viewport->up, elevation.y)),
        .glints = glints};
    to_linear(WHITE, strength, lamp.colour);
    burin_array_push(&lighting->lamps, lamp);
}

static void set_lamps(BurinLighting *lighting, const BurinScene *scene,
                      const BurinPictureSettings *settings, const BurinViewport *viewport)
{
    lighting->lamps.n = 0;
    bool own = settings->rig == BURIN_RIG_FILE && scene->lights.n > 0;
    for (size_t i = 0; own && i < scene->lights.n; i++)
        add_light(lighting, viewport, &scene->lights.items[i]);
    if (!own && settings->rig != BURIN_RIG_NONE) {
        BurinVec2 key = settings->headlight_from, fill = {key.x > 0 ? -45 : 45, -5};
        add_headlight(lighting, viewport, key, settings->headlight * KEY_SHARE, true);
        add_headlight(lighting, viewport, fill, settings->headlight * FILL_SHARE, false);
    }
    g_auto(GStrv) entries = burin_list_entries(settings->lights);
    for (char **entry = entries; *entry; entry++) {
        BurinLight light;
        if (burin_light_parse(*entry, &light, NULL))
            add_light(lighting, viewport, &light);
    }
}

static void add_look(BurinLighting *lighting, const BurinMaterial *material, const float ambient[3],
                     const BurinTexture *texture)
{
    BurinLook look = {.shininess = MAX(material->shininess, 1),
                      .opacity = material->diffuse.alpha,
                      .texture = texture};
    to_linear(material->ambient, 1, look.ambient);
    to_linear(material->diffuse, 1, look.diffuse);
    to_linear(material->specular, 1, look.specular);
    for (int k = 0; k < 3; k++)
        look.ambient[k] *= ambient[k];
    bool shines = look.specular[0] + look.specular[1] + look.specular[2] > 0;
    look.least_glint = shines ? (float)pow(FAINTEST_LIGHT, 1 / (double)look.shininess) : HUGE_VALF;
    lighting->textured |= texture != NULL;
    lighting->translucent |= look.opacity < 1 || (texture && texture->translucent);
    burin_array_push(&lighting->looks, look);
}

static float darkest_channel(BurinColour colour)
{
    return burin_linear_from_srgb(MIN(colour.red, MIN(colour.green, colour.blue)));
}

static void keep_off_paper(BurinLook *look, const BurinPictureSettings *settings)
{
    float paleness = MIN(look->diffuse[0], MIN(look->diffuse[1], look->diffuse[2]));
    if (settings->rig == BURIN_RIG_NONE || look->texture || paleness <= PALEST_FACE ||
        darkest_channel(settings->background) < PALE_PAPER)
        return;
    for (int k = 0; k < 3; k++) {
        look->diffuse[k] *= PALEST_FACE / paleness;
        look->ambient[k] *= PALEST_FACE / paleness;
    }
}

static void set_looks(BurinLighting *lighting, const BurinScene *scene,
                      const BurinPictureSettings *settings, BurinJob *job)
{
    float ambient[3];
    if (settings->rig == BURIN_RIG_FILE && scene->ambient.alpha > 0)
        to_linear(scene->ambient, 1, ambient);
    else
        to_linear(WHITE, settings->ambient, ambient);

    float gloss = burin_srgb_from_linear((float)settings->specular);
    BurinMaterial plain = {NULL,
                           settings->colour,
                           settings->colour,
                           {gloss, gloss, gloss, 1},
                           (float)settings->shininess};
    bool mapped = settings->filter != BURIN_FILTER_OFF &&
                  burin_scene_shapes(scene)->uvs.n + scene->patches.n > 0;
    const GPtrArray *textures = mapped ? burin_textures_of(scene, job) : NULL;
    lighting->looks.n = 0;
    for (int white = 0; white <= lighting->tinted; white++) {
        for (size_t i = 0; i < scene->materials.n; i++) {
            BurinMaterial material = i == 0 ? plain : scene->materials.items[i];
            if (white)
                material.ambient = material.diffuse =
                    (BurinColour){1, 1, 1, material.diffuse.alpha};
            add_look(lighting, &material, ambient, textures ? textures->pdata[i] : NULL);
            if (!white)
                keep_off_paper(burin_array_last(&lighting->looks), settings);
        }
    }
    add_look(lighting, &(BurinMaterial){.ambient = CAP_COLOUR, .diffuse = CAP_COLOUR}, ambient,
             NULL);
}

static void set_mirrors(BurinLighting *lighting, const BurinScene *scene,
                        const BurinTexture *environment, float reflection, BurinJob *job)
{
    const GPtrArray *own = burin_environments_of(scene, job);
    for (uint32_t i = 0; own && i < lighting->looks.n; i++) {
        uint32_t index = i == burin_lighting_cap_look(lighting) ? 0 : i % lighting->n_materials;
        const BurinMaterial *material = &scene->materials.items[index];
        BurinLook *look = &lighting->looks.items[i];
        look->environment = burin_has_own_environment(material) ? own->pdata[index] : environment;
        look->reflection = material->environment && !isnan(material->reflection)
                               ? material->reflection
                               : reflection;
        lighting->mirrors |= look->environment != NULL;
    }
}

void burin_lighting_update(BurinLighting *lighting, const BurinScene *scene,
                           const BurinPictureSettings *settings, const BurinViewport *viewport,
                           const BurinTexture *environment, BurinJob *job)
{
    *lighting = (BurinLighting){
        .lamps = lighting->lamps,
        .looks = lighting->looks,
        .n_materials = (uint32_t)scene->materials.n,
        .shading = settings->shading,
        .filter = settings->filter,
        .tinted =
            burin_scene_shapes(scene)->colours.n > 0 || settings->colouring == BURIN_COLOUR_BY_FACE,
        .local = viewport->perspective,
        .right = to_point(viewport->right),
        .up = to_point(viewport->up),
        .back = to_point(viewport->back),
        .centre_x = (float)(viewport->centre_px.x - 0.5),
        .centre_y = (float)(viewport->centre_px.y - 0.5),
        .eye_distance = viewport->perspective ? (float)(viewport->distance * viewport->px_per_unit)
                                              : HUGE_VALF};
    for (int i = 0; lighting->tinted && i < 256; i++)
        lighting->decoded[i] = burin_linear_from_srgb((float)i / 255);
    set_lamps(lighting, scene, settings, viewport);
    set_looks(lighting, scene, settings, job);
    set_mirrors(lighting, scene, environment, (float)settings->reflection, job);
}

void burin_lighting_clear(BurinLighting *lighting)
{
    burin_array_clear(&lighting->lamps);
    burin_array_clear(&lighting->looks);
}
