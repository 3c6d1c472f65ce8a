#!/usr/bin/python3 -B
"""What `info --faces` finds in parts whose design is known."""
import math

from harness import SOURCE, info, main, near, run
from parts import (Hole, Mesh, arc, circle, disc, plate, ported_block, rectangle, round_about, save, screw, slab,
                   turned)


def found(model, kind, key="features"):
    return [item for item in info(model, "--faces")[key] if item["kind"] == kind]


def said(model):
    return run("info", model, "--faces").stdout


def test_faces_are_listed_only_when_asked_for():
    model = plate((60, 30, 3), [Hole(15, 15, 10)])
    assert "faces" not in info(model)
    assert near(sorted(face["area"] for face in found(model, "plane", "faces"))[:4], [90, 90, 180, 180])
    [bore] = found(model, "cylinder", "faces")
    assert near(bore["radius"], 5) and near(bore["point"][:2], [15, 15]) and near(abs(bore["axis"][2]), 1)


def test_a_cone_has_its_apex_and_half_angle():
    [cone] = found(turned([(0, 0), (10, 0), (4, 12), (0, 12)]), "cone", "faces")
    assert near(cone["angle"], math.degrees(math.atan(0.5))) and near(cone["point"][2], 20)


def test_a_hole_is_its_whole_profile():
    text = said(plate((80, 30, 10), [Hole(10, 15, 6.6, counterbore=(11, 4)), Hole(30, 15, 4, countersink=9),
                                     Hole(50, 15, 5, depth=7)]))
    for hole in ("hole ⌀6.6 through, counterbore ⌀11 × 4", "hole ⌀4 through, countersink ⌀9 × 90°", "hole ⌀5, 7 deep"):
        assert hole in text, text


def test_a_drilled_floor_is_no_counterbore():
    point = 3 / math.tan(math.radians(59))
    text = said(turned([(0, 0), (10, 0), (10, 20), (3, 20), (3, 8), (0, 8 - point)]))
    assert "hole ⌀6, 12 deep, drill point 118°" in text and "counterbore" not in text, text


def test_depth_runs_from_above_a_rounded_mouth():
    text = said(turned([(0, 0), (10, 0), (10, 20), *arc((5, 18), 2, 90, 180, 6), (3, 8), (0, 8)]))
    assert "hole ⌀6, 12 deep, rounded R2" in text, text


def test_a_groove_in_a_bore():
    text = said(turned([(5, 0), (12, 0), (12, 20), (5, 20), (5, 12), (6, 12), (6, 10), (5, 10), (5, 0)]))
    assert "hole ⌀10 through, groove ⌀12 × 2" in text, text


def test_a_port_ends_in_its_bore():
    assert sorted((round(hole["diameter"], 3), hole["through"]) for hole in found(ported_block(), "hole")) == [
        (10, False), (20, True)]
    assert "hole ⌀10 into another" in said(ported_block())


def test_slot_and_chamfer():
    [slot] = found(plate((60, 30, 3), [Hole(15, 15, 10, slot=25)]), "slot")
    assert near([slot["width"], slot["length"]], [10, 25]) and slot["through"]
    [chamfer] = found(turned([(0, 0), (10, 0), (10, 19), (9, 20), (0, 20)]), "chamfer")
    assert near([chamfer["width"], chamfer["angle"]], [1, 45], 1e-4)


def test_patterns():
    [ring] = found(disc(60, 4, round_about(5, 40, 4, 17)), "circle", "patterns")
    assert near(ring["diameter"], 40) and len(ring["features"]) == 5
    [row] = found(plate((80, 20, 3), [Hole(10 + 15 * i, 10, 4) for i in range(4)]), "row", "patterns")
    assert near(row["pitch"], 15) and len(row["features"]) == 4
    [grid] = found(SOURCE / "data/samples/part.asc", "grid", "patterns")
    assert near(sorted([grid["pitch"], grid["row_pitch"]]), [36, 86])
    assert not info(plate((80, 20, 3), [Hole(x, 10, 4) for x in (10, 25, 47)]), "--faces")["patterns"]


def test_an_ellipse_has_no_radius():
    model = save("oval.asc", slab([(x, 0.6 * y) for x, y in circle((0, 0), 40, 64)], 5))
    assert sorted(face["kind"] for face in info(model, "--faces")["faces"]) == ["free", "plane", "plane"]


def test_a_ramp_of_two_degrees_is_a_face():
    outline = [*rectangle(80, 20)[:2], (80, 20 - 30 * math.tan(math.radians(2))), (50, 20), (0, 20)]
    assert len(found(save("ramp.asc", slab(outline, 10)), "plane", "faces")) == 7


def test_a_thread_is_one_thing():
    for hand, steepness in [(1, 1.6), (-1, 1.6), (1, 2.6), (-1, 2.6)]:
        [thread] = info(screw(hand, steepness), "--faces")["features"]
        assert thread["kind"] == "thread" and near(thread["diameter"], 10, 0.01), thread
        assert near(thread["lead"], 1.5 * hand, 0.002), thread


def test_a_knurl_is_one_thing():
    teeth = zip(circle((0, 0), 20, 60)[::2], circle((0, 0), 19, 60)[1::2])
    [knurl] = info(save("knob.asc", slab([point for tooth in teeth for point in tooth], 8)), "--faces")["features"]
    assert knurl["kind"] == "knurl" and knurl["count"] == 30 and near(knurl["diameter"], 20, 1e-4)


main(globals())
