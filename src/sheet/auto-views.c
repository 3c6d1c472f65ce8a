#include "sheet/auto-views.h"

#include "dimension/choose-views.h"
#include "dimension/details.h"
#include "sheet/view-names.h"

enum { MAX_DETAILS = 6 };

/* From how many faces on a part is shown in a pictorial view, and in a second from behind; and how
 * many it may have before its hidden lines hide more than they show. */
enum { FACES_FOR_PICTORIAL = 12, FACES_FOR_TWO_PICTORIALS = 55, MOST_FACES_WITH_HIDDEN = 110 };

static bool is_wanted(const BurinViewMaker *maker, const char *name)
{
    g_auto(GStrv) names = burin_view_names(maker->settings);
    g_autofree char *without = g_strconcat(BURIN_WITHOUT_VIEW, name, NULL);
    return !g_strv_contains((const char **)names, without);
}

static size_t count_faces_but_holes(const BurinGeometry *geometry)
{
    size_t count = 0;
    burin_each_element (element, geometry)
        count += !burin_element_is_in(element, BURIN_FEATURE_HOLE) &&
                 element->exemption != BURIN_EXEMPT_LETTERING;
    return count;
}

static void add_principals(const BurinViewMaker *maker, const BurinEyes *eyes)
{
    const BurinGeometry *geometry = maker->part->geometry;
    bool has_section = false;
    for (size_t i = 0; i < eyes->n; i++)
        has_section |= burin_eye_is_cut(&eyes->items[i]);
    bool is_plain = (has_section && geometry->trade == BURIN_TRADE_TURNED) ||
                    count_faces_but_holes(geometry) > MOST_FACES_WITH_HIDDEN;
    for (size_t i = 0; i < BURIN_N_PRINCIPALS * eyes->n; i++) {
        const struct BurinPrincipal *principal = &burin_principals[i / eyes->n];
        const BurinEye *eye = &eyes->items[i % eyes->n];
        BurinCamera camera = burin_posed_camera(maker, principal->bearing);
        if (burin_eye_is_cut(eye) || !is_wanted(maker, principal->name) ||
            burin_vec3_distance(burin_projector(&camera, 1).back, eye->back) > BURIN_EXACT_ANGLE)
            continue;
        BurinView *view = burin_add_view(maker, principal->name, camera);
        view->with_hidden &= !is_plain || maker->style.hidden_on_request;
    }
}

static bool add_others(const BurinViewMaker *maker, const BurinEyes *eyes, BurinJob *job,
                       GError **error)
{
    unsigned counts[2] = {0};
    for (const BurinEye *eye = eyes->items; eye < eyes->items + eyes->n; eye++) {
        bool is_cut = burin_eye_is_cut(eye);
        if (!is_cut && burin_axis_along(maker->part->geometry, eye->back) >= 0)
            continue;
        g_autofree char *name =
            g_strdup_printf("%s%u", is_cut ? "section" : "auxiliary", ++counts[is_cut]);
        if (!is_wanted(maker, name))
            continue;
        BurinView *view = burin_add_view(maker, name, burin_posed_camera_facing(maker, eye->back));
        view->kind = is_cut ? BURIN_VIEW_SECTION : BURIN_VIEW_AUXILIARY;
        view->cut = (BurinPlane){eye->back, eye->cut};
        if (is_cut && !burin_cut_view(maker, view, job, error))
            return false;
    }
    return true;
}

static void add_pictorials(const BurinViewMaker *maker)
{
    static const struct {
        const char *name;
        BurinBearing bearing;
        size_t least_faces;
    } PICTORIALS[] = {{"iso", {45, BURIN_ISOMETRIC_DEG}, FACES_FOR_PICTORIAL},
                      {"iso-behind", {-135, -BURIN_ISOMETRIC_DEG}, FACES_FOR_TWO_PICTORIALS}};
    const BurinGeometry *geometry = maker->part->geometry;
    size_t n_faces = count_faces_but_holes(geometry), n_pictorials = G_N_ELEMENTS(PICTORIALS);
    burin_each_element (element, geometry)
        n_faces += element->exemption == BURIN_EXEMPT_FREE_FORM ? FACES_FOR_PICTORIAL : 0;
    if (geometry->trade == BURIN_TRADE_PLATE || geometry->trade == BURIN_TRADE_TURNED)
        n_pictorials = geometry->trade == BURIN_TRADE_TURNED && maker->part->views.n > 2;
    for (size_t i = 0; i < n_pictorials; i++) {
        if (n_faces >= PICTORIALS[i].least_faces && is_wanted(maker, PICTORIALS[i].name))
            burin_add_view(maker, PICTORIALS[i].name,
                           burin_posed_camera(maker, PICTORIALS[i].bearing));
    }
}

bool burin_add_auto_views(BurinViewMaker *maker, const BurinPlanning *planning, GError **error)
{
    BurinEyes eyes = {0};
    maker->pose = burin_choose_views(&eyes, planning);
    add_principals(maker, &eyes);
    bool done =
        burin_job_continue(planning->job, error) && add_others(maker, &eyes, planning->job, error);
    burin_array_clear(&eyes);
    add_pictorials(maker);
    for (size_t i = 0; i < maker->part->views.n; i++)
        maker->part->views.items[i].is_automatic = true;
    return done;
}

void burin_add_auto_details(const BurinViewMaker *maker, const BurinEyes *eyes)
{
    BurinPart *part = maker->part;
    BurinDetail detail;
    for (unsigned i = 1; i <= MAX_DETAILS; i++) {
        g_autofree char *name = g_strdup_printf("enlarged%u", i);
        bool is_kept = is_wanted(maker, name);
        if (!burin_choose_detail(&detail, &part->plan, part->geometry, eyes,
                                 is_kept ? part->views.n : BURIN_NONE))
            break;
        if (is_kept) {
            BurinView *view = burin_add_detail(maker, name, (uint32_t)detail.parent, detail.centre,
                                               detail.radius);
            view->is_automatic = true;
            view->with_hidden &= maker->style.hidden_on_request;
        }
    }
}
