#!/usr/bin/python3 -B
"""An assembly's parts list, clashes, sheets and flat cut file."""
import csv
import math
from pathlib import Path

from harness import SOURCE, box_obj, info, info_and_warnings, main, near, run, tool, write
from paper import Box, Paper, same
from parts import Hole, Mesh, moved, plate, rectangle, save, slab

ASSEMBLIES = SOURCE.parent / "shared/parts/assemblies"


def lathed(name, at, profile):
    mesh = Mesh(name)
    mesh.lathe(at, [(0, profile[0][1]), *((diameter / 2, z) for diameter, z in profile), (0, profile[-1][1])], 32)
    return mesh


def bolted(pin=6):
    """Two bolts, head up, through a plate that is 8 thick."""
    places = [(15, 20), (55, 20)]
    return save("bolted.asc", slab(rectangle(70, 40), 8, [Hole(*at, 6, n_sides=24) for at in places]),
                *(lathed(f"bolt{i}", at, [(pin, -10), (pin, 8), (10, 8), (10, 12)]) for i, at in enumerate(places)))


def test_the_list():
    found = info(bolted(), "--parts")
    assert [part["quantity"] for part in found["parts_list"]] == [1, 2] and found["mass_g"] is None
    model = write("named.obj", box_obj("=SUM(A1)", (10, 10, 10)) + box_obj('b,"c"', (10, 10, 20), at=(20, 0, 0)))
    found = info(model, "--csv", "list.csv", "--density=2", "--part-material", "2 | 1")
    rows = list(csv.DictReader(Path("list.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["'=SUM(A1)", 'b,"c"'] and [float(row["mass_g"]) for row in rows] == [2, 2]
    assert found["parts_list"][0]["name"] == "=SUM(A1)"
    assert near(found["mass_g"], 4) and near(found["centre_of_mass"], [15, 5, 7.5])
    assert "nut" in run("info", model, "--part-material", "nut | steel").stderr


def test_clashes():
    found = info(bolted(), "--clashes")
    assert found["clashes"] == [] and found["sound"]
    assert near([clash["depth"] for clash in info(bolted(7), "--clashes")["clashes"]], [0.5, 0.5], 1e-3)
    flush = save("flush.asc", slab(rectangle(30, 30), 8, [Hole(15, 15, 10, n_sides=32)]), lathed("pin", (15, 15), [(11, 0), (11, 8)]))
    assert not info(flush)["sound"] and len(info(flush, "--clashes")["clashes"]) == 1


def test_clearance():
    [measure] = info(bolted(), "--measure", "part:15,20,12 part:55,20,12")["measures"]
    assert near(measure["clearance"], 30, 1e-5)


def test_an_open_part_is_refused_alone():
    model = write("open.obj", box_obj("one", (10, 10, 10)) + box_obj("two", (10, 10, 4), at=(9, 0, 0))
                  + box_obj("leaky", n_faces=5, at=(40, 0, 0)))
    found, warnings = info_and_warnings(model, "--density=1", "--clashes", "--thickness")
    assert near(found["mass_g"], 1.4) and found["parts_without_mass"] == 1 and found["parts_list"][2]["volume"] is None
    assert near(found["clashes"][0]["depth"], 1, 1e-3) and near(found["thinnest"]["thickness"], 4)
    assert warnings.count("“leaky”") == 3 and "counts what they share twice" in warnings


def test_taking_apart():
    def height(*flags):
        return info(bolted(), *flags)["size"][2]

    apart = info(bolted(), "--take-apart=1", "--clashes")
    assert apart["clashes"] == [] and near(apart["bounds"]["min"], [0, 0, 0]) and apart["size"][2] > 30
    assert near(height("--take-apart=1", "--pull", "15,20,10 by=25"), height("--take-apart=1") + 25)
    assert near(height("--take-apart=0"), 22)


def test_the_sheet():
    paper = Paper(bolted(), "--preset=assembly")
    assert not paper.warnings
    assert {"22", "40", "70", "EXPLODED"} <= {text.words.split(" (")[0] for text in paper.texts}
    balloons = [text.words for centre, _ in paper.circles("DIMENSION") for text in paper.texts
                if text.at.distance(centre) < 4]
    assert sorted(balloons) == ["1", "2"]
    assert {"ITEM", "QTY", "slab", "bolt"} <= set(paper.words("FRAME") + paper.words())
    run("draw", "bolted.asc", "--preset=assembly", "--part-sheets", "-o", "all.pdf")
    assert b"Pages:           3" in tool("pdfinfo", "all.pdf")
    run("draw", "bolted.asc", "--preset=assembly", "--part-sheets", "-o", "all.svg")
    assert ">slab<" in Path("all-2.svg").read_text() and ">bolt<" in Path("all-3.svg").read_text()


def test_nothing_is_measured_in_the_exploded_view():
    assert "red" in Paper(bolted(), "--preset=assembly", "--dimension", "linear from=0,0,0 to=70,0,0 view=exploded").warnings


def test_bolts_are_not_hatched():
    def hatched(preset):
        paper = Paper(bolted(), f"--preset={preset}", "--views=top,y", "--scale=1:1")
        return Box.of(point for line in paper.lines("HATCH") for point in line).size

    assert same(hatched("assembly"), [70, 8], 1) and same(hatched("workshop"), [70, 22], 1)


def test_flat():
    cos, sin = math.cos(0.7), math.sin(0.7)
    tilted = Path(moved(plate((50, 30, 3), [Hole(20, 15, 10, n_sides=32)]), [(cos, 0, sin), (sin, 0, -cos), (0, 1, 0)]))
    others = save("others.asc", slab(rectangle(20, 40, 100), 6), lathed("rod", (200, 0), [(8, 0), (8, 60)]))
    for kerf in (0, 0.4):
        paper = Paper(tilted, others, "--cut-file=flat", f"--kerf={kerf}")
        [layer] = {entity.dxf.layer for entity, _ in paper.drawn}
        boxes = sorted((Box.of(line) for line in paper.lines(layer)), key=lambda box: box.size[0])
        assert all(same(box.size, size) for box, size in
                   zip(boxes, [[10 - kerf] * 2, [40 + kerf, 20 + kerf], [50 + kerf, 30 + kerf]], strict=True)), boxes
        assert not boxes[1].meets(boxes[2]) and "rod" in paper.warnings
        assert sorted(text.words for text in paper.texts) == ["3 mm", "6 mm"]


def test_real_quantities():
    if not ASSEMBLIES.exists():
        return "../shared is absent"
    for name, quantities in [("caxif-as1-proe", [1, 1, 2, 6, 8]), ("framework-expansion-card", [1, 1, 2, 2])]:
        run("convert", ASSEMBLIES / f"{name}.step", "-o", "one.stl")
        for model in (ASSEMBLIES / f"{name}.step", "one.stl"):
            assert sorted(part["quantity"] for part in info(model, "--parts")["parts_list"]) == quantities
    found = info(ASSEMBLIES / "caxif-as1-proe.step", "--parts", "--clashes")
    assert [part["name"] for part in found["parts_list"]] == ["PLATE", "L-BRACKET", "BOLT", "NUT", "ROD"]
    assert found["clashes"] == [] and "caxif-as1-proe" not in {entry["name"] for entry in found["objects"]}


main(globals())
