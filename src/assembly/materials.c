#include "assembly/materials.h"

#include <glib.h>
#include <math.h>

/* Each pattern is of whole words, and the first that is found counts. */
static const struct {
    const char *pattern;
    double density;
} MATERIALS[] = {
    /* A filler or a foam changes a density too much to guess it. */
    {"foam\\w*|honeycomb|[gc]f ?\\d*|\\w+[gc]f\\d+|filled|reinforced|sintered|fib(re|er)s?", NAN},
    {"(en ?)?(aw|aa|al)?[- ]?7075", 2.81},
    {"(en ?)?(aw|aa|al)?[- ]?20(07|11|17|24)", 2.8},
    {"(en ?)?(aw|aa|al)?[- ]?5(083|754|052)|almg[\\d.]+(mn)?", 2.67},
    {"(aluminium|aluminum|nickel|phosphor) bronze", NAN},
    {"alumini?um|alu|al|almgsi[\\d.]*|(en ?)?(aw|aa|al)?[- ]?(60(60|61|63|82)|1050)", 2.7},
    {"(aisi|ss)?[- ]?316l?|1\\.44(01|04)", 8},
    {"stainless|inox|(aisi|ss)?[- ]?30[34]l?|1\\.43(01|05|07)", 7.9},
    {"cast iron|(en-)?gjl-?\\d*", 7.2},
    {"steel|s(235|275|355)\\w*|c[1-6]\\d|42crmo4|16mncr5|11smn\\w*|dc0\\d|(aisi|sae)?[- "
     "]?(10(18|45)|4140|12l14)",
     7.85},
    {"brass|cuzn\\w*", 8.5},
    {"bronze|cusn\\w*", 8.8},
    {"copper", 8.94},
    {"ti-?6al-?4v|titanium grade 5", 4.43},
    {"titanium", 4.51},
    {"magnesium", 1.78},
    {"pla", 1.24},
    {"pet-?g", 1.27},
    {"abs", 1.05},
    {"asa", 1.07},
    {"tpu", 1.21},
    {"pa ?1[12]|nylon 1[12]", 1.02},
    {"nylon|polyamide|pa ?6{0,2}", 1.14},
    {"pom|acetal|delrin", 1.41},
    {"pc|polycarbonate", 1.2},
    {"pmma|acrylic", 1.19},
    {"pp|polypropylene", 0.91},
    {"hdpe", 0.95},
    {"ptfe|teflon", 2.2},
    {"peek", 1.31},
    {"pvc", 1.4},
    {"glass", 2.5},
};

static GRegex *regex_of(size_t index)
{
    g_autofree char *pattern = g_strdup_printf("\\b(%s)\\b", MATERIALS[index].pattern);
    return g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
}

double burin_density_of(const char *material)
{
    /* What it is coated with says nothing of what it is. */
    g_autoptr(GRegex) coating =
        g_regex_new("\\w+[- ](plated|coated|clad)", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *name = g_regex_replace_literal(coating, material, -1, 0, "", 0, NULL);
    for (size_t i = 0; name && i < G_N_ELEMENTS(MATERIALS); i++) {
        g_autoptr(GRegex) regex = regex_of(i);
        if (g_regex_match(regex, name, 0, NULL))
            return MATERIALS[i].density;
    }
    return NAN;
}
