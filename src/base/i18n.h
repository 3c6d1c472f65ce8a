/* _(), N_() and C_() in Burin's own text domain, so that the library leaves its host's alone. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>
