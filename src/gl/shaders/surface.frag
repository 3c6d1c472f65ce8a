uniform bool phong, textured;
uniform vec3 ambient_colour, diffuse_colour, specular_colour;
uniform float reflection;
uniform sampler2D image, environment; // square roots of linear light

in Corner {
    vec3 position, normal, tint, diffuse, specular;
    vec2 uv;
} corner;

out vec4 pixel;

vec3 squared(vec4 texel)
{
    return texel.rgb * texel.rgb;
}

void main()
{
    vec3 normal = normalize(gl_FrontFacing ? corner.normal : -corner.normal);
    vec3 diffuse = corner.diffuse, specular = corner.specular;
    if (phong)
        gather_light(normal, corner.position, diffuse, specular);
    vec3 base = textured ? corner.tint * squared(texture(image, corner.uv)) : corner.tint;
    vec3 light = base * (ambient_colour + diffuse_colour * diffuse) + specular_colour * specular;
    if (reflection > 0) {
        vec2 on_ball = 0.5 + vec2(0.498, -0.498) * (normal * eye_axes).xy;
        light = mix(light, squared(textureLod(environment, on_ball, 0)), reflection);
    }
    light = clamp(light, 0, 1);
    vec3 curve = 1.055 * pow(light, vec3(1 / 2.4)) - 0.055;
    pixel = vec4(mix(12.92 * light, curve, greaterThan(light, vec3(0.0031308))), 1);
}
