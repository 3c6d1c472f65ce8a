#include "sheet/specs.h"

#include "base/i18n.h"
#include "dimension/dimension-faces.h"
#include "sheet/mark.h"

void burin_threads_declare(BurinDrawnThreads *threads, const BurinSpec *spec,
                           const BurinCylinder *cylinder, BurinVec3 towards,
                           const BurinLengths *lengths)
{
    double unit_mm = burin_model_unit_mm(lengths);
    if (!cylinder || !*spec->thread.name ||
        !burin_thread_suits(&spec->thread, cylinder->diameter * unit_mm))
        return;
    bool is_reversed = cylinder->through && !cylinder->half_shut &&
                       burin_vec3_dot(towards, cylinder->axis) < -BURIN_EXACT_ANGLE;
    double root_mm = burin_cylinder_is_hollow(cylinder) ? spec->thread.major_mm
                                                        : burin_thread_minor_mm(&spec->thread);
    burin_array_push(threads, (BurinDrawnThread){
                                  cylinder, burin_vec3_scale(cylinder->axis, is_reversed ? -1 : 1),
                                  burin_spec_depth(spec, lengths), root_mm / unit_mm});
}

static const BurinModelledThread *modelled_on(const BurinPart *part, const BurinCylinder *cylinder)
{
    for (size_t i = 0; part->threads && i < part->threads->all.n; i++) {
        const BurinModelledThread *thread = &part->threads->all.items[i];
        BurinVec3 arm = burin_vec3_sub(
            burin_vec3_step(thread->start, thread->axis, -thread->length / 2), cylinder->centre);
        double slack = (thread->major - thread->minor) / 4;
        if (fabs((thread->is_internal ? thread->minor : thread->major) - cylinder->diameter) <
                slack &&
            burin_vec3_length(burin_vec3_cross(arm, cylinder->axis)) < slack &&
            burin_vec3_length(arm) < cylinder->length / 2 &&
            burin_are_parallel(thread->axis, cylinder->axis))
            return thread;
    }
    return NULL;
}

/* False if it is of no usual size, and has only its measures for a name. */
static bool name_modelled(BurinThread *thread, const BurinModelledThread *modelled,
                          const BurinLengths *lengths)
{
    double unit_mm = burin_model_unit_mm(lengths);
    if (modelled->has_usual_flanks &&
        burin_thread_identify(thread, modelled->major * unit_mm, modelled->lead * unit_mm))
        return true;
    g_autofree char *major = burin_length_digits(lengths, modelled->major);
    g_autofree char *lead = burin_length_digits(lengths, fabs(modelled->lead));
    *thread =
        (BurinThread){"", modelled->major * unit_mm, (modelled->major - modelled->minor) * unit_mm};
    g_snprintf(thread->name, sizeof thread->name, "⌀%s THREAD, LEAD %s %s", major, lead,
               modelled->lead < 0 ? "LH" : "RH");
    return false;
}

/* The cylinders whose diameter a dimension is. Free with g_ptr_array_unref(). */
static GPtrArray *cylinders_of(const BurinPart *part, size_t index)
{
    GPtrArray *cylinders = g_ptr_array_new();
    BurinIndexArray faces = strstr(part->plan.dimensions.items[index].text, "⌀")
                                ? burin_dimension_faces(part, index)
                                : (BurinIndexArray){0};
    for (size_t i = 0; i < faces.n; i++) {
        const BurinCylinder *cylinder = burin_dimension_cylinder(part, index, faces.items[i]);
        if (cylinder && !g_ptr_array_find(cylinders, cylinder, NULL))
            g_ptr_array_add(cylinders, (void *)cylinder);
    }
    burin_array_clear(&faces);
    return cylinders;
}

static BurinChange *change_of(BurinSpecs *specs, size_t index)
{
    if (!specs->changes[index]) {
        BurinChange plain = burin_change_plain();
        specs->changes[index] = g_memdup2(&plain, sizeof plain);
    }
    return specs->changes[index];
}

/* A modelled thread gives its dimension a spec, unless the user has named another. */
static void take_modelled(BurinSpecs *specs, size_t index, const GPtrArray *cylinders)
{
    const BurinPart *part = specs->part;
    int n_threaded = 0;
    for (guint i = 0; i < cylinders->len; i++) {
        const BurinCylinder *cylinder = cylinders->pdata[i];
        const BurinModelledThread *thread = modelled_on(part, cylinder);
        if (!thread)
            continue;
        bool is_partial = thread->length < cylinder->length - fabs(thread->lead);
        BurinSpec *spec = &change_of(specs, index)->spec;
        burin_array_push(&specs->threads,
                         (BurinDrawnThread){cylinder, is_partial ? thread->axis : cylinder->axis,
                                            is_partial ? thread->length : (double)NAN,
                                            thread->is_internal ? thread->major : thread->minor});
        if (n_threaded++ > 0 || *spec->thread.name)
            continue;
        if (!name_modelled(&spec->thread, thread, &part->lengths) &&
            specs->n_unnamed_threads++ == 0)
            specs->unnamed_place = cylinder->centre;
        if (is_partial && isnan(spec->depth))
            spec->depth = thread->length * part->lengths.per_model_unit /
                          burin_spec_factor(spec->unit, &part->lengths);
    }
    if (n_threaded > 0 && n_threaded < burin_dimension_count_axes(part, index) &&
        !*specs->changes[index]->spec.after)
        g_snprintf(specs->changes[index]->spec.after, BURIN_MAX_SPEC_TEXT, "(%d THREADED)",
                   n_threaded);
}

static void find_threads(BurinSpecs *specs, size_t index)
{
    const BurinPart *part = specs->part;
    const BurinDimension *dimension = &part->plan.dimensions.items[index];
    g_autoptr(GPtrArray) cylinders = cylinders_of(part, index);
    for (guint i = 0; specs->changes[index] && i < cylinders->len; i++) {
        if (!modelled_on(part, cylinders->pdata[i]))
            burin_threads_declare(
                &specs->threads, &specs->changes[index]->spec, cylinders->pdata[i],
                burin_projector(&part->views.items[dimension->view].camera, 1).back,
                &part->lengths);
    }
    take_modelled(specs, index, cylinders);
}

BurinLegend *burin_specs_word(const BurinSpecs *specs, size_t index, const char *remark)
{
    const BurinPart *part = specs->part;
    const BurinDimension *dimension = &part->plan.dimensions.items[index];
    const BurinChange *change = specs->changes[index];
    BurinSpec spec = change ? change->spec : burin_spec_plain();
    g_strlcat(spec.after, remark, sizeof spec.after);
    g_autoptr(GPtrArray) cylinders = cylinders_of(part, index);
    BurinPlainDimension plain = {
        dimension->text, dimension->value > 0 ? dimension->value : dimension->size,
        dimension->kind == BURIN_DIMENSION_ANGLE || dimension->kind == BURIN_DIMENSION_REPEAT,
        dimension->is_reference, cylinders->len > 0 ? cylinders->pdata[0] : NULL};
    BurinWording wording = burin_word_dimension(&plain, &spec, &part->lengths);
    if (change && !wording.fault && !burin_change_has_its_faces(change, part, index))
        wording.fault = g_strdup(_("it is no longer for as many faces as when it was edited"));
    bool is_small = dimension->form == BURIN_FORM_NOTE || dimension->form == BURIN_FORM_TAG;
    return burin_legend_of_wording(&wording, is_small ? BURIN_SMALL_TEXT_HEIGHT : BURIN_TEXT_HEIGHT,
                                   dimension->form != BURIN_FORM_CALL_OUT && !*remark);
}

BurinSpecs *burin_specs_new(const BurinPart *part, const char *adjustments)
{
    size_t n = part->plan.dimensions.n;
    BurinSpecs *specs = g_atomic_rc_box_new0(BurinSpecs);
    *specs = (BurinSpecs){part, g_new0(BurinChange *, n + 1), g_new0(BurinLegend *, n + 1), n};
    for (size_t i = 0; i < n; i++) {
        const BurinDimension *dimension = &part->plan.dimensions.items[i];
        if (!dimension->text)
            continue;
        BurinChange change = burin_change_find(adjustments, dimension->key);
        if (!burin_spec_is_plain(&change.spec))
            specs->changes[i] = g_memdup2(&change, sizeof change);
        if (specs->changes[i] || (part->threads && part->threads->all.n > 0))
            find_threads(specs, i);
        specs->legends[i] = burin_specs_word(specs, i, "");
    }
    return specs;
}

BurinSpecs *burin_specs_ref(const BurinSpecs *specs)
{
    return g_atomic_rc_box_acquire((BurinSpecs *)specs);
}

static void clear_specs(void *data)
{
    BurinSpecs *specs = data;
    for (size_t i = 0; i < specs->n_dimensions; i++) {
        g_free(specs->changes[i]);
        g_clear_pointer(&specs->legends[i], burin_legend_unref);
    }
    g_free(specs->changes);
    g_free(specs->legends);
    burin_array_clear(&specs->threads);
}

void burin_specs_unref(BurinSpecs *specs)
{
    g_atomic_rc_box_release_full(specs, clear_specs);
}
