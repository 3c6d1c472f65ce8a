#include "raster/kernels/kernel.h"

#if defined(__AVX512F__)
#define SET_NAME "avx512"
#elif defined(__AVX2__)
#define SET_NAME "avx2"
#elif defined(__SSE2__)
#define SET_NAME "sse2"
#elif defined(__aarch64__)
#define SET_NAME "neon"
#else
#define SET_NAME "portable"
#endif

const BurinKernels KERNEL(kernels) = {
    SET_NAME,      KERNEL(draw_cluster), KERNEL(hides),     KERNEL(project_batch),
    KERNEL(shade), KERNEL(lay_ink),      KERNEL(lay_under), KERNEL(shrink),
    KERNEL(fill),  KERNEL(fill_swatch),
};
