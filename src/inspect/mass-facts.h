/* A mass in numbers. */
#pragma once

#include "assembly/mass.h"
#include "inspect/facts.h"

void burin_mass_facts(BurinFacts *facts, const BurinMoments *moments, double unit_mm);
