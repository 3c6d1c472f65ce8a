// The formula of raster/lighting.h. Each lamp is four texels, laid out by surfaces.c.
uniform samplerBuffer lamps;
uniform int n_lamps;
uniform mat3 eye_axes;
uniform float eye_distance; // 0 in a parallel view
uniform float shininess;

void gather_light(vec3 normal, vec3 position, out vec3 diffuse, out vec3 specular)
{
    vec3 to_eye = eye_distance > 0 ? normalize(eye_axes[2] * eye_distance - position) : eye_axes[2];
    diffuse = specular = vec3(0);
    for (int i = 0; i < 4 * n_lamps; i += 4) {
        vec4 place = texelFetch(lamps, i), colour = texelFetch(lamps, i + 1);
        vec3 aim = texelFetch(lamps, i + 2).xyz, edge = texelFetch(lamps, i + 3).xyz;
        vec3 to_lamp = normalize(place.xyz - place.w * position);
        float beam = clamp((-dot(to_lamp, aim) - edge.x) * edge.y, 0, 1);
        float incidence = dot(normal, to_lamp);
        float alignment = dot(reflect(-to_lamp, normal), to_eye);
        diffuse += max(incidence, 0) * beam * colour.rgb;
        if (incidence > 0 && alignment > 0)
            specular += pow(alignment, shininess) * beam * colour.a * colour.rgb;
    }
}
