/* The entities of a DXF file. One that starts at a path's step takes its handle from that step's
 * index, so that any range of paths can be printed apart from the others. */
#include "write/dxf.h"

#include "base/matrix.h"
#include "base/path.h"
#include "drawing/logo-lines.h"
#include "write/dxf-parts.h"

enum {
    STEPS_PER_TASK = 4096,
    POLYLINE_CLOSED = 1,
    POLYLINE_UNBROKEN_PATTERN = 128, /* or the dashes would restart at each vertex */
    SPLINE_PLANAR = 8,
    TEXT_CENTRED = 1,
};

/* For the curves that R12 has no entity for, in millimetres. */
static const double CHORD_TOLERANCE = 0.002;

/* An ellipse any thinner is refused by CAD programs. */
static const double LEAST_RATIO = 1e-5;

/* Cut short at the last decimal that is written: rounded, it would be more than a turn. */
static const double FULL_TURN = 6.28318530;

/* Of one step of a polyline. A bulge grows without bound towards a full turn. */
static const double MOST_SWEEP = 1.01 * G_PI;

typedef struct {
    BurinVec2 at;
    double bulge; /* of the step that leaves it: the tangent of a quarter of its sweep */
} Vertex;

typedef struct {
    const BurinDxf *dxf;
    const BurinDrawing *drawing;
    size_t owner;
    BurinPenId id;
    size_t first_handle; /* that of the pen's step 0 */
    /* The rest is each task's own. */
    BurinBuffer *out;
    const BurinPaths *paths;
    size_t handle;
    double stretch;
    BURIN_ARRAY(Vertex) vertices;
} Printer;

static void begin_entity(const Printer *printer, const char *kind, const char *subclass)
{
    const BurinDxf *dxf = printer->dxf;
    const BurinDxfLook *pen = &dxf->pens[printer->id];
    const BurinDxfLook *layer = &dxf->layers[dxf->layer_of[printer->id]];
    BurinBuffer *out = printer->out;
    burin_dxf_text(out, 0, kind);
    if (!dxf->r12) {
        burin_dxf_handle(out, 5, printer->handle);
        burin_dxf_handle(out, 330, printer->owner);
        burin_dxf_text(out, 100, "AcDbEntity");
        if (printer->owner == BURIN_DXF_PAPER_SPACE)
            burin_dxf_number(out, 67, 1);
    }
    burin_dxf_text(out, 8, pen->name);
    if (strcmp(pen->linetype, layer->linetype) != 0)
        burin_dxf_text(out, 6, pen->linetype);
    if (pen->colour != layer->colour)
        burin_dxf_number(out, 62, pen->colour);
    if (dxf->r12)
        return;
    if (pen->weight != layer->weight)
        burin_dxf_number(out, 370, pen->weight);
    if (printer->stretch != 1)
        burin_dxf_number(out, 48, printer->stretch);
    burin_dxf_text(out, 100, subclass);
}

static void print_subclass(const Printer *printer, const char *subclass)
{
    if (!printer->dxf->r12)
        burin_dxf_text(printer->out, 100, subclass);
}

/* DXF's arcs all run anticlockwise, between angles within one turn. */
static void find_angles(const BurinArc *arc, double angles[2])
{
    angles[0] = arc->start + burin_min(arc->sweep, 0);
    angles[1] = angles[0] + fabs(arc->sweep);
    for (int i = 0; i < 2; i++)
        angles[i] -= 2 * G_PI * floor(angles[i] / (2 * G_PI));
}

static void print_arc(const Printer *printer, BurinArc arc)
{
    BurinBuffer *out = printer->out;
    arc = burin_arc_on_axes(arc);
    bool whole = burin_arc_is_whole(&arc);
    double angles[2] = {0, 2 * G_PI};
    if (!whole)
        find_angles(&arc, angles);
    if (!burin_arc_is_circular(&arc)) {
        begin_entity(printer, "ELLIPSE", "AcDbEllipse");
        burin_dxf_point(out, 10, arc.centre);
        burin_dxf_point(out, 11, arc.u);
        burin_dxf_number(
            out, 40, burin_max(burin_vec2_length(arc.v) / burin_vec2_length(arc.u), LEAST_RATIO));
        burin_dxf_number(out, 41, burin_min(angles[0], FULL_TURN));
        burin_dxf_number(out, 42, burin_min(angles[1], FULL_TURN));
        return;
    }
    begin_entity(printer, whole ? "CIRCLE" : "ARC", "AcDbCircle");
    burin_dxf_point(out, 10, arc.centre);
    burin_dxf_number(out, 40, burin_vec2_length(arc.u));
    if (!whole) {
        print_subclass(printer, "AcDbArc");
        burin_dxf_number(out, 50, burin_degrees(angles[0]));
        burin_dxf_number(out, 51, burin_degrees(angles[1]));
    }
}

/* Bézier pieces end to end are a B-spline whose inner knots each stand three times. */
static void print_spline(const Printer *printer, const BurinPath *path)
{
    BurinBuffer *out = printer->out;
    uint32_t n_knots = 3 * path->n_steps + 5;
    begin_entity(printer, "SPLINE", "AcDbSpline");
    burin_dxf_number(out, 70, SPLINE_PLANAR);
    burin_dxf_number(out, 71, 3);
    burin_dxf_number(out, 72, n_knots);
    burin_dxf_number(out, 73, n_knots - 4);
    burin_dxf_number(out, 74, 0);
    for (uint32_t i = 0; i < n_knots; i++) {
        uint32_t knot = (CLAMP(i, 1, n_knots - 2) - 1) / 3;
        burin_dxf_number(out, 40, knot);
    }
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece cubic = burin_paths_piece(printer->paths, path, i);
        BurinVec2 points[] = {cubic.from, cubic.controls[0], cubic.controls[1], cubic.to};
        for (int k = i > 0; k < 4; k++) {
            burin_dxf_point(out, 10, points[k]);
            burin_dxf_number(out, 30, 0);
        }
    }
}

/* Adds every vertex of the piece but its last. */
static void add_vertices(Printer *printer, const BurinPiece *piece)
{
    bool bulges = piece->kind == BURIN_STEP_ARC && burin_arc_is_circular(&piece->arc);
    double sweep = bulges ? burin_arc_on_axes(piece->arc).sweep : 0;
    uint32_t n =
        bulges ? 1 + (fabs(sweep) > MOST_SWEEP) : burin_piece_n_chords(piece, CHORD_TOLERANCE);
    for (uint32_t i = 0; i < n; i++)
        burin_array_push(&printer->vertices,
                         (Vertex){burin_piece_point(piece, (double)i / n), tan(sweep / n / 4)});
}

static void print_polyline(Printer *printer, const BurinPath *path)
{
    BurinBuffer *out = printer->out;
    bool r12 = printer->dxf->r12;
    const char *layer = printer->dxf->pens[printer->id].name;
    printer->vertices.n = 0;
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(printer->paths, path, i);
        add_vertices(printer, &piece);
    }
    if (!path->closed)
        burin_array_push(&printer->vertices, (Vertex){burin_path_end(printer->paths, path), 0});

    begin_entity(printer, r12 ? "POLYLINE" : "LWPOLYLINE", "AcDbPolyline");
    if (r12) {
        burin_dxf_number(out, 66, 1);
        burin_dxf_point(out, 10, burin_vec2(0, 0));
    } else {
        burin_dxf_number(out, 90, (double)printer->vertices.n);
    }
    burin_dxf_number(out, 70, POLYLINE_UNBROKEN_PATTERN | (path->closed ? POLYLINE_CLOSED : 0));
    for (size_t i = 0; i < printer->vertices.n; i++) {
        if (r12) {
            burin_dxf_text(out, 0, "VERTEX");
            burin_dxf_text(out, 8, layer);
        }
        burin_dxf_point(out, 10, printer->vertices.items[i].at);
        if (printer->vertices.items[i].bulge != 0)
            burin_dxf_number(out, 42, printer->vertices.items[i].bulge);
    }
    if (r12) {
        burin_dxf_text(out, 0, "SEQEND");
        burin_dxf_text(out, 8, layer);
    }
}

/* Which entity can hold a step: BURIN_STEP_LINE stands for a polyline. */
static BurinStepKind holder_of(const Printer *printer, uint32_t index)
{
    const BurinStep *step = &printer->paths->steps.items[index];
    if (printer->dxf->r12 || (step->kind == BURIN_STEP_ARC &&
                              burin_arc_is_circular(&printer->paths->arcs.items[step->detail])))
        return BURIN_STEP_LINE;
    return step->kind;
}

static void print_run(Printer *printer, const BurinPath *run)
{
    BurinPiece first = burin_paths_piece(printer->paths, run, 0);
    BurinStepKind holder = holder_of(printer, run->first_step);
    printer->handle = printer->first_handle + run->first_step;
    if (holder == BURIN_STEP_CUBIC) {
        print_spline(printer, run);
    } else if (run->n_steps == 1 && first.kind == BURIN_STEP_LINE) {
        begin_entity(printer, "LINE", "AcDbLine");
        burin_dxf_point(printer->out, 10, first.from);
        burin_dxf_point(printer->out, 11, first.to);
    } else if (run->n_steps == 1 && first.kind == BURIN_STEP_ARC &&
               (holder == BURIN_STEP_ARC || burin_arc_is_circular(&first.arc))) {
        print_arc(printer, first.arc);
    } else {
        print_polyline(printer, run);
    }
}

static void print_path(Printer *printer, const BurinPath *path)
{
    BurinPath run = {path->start, path->first_step};
    for (uint32_t end = path->first_step + path->n_steps; run.first_step < end;) {
        BurinStepKind holder = holder_of(printer, run.first_step);
        run.n_steps = 1;
        while (holder != BURIN_STEP_ARC && run.first_step + run.n_steps < end &&
               holder_of(printer, run.first_step + run.n_steps) == holder)
            run.n_steps++;
        run.closed = path->closed && run.n_steps == path->n_steps;
        print_run(printer, &run);
        run = (BurinPath){burin_path_end(printer->paths, &run), run.first_step + run.n_steps};
    }
}

static void print_triangle(Printer *printer, const BurinPath *path)
{
    printer->handle = printer->first_handle + path->first_step;
    begin_entity(printer, "SOLID", "AcDbTrace");
    for (int corner = 0; corner < 4; corner++)
        burin_dxf_point(printer->out, 10 + corner,
                        burin_paths_piece(printer->paths, path, (uint32_t)MIN(corner, 2)).from);
}

static void print_paths(void *context, size_t begin, size_t end, BurinBuffer *out)
{
    Printer printer = *(const Printer *)context;
    const BurinPen *pen = &printer.drawing->pens[printer.id];
    const BurinDashes *pattern =
        &printer.dxf->drawing->pens[printer.dxf->pattern_of[printer.id]].dashes;
    printer.out = out;
    printer.paths = &pen->paths;
    for (size_t i = begin; i < end; i++) {
        const BurinPath *path = &pen->paths.paths.items[i];
        printer.stretch = pen->dashes.n > 0 ? (double)pen->fits.items[i].stretch *
                                                  pen->dashes.lengths[0] / pattern->lengths[0]
                                            : 1;
        if (pen->filled && path->n_steps == 3)
            print_triangle(&printer, path);
        else
            print_path(&printer, path);
    }
    burin_array_clear(&printer.vertices);
}

char *burin_dxf_escape(const char *text)
{
    const gunichar diameter_sign = 0x2300, en_dash = 0x2013;
    GString *escaped = g_string_new(NULL);
    g_autofree gunichar2 *units = g_utf8_to_utf16(text, -1, NULL, NULL, NULL);
    for (const gunichar2 *unit = units; *unit; unit++) {
        if (*unit == diameter_sign)
            g_string_append(escaped, "%%c");
        else if (*unit == '%' &&
                 (unit[1] == '%' || unit[1] == diameter_sign || (unit > units && unit[-1] == '%')))
            g_string_append(escaped, "%%%");
        else if (*unit == en_dash) /* which few CAD fonts have */
            g_string_append_c(escaped, '-');
        else if (*unit == '^')
            g_string_append(escaped, "^ ");
        else if (*unit == '\\' || *unit > '~')
            g_string_append_printf(escaped, "\\U+%04X", *unit);
        else
            g_string_append_c(escaped, (char)*unit);
    }
    return g_string_free(escaped, FALSE);
}

static void print_label(const Printer *printer, const BurinLabel *label)
{
    BurinBuffer *out = printer->out;
    g_autofree char *text = burin_dxf_escape(label->text);
    begin_entity(printer, "TEXT", "AcDbText");
    burin_dxf_point(
        out, 10, burin_vec2_step(label->at, burin_direction(label->angle_deg), -label->width / 2));
    burin_dxf_number(out, 40, label->height);
    burin_dxf_text(out, 1, text);
    burin_dxf_number(out, 50, label->angle_deg);
    burin_dxf_text(out, 7, BURIN_DXF_TEXT_STYLE);
    burin_dxf_number(out, 72, TEXT_CENTRED);
    burin_dxf_point(out, 11, label->at);
    print_subclass(printer, "AcDbText");
}

void burin_dxf_begin_entity(const BurinDxfSpace *space, BurinPenId pen, const char *kind,
                            const char *subclass)
{
    begin_entity(&(Printer){space->dxf, NULL, space->owner, pen, .out = space->out,
                            .handle = (*space->next_handle)++, .stretch = 1},
                 kind, subclass);
}

void burin_dxf_print_boundary(BurinBuffer *out, const BurinPaths *paths, const BurinPath *path)
{
    enum { POLYLINE_BOUNDARY = 2 };
    Printer printer = {0};
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        add_vertices(&printer, &piece);
    }
    burin_dxf_number(out, 92, POLYLINE_BOUNDARY);
    burin_dxf_number(out, 72, 1);
    burin_dxf_number(out, 73, 1);
    burin_dxf_number(out, 93, (double)printer.vertices.n);
    for (size_t i = 0; i < printer.vertices.n; i++) {
        burin_dxf_point(out, 10, printer.vertices.items[i].at);
        burin_dxf_number(out, 42, printer.vertices.items[i].bulge);
    }
    burin_dxf_number(out, 97, 0);
    burin_array_clear(&printer.vertices);
}

/* With the frame's thin pen, in a drawing of its own. */
static BurinDrawing *trace_logos(const BurinDrawing *drawing)
{
    BurinDrawing *logos = g_new0(BurinDrawing, 1);
    for (size_t i = 0; i < drawing->insets.n; i++) {
        if (drawing->insets.items[i].is_logo)
            burin_trace_logo(&drawing->insets.items[i], &logos->pens[BURIN_PEN_RULING].paths);
    }
    return logos;
}

static size_t count_handles(const BurinDrawing *drawing)
{
    size_t count = drawing->labels.n;
    for (int id = 0; id < BURIN_N_PENS; id++)
        count += drawing->pens[id].paths.steps.n;
    return count;
}

/* With an output, the paths go to that in parallel, and `space->out` must be empty. */
static void print_drawing(const BurinDxfSpace *space, const BurinDrawing *drawing,
                          BurinOutput *output, BurinJob *job)
{
    Printer printer = {space->dxf,        drawing,
                       space->owner,      .first_handle = *space->next_handle,
                       .out = space->out, .stretch = 1};
    for (; printer.id < BURIN_N_PENS; printer.id++) {
        const BurinPaths *paths = &drawing->pens[printer.id].paths;
        if (output)
            burin_output_parallel(output, paths->paths.n,
                                  STEPS_PER_TASK * paths->paths.n / (paths->steps.n + 1) + 1,
                                  print_paths, &printer, job);
        else
            print_paths(&printer, 0, paths->paths.n, space->out);
        printer.first_handle += paths->steps.n;
    }
    for (size_t i = 0; i < drawing->labels.n; i++) {
        printer.id = drawing->labels.items[i].pen;
        printer.handle = printer.first_handle + i;
        print_label(&printer, &drawing->labels.items[i]);
    }
    *space->next_handle += count_handles(drawing);
}

void burin_dxf_print_ink(const BurinDxfSpace *space, const BurinDrawing *drawing)
{
    g_autoptr(BurinDrawing) logos = trace_logos(drawing);
    print_drawing(space, drawing, NULL, NULL);
    print_drawing(space, logos, NULL, NULL);
}

void burin_write_dxf(BurinOutput *output, const BurinDrawing *drawing, BurinDxfVersion version,
                     bool pen_layers, BurinJob *job)
{
    BurinDxf dxf = {drawing, version == BURIN_DXF_R12};
    burin_dxf_choose_layers(&dxf, pen_layers);
    g_autoptr(BurinDrawing) logos = trace_logos(drawing);
    g_auto(BurinBuffer) out = {0};
    size_t next_handle = BURIN_DXF_FIRST_ENTITY;
    burin_dxf_print_opening(&dxf, next_handle + count_handles(drawing) + count_handles(logos), NULL,
                            &out);
    burin_output_drain(output, &out);

    BurinDxfSpace space = {&dxf, &out, BURIN_DXF_MODEL_SPACE, &next_handle};
    print_drawing(&space, drawing, output, job);
    print_drawing(&space, logos, NULL, NULL);
    burin_dxf_print_closing(&dxf, &out);
    burin_output_drain(output, &out);
}
