/* Writes one small assembly into the working directory: as STEP, as STEP with a file for each part,
 * and as the loose faces of IGES. */
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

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

int main()
{
    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    XCAFDoc_DocumentTool::Set(document->Main(), false);
    fill(document->Main());
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    Interface_Static::SetCVal("write.step.unit", "INCH");
    Interface_Static::SetCVal("write.iges.unit", "INCH");
    IGESCAFControl_Writer iges;
    bool done = write_step(document, "whole.step", nullptr) &&
                write_step(document, "./split.step", "part-") &&
                iges.Perform(document, "faces.iges");
    return done ? 0 : 1;
}
