// Gouraud and flat shading. Only here are a triangle's side and its middle known.
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

uniform bool flat_shaded;

in Corner {
    vec3 position, normal, tint, diffuse, specular;
    vec2 uv;
} given[];

out Corner {
    vec3 position, normal, tint, diffuse, specular;
    vec2 uv;
} corner;

void main()
{
    mat3 on_screen = mat3(gl_in[0].gl_Position.xyw, gl_in[1].gl_Position.xyw, gl_in[2].gl_Position.xyw);
    float side = determinant(on_screen) < 0 ? -1 : 1;
    vec3 middle = (given[0].position + given[1].position + given[2].position) / 3;
    vec3 mean_normal = given[0].normal + given[1].normal + given[2].normal;
    for (int k = 0; k < 3; k++) {
        gl_Position = gl_in[k].gl_Position;
        corner.position = given[k].position;
        corner.normal = given[k].normal;
        corner.tint = given[k].tint;
        corner.uv = given[k].uv;
        gather_light(side * normalize(flat_shaded ? mean_normal : given[k].normal),
                     flat_shaded ? middle : given[k].position, corner.diffuse, corner.specular);
        EmitVertex();
    }
}
