// A rectangle round each segment, since core OpenGL has no wide lines.
layout(location = 0) in vec3 from_point;
layout(location = 1) in vec3 to_point;

uniform float reach; // half the rectangle's width

noperspective out vec2 place; // in pixels, along and across the segment from its start
flat out float extent;
flat out float hairline; // the width that gives one pixel a column, or a row

vec4 clip_to_near(vec4 end, vec4 other)
{
    float own = end.z + end.w, others = other.z + other.w;
    return own < 0 && others > 0 ? mix(end, other, own / (own - others)) : end;
}

void main()
{
    vec4 one = clip_position(from_point), other = clip_position(to_point);
    vec4 from = clip_to_near(one, other), to = clip_to_near(other, one);
    vec2 move = (to.xy / to.w - from.xy / from.w) * picture_size / 2;
    extent = length(move);
    vec2 along = extent > 0 ? move / extent : vec2(1, 0);
    hairline = max(abs(along.x), abs(along.y));

    vec2 corner = reach * (2 * vec2(gl_VertexID / 2, gl_VertexID % 2) - 1);
    gl_Position = corner.x < 0 ? from : to;
    gl_Position.xy += mat2(along, -along.y, along.x) * corner * 2 / picture_size * gl_Position.w;
    place = corner + vec2(corner.x < 0 ? 0 : extent, 0);
}
