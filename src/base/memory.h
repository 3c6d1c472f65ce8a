/* Allocation that can fail without ending the program. A failure unwinds the thread to the
 * innermost burin_try(), as an exception would: g_auto variables are cleared on the way, so they
 * must be fit to clear whenever something is allocated. What only a plain variable holds is leaked.
 *
 * GLib aborts when its own allocations fail, so these stop early enough to leave it some room. Use
 * them for whatever grows with the model. All of it is freed with g_free(). */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* False, with BURIN_ERROR_MEMORY, if memory ran out in `run` or in its parallel tasks. */
typedef void (*BurinTryFunc)(void *context, GError **error);
bool burin_try(BurinTryFunc run, void *context, GError **error);

/* Outside any burin_try(), it does as the next. */
G_GNUC_NORETURN void burin_out_of_memory(void);

/* Ends the program with a message and status 1. */
G_GNUC_NORETURN void burin_exit_for_memory(void);

/* Runs out of memory unless another library could take `size` bytes and still leave GLib its room.
 */
void burin_expect_memory(size_t size);

/* As g_new(), g_new0(), g_renew() and g_memdup2(). Large blocks get huge pages: page faults are
 * otherwise a large share of a single pass over fresh memory. */
#define burin_alloc(Type, count) ((Type *)burin_reallocate(NULL, count, sizeof(Type)))
#define burin_alloc0(Type, count) ((Type *)burin_allocate0(count, sizeof(Type)))
#define burin_realloc(Type, memory, count) ((Type *)burin_reallocate(memory, count, sizeof(Type)))
void *burin_memdup(const void *memory, size_t size);

void *burin_reallocate(void *memory, size_t count, size_t item_size);
void *burin_allocate0(size_t count, size_t item_size);

/* For tests: the allocation after so many more fails, once. Returns how many were still to go,
 * which is negative once it has failed. */
long burin_memory_fail_after(long n_allocations);
