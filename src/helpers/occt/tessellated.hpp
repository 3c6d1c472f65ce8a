/* STEP's tessellated bodies, which Open CASCADE 7.6 parses but does not transfer. Each gets a
 * stand-in that it does transfer, with its placements, its colour and its unit: a set of one point.
 */
#pragma once

#include "helpers/occt/import.hpp"

#include <XSControl_WorkSession.hxx>

namespace burin
{

std::string add_stand_ins(const std::string &step);

/* After the transfer. A body that only repeats one of `exact_bodies` is passed over. */
void read_tessellated(Import &import, const Handle(XSControl_WorkSession) & session,
                      const std::vector<TopoDS_Shape> &exact_bodies);

} // namespace burin
