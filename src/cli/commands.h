/* What burin_commands runs. See BurinCommand. */
#pragma once

#include "cli/call.h"

BurinExit burin_cli_info(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                         GError **error);
BurinExit burin_cli_compare(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                            GError **error);
BurinExit burin_cli_bench(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                          GError **error);
BurinExit burin_cli_template(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                             GError **error);

/* Fills the settings from the template that the call names, under its flags. */
bool burin_call_take_template(const BurinCall *call, BurinSettings *settings, GError **error);
