/* Writes one small assembly into the working directory: as STEP, as STEP with a file for each part,
 * and as the loose faces of IGES. With `shapes`, it writes some that are awkward to read or to
 * mesh, and with a number, a plate with that many holes each way. */
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

static const double INCH = 25.4;

static TDF_Label named(const TDF_Label &label, const char *name)
{
    TDataStd_Name::Set(label, name);
    return label;
}

static void fill(const TDF_Label &main)
{
    Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(main);
    TDF_Label whole = named(shapes->NewShape(), "Fixture");
    TDF_Label plate =
        named(shapes->AddShape(BRepPrimAPI_MakeBox(4 * INCH, 2 * INCH, INCH)), "Plate");
    TDF_Label pin = named(shapes->AddShape(BRepPrimAPI_MakeCylinder(INCH / 2, 3 * INCH)), "Pin");
    XCAFDoc_DocumentTool::ColorTool(main)->SetColor(
        plate, Quantity_Color(1, 0, 0.2, Quantity_TOC_sRGB), XCAFDoc_ColorSurf);
    shapes->AddComponent(whole, plate, TopLoc_Location());
    for (double x : {INCH, 3 * INCH}) {
        gp_Trsf move;
        move.SetTranslation(gp_Vec(x, INCH, INCH));
        shapes->AddComponent(whole, pin, move);
    }
    shapes->UpdateAssemblies();
}

static bool write_step(const Handle(TDocStd_Document) & document, const char *path,
                       const char *part_prefix)
{
    STEPCAFControl_Writer writer;
    return writer.Transfer(document, STEPControl_AsIs, part_prefix) &&
           writer.Write(path) == IFSelect_RetDone;
}

static bool write_iges(const char *path, std::initializer_list<TopoDS_Shape> shapes)
{
    IGESControl_Writer writer;
    for (const TopoDS_Shape &shape : shapes)
        writer.AddShape(shape);
    return writer.Write(path);
}

static bool write_solid(const char *path, const TopoDS_Shape &shape)
{
    STEPControl_Writer writer;
    writer.Transfer(shape, STEPControl_AsIs);
    return writer.Write(path) == IFSelect_RetDone;
}

/* The holes are 5 across and 8 apart, and the plate is 2 thick. */
static bool write_plate(int n)
{
    BRepBuilderAPI_MakeFace face(gp_Pln(), 0, 8.0 * n, 0, 8.0 * n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            gp_Circ circle(gp_Ax2({4 + 8.0 * i, 4 + 8.0 * j, 0}, {0, 0, -1}), 2.5);
            face.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(circle)));
        }
    }
    return write_solid("plate.step", BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, 2)));
}

static bool write_shapes()
{
    STEPControl_Writer poles;
    poles.Transfer(BRepPrimAPI_MakeSphere(gp_Pnt(20, 0, 0), 5), STEPControl_AsIs);
    poles.Transfer(BRepPrimAPI_MakeCone(5, 0, 8), STEPControl_AsIs);
    IGESControl_Controller::Init();
    TopoDS_Shape cube = BRepPrimAPI_MakeBox(10, 10, 10);
    TopoDS_Shape ring = BRepPrimAPI_MakeTorus(20, 6), ball = BRepPrimAPI_MakeSphere(10);
    return poles.Write("poles.step") == IFSelect_RetDone && write_solid("ring.step", ring) &&
           write_solid("spline-ring.step", BRepBuilderAPI_NurbsConvert(ring)) &&
           write_solid("ball.step", ball) &&
           write_solid("spline-ball.step", BRepBuilderAPI_NurbsConvert(ball)) &&
           write_iges("touching.igs", {cube, BRepPrimAPI_MakeBox(gp_Pnt(10, 0, 0), 10, 10, 10)}) &&
           write_iges("hollow.igs", {cube, BRepPrimAPI_MakeBox(gp_Pnt(4, 4, 4), 2, 2, 2)}) &&
           write_iges("wire-and-pin.igs",
                      {BRepPrimAPI_MakeCylinder(0.25, 0.2),
                       BRepBuilderAPI_MakeEdge(gp_Pnt(0, 0, 0), gp_Pnt(0, 0, 10000))});
}

static bool write_assembly()
{
    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    XCAFDoc_DocumentTool::Set(document->Main(), false);
    fill(document->Main());
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    Interface_Static::SetCVal("write.step.unit", "INCH");
    Interface_Static::SetCVal("write.iges.unit", "INCH");
    IGESCAFControl_Writer iges;
    return write_step(document, "whole.step", nullptr) &&
           write_step(document, "./split.step", "part-") && iges.Perform(document, "faces.iges");
}

int main(int argc, char **argv)
{
    try {
        bool done = argc == 1                        ? write_assembly()
                    : strcmp(argv[1], "shapes") == 0 ? write_shapes()
                                                     : write_plate(std::stoi(argv[1]));
        return done ? 0 : 1;
    } catch (...) {
        return 1;
    }
}
