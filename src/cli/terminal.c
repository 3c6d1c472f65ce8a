#include "cli/terminal.h"

#include "base/i18n.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    FIRST_PROGRESS_MS = 500,
    PROGRESS_INTERVAL_MS = 100,
    GRACE_S = 3, /* for a cancelled job that is stuck, as in reading a pipe */
};

#define WIPE_LINE "\r\033[K"

bool burin_terminal_fears(gunichar c)
{
    bool reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return g_unichar_iscntrl(c) || reorders || c == 0x2028 || c == 0x2029;
}

void burin_terminal_append(GString *line, const char *text)
{
    while (*text) {
        gunichar c = g_utf8_get_char_validated(text, -1);
        if (!g_unichar_validate(c)) {
            g_string_append_printf(line, "\\x%02x", (guchar)*text++);
            continue;
        }
        if (burin_terminal_fears(c))
            g_string_append_printf(line, c < 0x80 ? "\\x%02x" : "\\u%04x", c);
        else
            g_string_append_unichar(line, c);
        text = g_utf8_next_char(text);
    }
}

void burin_terminal_complain(const char *prefix, const char *message)
{
    g_autoptr(GString) line = g_string_new(prefix);
    burin_terminal_append(line, message);
    fprintf(stderr, "%s\n", line->str);
}

static bool shows_progress(void)
{
    return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

bool burin_terminal_print(const char *text, GError **error)
{
    if (shows_progress() && isatty(STDOUT_FILENO))
        fputs(WIPE_LINE, stderr);
    if (fputs(text, stdout) == EOF || fflush(stdout) == EOF)
        return burin_fail(error, BURIN_ERROR_FILE, _("standard output: %s"), g_strerror(errno));
    return true;
}

struct BurinWatch {
    BurinJob *job;
    GThread *thread;
    GMutex lock;
    GCond stopping;
    bool stopped;
    volatile sig_atomic_t caught;
};

/* A signal handler can reach nothing but a global. */
static BurinWatch *volatile running_watch;

static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};

static void on_signal(int number)
{
    running_watch->caught = number;
    burin_job_cancel(running_watch->job);
    alarm(GRACE_S);
}

/* A signal that was ignored, as under nohup, stays so. A second one ends the program at once. */
static void handle_signals(void (*handler)(int))
{
    for (size_t i = 0; i < G_N_ELEMENTS(STOP_SIGNALS); i++) {
        struct sigaction old, action = {.sa_handler = handler, .sa_flags = SA_RESETHAND};
        if (sigaction(STOP_SIGNALS[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(STOP_SIGNALS[i], &action, NULL);
    }
}

static bool sleep_until_stopped(BurinWatch *watch, int milliseconds)
{
    gint64 end = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch->lock);
    while (!watch->stopped && g_cond_wait_until(&watch->stopping, &watch->lock, end))
        continue;
    return watch->stopped;
}

static void *show_progress(void *data)
{
    BurinWatch *watch = data;
    if (sleep_until_stopped(watch, FIRST_PROGRESS_MS))
        return NULL;
    do {
        double fraction;
        const char *stage = burin_job_progress(watch->job, &fraction);
        if (stage && fraction >= 0)
            fprintf(stderr, WIPE_LINE "%s... %d%%", stage, (int)(fraction * 100));
        else if (stage)
            fprintf(stderr, WIPE_LINE "%s...", stage);
    } while (!sleep_until_stopped(watch, PROGRESS_INTERVAL_MS));
    fputs(WIPE_LINE, stderr);
    return NULL;
}

BurinWatch *burin_watch_start(BurinJob *job)
{
    BurinWatch *watch = g_new0(BurinWatch, 1);
    watch->job = job;
    g_mutex_init(&watch->lock);
    g_cond_init(&watch->stopping);
    running_watch = watch;
    handle_signals(on_signal);
    if (shows_progress())
        watch->thread = g_thread_new("progress", show_progress, watch);
    return watch;
}

void burin_watch_stop(BurinWatch *watch)
{
    g_mutex_lock(&watch->lock);
    watch->stopped = true;
    g_cond_signal(&watch->stopping);
    g_mutex_unlock(&watch->lock);
    if (watch->thread)
        g_thread_join(watch->thread);
    handle_signals(SIG_DFL);
    if (watch->caught)
        raise(watch->caught);
    g_cond_clear(&watch->stopping);
    g_mutex_clear(&watch->lock);
    g_free(watch);
}
