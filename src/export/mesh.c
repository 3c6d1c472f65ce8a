#include "export/export.h"

#include "base/i18n.h"
#include "patch/patch-mesh.h"
#include "section/section.h"
#include "write/mesh.h"

#include <float.h>

enum { STL, OBJ, ASC };

/* The detail that text always keeps, and the loss that is worth a warning, as shares of the scene's
 * diagonal. */
static const double KEPT_IN_TEXT = 1e-7, NOTICEABLE = 1e-5;

/* Digits past this share of the diagonal are the rounding of doubles. */
static const double MEANINGLESS = 1e-11;

static int count_decimals(const BurinScene *scene)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    double step = CLAMP(scene->rounding, MEANINGLESS * diagonal, KEPT_IN_TEXT * diagonal);
    return step > 0 ? (int)burin_max(ceil(-log10(step) - 1e-6), 0) : BURIN_MAX_DECIMALS;
}

static bool check_floats(const BurinScene *scene, const char *path, BurinJob *job, GError **error)
{
    double reach =
        burin_max(burin_vec3_length(scene->bounds.min), burin_vec3_length(scene->bounds.max));
    if (reach > (double)FLT_MAX)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("%s: the model is too large for STL"),
                          path);
    double last_place = reach * (double)FLT_EPSILON;
    if (last_place > burin_max(NOTICEABLE * burin_box_diagonal(scene->bounds), 4 * scene->rounding))
        burin_job_warn(job, _("%s: STL loses detail this far from the origin; OBJ would keep it"),
                       path);
    return true;
}

static void warn_of_losses(const BurinScene *scene, double unit_mm, int format, const char *path,
                           BurinJob *job)
{
    if (unit_mm != 1) {
        g_autofree char *unit = burin_format_numbers(&unit_mm, ',', 1);
        burin_job_warn(job, _("%s: the format cannot say that one unit is %s mm"), path, unit);
    }
    if (scene->wires.n > 0)
        burin_job_warn(job, _("%s: points, lines and curves are left out"), path);
    if (format == OBJ && (scene->materials.n > 1 || scene->colours.n > 0))
        burin_job_warn(job, _("%s: materials and colours are left out"), path);
}

bool burin_export_mesh(const BurinExport *export, BurinJob *job, GError **error)
{
    const BurinScene *scene = export->scene;
    const BurinSettings *settings = export->settings;
    const char *path = export->path;
    static void (*const WRITERS[])(BurinOutput *, const BurinMeshSource *, BurinJob *) = {
        burin_write_stl, burin_write_obj, burin_write_asc};
    int format = burin_output_format(path, BURIN_CHOICES("stl", "obj", "asc"), error);
    if (format < 0)
        return false;
    g_autoptr(BurinOutput) output = burin_export_open(export, path, error);
    if (!output)
        return false;
    g_autoptr(BurinScene) mesh = burin_patch_mesh_new(scene, settings->curves.tolerance, job);
    BurinPlane plane;
    if (mesh && burin_section_plane(mesh, &settings->model.section, (BurinVec3){0}, &plane)) {
        g_autoptr(BurinScene) whole = g_steal_pointer(&mesh);
        mesh = burin_section_cut(whole, plane, BURIN_RIMS_FACETED, job);
    }
    if (!burin_job_continue(job, error))
        return false;
    if (mesh->triangles.n == 0)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("%s: there are no faces to write"), path);
    if (format == STL && !check_floats(mesh, path, job, error))
        return false;
    warn_of_losses(scene, burin_unit_mm(scene, &settings->model), format, path, job);

    burin_job_begin(job, _("Writing"), mesh->vertices.n + mesh->triangles.n);
    WRITERS[format](output, &(BurinMeshSource){mesh, count_decimals(mesh)}, job);
    return burin_output_commit(output, job, error);
}
