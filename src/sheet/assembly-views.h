/* What an assembly's sheet has that a part's has not. */
#pragma once

#include "sheet/view-maker.h"

/* From the corner that shows the most parts. False only if the job is cancelled. */
bool burin_add_exploded_view(const BurinViewMaker *maker, BurinJob *job);

/* These come once the part has all its views. */
void burin_list_parts(const BurinViewMaker *maker, BurinJob *job);
void burin_plan_assembly_sizes(BurinPart *part, BurinJob *job);
