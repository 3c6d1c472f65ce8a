/* What burin_commands runs. See BurinCommand. */
#pragma once

#include "cli/call.h"

BurinExit burin_cli_info(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                         GError **error);
BurinExit burin_cli_bench(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                          GError **error);
