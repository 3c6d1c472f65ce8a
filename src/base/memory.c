#include "base/memory.h"

#include "base/error.h"
#include "base/i18n.h"

#include <errno.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

enum {
    HUGE_PAGE_SIZE = 2 << 20,
    HEADROOM = 32 << 20,      /* a thread's stack, fonts, and the window's small change */
    CHECK_INTERVAL = 1 << 20, /* the bytes that a thread takes between two looks at that */
};

typedef struct Attempt {
    jmp_buf landing;
    struct Attempt *outer;
    bool has_failed;
    struct _Unwind_Exception exception;
} Attempt;

static _Thread_local Attempt *attempt;
static _Thread_local size_t n_unchecked;
static atomic_long countdown = -1;

/* The last cleanup that the unwinder runs. */
static void land(Attempt **own)
{
    attempt = (*own)->outer;
    if ((*own)->has_failed)
        longjmp((*own)->landing, 1);
}

G_NO_INLINE static void run_within(Attempt *own, BurinTryFunc run, void *context, GError **error)
{
    G_GNUC_UNUSED __attribute__((cleanup(land))) Attempt *guard = attempt = own;
    run(context, error);
}

bool burin_try(BurinTryFunc run, void *context, GError **error)
{
    Attempt own = {.outer = attempt};
    if (setjmp(own.landing) == 0) {
        run_within(&own, run, context, error);
        return true;
    }
    if (!error)
        return false;
    g_clear_error(error);
    return burin_fail(error, BURIN_ERROR_MEMORY, _("there is not enough memory"));
}

static _Unwind_Reason_Code unwind_on(int version, _Unwind_Action actions,
                                     _Unwind_Exception_Class kind,
                                     struct _Unwind_Exception *exception,
                                     struct _Unwind_Context *frame, void *data)
{
    return actions & _UA_END_OF_STACK ? _URC_FATAL_PHASE2_ERROR : _URC_NO_REASON;
}

void burin_out_of_memory(void)
{
    if (attempt) {
        attempt->has_failed = true;
        _Unwind_ForcedUnwind(&attempt->exception, unwind_on, NULL);
    }
    burin_exit_for_memory();
}

void burin_exit_for_memory(void)
{
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, _("there is not enough memory"));
    _exit(1);
}

static bool has_room(size_t size)
{
    size += HEADROOM;
    void *probe = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return probe != MAP_FAILED && munmap(probe, size) == 0;
}

/* What cannot recover may use the headroom up. */
void burin_expect_memory(size_t size)
{
    if (attempt && !has_room(size))
        burin_out_of_memory();
}

/* Returns the size. */
static size_t prepare(size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size > PTRDIFF_MAX ||
        (atomic_load_explicit(&countdown, memory_order_relaxed) >= 0 && countdown-- == 0))
        burin_out_of_memory();
    n_unchecked += size;
    if (n_unchecked >= CHECK_INTERVAL) {
        n_unchecked = 0;
        burin_expect_memory(size);
    }
    return size;
}

static void *finish(void *memory, size_t size)
{
    if (!memory && size > 0)
        burin_out_of_memory();
    if (size >= HUGE_PAGE_SIZE) {
        /* The advice covers whole pages: a mapping split by it could no longer grow in place. */
        size_t lead = (uintptr_t)memory % (size_t)getpagesize();
        madvise((char *)memory - lead, size + lead, MADV_HUGEPAGE);
    }
    return memory;
}

void *burin_reallocate(void *memory, size_t count, size_t item_size)
{
    size_t size = prepare(count, item_size);
    return finish(g_try_realloc(memory, size), size);
}

void *burin_allocate0(size_t count, size_t item_size)
{
    size_t size = prepare(count, item_size);
    return finish(g_try_malloc0(size), size);
}

void *burin_memdup(const void *memory, size_t size)
{
    void *copy = burin_reallocate(NULL, size, 1);
    return size > 0 ? memcpy(copy, memory, size) : copy;
}

long burin_memory_fail_after(long n_allocations)
{
    return atomic_exchange(&countdown, n_allocations);
}
