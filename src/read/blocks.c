#include "read/blocks.h"

#include "base/parallel.h"
#include "read/decode.h"

#include <stdatomic.h>

enum {
    BLOCK_SIZE = 1 << 17,
    /* A cut depends on no more of its line than this, so the blocks on both sides agree on it. */
    MAX_INDENT = 32,
    LOOKAHEAD = 2 * MAX_INDENT,
    FIRST_OVERRUN = 1024, /* read with a block, in the hope that its last record ends there */
    SPINS_BEFORE_SLEEP = 200,
};

typedef struct {
    BurinBuffer text;
    void *scratch;
} Worker;

typedef struct {
    BurinReader *reader;
    const BurinBlockFormat *format;
    void *context;
    size_t block_size;
    Worker workers[BURIN_MAX_WORKERS];
    GMutex lock;
    GCond turn_changed;
    atomic_size_t turn;
    atomic_bool failed;
} Pipeline;

static bool starts_record(const BurinBlockFormat *format, const char *line)
{
    BurinScanner scanner = {line};
    while (scanner.at < line + MAX_INDENT && (*scanner.at == ' ' || *scanner.at == '\t'))
        scanner.at++;
    return burin_scan_prefix(&scanner, format->record_starts[0]) ||
           burin_scan_prefix(&scanner, format->record_starts[1]);
}

/* The first line end in [from, to) that a record follows, or `to`. */
static size_t find_cut(const BurinBlockFormat *format, const char *text, size_t from, size_t to)
{
    while (from < to && !(burin_is_newline(text[from]) && starts_record(format, text + from + 1)))
        from++;
    return from;
}

/* Reads on until the record that crosses the end of the block is whole. */
static bool find_end(const Pipeline *pipeline, size_t offset, BurinBuffer *text, size_t *end,
                     GError **error)
{
    const BurinInput *input = pipeline->reader->input;
    for (*end = MIN(BLOCK_SIZE, text->n);;) {
        bool is_last = offset + text->n == input->size;
        size_t limit = is_last ? text->n : text->n - LOOKAHEAD;
        *end = find_cut(pipeline->format, text->items, *end, limit);
        if (*end < limit || is_last)
            return true;
        if (text->n >> 20 >= BURIN_MAX_LINE_MIB)
            return burin_fail(error, BURIN_ERROR_CONTENT,
                              _("%s: more than %d MiB go by without a new vertex or face"),
                              input->name, BURIN_MAX_LINE_MIB);
        if (!burin_input_read(input, offset + text->n, text->n, text, error))
            return false;
    }
}

/* A block owns the records that start in it. */
static bool load_block(const Pipeline *pipeline, size_t index, BurinBuffer *text,
                       BurinScanner *block, GError **error)
{
    const BurinBlockFormat *format = pipeline->format;
    size_t offset = format->first_offset + index * pipeline->block_size;
    size_t size = format->record_size ? MIN(pipeline->block_size, format->end_offset - offset)
                                      : BLOCK_SIZE + FIRST_OVERRUN;
    text->n = 0;
    if (!burin_input_read(pipeline->reader->input, offset, size, text, error))
        return false;
    size_t begin = 0, end = text->n;
    if (!format->record_size) {
        end = MIN(BLOCK_SIZE, text->n);
        begin = index == 0 ? 0 : find_cut(format, text->items, 0, end);
        if (begin < end && !find_end(pipeline, offset, text, &end, error))
            return false;
        burin_decode_spaces(text->items + begin, end - begin);
    }
    text->items[end] = '\0';
    *block = burin_scanner(text->items + begin, end - begin, format->comment);
    block->start_offset = offset + begin;
    return true;
}

/* Tasks start in order, so whoever holds the turn is running. */
static void await_turn(Pipeline *pipeline, size_t index)
{
    for (int i = 0; i < SPINS_BEFORE_SLEEP && pipeline->turn != index; i++)
        g_thread_yield();
    g_mutex_lock(&pipeline->lock);
    while (pipeline->turn != index)
        g_cond_wait(&pipeline->turn_changed, &pipeline->lock);
    g_mutex_unlock(&pipeline->lock);
}

static void pass_turn(Pipeline *pipeline)
{
    g_mutex_lock(&pipeline->lock);
    pipeline->turn++;
    g_cond_broadcast(&pipeline->turn_changed);
    g_mutex_unlock(&pipeline->lock);
}

typedef struct {
    Pipeline *pipeline;
    Worker *worker;
    size_t index;
    BurinScanner text;
} Block;

static void parse_block(void *context, GError **error)
{
    Block *block = context;
    const Pipeline *pipeline = block->pipeline;
    if (!block->worker->scratch)
        block->worker->scratch = g_malloc0(pipeline->format->scratch_size);
    if (load_block(pipeline, block->index, &block->worker->text, &block->text, error))
        pipeline->format->parse(block->worker->scratch, &block->text);
}

static void commit_block(void *context, GError **error)
{
    Block *block = context;
    Pipeline *pipeline = block->pipeline;
    BurinReader *reader = pipeline->reader;
    reader->builder.precision =
        burin_precision_join(reader->builder.precision, block->text.precision);
    pipeline->failed =
        !pipeline->format->commit(pipeline->context, block->worker->scratch, &block->text) ||
        !burin_reader_continue(reader);
    burin_job_advance(reader->job, pipeline->block_size);
}

/* Every block must take its turn and pass it on, even if memory runs out. */
static void run_block(void *context, size_t index, unsigned worker)
{
    Pipeline *pipeline = context;
    Block block = {pipeline, &pipeline->workers[worker], index};
    g_autoptr(GError) error = NULL;
    if (!pipeline->failed)
        burin_try(parse_block, &block, &error);
    await_turn(pipeline, index);
    if (!pipeline->failed && !error)
        burin_try(commit_block, &block, &error);
    if (!pipeline->failed && error) {
        g_propagate_error(pipeline->reader->error, g_steal_pointer(&error));
        pipeline->failed = true;
    }
    pass_turn(pipeline);
}

/* Room that is never used costs only addresses, whereas growing splits huge pages. A closed surface
 * has half as many vertices as triangles. */
static void reserve_scene(BurinReader *reader, size_t n_triangles)
{
    n_triangles = MIN(n_triangles, BURIN_MAX_TRIANGLES);
    burin_array_reserve(&reader->builder.scene->triangles, n_triangles);
    burin_array_reserve(&reader->builder.scene->vertices, n_triangles / 2 + n_triangles / 16);
}

bool burin_read_blocks(BurinReader *reader, const BurinBlockFormat *format, void *context)
{
    Pipeline pipeline = {reader, format, context, BLOCK_SIZE};
    size_t size = reader->input->size;
    if (format->record_size) {
        pipeline.block_size -= BLOCK_SIZE % format->record_size;
        size = format->end_offset - format->first_offset;
    }
    reserve_scene(reader, size / (format->record_size + format->triangle_size));
    g_mutex_init(&pipeline.lock);
    g_cond_init(&pipeline.turn_changed);
    burin_parallel_for(burin_range_count(size, pipeline.block_size), run_block, &pipeline);
    for (size_t i = 0; i < BURIN_MAX_WORKERS; i++) {
        if (pipeline.workers[i].scratch)
            format->clear(pipeline.workers[i].scratch);
        g_free(pipeline.workers[i].scratch);
        burin_buffer_clear(&pipeline.workers[i].text);
    }
    g_mutex_clear(&pipeline.lock);
    g_cond_clear(&pipeline.turn_changed);
    return !pipeline.failed;
}
