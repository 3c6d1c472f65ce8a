#include "raster/kernels.h"

extern const BurinKernels burin_kernels_base, burin_kernels_avx2;

const BurinKernels *burin_kernels_choose(void)
{
#ifdef __x86_64__
    bool base_is_asked = g_strcmp0(g_getenv("BURIN_SIMD"), burin_kernels_base.name) == 0;
    if (!base_is_asked && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2"))
        return &burin_kernels_avx2;
#endif
    return &burin_kernels_base;
}
