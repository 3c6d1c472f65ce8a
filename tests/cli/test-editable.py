#!/usr/bin/python3 -B
"""--dxf-editable, as ezdxf audits and measures it."""
import ezdxf
import ezdxf.bbox

from harness import main, refusal, run
from paper import same
from parts import Hole, plate, turned


def editable(*arguments):
    run("draw", *arguments, "--dxf-editable", "-o", "editable.dxf")
    document = ezdxf.readfile("editable.dxf")
    audit = document.audit()
    assert not audit.errors and not audit.fixes, [str(fault.message) for fault in audit.errors + audit.fixes]
    return document


def measurements(document):
    def measure(dimension):
        found = dimension.get_measurement()
        return found if dimension.dimtype != 6 else abs(found.x if dimension.dxf.dimtype & 64 else found.y)

    dimensions = document.modelspace().query("DIMENSION")
    assert all(dimension.dxf.dimstyle in document.dimstyles and dimension.get_geometry_block() for dimension in dimensions)
    return sorted(measure(dimension) for dimension in dimensions)


def test_dimensions_measure_true_sizes_at_any_scale():
    shaft = turned([(0, 0), (10, 0), (10, 30), (6, 30), (6, 45), (0, 45)])
    for scale in ["1:2", "1:1", "2:1"]:
        document = editable(shaft, "--preset=part", f"--scale={scale}", "--views=front")
        assert same(measurements(document), [12, 15, 20, 45], 1e-5), measurements(document)
        drawn = ezdxf.bbox.extents(document.modelspace().query("*[layer=='VISIBLE']"))
        assert same(sorted(drawn.size)[1:], [20, 45])
        [_, viewport] = document.layout("Sheet").query("VIEWPORT")
        paper, real = map(int, scale.split(":"))
        assert same(viewport.dxf.height / viewport.dxf.view_height, paper / real, 1e-6)


def test_every_kind_of_dimension():
    document = editable("part.asc", "--preset=part", "--views=auto,x=0", "--adjust=hole-22 tolerance=H7",
                        "--note=Ream {it} from=11,10,45")
    wanted = [6, 7.5, 8, 10, 12, 12, 12, 17, 20, 22, 22, 25, 28, 33.1113, 34, 45, 48, 60, 67, 86, 110]
    assert same(measurements(document), wanted, 1e-4), measurements(document)
    space = document.modelspace()
    assert {dimension.dimtype for dimension in space.query("DIMENSION")} == {0, 2, 3, 4}
    assert all("<>" in dimension.dxf.text for dimension in space.query("DIMENSION"))
    assert any("H7" in dimension.dxf.text and "+0.021" in dimension.dxf.text for dimension in space.query("DIMENSION"))
    assert len(space.query("HATCH")) == 1 and len(space.query("LEADER")) == 2
    assert "part.asc" in [text.dxf.text for text in document.layout("Sheet").query("TEXT")]


def test_ordinates():
    places = [7, 18, 31, 47, 60, 76, 95, 109]
    document = editable(plate((120, 30, 3), [Hole(x, 11, 4) for x in places]), "--preset=part")
    assert any(dimension.dimtype == 6 for dimension in document.modelspace().query("DIMENSION"))
    assert set(places) <= {round(size, 4) for size in measurements(document)}


def test_a_detail_has_true_size_and_a_viewport():
    document = editable("part.asc", "--sheet=A3", "--views=top", "--detail=top at=43,18,10 radius=12 scale=5:1 name=big",
                        "--dimension=diameter from=43,18,10,5.5 view=big")
    assert same(measurements(document), [11], 1e-5) and len(document.layout("Sheet").query("VIEWPORT")) == 3


def test_only_on_request():
    run("draw", "part.asc", "--preset=part", "--views=auto,x=0", "-o", "plain.dxf")
    assert not ezdxf.readfile("plain.dxf").modelspace().query("DIMENSION LEADER HATCH")
    assert "R12" in refusal("draw", "part.asc", "--preset=part", "--dxf-editable", "--dxf-version=r12", "-o", "old.dxf", status=2)


main(globals())
