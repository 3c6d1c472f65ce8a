#include "base/tensor.h"

/* Each sweep squares the error. */
enum { N_SWEEPS = 8 };

/* Jacobi's rotation, which zeroes the entry in row p and column q. */
static void rotate(BurinTensor *tensor, BurinVec3 axes[3], int p, int q)
{
    double(*at)[3] = tensor->at;
    if (at[p][q] == 0)
        return;
    double angle = atan(2 * at[p][q] / (at[q][q] - at[p][p])) / 2, c = cos(angle), s = sin(angle);
    for (int k = 0; k < 6; k++) {
        double *one = k < 3 ? &at[k][p] : &at[p][k - 3], *other = k < 3 ? &at[k][q] : &at[q][k - 3];
        double first = *one;
        *one = c * first - s * *other;
        *other = s * first + c * *other;
    }
    BurinVec3 first = axes[p];
    axes[p] = burin_vec3_step(burin_vec3_scale(first, c), axes[q], -s);
    axes[q] = burin_vec3_step(burin_vec3_scale(first, s), axes[q], c);
}

BurinVec3 burin_tensor_principal(BurinTensor tensor, BurinVec3 axes[3])
{
    BurinVec3 vectors[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 3 * N_SWEEPS; i++)
        rotate(&tensor, vectors, i % 3, (i + 1) % 3);

    double values[3] = {0};
    for (int i = 0; i < 3; i++) {
        int rank = 0;
        for (int k = 0; k < 3; k++)
            rank +=
                tensor.at[k][k] < tensor.at[i][i] || (tensor.at[k][k] == tensor.at[i][i] && k < i);
        values[rank] = tensor.at[i][i];
        if (axes)
            axes[rank] = vectors[i];
    }
    return burin_vec3(values[0], values[1], values[2]);
}
