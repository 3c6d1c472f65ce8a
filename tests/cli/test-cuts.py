#!/usr/bin/python3 -B
"""Drawn sections and cut files, read back with ezdxf."""
import math
from itertools import pairwise
from pathlib import Path

from ezdxf.math import Vec2, intersection_line_line_2d

from harness import box_obj, main, run
from paper import Box, Paper, length_of, same
from parts import Hole, bracket, plate, rectangle, save, slab, turned

HATCH_SPACING = 2


def hatched_area(paper):
    return length_of(paper.lines("HATCH")) * HATCH_SPACING


def slope_of(line):
    return round((line[1] - line[0]).angle_deg) % 180


def test_hatching_fills_the_cut_and_leaves_holes_clear():
    paper = Paper(bracket(), "--section=y=18", "--view=front", "--scale=5:1")
    corner = paper.view(400, 200).corners[0]
    assert same(hatched_area(paper) / 25, 80 * 6 - 2 * (6.6 * 4 + 11 * 2), 1)
    assert {slope_of(line) for line in paper.lines("HATCH")} == {45}
    for x in (15, 65):
        for radius, bottom, top in [(3.3, 0, 4), (5.5, 4, 6)]:
            hole = Box.of([corner + Vec2(x - radius, bottom) * 5, corner + Vec2(x + radius, top) * 5]).pad(-0.01)
            assert not any(hole.is_crossed_by(line) for line in paper.lines("HATCH"))


def test_hatch_lines_through_corners():
    for side in (20, 25, 30, 40, 50, 100):
        paper = Paper(plate((side, side, 5)), "--section=z", "--view=top")
        assert same(hatched_area(paper), side * side, 2.1), side


def test_coarse_circles_are_cut_on_their_arcs():
    for n_sides in (10, 11, 13):
        for x in (0, -1):
            model = turned([(6, 0), (10, 0), (10, 8), (6, 8), (6, 0)], n_sides)
            outer, inner = (2 * math.sqrt(r * r - x * x) for r in (10, 6))
            paper = Paper(model, f"--section=x={x}", "--view=right", "--scale=5:1")
            assert same(length_of(paper.lines("VISIBLE")) / 5, 2 * outer + 4 * 8, 0.01), (n_sides, x)
            assert same(hatched_area(paper) / 25, (outer - inner) * 8, 0.3)


def test_no_line_crosses_a_cut_whose_corners_move_onto_arcs():
    profile = [(7, 0), (19, 0), (20, 1), (20, 3), (9, 3), (9, 9), (8, 10), (7, 10), (6, 9), (6, 1), (7, 0)]
    for n_sides in (11, 14, 17, 23):
        for x in (-3, -4.5, -6, -7.5):
            paper = Paper(turned(profile, n_sides), f"--section=x={x}", "--view=right", "--scale=5:1")
            sides = [side for line in paper.lines("VISIBLE") for side in pairwise(line)]
            for start, end in paper.lines("HATCH"):
                inset = (end - start).normalize(min(1, start.distance(end) / 2))
                assert not any(intersection_line_line_2d((start + inset, end - inset), side, virtual=False)
                               for side in sides), (n_sides, x)


def test_the_side_nearer_the_eye_is_cut_away():
    model = bracket()
    assert Paper(model, "--section=y=18", "--view=front").view(80, 40)
    assert Paper(model, "--section=y=18", "--view=back").view(80, 6)


def test_hidden_lines_only_on_request():
    flags = [bracket(), "--section=x=40", "--view=right"]
    assert not Paper(*flags).lines("HIDDEN")
    assert same(length_of(Paper(*flags, "--hidden=dashed").lines("HIDDEN")), 11 + 2 * 6)


def test_plane_on_a_face():
    model = bracket()
    base = 80 * 50 - 2 * math.pi * 5.5 ** 2
    assert same(hatched_area(Paper(model, "--section=z=6", "--view=top")), base, 10)
    assert same(hatched_area(Paper(model, "--section=z=40", "--view=top", "--scale=5:1")) / 25, 80 * 6, 1)


def test_slanted_plane():
    paper = Paper(plate((40, 40, 10)), "--section=1,-1,0=0", "--view=45,0", "--scale=5:1")
    assert same(hatched_area(paper) / 25, 400 * math.sqrt(2), 1)


def test_neighbours_are_hatched_differently():
    model = save("pair.asc", slab(rectangle(20, 20), 10), slab(rectangle(20, 20, x=20), 10))
    paper = Paper(model, "--section=z", "--view=top")
    middle = paper.view(40, 20).left + 20
    sides = {(line[0].lerp(line[1]).x < middle, slope_of(line)) for line in paper.lines("HATCH")}
    assert sides == {(True, 45), (False, 135)}


def test_bodies_of_one_object_are_hatched_differently():
    run("convert", save("pair.asc", slab(rectangle(20, 20), 10), slab(rectangle(20, 20, x=20.2), 10)), "-o", "pair.stl")
    assert {slope_of(line) for line in Paper("pair.stl", "--section=z", "--view=top").lines("HATCH")} == {45, 135}


def test_open_mesh_is_outlined_and_not_hatched():
    Path("open.obj").write_text(box_obj(n_faces=5))
    paper = Paper("open.obj", "--section=z", "--view=top")
    assert "not closed" in paper.warnings and paper.view(10, 20) and not paper.lines("HATCH")


def contours_of(paper):
    """Their kinds, in the order in which they are cut."""
    assert all(entity.dxf.layer == "VISIBLE" for entity in paper.entities)
    assert all(same(line[0], line[-1]) for _, line in paper.drawn)
    return [entity.dxftype() for entity in paper.entities]


def test_slice():
    for section, diameter in [("z=1", 6.6), ("z=5", 11), ("z=0", 6.6)]:
        paper = Paper(bracket(), "--cut-file=slice", "--section", section, "--sheet=A4", "--dimensions=auto")
        corner = paper.view(80, 50).corners[0]
        assert contours_of(paper) == ["CIRCLE", "CIRCLE", "LWPOLYLINE"] and len(paper.entities[-1]) == 4
        assert same(sorted([*(centre - corner), size] for centre, size in paper.circles()),
                    [[15, 18, diameter], [65, 18, diameter]])


def test_slice_is_seen_square_on():
    assert Paper(plate((40, 40, 10)), "--cut-file=slice", "--section=1,-1,0=0").view(40 * math.sqrt(2), 10)


def test_outline():
    model = bracket()
    above, front = Paper(model, "--cut-file=outline"), Paper(model, "--cut-file=outline", "--view=front")
    assert contours_of(above) == ["CIRCLE", "CIRCLE", "LWPOLYLINE"] and above.view(80, 50)
    assert same([size for _, size in above.circles() + front.circles()], [6.6, 6.6, 16])
    assert Paper(model, "--cut-file=outline", "--view=10,60").view(80, 50)
    assert contours_of(front) == ["CIRCLE", "LWPOLYLINE"] and front.view(80, 40)


def test_arcs_in_a_contour_are_true():
    model = plate((60, 30, 3), [Hole(15, 15, 10, slot=25)])
    for version in ("r2000", "r12"):
        paper = Paper(model, "--cut-file=outline", "--dxf-version", version)
        assert len(contours_of(paper)) == 2 and len(paper.entities[0]) == 4
        assert same(length_of(paper.lines("VISIBLE")[:1]), 50 + 10 * math.pi, 0.01)


def test_nothing_is_cut_twice():
    model = save("pair.asc", slab(rectangle(20, 20), 10), slab(rectangle(20, 20, x=20), 10),
                 slab(rectangle(20, 20, x=30), 10))
    for kind in ("slice", "outline"):
        assert same(length_of(Paper(model, "--cut-file", kind).lines("VISIBLE")), 2 * (50 + 20))


def test_cut_file_is_always_full_size():
    paper = Paper(plate((3, 2, 1)), "--cut-file=slice", "--units=in", "--scale=1:2")
    assert paper.view(76.2, 50.8) and "always 1:1" in paper.warnings


main(globals())
