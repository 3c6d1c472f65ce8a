#!/usr/bin/python3 -B
"""Wall thickness, draft and overhang."""
import math
import re
from pathlib import Path

from harness import SOURCE, info, main, near, run
from parts import Hole, moved, plate, prism, turned, windowed


def thinnest(*arguments):
    return info("--thickness", *arguments)["thinnest"]["thickness"]


def test_walls():
    found = info(windowed((70, 40, 8), (67.4, 30, 2, 5)), "--thickness")
    assert near(found["thinnest"]["thickness"], 0.6, 1e-5) and near(found["thinnest"]["point"][0], 69.7, 1e-5)
    assert found["thin_walls_count"] == 1
    assert info("window.asc", "--thickness", "--least-wall=2.5")["thin_walls_count"] == 2
    assert info("window.asc", "--thickness", "--least-wall=0.6")["thin_walls_count"] == 0


def test_walls_at_holes_are_true_however_they_are_faceted():
    for n_sides in (17, 30):
        assert near(thinnest(plate((70, 40, 8), [Hole(5.8, 20, 10, n_sides=n_sides)])), 0.8, 1e-3)
        assert near(thinnest(plate((70, 40, 8), [Hole(x, 20, 10, n_sides=n_sides) for x in (20, 30.5)])), 0.5, 1e-3)
    assert near(thinnest(plate((70, 40, 8), [Hole(30, 20, 10, depth=7.7)])), 0.3, 1e-4)


def test_a_chamfer_is_no_wall():
    for outline in ([(0, 0), (40, 0), (40, 4), (38, 6), (0, 6)], [(0, 0), (40, 0), (34, 6), (0, 6)]):
        assert near(thinnest(prism(outline, 30)), 6, 1e-5)
    assert near(thinnest(plate((70, 40, 6), [Hole(30, 20, 6, countersink=12)])), 6, 1e-5)


def test_draft():
    def faults(angle, *flags):
        return info(turned([(0, 0), (20, 0), (20 - 10 * math.tan(math.radians(angle)), 10), (0, 10)]), "--draft", *flags)["draft_faults"]

    assert faults(2) == [] and faults(2, "--direction=-z") == []
    assert near([fault["angle"] for fault in faults(0.5) + faults(2, "--least-draft=3")], [0.5, 2], 5e-3)
    spool = turned([(0, 0), (20, 0), (18, 2), (10, 2), (9, 8), (18, 8), (17, 10), (0, 10)])
    assert sum(fault["undercut"] for fault in info(spool, "--draft")["draft_faults"]) == 3


def test_overhang():
    def area(*flags):
        return sum(fault["area"] for fault in info("moved.asc", "--overhang", *flags)["overhangs"])

    # It stands on its foot, with one side that leans out by 60° and a ledge on the other.
    reach = 5 * math.tan(math.radians(60))
    moved(prism([(0, 0), (10, 0), (10 + reach, 5), (10 + reach, 9), (-4, 9), (-4, 6), (0, 6)], 20), [(1, 0, 0), (0, 0, -1), (0, 1, 0)])
    assert near(area(), 200 + 80, 1e-5) and near(area("--most-overhang=65"), 80, 1e-5) and area("--direction=-z") == 0


def test_a_map_has_its_colours_and_its_key():
    def fills(*flags):
        run("render", "window.asc", "--colour-by=thickness", *flags, "-o", "map.svg")
        return len(set(re.findall(r'fill="(#\w+)"', Path("map.svg").read_text()))), Path("map.svg").read_text()

    windowed((70, 40, 8), (67.4, 30, 2, 5))
    n_fills, text = fills()
    assert n_fills >= 7 and "thinnest: 0.6 mm" in text and "under 0.5" in text
    assert "under 2" in fills("--least-wall=4")[1]


def test_the_tray():
    path = SOURCE.parent / "shared/cases/revisions/b.stl"
    if not path.exists():
        return "../shared is absent"
    assert near(thinnest(path), 0.6, 1e-5)


main(globals())
