#include "write/mesh.h"

void burin_print_point(BurinBuffer *buffer, const char *const labels[3], BurinVec3 point,
                       int decimals)
{
    for (int axis = 0; axis < 3; axis++) {
        double value = burin_vec3_axis(point, axis);
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        burin_print(buffer, labels[axis]);
        if (decimals <= BURIN_MAX_DECIMALS)
            burin_print_fixed(buffer, value, decimals);
        else
            burin_print(buffer, g_ascii_dtostr(digits, sizeof digits, value));
    }
}

void burin_print_name(BurinBuffer *buffer, const char *name, const char *forbidden)
{
    for (; *name; name++) {
        if (g_ascii_iscntrl(*name) || strchr(forbidden, *name))
            burin_print_char(buffer, '_');
        else
            burin_print_char(buffer, *name);
    }
}
