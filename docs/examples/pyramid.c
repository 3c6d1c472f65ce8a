/* cc pyramid.c $(pkg-config --cflags --libs burin) -o pyramid && ./pyramid [MODEL]
 *
 * Builds a pyramid, stands it beside the model if one is named, and writes a picture and a drawing.
 */
#include <burin.h>
#include <stdio.h>

enum { WIDTH = 64, HEIGHT = 48 };

static bool build(BurinStudio *studio, const char *model)
{
    static const double vertices[] = {0, 0, 0, 40, 0, 0, 40, 40, 0, 0, 40, 0, 20, 20, 30};
    static const uint32_t triangles[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 2, 1, 0, 3, 2};
    return burin_add_mesh(studio, "pyramid", vertices, NULL, 5, triangles, 6) &&
           burin_set_material(studio, 0, NULL, "goldenrod", "white", 40, 1) &&
           burin_place(studio, 0, NULL, (double[]){0, 0, 15}, NULL, (double[]){-110, 0, 0}) &&
           (!model || burin_add_file(studio, model));
}

int main(int argc, char **argv)
{
    static uint32_t pixels[HEIGHT][WIDTH];
    BurinStudio *studio = burin_new();
    bool done = build(studio, argc > 1 ? argv[1] : NULL) && burin_look_from(studio, 30, 25) &&
                burin_add_point_light(studio, (double[]){0, -80, 90}, "skyblue", 0.4) &&
                burin_render(studio, &pixels[0][0], WIDTH, HEIGHT, WIDTH) &&
                burin_set_option(studio, "size", "800x600") &&
                burin_write_picture(studio, "pyramid.png") &&
                burin_write_drawing(studio, "pyramid.svg");
    if (done)
        printf("The middle pixel is #%06x.\n", (unsigned)pixels[HEIGHT / 2][WIDTH / 2] & 0xffffff);
    else
        fprintf(stderr, "%s\n", burin_error(studio));
    burin_free(studio);
    return !done;
}
