#include "topology/half-edges.h"

uint32_t burin_shell_of_triangle(const BurinTopology *topology, uint32_t triangle)
{
    size_t low = 0;
    for (size_t left = topology->shells.n; left > 1; left -= left / 2)
        low += topology->shells.items[low + left / 2].triangles.first <= triangle ? left / 2 : 0;
    return (uint32_t)low;
}
