/* A part's shapes as meshed bodies. Parts are made side by side, away from the document. */
#pragma once

#include "helpers/occt/exact.hpp"

#include <memory>

namespace burin
{

struct Body {
    Mesh mesh;
    std::vector<TopoDS_Shape> origins; /* for each face, what the document knows it as */
    bool is_solid;
    ExactBody exact;
};

/* A solid, shell, face or stand-in of the document, where a part has it. */
struct Item {
    TopoDS_Shape shape;
    std::shared_ptr<std::vector<Body>> bodies; /* healing may make several of one */
    bool is_first_use;                         /* the others share its bodies */
};

struct Part {
    std::string name;
    std::vector<Item> items;
    std::vector<TopoDS_Shape> wires;
    NCollection_DataMap<TopoDS_Shape, Quantity_ColorRGBA, TopTools_ShapeMapHasher> colours;
};

/* Fills the bodies of the items that are first used here. */
void make_bodies(const Import &import, const Part &part);

} // namespace burin
