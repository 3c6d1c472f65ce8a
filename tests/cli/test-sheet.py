#!/usr/bin/python3 -B
"""Sheets, read back with ezdxf: their scale, where the views stand, the frame and the presets."""
import re
from pathlib import Path

from harness import main, refusal, run
from paper import Box, Paper, same
from parts import Hole, bracket, plate


def test_true_scale():
    model = bracket()
    for flags, scale in [(["--sheet=A4"], 1), (["--sheet=A2"], 2), (["--sheet=A3", "--scale=1:2.5"], 0.4),
                         (["--sheet=A4", "--units=m"], 0.001)]:
        paper = Paper(model, "--dimensions=auto", *flags)
        assert paper.scale() == scale
        factor = scale * (1000 if "--units=m" in flags else 1)
        for width, height in [(80, 40), (80, 50), (50, 40)]:
            paper.view(width * factor, height * factor)
        assert same(sorted(diameter / factor for _, diameter in paper.circles()), [6.6, 6.6, 11, 11, 16])


def test_first_and_third_angle():
    for angle, sign in [("first", -1), ("third", 1)]:
        paper = Paper(bracket(), "--sheet=A4", "--dimensions=auto", "--angle", angle)
        front, top, right = paper.view(80, 40), paper.view(80, 50), paper.view(50, 40)
        assert len(paper.views()) == 4
        assert same(top.left, front.left) and (top.bottom - front.bottom) * sign > 0
        assert same(right.bottom, front.bottom) and (right.left - front.left) * sign > 0
        # From the right the upright is on the right, and from above the bolts are at the bottom.
        assert same(min(point.x for line in paper.lines("VISIBLE") for point in line
                        if right.pad(1).holds(Box.of([point])) and same(point.y, right.top)), right.right - 6)
        assert same([centre.y - top.bottom for centre, size in paper.circles() if same(size, 11)], [18, 18])

        [cone] = [line for line in paper.lines("FRAME") if len(line) == 5 and Box.of(line).size[0] < 10]
        wide_end, circles = max(cone, key=lambda point: point.y), paper.circles("FRAME")[0][0]
        by_wide_end = abs(circles.x - wide_end.x) == min(abs(circles.x - point.x) for point in cone)
        assert by_wide_end == (angle == "first")


def test_six_views():
    # Each view is told by the one hole that it shows in full, or hidden.
    model = bracket(holes=[Hole(15, 18, 7, depth=3)], bores=[(20, 24, 16)])
    paper = Paper(model, "--sheet=A3", "--scale=1:1", "--angle=third", "--views=back,bottom,left,right,top,front")
    front, back = sorted(centre for centre, size in paper.circles() if same(size, 16))
    [top], [bottom] = ([centre for centre, size in paper.circles(layer) if same(size, 7)]
                       for layer in ("VISIBLE", "HIDDEN"))
    assert same(front.y, back.y) and same(top.x, front.x - 5) and same(bottom.x, top.x) and bottom.y < front.y < top.y
    row = sorted(box for box in paper.views() if box.bottom < front.y < box.top)
    assert same([box.size[0] for box in row], [50, 80, 50, 80])
    assert same([front.x - row[1].left, row[3].right - back.x], [20, 20])


def test_largest_scale_that_fits():
    for size, scale, larger in [((8, 5, 2), "10:1", "20:1"), ((800, 500, 200), "1:10", "1:5")]:
        flags = [plate(size), "--sheet=A4", "--dimensions=auto"]
        assert scale in Paper(*flags).words("FRAME")
        assert f"they do at {scale}" in refusal("draw", *flags, "--scale", larger, "-o", "a.pdf", status=2)
        assert not Path("a.pdf").exists()


def test_papers():
    model = plate((40, 30, 5))
    for name, size in {"A4": [297, 210], "A3": [420, 297], "A2": [594, 420], "A1": [841, 594], "A0": [1189, 841],
                       "letter": [279.4, 215.9], "tabloid": [431.8, 279.4], "ansi-e": [1117.6, 863.6]}.items():
        for orientation, way in [("landscape", 1), ("portrait", -1)]:
            paper = Paper(model, "--sheet", name, "--orientation", orientation)
            assert same(paper.size, size[::way])
            assert any(same(Box.of(line), [20, 10, paper.size[0] - 10, paper.size[1] - 10])
                       for line in paper.lines("FRAME"))
            paper.check_tidy()
            assert paper.document.layers.get("VISIBLE").dxf.lineweight == (70 if size[0] > 800 else 50)


def test_sheet_alone_is_four_views_and_the_pictorial_one_has_no_hidden_lines():
    model = bracket()
    paper = Paper(model, "--sheet=A4")
    [iso] = [box for box in paper.views() if same(box.size[0], 130 / 2 ** 0.5)]
    assert paper.lines("HIDDEN") and not any(iso.meets(Box.of(line).pad(0.1)) for line in paper.lines("HIDDEN"))
    run("draw", model, "--sheet=A4", "--views=front,top,right,iso", "-o", "named.dxf")
    assert Path("named.dxf").read_bytes() == Path("paper.dxf").read_bytes()


def test_title_block():
    fields = {"title": "A long title that has to take two lines, and then to shrink", "number": "X" * 60,
              "owner": "Ωμέγα", "creator": "José", "approver": "Пётр", "date": "2020-02-29",
              "document-type": "Part drawing", "sheet-number": "2/3"}
    model = plate((40, 30, 5))
    paper = Paper(model, "--sheet=A4", *(f"--{name}={text}" for name, text in fields.items()))
    paper.check_tidy()
    written = " ".join(text.words for text in paper.texts)
    assert all(text in written for text in [*fields.values(), model, "mm"]) and not paper.warnings
    assert not re.search(r"\d{4}", " ".join(Paper(model, "--sheet=A4").words("FRAME")))
    assert "no installed font" in Paper(model, "--sheet=A4", "--title=\U0010fffd").warnings


def test_wrong_unit_is_noticed_on_a_sheet():
    model = plate((0.08, 0.05, 0.006))
    assert "--units m" in Paper(model, "--sheet=A4").warnings
    assert not Paper(model, "--sheet=A4", "--units=mm").warnings


def test_section_and_its_cutting_line():
    paper = Paper(bracket(), "--sheet=A3", "--scale=1:1", "--views=top,y=18")
    top, section = paper.view(80, 50), paper.view(80, 40)
    assert paper.words() == ["A", "A", "A-A"] and same(paper.text("A-A").at.x, section.left + 40)
    assert same(top.left, section.left) and len(paper.arrows()) == 2
    assert all(same([tip.y, *way], [top.bottom + 18, 0, 1]) for tip, way in paper.arrows())
    assert same(Box.of(sum(paper.lines("HATCH"), [])), [section.left, section.bottom, section.right, section.bottom + 6])
    assert not any(section.meets(Box.of(line).pad(0.1)) for line in paper.lines("HIDDEN"))
    paper.check_tidy()


def test_detail():
    paper = Paper(bracket(), "--sheet=A3", "--scale=1:1", "--views=top", "--detail=top at=65,18,6 radius=8 scale=5:1")
    top = paper.view(80, 50)
    (ring, small), (middle, large) = sorted(paper.circles("DIMENSION"), key=lambda circle: circle[1])
    assert same([*ring, small, large], [top.left + 65, top.bottom + 18, 16, 80])
    assert same(sorted(size for centre, size in paper.circles() if same(centre, middle)), [33, 55])
    assert paper.words() == ["A", "A (5:1)"]
    paper.check_tidy()


def test_sections_and_details_that_miss():
    flags = [bracket(), "--sheet=A4"]
    assert "cuts nothing" in Paper(*flags, "--views=front,z=100").warnings
    assert "detail A has no edge" in Paper(*flags, "--detail=front at=20,0,25 radius=3").warnings
    assert "larger than" in refusal("draw", *flags, "--detail=front at=0,0,0 radius=3000", "-o", "a.svg", status=2)


def test_moved_views_stay_in_line_and_in_the_frame():
    flags = [bracket(), "--sheet=A3", "--scale=1:1", "--views=front,top,right"]
    before, after = Paper(*flags), Paper(*flags, "--place=top offset=9,-7", "--place=right offset=-9000,5")
    top = before.view(80, 50)
    assert same(after.view(80, 50)[:2], [top.left, top.bottom - 7])
    assert same(after.view(50, 40).bottom, after.view(80, 40).bottom)
    after.check_tidy()


def test_text_on_text_is_reported():
    flags = [bracket(), "--preset=workshop"]
    at = Paper(*flags).text("80").at
    assert "“DEBURR” lies on “80”" in Paper(*flags, f"--note=DEBURR offset={at.x},{at.y}").warnings
    assert not Paper(*flags, "--note=DEBURR offset=50,190").warnings


def test_workshop_preset():
    model = bracket()
    run("draw", model, "--preset=workshop", "-o", "preset.svg")
    run("draw", model, "--sheet=A4", "--dimensions=auto", "-o", "flags.svg")
    assert Path("preset.svg").read_bytes() == Path("flags.svg").read_bytes()


def test_illustration_preset():
    paper = Paper(bracket(), "--preset=illustration")
    assert {entity.dxf.layer for entity in paper.entities} == {"VISIBLE"}
    usual = paper.document.layers.get("VISIBLE").dxf.lineweight
    assert usual == 70 and {entity.dxf.get("lineweight", usual) for entity in paper.entities} == {35, 50, 70}


def test_patent_preset():
    model = bracket()
    paper = Paper(model, "--preset=patent", "--views=front,top,iso,x=15")
    assert same(paper.size, [210, 297]) and not paper.lines("FRAME", "HIDDEN")
    assert paper.words() == ["4", "4", "FIG. 1", "FIG. 2", "FIG. 3", "FIG. 4"]
    assert all(text.height >= 3.2 for text in paper.texts)
    margins = Box(25.4, 10, 210 - 15.9, 297 - 25.4)
    assert all(margins.holds(box) for box in [Box.of(line) for _, line in paper.drawn] + [t.box for t in paper.texts])
    assert not Paper(model, "--preset=patent", "--views=iso").texts


def test_plot_preset():
    paper = Paper(bracket(), "--preset=plot", "--sheet=A4", "--dimensions=auto")
    assert {entity.dxf.layer for entity in paper.entities} == {"PEN1", "PEN2"}
    assert not paper.texts and not paper.arrows()
    assert {line.dxf.name.upper() for line in paper.document.linetypes} == {"BYBLOCK", "BYLAYER", "CONTINUOUS"}


main(globals())
