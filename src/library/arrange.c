/* Objects, the camera and lights. Each call is spelt as options, which check it. */
#include "library/studio.h"

#include "base/i18n.h"
#include "model/settings/edit.h"
#include "model/settings/light.h"

#include <string.h>

/* NULL gives NULL. Free with g_free(). */
static char *spell(const double *numbers, int count)
{
    return numbers ? burin_format_numbers(numbers, ',', count) : NULL;
}

static bool set_field(BurinStudio *studio, const BurinParam *fields, void *record, const char *name,
                      const char *text)
{
    const BurinParam *field = fields;
    while (strcmp(field->name, name) != 0)
        field++;
    if (field->type->parse(field, text ? text : field->initial,
                           G_STRUCT_MEMBER_P(record, field->offset), &studio->error))
        return true;
    g_prefix_error(&studio->error, "%s %s: ", name, text);
    return false;
}

/* Takes the text, or NULL for the field's initial value. */
static bool take_field(BurinStudio *studio, const BurinParam *fields, void *record,
                       const char *name, char *text)
{
    g_autofree char *owned = text;
    return set_field(studio, fields, record, name, owned);
}

/* Gives a copy of the object's edit. An outdated scene still has the right names. */
static bool begin_edit(BurinStudio *studio, size_t object, const char *function, BurinEdit *edit)
{
    if (!burin_studio_enter_edit(studio, object < burin_count_objects(studio), function) ||
        (!studio->loaded && !burin_studio_scene(studio)))
        return false;
    if (!studio->edits)
        studio->edits = burin_edits_of(studio->loaded->scene, &studio->settings.model, NULL);
    *edit = studio->edits[object];
    return true;
}

static bool end_edit(BurinStudio *studio, size_t object, const BurinEdit *edit)
{
    studio->edits[object] = *edit;
    return burin_studio_leave(studio);
}

bool burin_place(BurinStudio *studio, size_t object, const double scale[3],
                 const double rotation[3], const double pivot[3], const double translation[3])
{
    BurinEdit edit;
    return begin_edit(studio, object, __func__, &edit) &&
           take_field(studio, burin_edit_params, &edit, "scale", spell(scale, 3)) &&
           take_field(studio, burin_edit_params, &edit, "rotate", spell(rotation, 3)) &&
           take_field(studio, burin_edit_params, &edit, "about", spell(pivot, 3)) &&
           take_field(studio, burin_edit_params, &edit, "translate", spell(translation, 3)) &&
           end_edit(studio, object, &edit);
}

bool burin_set_visible(BurinStudio *studio, size_t object, bool visible)
{
    BurinEdit edit;
    if (!begin_edit(studio, object, __func__, &edit))
        return false;
    edit.hidden = !visible;
    return end_edit(studio, object, &edit);
}

bool burin_set_parent(BurinStudio *studio, size_t object, size_t parent)
{
    bool is_none = parent == BURIN_NO_PARENT;
    BurinEdit edit;
    if (!burin_studio_enter_edit(studio, is_none || parent < burin_count_objects(studio),
                                 __func__) ||
        !begin_edit(studio, object, __func__, &edit))
        return false;
    uint32_t index = is_none ? BURIN_NONE : (uint32_t)parent;
    if (burin_edits_holds(studio->edits, (uint32_t)object, index))
        return burin_fail(&studio->error, BURIN_ERROR_USAGE, _("object %zu would follow itself"),
                          object);
    burin_edits_set_parent(studio->loaded->scene, studio->edits, &(uint32_t){(uint32_t)object}, 1,
                           index);
    return burin_studio_leave(studio);
}

bool burin_set_material(BurinStudio *studio, size_t object, const char *ambient,
                        const char *diffuse, const char *specular, double shininess, double opacity)
{
    BurinEdit edit;
    return begin_edit(studio, object, __func__, &edit) &&
           set_field(studio, burin_edit_params, &edit, "ambient", ambient) &&
           set_field(studio, burin_edit_params, &edit, "colour", diffuse) &&
           set_field(studio, burin_edit_params, &edit, "specular", specular) &&
           take_field(studio, burin_edit_params, &edit, "shininess",
                      spell(shininess < 0 ? NULL : &shininess, 1)) &&
           take_field(studio, burin_edit_params, &edit, "opacity",
                      spell(opacity < 0 ? NULL : &opacity, 1)) &&
           end_edit(studio, object, &edit);
}

bool burin_set_texture(BurinStudio *studio, size_t object, const char *path)
{
    BurinEdit edit;
    return begin_edit(studio, object, __func__, &edit) &&
           set_field(studio, burin_edit_params, &edit, "image", path) &&
           end_edit(studio, object, &edit);
}

bool burin_look_from(BurinStudio *studio, double azimuth, double elevation)
{
    g_autofree char *view = spell((double[]){azimuth, elevation}, 2);
    return burin_studio_enter(studio, true, __func__) &&
           burin_studio_set(studio, "view", view, "eye", "auto", "target", "auto", "view-height",
                            "auto", "camera", "", NULL);
}

bool burin_look_at(BurinStudio *studio, const double eye[3], const double target[3])
{
    bool apart =
        eye && target && (eye[0] != target[0] || eye[1] != target[1] || eye[2] != target[2]);
    g_autofree char *from = spell(eye, 3), *to = spell(target, 3);
    return burin_studio_enter(studio, apart, __func__) &&
           burin_studio_set(studio, "eye", from, "target", to, "camera", "", NULL);
}

bool burin_set_lens(BurinStudio *studio, double focal_length)
{
    if (!burin_studio_enter(studio, true, __func__))
        return false;
    if (focal_length == 0)
        return burin_studio_set(studio, "projection", "ortho", NULL);
    g_autofree char *lens = spell(&focal_length, 1);
    return burin_studio_set(studio, "projection", "perspective", "focal-length", lens, NULL);
}

bool burin_remove_lights(BurinStudio *studio)
{
    return burin_studio_enter(studio, true, __func__) &&
           burin_studio_set(studio, "lighting", "none", "light", "", NULL);
}

static bool add_light(BurinStudio *studio, BurinLight light, const double position[3],
                      const char *colour)
{
    light.position = burin_vec3(position[0], position[1], position[2]);
    if (!set_field(studio, burin_light_fields, &light, "colour", colour))
        return false;
    g_autofree char *entry = burin_light_format(&light);
    return burin_settings_apply(&studio->settings, "light", entry, &studio->error);
}

bool burin_add_directional_light(BurinStudio *studio, const double towards_light[3],
                                 const char *colour, double intensity)
{
    const double *direction = towards_light;
    bool has_direction = direction && (direction[0] != 0 || direction[1] != 0 || direction[2] != 0);
    return burin_studio_enter(studio, has_direction && colour, __func__) &&
           add_light(studio, (BurinLight){BURIN_LIGHT_DIRECTIONAL, .intensity = intensity},
                     towards_light, colour);
}

bool burin_add_point_light(BurinStudio *studio, const double position[3], const char *colour,
                           double intensity)
{
    return burin_studio_enter(studio, position && colour, __func__) &&
           add_light(studio, (BurinLight){BURIN_LIGHT_POINT, .intensity = intensity}, position,
                     colour);
}

bool burin_add_spot_light(BurinStudio *studio, const double position[3], const double target[3],
                          double hotspot, double falloff, const char *colour, double intensity)
{
    return burin_studio_enter(studio, position && target && colour, __func__) &&
           add_light(studio,
                     (BurinLight){BURIN_LIGHT_SPOT, .target = {target[0], target[1], target[2]},
                                  .intensity = intensity, .hotspot_deg = hotspot,
                                  .falloff_deg = falloff},
                     position, colour);
}
