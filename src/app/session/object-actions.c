#include "app/session/object-actions.h"

void burin_session_store_edits(BurinSession *session, const BurinEdit *edits)
{
    g_auto(BurinSettings) settings = burin_settings_copy(burin_session_get_settings(session));
    burin_edits_store(burin_session_get_scene(session), edits, &settings);
    burin_options_edit(burin_session_get_options(session), &settings);
}

void burin_session_act_on_objects(BurinSession *session, GAction *action, const uint32_t *objects,
                                  size_t n_objects)
{
    const BurinScene *scene = burin_session_get_scene(session);
    const char *name = g_action_get_name(action);
    bool showing = g_str_equal(name, "show-all"), isolating = g_str_equal(name, "isolate"),
         detaching = g_str_equal(name, "detach");
    g_autofree BurinEdit *edits =
        burin_edits_of(scene, &burin_session_get_settings(session)->model, NULL);
    for (size_t i = 0; (showing || isolating) && i < scene->objects.n; i++) {
        edits[i].isolated = false;
        edits[i].hidden = edits[i].hidden && !showing;
    }
    if (detaching)
        burin_edits_set_parent(scene, edits, objects, n_objects, BURIN_NONE);
    for (size_t i = 0; !showing && !detaching && i < n_objects; i++) {
        BurinEdit *edit = &edits[objects[i]];
        if (g_str_equal(name, "reset"))
            *edit = burin_edit_default();
        edit->hidden = g_str_equal(name, "hide");
        edit->isolated = edit->isolated || isolating;
    }
    burin_session_store_edits(session, edits);
}
