#include "app/canvas/measures.h"

#include "app/session/signals.h"
#include "app/session/worker.h"
#include "section/section.h"

/* A section or a crease angle is followed only once it has rested this long. */
enum { REST_MS = 150 };

/* Without a section, the plane is zero. */
typedef struct {
    BurinScene *scene;
    BurinPlane plane;
    double crease_deg;
} Shown;

/* It holds references. */
typedef struct {
    Shown shown;
    BurinSubject *subject;
    char *list;
    BURIN_ARRAY(BurinMeasure) measures;
} Findings;

struct _BurinMeasures {
    GObject parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BurinWorker *worker;
    unsigned picking;
    guint rest_timeout;
    Findings *asked, *found; /* the first has neither a subject nor measures */
};

G_DEFINE_FINAL_TYPE(BurinMeasures, burin_measures, G_TYPE_OBJECT)

static void free_findings(void *data)
{
    Findings *findings = data;
    for (size_t i = 0; i < findings->measures.n; i++)
        burin_measure_clear(&findings->measures.items[i]);
    burin_array_clear(&findings->measures);
    g_clear_pointer(&findings->subject, burin_subject_unref);
    burin_scene_unref(findings->shown.scene);
    g_free(findings->list);
    g_free(findings);
}

/* `subject` may be NULL. */
static Findings *new_findings(Shown shown, BurinSubject *subject, const char *list)
{
    Findings *findings = g_new(Findings, 1);
    *findings = (Findings){{burin_scene_ref(shown.scene), shown.plane, shown.crease_deg},
                           subject ? burin_subject_ref(subject) : NULL,
                           g_strdup(list)};
    return findings;
}

static void *find(const BurinWork *work, BurinJob *job, GError **error)
{
    const Findings *request = work->data;
    Findings *findings = new_findings(request->shown, request->subject, request->list);
    if (!findings->subject)
        findings->subject = burin_subject_new(request->shown.scene, request->shown.plane,
                                              request->shown.crease_deg, job);
    g_auto(GStrv) entries = burin_list_entries(findings->list);
    for (char **entry = entries; *entry && !burin_job_is_cancelled(job); entry++) {
        BurinSpot spots[2];
        BurinMeasure measure;
        if (burin_measure(&measure, findings->subject, spots,
                          burin_spots_parse(*entry, spots, NULL)))
            burin_measure_flag_if_moved(&measure, findings->subject, job);
        burin_array_push(&findings->measures, measure);
    }
    if (!burin_job_continue(job, error))
        g_clear_pointer(&findings, free_findings);
    return findings;
}

static void adopt(BurinMeasures *self, Findings *findings)
{
    g_clear_pointer(&self->found, free_findings);
    self->found = findings;
    g_signal_emit_by_name(self, "changed");
}

static void on_found(void *owner, const BurinWork *work, void *result, const GError *error)
{
    adopt(owner, result);
}

bool burin_canvas_get_section(BurinCanvas *canvas, BurinPlane *plane)
{
    BurinSession *session = burin_canvas_get_session(canvas);
    const BurinScene *scene = burin_session_get_scene(session);
    return scene && burin_section_plane(scene, &burin_session_get_settings(session)->model.section,
                                        burin_canvas_get_viewport(canvas).back, plane);
}

static Shown now_shown(BurinMeasures *self)
{
    Shown shown = {(BurinScene *)burin_session_get_scene(self->session),
                   .crease_deg = burin_session_get_settings(self->session)->model.crease_deg};
    burin_canvas_get_section(self->canvas, &shown.plane);
    return shown;
}

static bool is_about(const Findings *findings, Shown shown)
{
    return findings && findings->shown.scene == shown.scene &&
           burin_are_same(findings->shown.crease_deg, shown.crease_deg) &&
           findings->shown.plane.offset == shown.plane.offset &&
           burin_vec3_distance(findings->shown.plane.normal, shown.plane.normal) == 0;
}

static const char *present_list(BurinMeasures *self)
{
    return burin_session_get_settings(self->session)->model.measures;
}

static void start(void *data)
{
    BurinMeasures *self = data;
    Shown shown = self->asked->shown;
    BurinSubject *kept = is_about(self->found, shown) ? self->found->subject : NULL;
    self->rest_timeout = 0;
    burin_worker_start(self->worker, NULL, burin_session_get_settings(self->session),
                       new_findings(shown, kept, self->asked->list));
}

static void update(BurinMeasures *self)
{
    Shown shown = now_shown(self);
    bool needed = shown.scene && (self->picking || *present_list(self));
    if (needed && is_about(self->asked, shown) &&
        g_str_equal(self->asked->list, present_list(self)))
        return;
    bool is_changing =
        self->asked && self->asked->shown.scene == shown.scene && !is_about(self->asked, shown);
    g_clear_handle_id(&self->rest_timeout, g_source_remove);
    g_clear_pointer(&self->asked, free_findings);
    burin_worker_cancel(self->worker);
    if (self->found && (!needed || self->found->shown.scene != shown.scene))
        adopt(self, NULL);
    if (!needed)
        return;
    self->asked = new_findings(shown, NULL, present_list(self));
    if (is_changing)
        self->rest_timeout = g_timeout_add_once(REST_MS, start, self);
    else
        start(self);
}

BurinMeasures *burin_measures_new(BurinCanvas *canvas)
{
    static const BurinWorkKind FINDING = {find, on_found, free_findings, free_findings};
    BurinMeasures *self = g_object_new(BURIN_TYPE_MEASURES, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    self->worker = burin_worker_new(&FINDING, burin_session_get_activity(self->session), self);
    burin_follow(self->session, "scene-changed", update, self);
    burin_follow(burin_session_get_options(self->session), "notify::measure", update, self);
    burin_follow(burin_session_get_options(self->session), "notify::section", update, self);
    burin_follow(burin_session_get_options(self->session), "notify::section-side", update, self);
    burin_follow(burin_session_get_options(self->session), "notify::crease", update, self);
    burin_follow(burin_canvas_get_viewpoint(canvas), "changed", update, self);
    return self;
}

void burin_measures_set_picking(BurinMeasures *self, BurinPicking purpose, bool picking)
{
    self->picking = picking ? self->picking | purpose : self->picking & ~purpose;
    update(self);
}

const BurinSubject *burin_measures_get_subject(BurinMeasures *self)
{
    return is_about(self->found, now_shown(self)) ? self->found->subject : NULL;
}

const BurinMeasure *burin_measures_get_all(BurinMeasures *self, size_t *count)
{
    *count = self->found ? self->found->measures.n : 0;
    return self->found ? self->found->measures.items : NULL;
}

bool burin_measures_are_current(BurinMeasures *self)
{
    return self->found && g_str_equal(self->found->list, present_list(self));
}

static void dispose(GObject *object)
{
    BurinMeasures *self = BURIN_MEASURES(object);
    g_clear_handle_id(&self->rest_timeout, g_source_remove);
    g_clear_pointer(&self->worker, burin_worker_free);
    g_clear_pointer(&self->asked, free_findings);
    g_clear_pointer(&self->found, free_findings);
    G_OBJECT_CLASS(burin_measures_parent_class)->dispose(object);
}

static void burin_measures_class_init(BurinMeasuresClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    burin_signal_new(BURIN_TYPE_MEASURES, "changed");
}

static void burin_measures_init(BurinMeasures *self)
{
}
