#include "fuzz/targets.h"

#include "compose/compose.h"
#include "export/drawn-page.h"
#include "model/folding.h"
#include "model/settings/flag-wording.h"
#include "raster/renderer.h"
#include "read/document.h"
#include "read/formats/helper-stream.h"
#include "read/formats/helper.h"
#include "read/image.h"
#include "read/read.h"
#include "support/scenes.h"
#include "support/shapes.h"
#include "support/support.h"
#include "write/dxf.h"
#include "write/svg.h"

#include <sys/mman.h>
#include <unistd.h>

enum { WIDTH = 48, HEIGHT = 32 };

/* The input's length chooses one, so that a finding needs nothing but the input to repeat it. */
static const char *const OPTIONS[] = {
    "mode=shaded",
    "mode=dashed view=front",
    "mode=hidden projection=perspective",
    "mode=shaded surface=afd shading=gouraud view=top",
    "mode=dotted lines=file dash-method=trace",
    "mode=wireframe zoom=20",
    "mode=shaded lighting=file lines=all",
};

void fuzz_init(void)
{
    g_setenv("BURIN_HELPER_DIR", "/dev/null", true);
}

static void render(const BurinScene *scene, const BurinSettings *settings, BurinJob *job)
{
    BurinFrame frame = {.settings = settings, .size = {WIDTH, HEIGHT}};
    if (!burin_camera_from_settings(&frame.camera, scene, &settings->camera, (double)WIDTH / HEIGHT,
                                    NULL))
        return;
    g_autoptr(BurinStage) stage = burin_stage_new(scene, settings, NULL, job);
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    g_autoptr(BurinImage) image = burin_image_new(WIDTH, HEIGHT);
    frame.stage = stage;
    burin_renderer_draw(renderer, &frame, image);
}

static void write_out(const BurinDrawing *drawing, BurinDxfVersion version)
{
    g_autoptr(BurinOutput) output = burin_output_open("/dev/null", NULL, NULL);
    burin_write_svg(output, drawing, false, NULL);
    burin_write_dxf(output, drawing, version, false, NULL);
    g_assert_true(burin_output_commit(output, NULL, NULL));
}

static void show_with(BurinScene *source, const BurinSettings *settings)
{
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(BurinScene) joined = burin_compose_sources(&source, 1, settings);
    g_autoptr(BurinScene) scene = burin_compose_joined(joined, settings, job, NULL);
    if (!scene)
        return;
    render(scene, settings, job);
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinDrawnPage) drawn = burin_drawn_page_get(scene, settings, NULL, job, &error);
    g_assert_true(!drawn != !error);
    if (drawn)
        write_out(drawn->drawing, settings->drawing.dxf_version);
}

static void show(BurinScene *scene, GBytes *input)
{
    test_check_scene(scene);
    g_auto(BurinSettings) settings =
        test_settings("%s", OPTIONS[g_bytes_get_size(input) % G_N_ELEMENTS(OPTIONS)]);
    show_with(scene, &settings);
}

static void check_outcome(bool done, const GError *error)
{
    g_assert_true(done == !error);
    g_autofree char *worded = error ? burin_word_with_flags(error) : NULL;
    g_assert_true(done || (g_utf8_validate(worded, -1, NULL) && !strchr(worded, '\n')));
}

static void read_and_show(GBytes *model, GBytes *input)
{
    g_autofree char *path = test_fixture_path("input");
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinScene) scene = burin_read_bytes(model, path, job, &error);
    check_outcome(scene != NULL, error);
    if (scene)
        show(scene, input);
}

static void run_model(GBytes *input)
{
    read_and_show(input, input);
}

/* Checksums would keep every change out of an archive's XML, so that is packed afresh. */
static void run_3mf(GBytes *input)
{
    bool is_archive =
        g_bytes_get_size(input) > 0 && *(const char *)g_bytes_get_data(input, NULL) == 'P';
    g_autoptr(GBytes) picture = test_fixture("four.png");
    g_autoptr(GBytes) zip = is_archive
                                ? g_bytes_ref(input)
                                : test_zip("3D/3dmodel.model", input, "four.png", picture, NULL);
    read_and_show(zip, input);
}

static void run_mtl(GBytes *input)
{
    int fd = memfd_create("library", MFD_CLOEXEC);
    g_assert_cmpint(write(fd, g_bytes_get_data(input, NULL), g_bytes_get_size(input)), >=, 0);
    char *obj = g_strdup_printf("mtllib /proc/self/fd/%d\nv 0 0 0\nv 1 0 0\nv 0 1 1\nv 1 1 1\n"
                                "usemtl glass\nf 1 2 3\nusemtl label\nf 2 4 3\n",
                                fd);
    g_autoptr(GBytes) model = g_bytes_new_take(obj, strlen(obj));
    read_and_show(model, input);
    close(fd);
}

static void run_image(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    BurinImage *image =
        burin_decode_image(g_bytes_get_data(input, NULL), g_bytes_get_size(input), "input", &error);
    check_outcome(image != NULL, error);
    if (!image)
        return;
    g_autoptr(GBytes) obj = test_fixture("box.obj");
    g_autofree char *path = test_fixture_path("input");
    g_autoptr(BurinScene) scene = burin_read_bytes(obj, path, NULL, NULL);
    BurinMaterial *label = burin_array_last(&scene->materials);
    burin_image_unref(label->texture);
    label->texture = image;
    show(scene, input);
}

static void run_helper_stream(GBytes *bytes)
{
    g_auto(BurinInput) input = burin_input_from_bytes(g_bytes_ref(bytes), "input");
    g_autoptr(GError) error = NULL;
    g_autofree char *path = test_fixture_path("input");
    g_auto(BurinReader) reader = {path, &input, .error = &error};
    burin_scene_builder_init(&reader.builder);
    bool done =
        burin_read_helper_stream(&reader, (BurinSpan){g_bytes_get_data(bytes, NULL), input.size});
    check_outcome(done, error);
    if (done)
        burin_scene_builder_finish(&reader.builder, "input");
    if (reader.builder.scene->objects.n > 0) {
        g_autoptr(BurinScene) scene = burin_scene_unfold(reader.builder.scene);
        show(scene, bytes);
    }
}

/* Its settings are used on a tube and a block, whichever models it names. */
static void run_document(GBytes *input)
{
    g_autofree char *path = test_fixture_path("input");
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinDocument) document = burin_read_document_bytes(input, path, &error);
    check_outcome(document != NULL, error);
    if (!document)
        return;
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 3, 5, 4, 12);
    test_add_box(scene, burin_vec3(4, -1, 0), burin_vec3(9, 1, 2));
    burin_scene_finish(scene);
    show_with(scene, &document->settings);
}

const FuzzTarget fuzz_targets[] = {
    {"asc", "box.asc", run_model},
    {"stl", "box.stl binary.stl", run_model},
    {"obj", "box.obj arch.obj", run_model},
    {"mtl", "box.mtl", run_mtl},
    {"ply", "box.ply little-endian.ply big-endian.ply", run_model},
    {"off", "box.off", run_model},
    {"3mf", "box.model", run_3mf},
    {"patch-list", "arch.bpt uncounted.bpt arch.newell arch.cs184 arch.points", run_model},
    {"geomview", "arch.bez", run_model},
    {"rib", "arch.rib", run_model},
    {"image", "four.png two.jpg", run_image},
    {"helper-stream", "", run_helper_stream},
    {"document", "sheet.burin", run_document},
    {NULL},
};

static void add_record(GByteArray *stream, BurinRecordKind kind, const void *body, size_t size)
{
    BurinRecordHeader header = {kind, size};
    g_byte_array_append(stream, (const guint8 *)&header, sizeof header);
    g_byte_array_append(stream, body, (unsigned)size);
}

/* Made here, since it is in the machine's byte order. */
static GBytes *helper_stream_seed(void)
{
    static const BurinFileRecord FILE_RECORD = {25.4, 1e-6, true, true};
    static const BurinMaterialRecord MATERIAL = {{1, 0, 0, 1}, {1, 1, 1, 1}, 20, 0};
    static const double VERTICES[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1};
    static const float UVS[] = {0, 0, 1, 0, 1, 1, 0, 1};
    static const uint32_t ROOT = BURIN_NONE, CHILD = 0, COLOURS[] = {0, 0xffff0000, 0x8000ff00, 0};
    static const uint32_t FACES[] = {1, 7, 4, 0, 1, 2, 3, 3, 0, 3, 1};
    static const BurinInstance COPY = {1, {{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}, {3, 0, 0}}};
    GByteArray *stream = g_byte_array_new();
    add_record(stream, BURIN_RECORD_FILE, &FILE_RECORD, sizeof FILE_RECORD);
    add_record(stream, BURIN_RECORD_IMAGE_FILE, "four.png", strlen("four.png"));
    add_record(stream, BURIN_RECORD_MATERIAL, &MATERIAL, sizeof MATERIAL);
    add_record(stream, BURIN_RECORD_OBJECT, &ROOT, sizeof ROOT);
    add_record(stream, BURIN_RECORD_OBJECT, &CHILD, sizeof CHILD);
    add_record(stream, BURIN_RECORD_VERTICES, VERTICES, sizeof VERTICES);
    add_record(stream, BURIN_RECORD_UVS, UVS, sizeof UVS);
    add_record(stream, BURIN_RECORD_COLOURS, COLOURS, sizeof COLOURS);
    add_record(stream, BURIN_RECORD_FACES, FACES, sizeof FACES);
    add_record(stream, BURIN_RECORD_OBJECT, &CHILD, sizeof CHILD);
    add_record(stream, BURIN_RECORD_COPY, &COPY, sizeof COPY);
    add_record(stream, BURIN_RECORD_END, "", 0);
    return g_byte_array_free_to_bytes(stream);
}

GPtrArray *fuzz_seeds(const FuzzTarget *target)
{
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_auto(GStrv) names = g_strsplit(target->seeds, " ", -1);
    for (char **name = names; *name; name++)
        g_ptr_array_add(seeds, test_fixture(*name));
    if (target->run == run_3mf)
        g_ptr_array_add(seeds, test_zip("3D/3dmodel.model", seeds->pdata[0], NULL));
    if (target->run == run_helper_stream)
        g_ptr_array_add(seeds, helper_stream_seed());
    return seeds;
}
