#include "base/cache.h"

typedef struct {
    const BurinCacheKind *kind;
    GBytes *key;
    void *result;
    GPtrArray *warnings;
} Entry;

struct BurinCache {
    GMutex lock;
    GQueue entries; /* the last used first */
};

static void free_entry(void *data)
{
    Entry *entry = data;
    entry->kind->unref(entry->result);
    g_bytes_unref(entry->key);
    g_ptr_array_unref(entry->warnings);
    g_free(entry);
}

BurinCache *burin_cache_new(void)
{
    BurinCache *cache = g_atomic_rc_box_new0(BurinCache);
    g_mutex_init(&cache->lock);
    return cache;
}

BurinCache *burin_cache_ref(BurinCache *cache)
{
    return g_atomic_rc_box_acquire(cache);
}

static void clear_cache(void *data)
{
    BurinCache *cache = data;
    g_queue_clear_full(&cache->entries, free_entry);
    g_mutex_clear(&cache->lock);
}

void burin_cache_unref(BurinCache *cache)
{
    g_atomic_rc_box_release_full(cache, clear_cache);
}

static void repeat_warnings(const GPtrArray *warnings, BurinJob *job)
{
    for (guint i = 0; i < warnings->len; i++)
        burin_job_add_warning(job, g_error_copy(warnings->pdata[i]));
}

static void *look_up(BurinCache *cache, const BurinCacheKind *kind, GBytes *key, BurinJob *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache->lock);
    for (GList *link = cache->entries.head; link; link = link->next) {
        const Entry *entry = link->data;
        if (entry->kind == kind && g_bytes_equal(entry->key, key)) {
            g_queue_unlink(&cache->entries, link);
            g_queue_push_head_link(&cache->entries, link);
            repeat_warnings(entry->warnings, job);
            return g_atomic_rc_box_acquire(entry->result);
        }
    }
    return NULL;
}

/* Returns the entry that had to make room, or NULL. */
static Entry *keep(BurinCache *cache, Entry entry)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache->lock);
    g_queue_push_head(&cache->entries, g_memdup2(&entry, sizeof entry));
    unsigned count = 0;
    for (GList *link = cache->entries.head; link; link = link->next) {
        Entry *other = link->data;
        if (other->kind == entry.kind && ++count > entry.kind->capacity) {
            g_queue_delete_link(&cache->entries, link);
            return other;
        }
    }
    return NULL;
}

void *burin_cache_get(BurinCache *cache, const BurinCacheKind *kind, const BurinBuffer *key,
                      const void *request, BurinJob *job, GError **error)
{
    if (!cache)
        return kind->build(request, job, error);
    g_autoptr(GBytes) bytes = g_bytes_new(key->items, key->n);
    void *result = look_up(cache, kind, bytes, job);
    if (result)
        return result;

    g_autoptr(BurinJob) own = burin_job_new_within(job);
    result = kind->build(request, own, error);
    g_autoptr(GPtrArray) warnings = burin_job_take_warnings(own);
    repeat_warnings(warnings, job);
    /* Work that was cancelled at its very end may have stopped short. */
    if (result && !burin_job_is_cancelled(job)) {
        Entry *oldest =
            keep(cache, (Entry){kind, g_bytes_ref(bytes), g_atomic_rc_box_acquire(result),
                                g_ptr_array_ref(warnings)});
        g_clear_pointer(&oldest, free_entry);
    }
    return result;
}
