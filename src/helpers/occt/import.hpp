/* A STEP or IGES file on its way from Open CASCADE's document to the stream. Lengths in the
 * document are millimetres. */
#pragma once

#include <glib.h>

extern "C" {
#include "helpers/send.h"
}

#include "helpers/occt/mesh.hpp"

#include <Quantity_ColorRGBA.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopLoc_Datum3D.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFPrs.hxx>
#include <gp_GTrsf.hxx>

#include <functional>
#include <map>
#include <string>

namespace burin
{

/* A shape wherever it is placed. */
using ShapeKey = const TopoDS_TShape *;

inline ShapeKey key_of(const TopoDS_Shape &shape)
{
    return shape.TShape().get();
}

struct Omission {
    const char *kind;
    std::string name;
};

/* In millimetres: what the file claims, and the most that healing may allow. */
struct Tolerances {
    double precision, most;
};

struct Import {
    BurinSender sender;
    Handle(TDocStd_Document) document;
    double unit_mm = 1; /* the file's */

    /* What the document has no way to hold. */
    std::map<ShapeKey, Omission> hidden;
    std::map<ShapeKey, Tolerances> unhealed;
    std::map<ShapeKey, Mesh> tessellated;                /* by the vertex that stands in for each */
    std::map<const TopLoc_Datum3D *, gp_GTrsf> mappings; /* placements that scale or mirror */
};

inline Handle(TDocStd_Document) new_document()
{
    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    XCAFDoc_DocumentTool::Set(document->Main(), false);
    return document;
}

/* A location is a product of steps, the last of which comes first in its list. */
inline gp_GTrsf placement_of(const Import &import, TopLoc_Location location)
{
    gp_GTrsf placement;
    for (; !location.IsIdentity(); location = location.NextLocation()) {
        auto mapping = import.mappings.find(location.FirstDatum().get());
        placement.PreMultiply(
            mapping != import.mappings.end()
                ? mapping->second
                : gp_GTrsf(location.FirstDatum()->Transformation().Powered(location.FirstPower())));
    }
    return placement;
}

/* Visits the faces, and the stand-ins for tessellated bodies, that have a colour. That of a smaller
 * shape comes later, and overrides that of the one it is in. */
inline void
for_each_colour(const TDF_Label &label,
                const std::function<void(const TopoDS_Shape &, const Quantity_ColorRGBA &)> &visit)
{
    XCAFPrs_IndexedDataMapOfShapeStyle styles;
    XCAFPrs::CollectStyleSettings(label, TopLoc_Location(), styles);
    for (int type = TopAbs_COMPOUND; type <= TopAbs_FACE; type++) {
        for (int i = 1; i <= styles.Extent(); i++) {
            const TopoDS_Shape &shape = styles.FindKey(i);
            if (shape.ShapeType() != type || !styles(i).IsSetColorSurf())
                continue;
            for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
                visit(face.Current(), styles(i).GetColorSurfRGBA());
            for (TopExp_Explorer point(shape, TopAbs_VERTEX, TopAbs_FACE); point.More();
                 point.Next())
                visit(point.Current(), styles(i).GetColorSurfRGBA());
        }
    }
}

/* These fill the import, and send what does not transfer. False if the file cannot be parsed. */
bool read_step(Import &import);
bool read_iges(Import &import);

} // namespace burin
