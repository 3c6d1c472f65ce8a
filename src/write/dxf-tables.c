/* The groups of a DXF file, and all of it but the entities. R12 has no handles, owners or
 * subclasses. R2000 must have all nine tables, both spaces' blocks and a root dictionary. */
#include "drawing/dashes.h"
#include "drawing/lettering.h"
#include "write/dxf-parts.h"

enum { DECIMALS = 8, METRIC = 1 };

static const int UNITS[] = {
    [BURIN_UNIT_MM] = 4, [BURIN_UNIT_CM] = 5, [BURIN_UNIT_M] = 6, [BURIN_UNIT_IN] = 1};

typedef struct {
    const BurinDxf *dxf;
    BurinBuffer *out;
    size_t next_handle, table_handle;
    const char *table;
} Tables;

static void print_code(BurinBuffer *out, int code)
{
    burin_print_bytes(out, "  ", (size_t)(code < 10) + (code < 100));
    burin_print_integer(out, code);
    burin_print_char(out, '\n');
}

void burin_dxf_text(BurinBuffer *out, int code, const char *text)
{
    print_code(out, code);
    burin_print(out, text);
    burin_print_char(out, '\n');
}

void burin_dxf_number(BurinBuffer *out, int code, double value)
{
    print_code(out, code);
    burin_print_fixed(out, value, DECIMALS);
    burin_print_char(out, '\n');
}

void burin_dxf_handle(BurinBuffer *out, int code, size_t handle)
{
    print_code(out, code);
    for (int shift = (int)(g_bit_storage(handle) - 1) / 4 * 4; shift >= 0; shift -= 4)
        burin_print_char(out, "0123456789ABCDEF"[handle >> shift & 15]);
    burin_print_char(out, '\n');
}

void burin_dxf_point(BurinBuffer *out, int code, BurinVec2 point)
{
    burin_dxf_number(out, code, point.x);
    burin_dxf_number(out, code + 10, point.y);
}

static void begin_section(BurinBuffer *out, const char *name)
{
    burin_dxf_text(out, 0, "SECTION");
    burin_dxf_text(out, 2, name);
}

static void print_variable(BurinBuffer *out, const char *name, int code, double value)
{
    burin_dxf_text(out, 9, name);
    burin_dxf_number(out, code, value);
}

static BurinVec2 model_size(const BurinDxf *dxf)
{
    return dxf->editable ? dxf->editable->extent.max : dxf->drawing->size;
}

static void print_header(const BurinDxf *dxf, size_t next_handle, BurinBuffer *out)
{
    begin_section(out, "HEADER");
    burin_dxf_text(out, 9, "$ACADVER");
    burin_dxf_text(out, 1, dxf->r12 ? "AC1009" : "AC1015");
    burin_dxf_text(out, 9, "$DWGCODEPAGE");
    burin_dxf_text(out, 3, "ANSI_1252");
    BurinVec2 size = model_size(dxf);
    const char *const corners[] = {"$EXTMIN", "$EXTMAX", "$LIMMIN", "$LIMMAX"};
    for (int i = 0; i < 4; i++) {
        burin_dxf_text(out, 9, corners[i]);
        burin_dxf_point(out, 10, burin_vec2_scale(size, i % 2));
        if (i < 2)
            burin_dxf_number(out, 30, 0);
    }
    print_variable(out, "$LTSCALE", 40, 1);
    print_variable(out, "$PLINEGEN", 70, 1);
    if (!dxf->r12) {
        print_variable(out, "$INSUNITS", 70,
                       UNITS[dxf->editable ? dxf->editable->unit : BURIN_UNIT_MM]);
        print_variable(out, "$MEASUREMENT", 70, METRIC);
        print_variable(out, "$LWDISPLAY", 290, 1);
        burin_dxf_text(out, 9, "$HANDSEED");
        burin_dxf_handle(out, 5, next_handle);
    }
    if (dxf->editable) {
        print_variable(out, "$PSLTSCALE", 70, 0);
        burin_dxf_print_dimension_style(dxf->editable, true, out);
    }
    burin_dxf_text(out, 0, "ENDSEC");
}

void burin_dxf_begin_object(BurinBuffer *out, const char *kind, size_t handle, size_t owner)
{
    burin_dxf_text(out, 0, kind);
    burin_dxf_handle(out, strcmp(kind, "DIMSTYLE") == 0 ? 105 : 5, handle);
    burin_dxf_handle(out, 330, owner);
}

static void begin_table(Tables *tables, const char *name, int n_records)
{
    BurinBuffer *out = tables->out;
    if (tables->table)
        burin_dxf_text(out, 0, "ENDTAB");
    tables->table = name;
    burin_dxf_text(out, 0, "TABLE");
    burin_dxf_text(out, 2, name);
    if (!tables->dxf->r12) {
        burin_dxf_handle(out, 5, tables->table_handle = tables->next_handle++);
        burin_dxf_handle(out, 330, 0);
        burin_dxf_text(out, 100, "AcDbSymbolTable");
    }
    burin_dxf_number(out, 70, n_records);
}

/* A `handle` of 0 takes the next. */
static void begin_record(Tables *tables, const char *subclass, const char *name, size_t handle)
{
    BurinBuffer *out = tables->out;
    if (tables->dxf->r12) {
        burin_dxf_text(out, 0, tables->table);
    } else {
        burin_dxf_begin_object(out, tables->table, handle ? handle : tables->next_handle++,
                               tables->table_handle);
        burin_dxf_text(out, 100, "AcDbSymbolTableRecord");
        burin_dxf_text(out, 100, subclass);
    }
    burin_dxf_text(out, 2, name);
    if (!g_str_equal(tables->table, "BLOCK_RECORD"))
        burin_dxf_number(out, 70, 0);
}

/* So that the whole page shows when the file is opened. */
static void print_viewport(Tables *tables)
{
    BurinBuffer *out = tables->out;
    BurinVec2 size = model_size(tables->dxf);
    begin_table(tables, "VPORT", 1);
    begin_record(tables, "AcDbViewportTableRecord", "*ACTIVE", 0);
    const BurinVec2 points[] = {{0, 0}, {1, 1}, {size.x / 2, size.y / 2}, {0, 0}, {1, 1}, {10, 10}};
    for (int i = 0; i < (int)G_N_ELEMENTS(points); i++)
        burin_dxf_point(out, 10 + i, points[i]);
    for (int i = 0; i < 2; i++) {
        burin_dxf_point(out, 16 + i, burin_vec2(0, 0));
        burin_dxf_number(out, 36 + i, i == 0);
    }
    burin_dxf_number(out, 40, size.y);
    burin_dxf_number(out, 41, size.x / size.y);
    burin_dxf_number(out, 42, 50);
}

static void print_linetype(Tables *tables, const char *name, const BurinDashes *dashes)
{
    BurinBuffer *out = tables->out;
    begin_record(tables, "AcDbLinetypeTableRecord", name, 0);
    burin_dxf_text(out, 3, "");
    burin_dxf_number(out, 72, 'A');
    burin_dxf_number(out, 73, dashes->n);
    burin_dxf_number(out, 40, burin_dashes_period(dashes));
    for (int i = 0; i < dashes->n; i++) {
        burin_dxf_number(out, 49, i % 2 ? -dashes->lengths[i] : dashes->lengths[i]);
        if (!tables->dxf->r12)
            burin_dxf_number(out, 74, 0);
    }
}

static void print_linetypes(Tables *tables)
{
    const BurinDxf *dxf = tables->dxf;
    int firsts[BURIN_N_PENS], n_dashed = 0;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        if (dxf->pattern_of[id] == id && dxf->drawing->pens[id].dashes.n > 0)
            firsts[n_dashed++] = id;
    }
    const char *const solid[] = {"CONTINUOUS", "ByBlock", "ByLayer"};
    int n_solid = dxf->r12 ? 1 : 3;
    begin_table(tables, "LTYPE", n_solid + n_dashed);
    for (int i = n_solid - 1; i >= 0; i--)
        print_linetype(tables, solid[i], &(BurinDashes){.n = 0});
    for (int i = 0; i < n_dashed; i++)
        print_linetype(tables, dxf->pens[firsts[i]].linetype,
                       &dxf->drawing->pens[firsts[i]].dashes);
}

static void print_layer(Tables *tables, const BurinDxfLook *look)
{
    begin_record(tables, "AcDbLayerTableRecord", look->name, 0);
    burin_dxf_number(tables->out, 62, look->colour);
    burin_dxf_text(tables->out, 6, look->linetype);
    if (g_str_equal(look->name, BURIN_DXF_UNPLOTTED_LAYER))
        burin_dxf_number(tables->out, 290, 0);
    if (!tables->dxf->r12) {
        burin_dxf_number(tables->out, 370, look->weight);
        burin_dxf_handle(tables->out, 390, BURIN_DXF_NORMAL_PLOT_STYLE);
    }
}

static void print_text_styles(Tables *tables)
{
    const char *const names[] = {"STANDARD", BURIN_DXF_TEXT_STYLE};
    const char *const fonts[] = {"txt", BURIN_FONT_FAMILY ".ttf"};
    begin_table(tables, "STYLE", 2);
    for (int i = 0; i < 2; i++) {
        begin_record(tables, "AcDbTextStyleTableRecord", names[i],
                     i && tables->dxf->editable ? BURIN_DXF_TEXT_STYLE_RECORD : 0);
        burin_dxf_number(tables->out, 40, 0);
        burin_dxf_number(tables->out, 41, 1);
        burin_dxf_number(tables->out, 50, 0);
        burin_dxf_number(tables->out, 71, 0);
        burin_dxf_number(tables->out, 42, 3.5);
        burin_dxf_text(tables->out, 3, fonts[i]);
        burin_dxf_text(tables->out, 4, "");
    }
}

static const char *const SPACES[] = {"*Model_Space", "*Paper_Space"};

static void print_tables_of_r2000(Tables *tables)
{
    begin_table(tables, "VIEW", 0);
    begin_table(tables, "UCS", 0);
    begin_table(tables, "APPID", 1);
    begin_record(tables, "AcDbRegAppTableRecord", "ACAD", 0);
    const BurinEditable *editable = tables->dxf->editable;
    begin_table(tables, "DIMSTYLE", editable ? 2 : 1);
    burin_dxf_text(tables->out, 100, "AcDbDimStyleTable");
    begin_record(tables, "AcDbDimStyleTableRecord", "STANDARD", 0);
    if (editable) {
        begin_record(tables, "AcDbDimStyleTableRecord", BURIN_DXF_STYLE_NAME,
                     BURIN_DXF_DIMENSION_STYLE);
        burin_dxf_print_dimension_style(editable, false, tables->out);
    }
    begin_table(tables, "BLOCK_RECORD", 2 + (editable ? (int)editable->dimensions.n : 0));
    for (size_t i = 0; i < 2; i++) {
        begin_record(tables, "AcDbBlockTableRecord", SPACES[i], BURIN_DXF_MODEL_SPACE + i);
        if (editable)
            burin_dxf_handle(tables->out, 340, BURIN_DXF_MODEL_LAYOUT + i);
    }
    for (size_t i = 0; editable && i < editable->dimensions.n; i++) {
        char name[32];
        burin_dxf_name_block(i, name);
        if (editable->dimensions.items[i].picture)
            begin_record(tables, "AcDbBlockTableRecord", name, BURIN_DXF_FIRST_ENTITY + i);
    }
}

static void begin_block_mark(Tables *tables, size_t space, const char *kind, const char *subclass)
{
    burin_dxf_begin_object(tables->out, kind, tables->next_handle++, BURIN_DXF_MODEL_SPACE + space);
    burin_dxf_text(tables->out, 100, "AcDbEntity");
    if (space > 0)
        burin_dxf_number(tables->out, 67, 1);
    burin_dxf_text(tables->out, 8, "0");
    burin_dxf_text(tables->out, 100, subclass);
}

static void print_blocks(Tables *tables, const BurinBuffer *blocks)
{
    BurinBuffer *out = tables->out;
    begin_section(out, "BLOCKS");
    for (size_t i = 0; i < 2 && !tables->dxf->r12; i++) {
        begin_block_mark(tables, i, "BLOCK", "AcDbBlockBegin");
        burin_dxf_text(out, 2, SPACES[i]);
        burin_dxf_number(out, 70, 0);
        burin_dxf_point(out, 10, burin_vec2(0, 0));
        burin_dxf_number(out, 30, 0);
        burin_dxf_text(out, 3, SPACES[i]);
        burin_dxf_text(out, 1, "");
        begin_block_mark(tables, i, "ENDBLK", "AcDbBlockEnd");
    }
    if (blocks)
        burin_print_bytes(out, blocks->items, blocks->n);
    burin_dxf_text(out, 0, "ENDSEC");
}

void burin_dxf_print_opening(const BurinDxf *dxf, size_t next_handle, const BurinBuffer *blocks,
                             BurinBuffer *out)
{
    Tables tables = {dxf, out, BURIN_DXF_FIRST_RECORD};
    print_header(dxf, next_handle, out);
    if (!dxf->r12) {
        begin_section(out, "CLASSES");
        burin_dxf_text(out, 0, "ENDSEC");
    }
    begin_section(out, "TABLES");
    print_viewport(&tables);
    print_linetypes(&tables);
    begin_table(&tables, "LAYER", 1 + dxf->n_layers + (dxf->editable != NULL));
    print_layer(&tables, &(BurinDxfLook){"0", 7, 25, "CONTINUOUS"});
    for (int i = 0; i < dxf->n_layers; i++)
        print_layer(&tables, &dxf->layers[i]);
    if (dxf->editable)
        print_layer(&tables, &(BurinDxfLook){BURIN_DXF_UNPLOTTED_LAYER, 8, 25, "CONTINUOUS"});
    print_text_styles(&tables);
    if (!dxf->r12)
        print_tables_of_r2000(&tables);
    burin_dxf_text(out, 0, "ENDTAB");
    burin_dxf_text(out, 0, "ENDSEC");
    print_blocks(&tables, blocks);
    begin_section(out, "ENTITIES");
}

void burin_dxf_begin_dictionary(BurinBuffer *out, const char *kind, size_t handle, size_t owner)
{
    burin_dxf_begin_object(out, kind, handle, owner);
    burin_dxf_text(out, 100, "AcDbDictionary");
    burin_dxf_number(out, 281, 1);
}

void burin_dxf_print_entry(BurinBuffer *out, const char *name, size_t handle)
{
    burin_dxf_text(out, 3, name);
    burin_dxf_handle(out, 350, handle);
}

void burin_dxf_print_closing(const BurinDxf *dxf, BurinBuffer *out)
{
    burin_dxf_text(out, 0, "ENDSEC");
    if (!dxf->r12) {
        begin_section(out, "OBJECTS");
        burin_dxf_begin_dictionary(out, "DICTIONARY", BURIN_DXF_ROOT, 0);
        burin_dxf_print_entry(out, "ACAD_GROUP", BURIN_DXF_GROUPS);
        if (dxf->editable)
            burin_dxf_print_entry(out, "ACAD_LAYOUT", BURIN_DXF_LAYOUTS);
        burin_dxf_print_entry(out, "ACAD_PLOTSTYLENAME", BURIN_DXF_PLOT_STYLES);
        burin_dxf_begin_dictionary(out, "DICTIONARY", BURIN_DXF_GROUPS, BURIN_DXF_ROOT);
        burin_dxf_begin_dictionary(out, "ACDBDICTIONARYWDFLT", BURIN_DXF_PLOT_STYLES,
                                   BURIN_DXF_ROOT);
        burin_dxf_print_entry(out, "Normal", BURIN_DXF_NORMAL_PLOT_STYLE);
        burin_dxf_text(out, 100, "AcDbDictionaryWithDefault");
        burin_dxf_handle(out, 340, BURIN_DXF_NORMAL_PLOT_STYLE);
        burin_dxf_begin_object(out, "ACDBPLACEHOLDER", BURIN_DXF_NORMAL_PLOT_STYLE,
                               BURIN_DXF_PLOT_STYLES);
        if (dxf->editable)
            burin_dxf_print_layouts(dxf->editable, out);
        burin_dxf_text(out, 0, "ENDSEC");
    }
    burin_dxf_text(out, 0, "EOF");
}
