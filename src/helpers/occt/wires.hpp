/* The edges that belong to no face, as Bézier curves. */
#pragma once

#include "helpers/occt/import.hpp"

namespace burin
{

/* `matrix` takes the shape's millimetres to the file's own place and unit. */
void send_wire_body(BurinSender &sender, const TopoDS_Shape &shape, const BurinMatrix &matrix,
                    const std::string &name);

} // namespace burin
