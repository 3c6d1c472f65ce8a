/* Under AddressSanitizer, tells the leaks of the system's libraries from ours. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#include <sanitizer/lsan_interface.h>

/* Both keep caches that they never free, behind pointers that the sanitizer cannot follow. */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig.so\nleak:swrast_dri.so\n";
}

/* The leak check crashes on the thread-local storage of a GL driver that has been unloaded. */
__attribute__((visibility("default"))) const char *__asan_default_options(void)
{
    return "intercept_tls_get_addr=0";
}

/* GLib drops its first table of quarks on purpose when it outgrows it. By its stack that block is
 * like any of ours, so all that libraries allocate as they are loaded is left out. */
__attribute__((section(".preinit_array"),
               used)) static void (*const disable)(void) = __lsan_disable;

__attribute__((constructor)) static void enable(void)
{
    __lsan_enable();
}
#endif
