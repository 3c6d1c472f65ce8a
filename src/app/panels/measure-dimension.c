#include "app/panels/measure-dimension.h"

#include "app/session/session.h"
#include "base/i18n.h"
#include "dimension/anchors.h"

static void *tie(const BurinWork *work, BurinJob *job, GError **error)
{
    BurinMarkEntry *entry = work->data;
    const BurinHolds *holds = burin_holds_of(work->scene, work->settings.model.crease_deg, job);
    if (!holds)
        return NULL;
    burin_anchors_tie(holds, entry);
    return burin_mark_entry_format(entry);
}

static void add_to_sheet(void *session, const BurinWork *work, void *result, const GError *error)
{
    g_autofree char *entry = result;
    if (entry && burin_options_append(burin_session_get_options(session), "dimension", entry, NULL))
        burin_activity_say(burin_session_get_activity(session), BURIN_MESSAGE_NOTICE, "%s",
                           _("Added the dimension to the drawing"));
}

const BurinWorkKind burin_keeping_of_dimension = {tie, add_to_sheet, g_free, g_free,
                                                  .finishes = true};
