#!/usr/bin/python3 -B
"""What a sheet says about its part, read back with ezdxf. BURIN_SEED draws other random parts."""
import os
import random
import re
import sys

from ezdxf.math import Vec2

from harness import SOURCE, main
from paper import Box, Paper, length_of, same
from parts import (Hole, arc, bracket, disc, plate, ported_block, rectangle, riser, round_about, save, slab,
                   turned, uneven_rounds)

SHARED = SOURCE.parent / "shared"
WORKSHOP = "--preset=workshop"


def spans_of(paper, view):
    """Each linear dimension beside a view: its axis on paper, and its ends from the view's corner."""
    spans = []
    for text in paper.texts:
        nearest = min(paper.views(), key=lambda box: max(box.left - text.at.x, text.at.x - box.right,
                                                         box.bottom - text.at.y, text.at.y - box.top))
        if text.layer == "DIMENSION" and re.fullmatch(r"[\d.]+", text.words) and nearest == view:
            ends = paper.span(text, float(text.words) * paper.scale())
            spans.append(("x" if text.way.x > 0.5 else "y",
                          *(round(text.way.dot(end - view.corners[0]) / paper.scale(), 2) + 0 for end in ends)))
    return sorted(spans)


def check_bracket(model):
    for angle in ("first", "third"):
        paper = Paper(model, "--sheet=A3", "--scale=1:1", "--dimensions=auto", "--angle", angle)
        front, top, right = paper.view(80, 40), paper.view(80, 50), paper.view(50, 40)
        assert spans_of(paper, front) == [("x", 0, 80), ("y", 0, 24), ("y", 0, 40)]
        assert spans_of(paper, top) == [("x", 15, 65), ("y", 0, 18), ("y", 0, 50)]
        assert spans_of(paper, right) == [("x", 44, 50), ("y", 0, 6)]
        assert len(paper.words()) == 11
        assert same(paper.pointed_at(paper.text("⌀16")).distance(front.corners[0] + Vec2(40, 24)), 8)
        tip = paper.pointed_at(paper.text("2× ⌀6.6"))
        assert any(same(tip.distance(top.corners[0] + Vec2(x, 18)), 5.5) for x in (15, 65))
        assert same(paper.text("⌴ ⌀11 ↧2").box.left, paper.text("2× ⌀6.6").box.left)
        assert all(text.height == 3.5 for text in paper.texts if text.layer == "DIMENSION") and not paper.warnings
        paper.check_tidy()


def test_each_value_of_the_bracket():
    check_bracket(bracket())


def test_each_value_of_the_bracket_from_openscad():
    if not SHARED.exists():
        return "needs ../shared"
    return check_bracket(SHARED / "cases/bracket.stl")


def test_centre_lines():
    paper = Paper(bracket(), "--sheet=A4", "--views=front", "--scale=1:1")
    corner = paper.view(80, 40).corners[0]
    found = sorted(Box.of([point - corner for point in line]) for line in paper.lines("CENTRE"))
    assert same(found, [[15, -2, 15, 8], [30, 24, 50, 24], [40, 14, 40, 34], [65, -2, 65, 8]])


def test_kinds_of_hole():
    holes = [Hole(15, 15, 5, depth=4), Hole(45, 15, 5, countersink=9), Hole(15, 45, 4, 8, (8, 3)),
             Hole(45, 45, 6, slot=20)]
    paper = Paper(plate((80, 60, 10), holes), WORKSHOP)
    assert paper.words() == sorted(["80", "60", "10", "15", "45", "20", "15", "45", "⌀5 ↧4", "⌀5", "⌵ ⌀9 × 90°",
                                    "⌀4 ↧8", "⌴ ⌀8 ↧3", "SLOT 6 WIDE"])


def bush(*bore):
    """20 high. The bore is a profile from the top down."""
    return turned([bore[-1], (15, 0), (15, 20), *bore])


def call_out_of(*arguments):
    return [words for words in Paper(*arguments, WORKSHOP).words() if words not in ("20", "⌀30")]


def test_grooves_are_no_counterbores():
    model = bush((5, 20), (5, 12), (6, 12), (6, 9), (5, 9), (5, 0))
    assert call_out_of(model) == ["GROOVE ⌀12 × 3 AT 8", "⌀10"]
    assert call_out_of(model, "--views=front,bottom") == ["GROOVE ⌀12 × 3 AT 9", "⌀10"]
    relieved = bush((5, 20), (5, 8), (6, 8), (6, 5), (0, 5), (0, 0))
    assert call_out_of(relieved) == ["GROOVE ⌀12 × 3 AT 12", "⌀10 ↧15"]


def test_counterbores_at_both_ends_are_told_apart():
    model = bush((5, 20), (5, 16), (3, 16), (3, 5), (5, 5), (5, 0))
    assert call_out_of(model) == ["⌀6", "⌴ ⌀10 ↧4", "⌴ ⌀10 ↧5 FAR SIDE"]
    assert call_out_of(model, "--views=front,bottom") == ["⌀6", "⌴ ⌀10 ↧4 FAR SIDE", "⌴ ⌀10 ↧5"]


def test_sections_show_holes():
    for views in ("front,z=2", "y=0"):
        paper = Paper(bush((8, 20), (8, 0)), WORKSHOP, "--views", views)
        assert "⌀16" in paper.words() and not paper.warnings
        paper.check_tidy()


def test_slots_of_any_length_have_both_ends():
    holes = [Hole(10, 10 + 12 * i, 6, slot=length) for i, length in enumerate([1, 7, 20, 55])]
    assert {"4× SLOT 6 WIDE", "1", "7", "20", "55"} <= set(Paper(plate((80, 60, 10), holes), WORKSHOP).words())


def test_slot_with_no_corner_at_its_tangents():
    paper = Paper(plate((80, 60, 10), [Hole(10, 25, 6, slot=20, n_sides=30)]), WORKSHOP)
    assert paper.words() == sorted(["80", "60", "10", "10", "30", "25", "2× R3"])


def test_port_ends_in_the_bore():
    assert {"⌀20", "⌀10 TO BORE"} <= set(Paper(ported_block(), WORKSHOP).words())


def test_half_open_hole_has_its_depth():
    assert "⌀6 ↧5" in Paper(riser(), WORKSHOP).words()


def test_near_radii_are_not_averaged():
    radii = [10.27, 10.29, 10.31, 10.33]
    words = Paper(uneven_rounds(radii), WORKSHOP).words()
    given = [word for word in words if "R10" in word]
    assert given and set(given) <= {f"R{radius}" for radius in radii}


def test_facets_of_a_hole_are_no_steps():
    paper = Paper(plate((30, 20, 5), [Hole(12, 11, 14, n_sides=10)]), WORKSHOP)
    assert paper.words() == sorted(["30", "20", "5", "12", "11", "⌀14"])


def test_leaders_point_at_rims_in_sight():
    for hidden, seen in ((10, 50), (50, 10)):
        holes = [Hole(10, 20, 6), Hole(50, 20, 6)]
        cover = slab(rectangle(20, 40, hidden - 10), 3)
        cover.vertices = {(x, y, z + 12): i for (x, y, z), i in cover.vertices.items()}
        paper = Paper(save("covered.asc", slab(rectangle(60, 40), 5, holes), cover), WORKSHOP,
                      "--views=front,top", "--scale=1:1")
        centre = paper.view(60, 40).corners[0] + Vec2(seen, 20)
        assert same(paper.pointed_at(paper.text("2× ⌀6")).distance(centre), 3)


def test_holes_that_no_view_shows_are_reported():
    assert "not defined: sizes or depths of holes (2, " in Paper(bracket(), WORKSHOP, "--views=front").warnings


def test_radii_and_thicknesses():
    assert Paper("part.asc", WORKSHOP).words() == sorted(
        ["110", "60", "(67)", "86", "12", "48", "45", "10", "8", "12", "20", "17", "25", "28", "2× 7.5°", "(33.11°)",
         "4× ⌀6.6", "⌴ ⌀11 ↧4", "⌀22", "⌀34", "R22", "2× R6", "4× R12"])


def test_inches():
    model = plate((3, 2, 0.25), [Hole(1.125, 0.75, 0.266)])
    paper = Paper(model, WORKSHOP, "--units=in")
    assert paper.words() == sorted(["3", "2", "0.25", "1.125", "0.75", "⌀0.266"]) and "in" in paper.words("FRAME")
    assert "76.2" in Paper(model, WORKSHOP, "--units=in", "--shown-units=mm").words()


def test_shaft():
    paper = Paper(turned([(0, 0), (15, 0), (15, 20), (9, 20), (9, 50), (6, 50), (6, 70), (0, 70)]), WORKSHOP)
    assert paper.words() == ["20", "20", "70", "⌀12", "⌀18", "⌀30"]
    for diameter in (12, 18, 30):
        paper.span(paper.text(f"⌀{diameter}"), diameter * paper.scale())


def test_centre_lines_run_through_a_cone():
    paper = Paper(turned([(0, 0), (5, 0), (5, 30), (10, 35), (0, 35)]), WORKSHOP, "--views=front,top", "--scale=1:1")
    assert same(sorted(length_of([line]) for line in paper.lines("CENTRE")), [24, 24, 39])


def test_flange():
    for count, phase in [(6, 0), (4, 45), (5, 90)]:
        paper = Paper(disc(70, 8, [Hole(0, 0, 20), *round_about(count, 50, 6, phase)]), WORKSHOP)
        assert paper.words() == [f"{count}× ⌀6", "8", "EQ SP ON ⌀50", "⌀20", "⌀70"]
        assert same([size for _, size in paper.circles("CENTRE")], [50 * paper.scale()])
    paper = Paper(disc(70, 8, round_about(4, 50, 6) + round_about(4, 50, 4, 45)), WORKSHOP)
    assert paper.words().count("EQ SP ON ⌀50") == 2 and len(paper.circles("CENTRE")) == 1
    # Any other pattern is measured from the centre.
    paper = Paper(disc(70, 8, [Hole(-24, -7, 6), Hole(24, 7, 6), Hole(7, -24, 6)]), WORKSHOP)
    assert paper.words() == sorted(["3× ⌀6", "8", "⌀70", "24", "24", "7", "24", "7", "7"])


def test_gear_is_round():
    tips, roots = arc((0, 0), 30, 0, 360, 42)[:-1:2], arc((0, 0), 26, 0, 360, 42)[1::2]
    model = save("gear.asc", slab([point for pair in zip(tips, roots) for point in pair], 5, [Hole(0, 0, 8)]))
    paper = Paper(model, WORKSHOP)
    assert {"5", "⌀60", "⌀8", "21× ALIKE"} <= set(paper.words()) and not paper.warnings


def test_hole_table():
    holes = [Hole(12 + 19 * i, 10 + 7 * i, 4 + i % 2) for i in range(6)]
    paper = Paper(plate((120, 60, 5), holes), WORKSHOP, "--views=top,front")
    rows, corner = paper.table(), paper.view(120, 60).corners[0]
    assert rows == {f"{'AB'[i % 2]}{i // 2 + 1}": [hole.x, hole.y] for i, hole in enumerate(holes)}
    assert same(paper.circles("DIMENSION")[0][0], corner) and {"3× ⌀4", "3× ⌀5"} <= set(paper.words())
    for name, place in rows.items():
        assert min(text.at.distance(corner + Vec2(place)) for text in paper.texts if text.words == name) < 9
    paper.check_tidy()


def test_adjusting():
    flags = [bracket(), WORKSHOP]
    before = Paper(*flags)
    after = Paper(*flags, "--adjust=size-x offset=3,2", "--adjust=hole-16 shown=off")
    assert same(after.text("80").at, before.text("80").at + Vec2(3, 2))
    assert after.words() == sorted([words for words in before.words() if words != "⌀16"]
                                   + ["NOT DEFINED, SEE THE MODEL:", "1× SIZE OR DEPTH OF A HOLE"])
    assert after.views() == before.views()


def test_added_dimensions_and_notes():
    paper = Paper(bracket(), WORKSHOP, "--dimension=linear from=0,0,0 to=80,0,6", "--dimension=radius from=40,44,24",
                  "--dimension=angle vertex=80,44,6 from=80,0,6 to=80,44,40", "--note=BREAK SHARP EDGES",
                  "--note=DEBURR from=80,0,6")
    assert {"80.22", "R8", "90°", "BREAK SHARP EDGES", "DEBURR"} <= set(paper.words()) and not paper.warnings
    assert paper.view(50 * paper.scale(), 40 * paper.scale()).holds(paper.text("90°").box)
    paper.span(paper.text("80.22"), 80.225 * paper.scale())
    paper.check_tidy()


def test_added_dimension_takes_a_row_of_its_own():
    model = bracket(holes=[Hole(15, 18, 6.6), Hole(62, 18, 6.6)], bores=[(30, 24, 16)])
    flags = [model, "--sheet=A3", "--scale=1:1", "--dimensions=auto"]
    paper = Paper(*flags, "--dimension=linear from=2,0,6 to=72,0,6 view=top")
    assert paper.text("15").at.y > paper.text("62").at.y > paper.text("70").at.y
    paper.check_tidy()
    # From here, an extension line would run through the 15.
    Paper(*flags, "--dimension=linear from=7,0,6 to=77,0,6 view=top").check_tidy()


def test_released_keys_find_their_dimensions():
    keys = ["size-x", "size-y", "size-z", "position-x-12", "position-x-98", "position-y-12", "position-y-48",
            "position-x-55", "position-z-45", "step-z-10", "step-y-8", "step-y-12", "step-y-20", "hole-6.6", "hole-22",
            "boss-34", "radius-22", "radius-6", "radius-12"]
    plain = Paper("part.asc", WORKSHOP, "--sheet=A3")
    paper = Paper("part.asc", WORKSHOP, "--sheet=A3", *(f"--adjust={key} offset=0.1,0.1" for key in keys))
    assert not paper.warnings, paper.warnings
    # Those that the sheet now fixes in another way come back in brackets.
    assert sorted(set(paper.words()) - set(plain.words())) == ["(12)", "(55)", "(8)", "(98)"]
    paper.span(paper.text("(98)"), 98 * paper.scale())
    assert "has no dimension “position-x-13”" in Paper("part.asc", WORKSHOP, "--adjust=position-x-13 shown=off").warnings


def test_version_1_document():
    # Its dimension was tied to a bolt hole and a corner of the rib that were then 43 apart.
    paper = Paper(SOURCE / "tests/write/fixtures/version-1.burin")
    assert {"47", "A-A", "B (5:1)", "BREAK SHARP EDGES", "R22"} <= set(paper.words())
    # It drops a radius, which nothing else gives.
    assert paper.warnings.count("\n") == 1 and "not defined: radii of curved faces (2, " in paper.warnings
    assert "2× R6" not in paper.words() and "Bearing bracket" in paper.words("FRAME")


def random_holes(chance, width, depth, thickness):
    """At most one in each cell of a grid."""
    n_columns, n_rows = chance.randint(1, 5), chance.randint(1, 3)
    room = min(width / n_columns, depth / n_rows, 3 * thickness) / 2
    kinds = [chance.choice([{}, {"depth": thickness / 2}, {"counterbore": (size * 1.6, thickness / 4)},
                            {"countersink": size * 1.4}]) | {"diameter": size}
             for size in (round(room * chance.uniform(0.2, 0.5), 2) for _ in range(chance.randint(1, 4)))]
    cells = [(column, row) for column in range(n_columns) for row in range(n_rows)]
    jitter = chance.choice([0, 0.2])
    return [Hole(*(round(size / n * (index + 0.5 + chance.uniform(-jitter, jitter)), 1)
                   for size, n, index in zip((width, depth), (n_columns, n_rows), cell)), **chance.choice(kinds))
            for cell in chance.sample(cells, chance.randint(0, min(len(cells), 9)))]


def random_sheet(chance):
    """The arguments, and how many holes there are."""
    size = [round(chance.choice([20, 60, 200]) * chance.uniform(1, 3)) for _ in range(3)]
    thickness = round(min(size) * chance.uniform(0.08, 0.25), 1)
    holes = random_holes(chance, size[0], size[1] - thickness, thickness)
    bores = [(hole.x, hole.y + thickness, hole.diameter)
             for hole in random_holes(chance, size[0], size[2] - thickness, thickness)[:3]]
    views = ["front", "top", *chance.sample(["right", "left", "bottom", "iso", "x", "y"], chance.randint(0, 3))]
    arguments = [bracket(size, thickness, holes, bores), "--dimensions=auto", "--views", ",".join(views),
                 "--sheet", chance.choice(["A4", "A4", "A3", "letter"]), "--angle", chance.choice(["first", "third"]),
                 "--orientation", chance.choice(["landscape", "portrait"])]
    if chance.random() < 0.3:
        arguments.append(f"--detail=front at=0,0,{thickness} radius={thickness}")
    return arguments, len(holes) + len(bores)


def test_random_parts():
    first = int(os.environ.get("BURIN_SEED", 0))
    for seed in range(first, first + 20):
        print("seed", seed, file=sys.stderr)
        arguments, n_holes = random_sheet(random.Random(seed))
        paper = Paper(*arguments)
        paper.check_tidy()
        paper.check_truth()
        counts = [re.match(r"(?:(\d+)× )?⌀", words) for words in paper.words()]
        assert sum(int(count[1] or 1) for count in counts if count) == n_holes or "no room" in paper.warnings


def test_real_parts():
    if not SHARED.exists():
        return "needs ../shared"
    meshes = SHARED / "corpus/mesh"
    for model in [*meshes.glob("prusa-*"), meshes / "trimesh-plate_holes.STL", meshes / "trimesh-featuretype.STL",
                  meshes / "trimesh-teapot.stl"]:
        print(model.name, file=sys.stderr)
        paper = Paper(model, WORKSHOP)
        paper.check_tidy()
        paper.check_truth()
        assert ("not defined" in paper.warnings) == ("NOT DEFINED, SEE THE MODEL:" in paper.words())
    return None


main(globals())
