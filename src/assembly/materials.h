/* The densities of common materials, by the names that drawings give them. */
#pragma once

/* In g/cm³, as is typical of its family; NaN for a name that Burin does not know. */
double burin_density_of(const char *material);
