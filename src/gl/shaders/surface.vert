layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 tint;

uniform mat3 eye_axes;
uniform vec3 target_in_picture;

out Corner {
    vec3 position, normal, tint, diffuse, specular;
    vec2 uv;
} corner;

void main()
{
    vec4 picture = vec4(point, 1) * to_picture;
    gl_Position = clip_position(point);
    corner.position = eye_axes * ((picture.xyz - target_in_picture * picture.w) * vec3(1, -1, 1));
    corner.normal = normal;
    corner.tint = tint * tint;
    corner.diffuse = corner.specular = vec3(0);
    corner.uv = vec2(uv.x, 1 - uv.y);
}
