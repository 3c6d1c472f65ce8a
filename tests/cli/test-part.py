#!/usr/bin/python3 -B
"""--preset part, read back with ezdxf. BURIN_SEED draws other random parts."""
import itertools
import math
import os
import random
import re
import sys
from pathlib import Path

from ezdxf.math import Matrix44

from harness import SOURCE, main, refusal, run, tool
from paper import Box, Paper, same
from parts import (Hole, arc, bracket, circle, disc, moved, plate, prism, round_about, save, slab, turned,
                   windowed)

PART = "--preset=part"
OPEN = "NOT DEFINED, SEE THE MODEL:"


def sheet(*arguments):
    """One that defines its part, and is fit to read."""
    paper = Paper(*arguments, PART, "--check")
    assert "not defined" not in paper.warnings, paper.warnings
    paper.check_tidy()
    paper.check_truth()
    return paper


def sizes(paper):
    """Its texts, less its captions and its notes without numbers."""
    return [words for words in paper.words() if re.search(r"\d", words) and not re.search(r"\d:\d", words)]


def turn(x_deg, z_deg):
    matrix = Matrix44.x_rotate(math.radians(x_deg)) * Matrix44.z_rotate(math.radians(z_deg))
    return [row[:3] for row in matrix.rows()][:3]


def test_plate_has_one_view_and_its_thickness_in_a_note():
    paper = sheet(windowed((80, 50, 3), (20, 12, 25, 9), [Hole(10, 35, 5)]))
    assert sizes(paper) == sorted(["80", "50", "THICKNESS 3", "20", "12", "25", "9", "10", "35", "⌀5 THRU"])
    assert len(paper.views()) == 1 and paper.scale() == 2


def test_skewed_part_is_squared_up():
    model = plate((80, 50, 3), [Hole(10, 35, 5), Hole(62, 11, 7)])
    paper = sheet(moved(model, turn(25, 40)))
    assert {"80", "50", "THICKNESS 3", "⌀5 THRU", "⌀7 THRU"} <= set(paper.words()) and len(sizes(paper)) == 9
    paper.view(80 * paper.scale(), 50 * paper.scale())


def test_ramp_says_where_it_starts():
    words = sizes(sheet(prism([(0, 0), (80, 0), (80, 5), (30, 20), (0, 20)], 40)))
    assert words == sorted(["80", "20", "40", "5", "30", "(16.7°)"])


def test_turned_part_lies_level_in_one_section():
    paper = sheet(turned([(3, 0), (9, 0), (10, 1), (10, 12), (8.5, 12), (8.5, 13.3), (10, 13.3), (10, 30),
                          (10 - 10 * math.tan(math.radians(15)), 40), (3, 40), (3, 0)]))
    assert sizes(paper) == sorted(["40", "⌀20", "⌀17", "⌀6", "1 × 45°", "12", "1.3", "15°", "10"])
    assert paper.lines("HATCH") and "A" not in paper.words()
    paper.view(40 * paper.scale(), 20 * paper.scale())


def test_hexagon_is_given_across_flats():
    model = save("nut.asc", slab(circle((0, 0), 17 / math.cos(math.pi / 6), 6), 8, [Hole(0, 0, 8.4)]))
    assert sizes(sheet(model)) == ["17 A/F", "8", "⌀8.4"]


def test_patterns():
    assert sizes(sheet(disc(70, 8, round_about(5, 50, 6, 10)))) == sorted(
        ["⌀70", "THICKNESS 8", "5× ⌀6 THRU", "EQ SP ON ⌀50", "8°"])
    row = [Hole(12 + 10 * i, 8, 4) for i in range(6)]
    assert sizes(sheet(plate((80, 30, 2), row))) == sorted(
        ["80", "30", "THICKNESS 2", "6× ⌀4 THRU", "5× 10 (=50)", "12", "8"])


def test_bent_sheet():
    outer, inner = arc((3, 3), 3, 180, 270, 8), arc((3, 3), 2, 180, 270, 8)
    paper = sheet(prism([(0, 25), *outer, (40, 0), (40, 1), *inner[::-1], (1, 25)], 30))
    assert sizes(paper) == sorted(["40", "25", "30", "SHEET THICKNESS 1", "R2", "(R3)"])


def test_crowded_plate_gets_ordinates():
    places = [(7, 9), (18, 31), (29.5, 14), (41, 44), (55, 6), (63, 25), (71.5, 38), (88, 19)]
    paper = sheet(plate((100, 50, 2), [Hole(x, y, 3) for x, y in places]))
    corner = paper.view(100 * paper.scale(), 50 * paper.scale()).corners[0]
    for x, y in places:
        for value, axis in ((x, 0), (y, 1)):
            line = paper.ordinate_line(next(text for text in paper.texts
                                            if text.words == f"{value:g}" and text.layer == "DIMENSION"))
            assert same(line[0][axis], corner[axis] + value * paper.scale()), value


def test_call_out_is_on_the_side_that_is_drilled():
    paper = sheet(bracket(holes=[Hole(15, 18, 7, depth=3)]))
    tip = paper.pointed_at(paper.text("⌀7 ↧3"))
    assert any(same(size, 7 * paper.scale()) and same(tip.distance(centre), size / 2)
               for centre, size in paper.circles("VISIBLE"))


def test_floor_half_way_down_is_no_symmetry():
    words = sheet(plate((60, 40, 4), [Hole(17, 12, 5, depth=2)])).words()
    assert "THICKNESS 4" in words and not any("SYMMETRIC" in text for text in words), words


def test_hole_through_one_wall_of_two():
    near, far = slab([(0, 0), (40, 0), (40, 30), (0, 30)], 3, [Hole(12, 11, 6)]), slab(
        [(0, 0), (40, 0), (40, 30), (0, 30)], 3)
    far.vertices = {(x, y, z - 15): i for (x, y, z), i in far.vertices.items()}
    assert {"⌀6", "THRU ONE WALL"} <= set(sheet(save("walls.asc", near, far)).words())


def oval_plate():
    return prism([(30 * math.cos(i * math.pi / 40), 18 * math.sin(i * math.pi / 40)) for i in range(80)], 4)


def test_what_is_not_defined_is_named():
    for flags in ([PART], ["--preset=workshop"], ["--dimensions=auto", "--views=top,front"]):
        paper = Paper(oval_plate(), *flags)
        assert {OPEN, "1× FREE-FORM FACE"} <= set(paper.words())
        assert "not defined: free-form faces (1, " in paper.warnings
        run("draw", "prism.asc", *flags, "--check", "-o", "checked.svg", status=3)
        assert Path("checked.svg").read_text().count("FREE-FORM") == 1


def test_verdict_follows_what_is_dropped_and_added():
    flags = [plate((80, 50, 3), [Hole(10, 35, 5)]), PART, "--check", "-o", "a.svg"]
    dropped = "--adjust=position-x-10 shown=off"
    assert "places of holes (1, " in run("draw", *flags, dropped, status=3).stderr
    run("draw", *flags, dropped, "--dimension=linear from=80,0,3 to=10,35,3,2.5 along=x")
    # This one says nothing of X.
    run("draw", *flags, dropped, "--dimension=linear from=80,0,3 to=10,35,3,2.5 along=y", status=3)


def test_check_without_automatic_dimensions():
    flags = [plate((80, 50, 3)), "--views=front,top", "--check", "-o", "a.svg"]
    lengths = [f"--dimension=linear from=0,0,0 to={to}" for to in ("80,0,0", "0,50,0", "0,0,3")]
    run("draw", *flags, *lengths[:2], status=3)
    run("draw", *flags, *lengths)


def test_flags_overrule_its_choices():
    model = bracket()
    paper = Paper(model, PART, "--sheet=A3", "--scale=2:1", "--views=front,top,right", "--angle=third")
    assert same(paper.size, [420, 297]) and paper.view(160, 100).bottom > paper.view(160, 80).top
    assert "A-A" in Paper(model, PART, "--views=auto,y=18").words()
    assert len(Paper(model, PART, "--views=auto,no-right,no-left").views()) == len(Paper(model, PART).views()) - 1
    assert not sizes(Paper(model, PART, "--dimensions=none"))
    assert "edge on" in refusal("draw", model, PART, "--views=front,y=18@front", "-o", "a.svg", status=2)


def test_further_sheets():
    flags = ["part.asc", PART, "--sheet=A4", "--scale=1:1", "--views=front,y=0,y=18,y=9,iso"]
    run("draw", *flags, "-o", "a.pdf")
    n_pages = int(re.search(rb"Pages: +(\d+)", tool("pdfinfo", "a.pdf"))[1])
    assert "a-2.svg" in run("draw", *flags, "-o", "a.svg").stderr
    pages = [Path("a.svg"), *(Path(f"a-{i + 1}.svg") for i in range(1, n_pages))]
    assert n_pages > 1 and sorted(pages) == sorted(Path().glob("a*.svg"))
    for i, page in enumerate(pages):
        assert f">{i + 1} / {n_pages}<" in page.read_text() and 'width="297mm"' in page.read_text()
    assert sum(page.read_text().count("–") for page in pages) == 3


def leaders_of(paper):
    """Slanted lines that end in an arrow's tip and in a shelf."""
    tips, lines = [tip for tip, _ in paper.arrows()], [line for line in paper.lines("DIMENSION") if len(line) == 2]
    shelves = [end for line in lines if same(line[0].y, line[1].y) for end in line]
    return [line for line in lines if min(Box.of(line).size) > 0.1 and any(
        any(a.isclose(tip, abs_tol=0.01) for tip in tips) and any(b.isclose(end, abs_tol=0.01) for end in shelves)
        for a, b in (line, line[::-1]))]


def cross(one, other):
    return all((b - a).det(c - a) * (b - a).det(d - a) < 0 for (a, b), (c, d) in ((one, other), (other, one)))


def random_part(chance):
    """A slab with steps or a slope at its corners, and holes. Returns it, and how many numbers it needs."""
    width, depth, thickness = chance.randint(60, 140), chance.randint(40, 55), chance.choice([2, 5, 25, 30])
    cuts = chance.sample(range(3, 12), 8)
    outline, count = [], 3
    for i, (corner, inward) in enumerate(zip([(0, 0), (width, 0), (width, depth), (0, depth)],
                                             [(1, 1), (-1, 1), (-1, -1), (1, -1)])):
        a, b = (corner[0] + inward[0] * cuts[2 * i], corner[1]), (corner[0], corner[1] + inward[1] * cuts[2 * i + 1])
        kind = chance.choice([[corner], [b, (a[0], b[1]), a], [b, a]])
        outline += kind[::-1] if i % 2 else kind
        count += 2 * (len(kind) > 1)
    n_holes = chance.randint(1, 4)
    xs, ys = chance.sample(range(n_holes), n_holes), chance.sample(range(17, depth - 17), n_holes)
    holes = [Hole(17.3 + (width - 35) * x / 3.3, y + 0.2, 2 + 0.5 * i, **chance.choice([{}, {"depth": thickness / 2}]))
             for i, (x, y) in enumerate(zip(xs, ys))]
    holes = [hole._replace(x=round(hole.x, 1)) for hole in holes]
    return save("random.asc", slab(outline, thickness, holes)), count + 3 * n_holes


def test_random_parts_have_each_size_once():
    first = int(os.environ.get("BURIN_SEED", 0))
    for seed in range(first, first + 16):
        print("seed", seed, file=sys.stderr)
        chance = random.Random(seed)
        model, count = random_part(chance)
        paper = sheet(moved(model, turn(*chance.choice([(0, 0), (90, 0), (chance.uniform(5, 80), 33)]))))
        given = [words for words in sizes(paper) if words != "0" and words[0] != "("]
        assert len(given) == count, given
        assert not any(cross(*pair) for pair in itertools.combinations(leaders_of(paper), 2))


def test_arc_is_not_called_out_where_only_its_ends_show():
    model = SOURCE.parent / "shared/parts/soarm-base-attachment.step"
    if not model.exists():
        return "needs ../shared"
    paper = sheet(model)
    assert [arc.dxf.layer for arc in paper.entities
            if arc.dxftype() == "ARC" and abs(arc.dxf.radius / paper.scale() - 10.05) < 0.01] == ["VISIBLE"]
    return None


def test_real_parts():
    parts = SOURCE.parent / "shared/parts"
    if not parts.exists():
        return "needs ../shared"
    for name in ["caxif-io1-ug", "koch-leader-base", "mini-bearing-clip", "mini-y-carriage", "odri-motor-pulley",
                 "tectoh-sensor-holder"]:
        print(name, file=sys.stderr)
        paper = sheet(parts / f"{name}.step")
        assert not any(cross(*pair) for pair in itertools.combinations(leaders_of(paper), 2))
    return None


main(globals())
