#!/usr/bin/python3 -B
"""A drawing's size on paper, and its dashes."""
import re
from pathlib import Path
from xml.etree import ElementTree

from harness import box_obj, main, near, run

SVG = "{http://www.w3.org/2000/svg}"


def draw(*arguments):
    done = run("draw", *arguments, "-o", "a.svg")
    root = ElementTree.parse("a.svg").getroot()
    return root, [float(root.get(side).removesuffix("mm")) for side in ("width", "height")], done.stderr


def test_fit_takes_the_largest_round_scale():
    for size, factor in ((0.003, 50000), (3, 50), (136, 2), (137, 1), (2800, 0.05), (1e6, 0.0002)):
        Path("box.obj").write_text(box_obj(size=(size, size, size / 2)))
        _, page, warnings = draw("box.obj", "--view=front", "--scale=fit")
        assert near(page, [size * factor + 4, size * factor / 2 + 4]) and not warnings, (size, page)


def test_plain_draw_stays_at_full_size():
    Path("box.obj").write_text(box_obj(size=(2800, 10, 10)))
    assert draw("box.obj", "--view=front")[1] == [2804, 14]


def test_fit_holds_dimensions_too():
    _, page, _ = draw("part.asc", "--views=front,top,right", "--dimensions=auto", "--scale=fit")
    assert 277 / 2.5 < max(page) <= 277 and min(page) <= 190, page


def test_width():
    for arguments in (["part.asc"], ["vase.bpt"], ["scene.asc", "--projection=perspective"],
                      ["part.asc", "--section=x"], ["part.asc", "--views=front,right"]):
        _, page, warnings = draw(*arguments, "--width=85")
        assert abs(page[0] - 85) < 0.03 and not warnings, (arguments, page, warnings)


def test_a_width_that_cannot_be_had_is_said():
    for option in ("--preset=workshop", "--cut-file=outline"):
        assert "--width" in draw("part.asc", option, "--width=20")[2]


def test_dash_and_gap():
    root, _, _ = draw("part.asc", "--scale=5:1", "--pen-dash=6", "--pen-gap=2")
    patterns = [[float(length) for length in path.get("stroke-dasharray").split()]
                for path in root.find(f".//{SVG}g[@id='hidden']").iter(SVG + "path")]
    fitted = sorted(dash for dash, gap in patterns if gap and near(dash / gap, 3, 1e-3))
    assert len(fitted) > len(patterns) / 2 and abs(fitted[len(fitted) // 2] - 6) < 0.6, patterns


def test_either_side_of_a_section():
    Path("box.obj").write_text(box_obj())
    for side, low, high in (("positive", 0, 3), ("negative", 3, 10)):
        run("convert", "box.obj", "--section=x=3", f"--section-side={side}", "-o", "cut.obj")
        xs = [float(x) for x in re.findall(r"^v (\S+)", Path("cut.obj").read_text(), re.M)]
        assert near([min(xs), max(xs)], [low, high]), xs


main(globals())
