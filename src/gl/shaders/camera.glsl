// The rasteriser's transform: rows that give x, y, depth and w in the picture's pixels.
uniform mat4 to_picture;
uniform vec4 to_clip_depth;
uniform vec2 picture_size;

vec4 clip_position(vec3 point)
{
    vec4 picture = vec4(point, 1) * to_picture;
    vec2 across = 2 * (picture.xy + 0.5 * picture.w) / picture_size - picture.w;
    return vec4(across.x, -across.y, dot(vec4(point, 1), to_clip_depth), picture.w);
}
