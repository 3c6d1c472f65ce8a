/* STEP's solids need mending before they can be meshed: they lack seams, and curves in their faces'
 * parameters. The transfer would do that one after another; here it is left to each part's thread.
 */
#pragma once

#include "helpers/occt/import.hpp"

#include <TopTools_DataMapOfShapeShape.hxx>

namespace burin
{

/* From now on, the transfer only notes in `import.unhealed` what it would mend. */
void defer_healing(Import &import);

/* `origins` gets the face that each new one was made from. */
TopoDS_Shape heal(const TopoDS_Shape &body, Tolerances tolerances,
                  TopTools_DataMapOfShapeShape &origins);

} // namespace burin
