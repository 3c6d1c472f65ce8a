/* Keeps the latest few results of slow work, each under a key made of all that it depends on.
 * Results never change, and are shared by reference. Any thread may use a cache; none waits for
 * another's work. */
#pragma once

#include "base/job.h"
#include "base/print.h"

typedef struct BurinCache BurinCache;

/* One kind of result. Each is made with g_atomic_rc_box_new() or its like. */
typedef struct {
    void *(*build)(const void *request, BurinJob *job, GError **error); /* NULL on failure */
    GDestroyNotify unref;
    unsigned capacity; /* how many of this kind are kept */
} BurinCacheKind;

BurinCache *burin_cache_new(void);
BurinCache *burin_cache_ref(BurinCache *cache);
void burin_cache_unref(BurinCache *cache);

/* A new reference to the result under `key`, built from `request` if there is none. Its warnings go
 * to the job either way. A failure is not kept, and a NULL cache keeps nothing. */
void *burin_cache_get(BurinCache *cache, const BurinCacheKind *kind, const BurinBuffer *key,
                      const void *request, BurinJob *job, GError **error);

/* Adds a value to a key. A struct must have no padding. */
#define burin_key_add(key, value) burin_print_bytes(key, &(value), sizeof(value))

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinCache, burin_cache_unref)
