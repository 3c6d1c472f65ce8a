#include "faces/feature-search.h"

BurinFeature *burin_features_begin(BurinFeatures *features, BurinFeature feature)
{
    feature.faces = (BurinRange){(uint32_t)features->face_numbers.n, 0};
    burin_array_push(&features->all, feature);
    return burin_array_last(&features->all);
}

void burin_features_take(BurinFeatures *features, const BurinFace *face)
{
    uint32_t number = burin_face_number(features->faces, face);
    if (features->owners[number])
        return;
    burin_array_push(&features->face_numbers, number);
    burin_array_last(&features->all)->faces.n++;
    features->owners[number] = (uint32_t)features->all.n;
}

void burin_features_take_cylinder(BurinFeatures *features, const BurinCylinder *cylinder)
{
    for (uint32_t k = 0; k < cylinder->faces.n; k++)
        burin_features_take(features, burin_cylinder_face(features->cylinders, cylinder, k));
}

static void free_features(void *data)
{
    BurinFeatures *features = data;
    burin_array_clear(&features->all);
    burin_array_clear(&features->steps);
    burin_array_clear(&features->patterns);
    burin_array_clear(&features->face_numbers);
    burin_array_clear(&features->members);
    g_free(features->owners);
    g_free(features);
}

static void *build_features(const BurinScene *scene, BurinJob *job)
{
    static void (*const SEARCHES[])(BurinFeatures *) = {
        burin_find_threads,  burin_find_holes,   burin_find_knurls,
        burin_find_slots,    burin_find_bosses,  burin_find_fillets,
        burin_find_chamfers, burin_find_pockets, burin_find_patterns};
    const BurinCylinders *cylinders = burin_cylinders_of(scene, job);
    if (!cylinders)
        return NULL;
    BurinFeatures *features = g_new0(BurinFeatures, 1);
    *features = (BurinFeatures){cylinders->faces, cylinders};
    features->owners = burin_alloc0(uint32_t, cylinders->faces->all.n);
    for (size_t i = 0; i < G_N_ELEMENTS(SEARCHES) && !burin_job_is_cancelled(job); i++)
        SEARCHES[i](features);
    return features;
}

const BurinFeatures *burin_features_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_features, free_features};
    return burin_scene_derive(scene, &RECIPE, job);
}
