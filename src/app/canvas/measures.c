#include "app/canvas/measures.h"

#include "app/session/signals.h"
#include "app/session/worker.h"
#include "section/section.h"

/* A section is cut again only once it has rested this long. */
enum { REST_MS = 150 };

typedef struct {
    BurinSubject subject; /* holds references */
    char *list;
    BURIN_ARRAY(BurinMeasure) measures;
} Findings;

struct _BurinMeasures {
    GObject parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BurinWorker *worker;
    bool picking;
    guint rest_timeout;
    Findings *asked, *found; /* the first has neither a cut nor measures */
};

G_DEFINE_FINAL_TYPE(BurinMeasures, burin_measures, G_TYPE_OBJECT)

static void free_findings(void *data)
{
    Findings *findings = data;
    for (size_t i = 0; i < findings->measures.n; i++)
        burin_measure_clear(&findings->measures.items[i]);
    burin_array_clear(&findings->measures);
    burin_scene_unref((BurinScene *)findings->subject.whole);
    burin_scene_unref((BurinScene *)findings->subject.cut);
    g_free(findings->list);
    g_free(findings);
}

static Findings *new_findings(BurinSubject subject, const char *list)
{
    Findings *findings = g_new(Findings, 1);
    *findings =
        (Findings){{burin_scene_ref(subject.whole), burin_scene_ref(subject.cut), subject.plane},
                   g_strdup(list)};
    return findings;
}

static void *find(const BurinWork *work, BurinJob *job, GError **error)
{
    const Findings *request = work->data;
    Findings *findings = new_findings(request->subject, request->list);
    BurinSubject *subject = &findings->subject;
    bool ready = burin_picks_prepare(subject->whole, job);
    if (ready && !subject->cut && burin_vec3_length(subject->plane.normal) > 0)
        subject->cut = burin_section_cut(subject->whole, subject->plane, BURIN_RIMS_FACETED, job);
    if (subject->cut)
        burin_picks_prepare(subject->cut, job);
    g_auto(GStrv) entries = burin_list_entries(findings->list);
    for (char **entry = entries; *entry && !burin_job_is_cancelled(job); entry++) {
        BurinSpot spots[2];
        BurinMeasure measure;
        burin_measure(&measure, subject, spots, burin_spots_parse(*entry, spots, NULL));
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

/* Without a section, the plane is zero. */
static BurinSubject shown_subject(BurinMeasures *self)
{
    BurinSubject subject = {burin_session_get_scene(self->session)};
    burin_canvas_get_section(self->canvas, &subject.plane);
    return subject;
}

static bool is_about(const Findings *findings, BurinSubject subject)
{
    return findings && findings->subject.whole == subject.whole &&
           findings->subject.plane.offset == subject.plane.offset &&
           burin_vec3_distance(findings->subject.plane.normal, subject.plane.normal) == 0;
}

static const char *present_list(BurinMeasures *self)
{
    return burin_session_get_settings(self->session)->model.measures;
}

static void start(void *data)
{
    BurinMeasures *self = data;
    BurinSubject subject = self->asked->subject;
    self->rest_timeout = 0;
    burin_worker_start(self->worker, NULL, burin_session_get_settings(self->session),
                       new_findings(is_about(self->found, subject) ? self->found->subject : subject,
                                    self->asked->list));
}

static void update(BurinMeasures *self)
{
    BurinSubject subject = shown_subject(self);
    bool needed = subject.whole && (self->picking || *present_list(self));
    if (needed && is_about(self->asked, subject) &&
        g_str_equal(self->asked->list, present_list(self)))
        return;
    bool plane_moved = self->asked && self->asked->subject.whole == subject.whole &&
                       !is_about(self->asked, subject);
    g_clear_handle_id(&self->rest_timeout, g_source_remove);
    g_clear_pointer(&self->asked, free_findings);
    burin_worker_cancel(self->worker);
    if (self->found && (!needed || self->found->subject.whole != subject.whole))
        adopt(self, NULL);
    if (!needed)
        return;
    self->asked = new_findings(subject, present_list(self));
    if (plane_moved)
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
    burin_follow(burin_canvas_get_viewpoint(canvas), "changed", update, self);
    return self;
}

void burin_measures_set_picking(BurinMeasures *self, bool picking)
{
    self->picking = picking;
    update(self);
}

const BurinSubject *burin_measures_get_subject(BurinMeasures *self)
{
    return is_about(self->found, shown_subject(self)) ? &self->found->subject : NULL;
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
