#!/usr/bin/python3 -B
"""Solids that touch or leak: their health, their sections and their cut files."""
import math

from harness import QUADS, box_corners, box_obj, info, main, near, run, write
from paper import Paper, length_of, same


def prism(outline, height=20):
    low, high = ([(x, y, z) for x, y in outline] for z in (0, height))
    return [low[::-1], high, *([low[i - 1], low[i], high[i], high[i - 1]] for i in range(len(low)))]


def ring(radius, n_sides, phase=0):
    return [(radius * math.cos(angle), radius * math.sin(angle))
            for angle in (phase + 2 * math.pi * i / n_sides for i in range(n_sides))]


def tube(outer, inner, height=20):
    return [*prism(outer, height)[2:], *prism(inner[::-1], height)[2:],
            *([(*point, z) for point in (inner[i - 1], outer[i - 1], outer[i], inner[i])][::1 if z else -1]
              for i in range(len(outer)) for z in (0, height))]


def cube(at, turn=0):
    corners = box_corners((10, 10, 10), at)
    return [[corners[i] for i in quad[turn:] + quad[:turn]] for quad in QUADS]


def stl(*solids):
    facets = ["facet normal 0 0 0\nouter loop\n" + "".join("vertex {:.6f} {:.6f} {:.6f}\n".format(*corner)
                                                           for corner in (face[0], face[i], face[i + 1]))
              + "endloop\nendfacet\n" for solid in solids for face in solid for i in range(1, len(face) - 1)]
    return write("a.stl", "solid\n" + "".join(facets) + "endsolid\n")


def obj(*solids):
    lines = []
    for number, solid in enumerate(solids):
        lines.append(f"o part{number}")
        for face in solid:
            lines += ["v {:.6f} {:.6f} {:.6f}".format(*corner) for corner in face]
            lines.append("f " + " ".join(str(i - len(face)) for i in range(len(face))))
    return write("a.obj", "\n".join(lines))


OUTER, INNER = [(0, 0), (60, 0), (60, 40), (0, 40)], [(5, 5), (55, 5), (55, 35), (5, 35)]
WALLS = [prism([OUTER[i - 1], OUTER[i], INNER[i], INNER[i - 1]]) for i in range(4)]


def test_solids_that_share_faces():
    bush = [tube(ring(15, 24), ring(10, 24)), tube(ring(10, 24), ring(6, 24))]
    block = [cube((x, y, z)) for x in (0, 10, 20) for y in (0, 10, 20) for z in (0, 10, 20)]
    for solids, volume in [(WALLS, 18000), (bush, 12 * math.sin(math.pi / 12) * (225 - 36) * 20), (block, 27000),
                           *(([cube((0, 0, 0)), cube((10, 0, 0), turn)], 2000) for turn in (0, 1))]:
        for model in (stl(*solids), obj(*solids)):
            found = info(model)
            assert found["sound"] and found["parts"] == len(solids) and near(found["volume"], volume), found
    assert not run("draw", stl(*WALLS), "--section=z", "--view=top", "-o", "a.svg").stderr
    assert same(2 * length_of(Paper("a.stl", "--section=z", "--view=top").lines("HATCH")), 900, 30)


def test_faults_stay_faults():
    box = cube((0, 0, 0))
    found = info(stl(box, [face[:1] + face[:0:-1] for face in box]))
    assert found["repeated_faces"] == 12 and found["volume"] == 1000
    assert info(stl(box, cube((10, 10, 0))))["non_manifold_edges"] == 1
    assert info(obj(box, cube((5, 5, 5))))["self_intersections"] == 1


def test_a_pin_fits_its_hole_however_each_is_faceted():
    def pin(radius, n_sides):
        return [[(x, y, 2 * z - 10) for x, y, z in face] for face in prism(ring(radius, n_sides, 0.1))]
    for n_hole, n_pin in [(36, 36), (12, 90), (90, 12), (24, 25)]:
        plate = tube(ring(15, n_hole), ring(5, n_hole))
        assert info(obj(plate, pin(5, n_pin)))["sound"], (n_hole, n_pin)
        assert info(obj(plate, pin(5.5, n_pin)))["self_intersections"] > 0, (n_hole, n_pin)


def test_a_gap_away_from_the_plane():
    faces = tube(ring(15, 24), ring(9, 24))
    for leaky in (faces[:-1], [face[::-1] for face in faces[:-1]]):
        paper = Paper(stl(leaky), "--cut-file=slice", "--section=z=10")
        assert sorted(round(entity.dxf.radius, 3) for entity in paper.entities) == [9, 15]
    assert "as if it were closed" in run("draw", "a.stl", "--section=z=10", "-o", "a.svg").stderr
    # Without its outer loop, the bore would pass for a rod.
    run("draw", stl(faces[1:]), "--cut-file=slice", "--section=z=10", "-o", "a.svg", status=1)
    run("draw", stl(prism(ring(15, 24))[2:]), "--cut-file=slice", "-o", "a.svg", status=1)


def test_objects_are_cut_apart_once():
    plates = box_obj("left", (30, 20, 3)) + box_obj("right", (25, 10, 3), at=(30, 5, 0))
    for kind in ("slice", "outline"):
        assert same(length_of(Paper(write("a.obj", plates), f"--cut-file={kind}").lines("VISIBLE")), 100 + 70 - 10)
    inlay = obj(tube(ring(15, 24), ring(9, 24)), prism(ring(9, 24)))
    assert sorted(round(entity.dxf.radius, 3) for entity in Paper(inlay, "--cut-file=slice").entities) == [9, 15]


def test_what_a_cut_file_loses_is_said():
    write("a.obj", box_obj("thick", (30, 20, 10)) + box_obj("shim", (10, 10, 1), at=(40, 0, 0))
          + box_obj("lap", (30, 20, 10), at=(-10, 0, 0)))
    said = run("draw", "a.obj", "--cut-file=slice", "-o", "a.svg").stderr
    assert "misses, left out: 1 (“shim”)" in said and "merged" in said


main(globals())
