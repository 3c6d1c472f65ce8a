#!/usr/bin/python3 -B
"""STEP and IGES, from files that are written here as text or by tests/read/write-cad.cpp."""
import math
import struct
from pathlib import Path
from zipfile import ZipFile

from harness import BUILT, QUADS, SOURCE, TRIANGLES, box_corners, info, info_and_warnings, main, near, refusal, run, tool, write


def listed(items):
    return "(" + ",".join(listed(item) if isinstance(item, (list, tuple)) else str(item) for item in items) + ")"


class Step:
    def __init__(self, unit="SI_UNIT(.MILLI.,.METRE.)"):
        self.lines = []
        units = [self.add(f"(LENGTH_UNIT()NAMED_UNIT(*){unit})"),
                 self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")]
        self.context = self.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(units)})"
                                "REPRESENTATION_CONTEXT('',''))")

    def add(self, text):
        self.lines.append(text)
        return f"#{len(self.lines)}"

    def triple(self, kind, values):
        return self.add(f"{kind}('',{listed(map(float, values))})")

    def frame(self, at=(0, 0, 0), axis=(0, 0, 1)):
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.triple('CARTESIAN_POINT', at)},{self.triple('DIRECTION', axis)},$)")

    def faces(self, at):
        corners = box_corners(at=at)
        points = [self.triple("CARTESIAN_POINT", corner) for corner in corners]
        normals = [(0, 0, -1), (0, 0, 1), (0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0)]
        faces = []
        for quad, normal in zip(QUADS, normals):
            loop = self.add(f"POLY_LOOP('',{listed(points[i] for i in quad)})")
            bound = self.add(f"FACE_OUTER_BOUND('',{loop},.T.)")
            plane = self.add(f"PLANE('',{self.frame(corners[quad[0]], normal)})")
            faces.append(self.add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
        return faces

    def box(self, name="", at=(0, 0, 0)):
        shell = self.add(f"CLOSED_SHELL('',{listed(self.faces(at))})")
        return self.add(f"FACETED_BREP('{name}',{shell})")

    def tessellated_box(self, at=(0, 0, 0)):
        points = self.add(f"COORDINATES_LIST('',8,{listed([float(c) for c in corner] for corner in box_corners(at=at))})")
        plain = self.add(f"TRIANGULATED_FACE('',{points},8,(),$,(),{listed([i + 1 for i in t] for t in TRIANGLES[:8])})")
        runs = self.add(f"COMPLEX_TRIANGULATED_FACE('',{points},8,(),$,(1,5,7,3,2,4,8,6),((2,3,1,4)),((5,6,7,8)))")
        return self.add(f"TESSELLATED_SOLID('',({plain},{runs}),$)")

    def shape(self, *items, kind="SHAPE_REPRESENTATION"):
        return self.add(f"{kind}('',{listed(items)},{self.context})")

    def save(self, shape=None, *further):
        if shape:
            use = self.add("APPLICATION_CONTEXT('')")
            field = self.add(f"PRODUCT_CONTEXT('',{use},'mechanical')")
            product = self.add(f"PRODUCT('part','part','',({field}))")
            version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
            stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{use},'design')")
            design = self.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
            its_shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{design})")
            self.add(f"SHAPE_DEFINITION_REPRESENTATION({its_shape},{shape})")
        for other in further:
            self.add(f"SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{other})")
        body = "".join(f"#{i}={line};\n" for i, line in enumerate(self.lines, 1))
        return write("a.step", "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                               "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\n"
                               f"ENDSEC;\nDATA;\n{body}ENDSEC;\nEND-ISO-10303-21;\n")


def test_no_product_any_unit_and_zipped():
    step = Step("SI_UNIT(.DECI.,.METRE.)")
    step.shape(step.box())
    found = info(step.save())
    assert found["unit_mm"] == 100 and near(found["size"], [10, 20, 30])
    with ZipFile("a.stpZ", "w") as archive:
        archive.write("a.step")
    assert info("a.stpZ") == found
    assert "IFC" in refusal("info", write("a.ifc", Path("a.step").read_text().replace("AUTOMOTIVE_DESIGN", "IFC4")), status=1)


def test_invisible_bodies():
    for hider in ("STYLED_ITEM('',({style}),{body})", "PRESENTATION_LAYER_ASSIGNMENT('off','',({body}))"):
        step = Step()
        ghost = step.box("ghost", at=(50, 0, 0))
        style = step.add("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))")
        step.add(f"INVISIBILITY(({step.add(hider.format(style=style, body=ghost))}))")
        found, said = info_and_warnings(step.save(step.shape(step.box(), ghost)))
        assert near(found["size"], [10, 20, 30]) and "“ghost”" in said


def test_what_does_not_transfer_is_named():
    step = Step()
    block = step.add(f"BLOCK('',{step.frame()},1.,1.,1.)")
    shape = step.shape(step.box(), step.add(f"CSG_SOLID('lump',{block})"))
    step.lines[next(i for i, line in enumerate(step.lines) if line.startswith("PLANE"))] = "NO_SUCH_SURFACE()"
    _, said = info_and_warnings(step.save(shape))
    assert "bodies that could not be read, left out: 1 (“lump”)" in said and "faces that could not be read, left out: 1" in said


def test_a_datum_face_does_not_open_its_solid():
    step = Step()
    shell = step.add(f"OPEN_SHELL('',({step.faces((0, 0, -5))[0]}))")
    datum = step.shape(step.add(f"SHELL_BASED_SURFACE_MODEL('A',({shell}))"))
    found, said = info_and_warnings(step.save(step.shape(step.box()), datum))
    assert found["sound"] and near(found["size"], [10, 20, 30]) and "“A”" in said


def test_mapped_items_scale_and_mirror():
    step = Step()
    source = step.add(f"REPRESENTATION_MAP({step.frame((10, 0, 0))},{step.shape(step.box())})")
    x, y, z = (step.triple("DIRECTION", axis) for axis in [(1, 0, 0), (0, -1, 0), (0, 0, 1)])
    origin = step.triple("CARTESIAN_POINT", (100, 0, 0))
    target = step.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{x},{y},{origin},2.,{z})")
    found = info(step.save(step.shape(step.add(f"MAPPED_ITEM('',{source},{target})"))))
    assert found["sound"] and near(found["bounds"]["min"], [80, -40, 0]) and near(found["bounds"]["max"], [100, 0, 60])


def test_tessellated_bodies():
    kind = "TESSELLATED_SHAPE_REPRESENTATION"
    step = Step("SI_UNIT(.CENTI.,.METRE.)")
    found = info(step.save(step.shape(step.tessellated_box(), kind=kind)))
    assert found["sound"] and found["unit_mm"] == 10 and near(found["volume"], 6000)
    for at, volume in [((50, 0, 0), 12000), ((0, 0, 0), 6000)]:
        step = Step()
        found = info(step.save(step.shape(step.box()), step.shape(step.tessellated_box(at), kind=kind)))
        assert found["sound"] and near(found["volume"], volume)


def test_shapes_that_open_cascade_writes():
    tool(BUILT / "../../tests/read/write-cad", "shapes")
    found = info("poles.step")
    assert found["sound"] and near(found["volume"], math.pi * (4 / 3 * 125 + 25 * 8 / 3))
    assert sorted(face["kind"] for face in info("poles.step", "--faces")["faces"]) == ["cone", "plane", "sphere"]
    found = info("touching.igs")
    assert found["sound"] and found["parts"] == 2 and near(found["volume"], 2000)
    found = info("wire-and-pin.igs")
    assert found["sound"] and near(found["volume"], math.pi * 0.25**2 * 0.2, 0.01)
    assert found["wires"] == 0 and near(info("wire-and-pin.igs", "--wire-bodies=on")["size"][2], 10000)
    found = info("hollow.igs")
    assert found["sound"] and found["parts"] == 1 and near(found["volume"], 1000 - 8)


def facets_of(path, *flags):
    run("convert", path, *flags, "-o", "facets.stl")
    return [(row[3:6], row[6:9], row[9:12]) for row in struct.iter_unpack("<12fH", Path("facets.stl").read_bytes()[84:])]


def test_facets_keep_to_their_surface():
    tool(BUILT / "../../tests/read/write-cad", "shapes")
    shapes = {"ring": (lambda x, y, z: math.hypot(math.hypot(x, y) - 20, z) - 6, math.hypot(52, 52, 12)),
              "ball": (lambda x, y, z: math.hypot(x, y, z) - 10, math.hypot(20, 20, 20))}
    for name, (distance, size) in shapes.items():
        for path in (f"{name}.step", f"spline-{name}.step"):
            facets = facets_of(path)
            assert info(path)["sound"] and len(facets) < 12000, (path, len(facets))
            for corners in facets:
                assert max(abs(distance(*corner)) for corner in corners) < 1e-5, path
                for points in (corners, corners[:2], corners[1:], corners[::2]):
                    middle = [sum(values) / len(points) for values in zip(*points)]
                    assert abs(distance(*middle)) < 4e-4 * size, (path, middle)
            assert facets_of(path, "--threads", "1") == facets_of(path, "--threads", "5") == facets


def test_a_surface_that_runs_wild_is_named():
    tool(BUILT / "../../tests/read/write-cad", "shapes")
    text = Path("spline-ball.step").read_text()
    Path("wild.step").write_text(text.replace("(-5.,8.660254037844,0.)", "(-5.,1.E30,0.)").replace("(-5.,8.660254037844,10.)", "(1.E308,0.,0.)"))
    assert "faces that could not be meshed" in refusal("info", "wild.step", status=1)


def test_a_plate_of_many_holes():
    tool(BUILT / "../../tests/read/write-cad", "12")
    found = info("plate.step", "--faces")
    assert found["sound"] and len(found["faces"]) == 6 + 144
    assert near(found["volume"], 2 * 144 * (64 - math.pi * 2.5**2))


def test_real_parts_that_the_mesher_fails_on():
    folder = SOURCE / "../shared/parts"
    if not folder.exists():
        return "../shared/parts is absent"
    for name in ("koch-gripper-moving", "koch-trigger", "nist-ctc-05", "soarm-camera-plug", "soarm-motor-holder-base",
                 "tectoh-lcd-hinge", "assemblies/caxif-as1-proe"):
        assert info(folder / f"{name}.step")["sound"], name
    return None


main(globals())
