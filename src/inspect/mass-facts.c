#include "inspect/mass-facts.h"

#include "base/i18n.h"

void burin_mass_facts(BurinFacts *facts, const BurinMoments *moments, double unit_mm)
{
    burin_facts_add(facts, "mass_g", N_("Mass"), BURIN_QUANTITY_MASS, moments->amount);
    burin_facts_add_vector(facts, "centre_of_mass", N_("Centre of mass"), BURIN_QUANTITY_POINT,
                           moments->centre);
    burin_facts_add_vector(facts, "principal_moments_g_mm2", N_("Principal moments"),
                           BURIN_QUANTITY_INERTIA,
                           burin_tensor_principal(burin_inertia_of(moments, unit_mm), NULL));
}
