#include "raster/kernels.h"

extern const BurinKernels burin_kernels_base, burin_kernels_avx2, burin_kernels_avx512;

const BurinKernels *burin_kernels_choose(void)
{
#ifdef __x86_64__
    const char *most = g_getenv("BURIN_SIMD");
    if (g_strcmp0(most, burin_kernels_base.name) == 0 || !__builtin_cpu_supports("avx2") ||
        !__builtin_cpu_supports("bmi") || !__builtin_cpu_supports("bmi2"))
        return &burin_kernels_base;
    /* VBMI2 is not used. It marks the processors that do not slow down for wide vectors. */
    if (g_strcmp0(most, burin_kernels_avx2.name) == 0 || !__builtin_cpu_supports("avx512bw") ||
        !__builtin_cpu_supports("avx512dq") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512vbmi2"))
        return &burin_kernels_avx2;
    return &burin_kernels_avx512;
#else
    return &burin_kernels_base;
#endif
}
