uniform vec4 colour; // straight alpha
uniform float width;
uniform bool smoothed;

noperspective in vec2 place;
flat in float extent;
flat in float hairline;

out vec4 pixel;

void main()
{
    float offset = length(vec2(place.x - clamp(place.x, 0, extent), place.y));
    float cover = smoothed ? min(offset + 0.5, width / 2) - max(offset - 0.5, -width / 2)
                           : step(offset, (width > 1 ? width : hairline) / 2);
    if (cover <= 0)
        discard;
    pixel = vec4(colour.rgb, 1) * colour.a * cover;
}
