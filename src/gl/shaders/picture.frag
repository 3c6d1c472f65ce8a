uniform sampler2D image;
uniform bool top_row_first;

out vec4 pixel;

void main()
{
    ivec2 at = ivec2(gl_FragCoord.xy);
    if (top_row_first)
        at.y = textureSize(image, 0).y - 1 - at.y;
    pixel = texelFetch(image, at, 0);
}
