#!/usr/bin/python3 -B
"""Tolerances, threads, symbols, the title block and derived views, read back with ezdxf."""
import math
import re

from harness import box_obj, main, refusal, run, tool, write
from paper import Box, Paper, same
from parts import Hole, disc, plate, prism, round_about, screw, turned

PART = "--preset=part"
CHARACTERISTICS = """straightness flatness circularity cylindricity line-profile surface-profile position parallelism
    perpendicularity angularity concentricity symmetry runout total-runout""".split()


def bush():
    return turned([(9, 0), (12.5, 0), (12.5, 40), (9, 40), (9, 0)])


def said(paper, layer="DIMENSION"):
    return " ".join(text.words for text in paper.texts if text.layer == layer).replace("−", "-")


def adjusted(model, *entries):
    return Paper(model, PART, *(f"--adjust={entry}" for entry in entries))


def test_fits_are_looked_up():
    paper = adjusted(bush(), "hole-18 tolerance=H7", "diameter-z-25 tolerance=g6")
    assert not paper.warnings, paper.warnings
    assert re.search(r"⌀18 H7\W+\+0.018 0\b", said(paper)) and re.search(r"⌀25 g6\W+-0.007 -0.020", said(paper))


def test_wording():
    for fields, words in [("tolerance=0,1", "110 ±0.1"), ("tolerance='+0.1 / −0.05'", "110 +0.10 -0.05"),
                          ("tolerance=0.1 form=limits", "110.1 109.9"), ("form=bracketed", "(110)"),
                          ("decimals=2 before=CUT after=MAX", "CUT 110.00 MAX"), ("both-units=on", "110 [4.331]"),
                          ("tolerance=0.01 unit=in", "110 ±0.25"), ("text='<> & <b>'", "110 & <b>")]:
        assert words in said(adjusted("part.asc", f"size-x {fields}")), words
    assert "UNDERLINED" in said(adjusted("part.asc", "size-x text=111"))


def test_a_converted_size_is_rounded_once():
    assert "0.157" in Paper(plate((80, 50, 4)), PART, "--views=front,top", "--shown-units=in").words()


def test_further_values_of_a_call_out():
    model = disc(80, 6, [hole._replace(counterbore=(11, 2)) for hole in round_about(6, 60, 6.6)])
    paper = adjusted(model, "hole-6.6 others='d11 H13; depth 2 0.1; ⌀60 boxed'")
    assert not paper.warnings and re.search(r"⌀11 H13\W+\+0.27 0", said(paper)) and "2 ±0.1" in said(paper), said(paper)
    assert "lacks a further value" in adjusted(model, "hole-6.6 others='⌀12 H13'").warnings


def test_what_cannot_be_is_named():
    for flag, name in [("--adjust=hole-22 tolerance=H77", "H77"), ("--adjust=hole-22 thread=M6.3", "M6.3"),
                       ("--symbol=flatness d0.1 from=0,0,0", "round zone"), ("--symbol=runout 0.1 A A from=0,0,0", "twice"),
                       ("--general-tolerance=ISO 2768-x", "f, m, c and v")]:
        assert name in refusal("draw", "part.asc", PART, flag, "-o", "no.svg", status=2)
    for entry, cause in [("hole-22 tolerance=g6", "capitals"), ("hole-22 thread=M6", "cannot be cut"),
                         ("hole-6.6 thread=M8-6g", "6H"), ("size-x tolerance=120.1/120", "far from its limits"),
                         ("step-z-10 tolerance=50", "larger than the size"), ("hole-23 tolerance=H7", "hole-22")]:
        assert cause in run("draw", "part.asc", PART, "--check", "--adjust", entry, "-o", "red.svg", status=3).stderr


def test_a_declared_thread():
    model = plate((60, 40, 20), [Hole(20, 20, 5, depth=14, n_sides=32)])
    assert "M6" not in said(Paper(model, PART))
    paper = adjusted(model, "hole-5 thread=M6 depth=10")
    assert re.search("M6 .?10.*⌀5 .?14", said(paper)), said(paper)
    [root] = [entity for entity in paper.entities
              if entity.dxftype() == "ARC" and same(entity.dxf.radius, 3 * paper.scale())]
    assert 260 < (root.dxf.end_angle - root.dxf.start_angle) % 360 < 290


def test_a_modelled_thread():
    for hand, name in [(1, "M10×1.5"), (-1, "M10×1.5-LH")]:
        paper = Paper(screw(hand, 2.6), PART, "--check")
        assert name in paper.words() and len(paper.lines("VISIBLE")) < 20, paper.words()
    odd = Paper(screw(1), PART)
    assert "LEAD 1.5 RH" in said(odd) and "M10" not in said(odd) and "not defined" in odd.warnings


def test_each_characteristic_has_its_own_sign():
    def ink(name):
        paper = Paper("part.asc", "--views=front", f"--symbol={name} 0.1 from=11,10,45 offset=40,40")
        return str(sorted(round(point.x + 2 * point.y, 2) for line in paper.lines("DIMENSION") for point in line))

    assert len({ink(name) for name in CHARACTERISTICS}) == 14


def test_symbols_are_checked():
    for symbol, words in [("position 0.1 B from=11,10,45", "datum B"), ("flatness 0.1 from=11,10,45", "cannot apply"),
                          ("datum A from=0,0,99", "not in the model")]:
        assert words in Paper("part.asc", PART, "--symbol", symbol).warnings


def test_mass():
    block = write("block.obj", box_obj(size=(100, 50, 20)))
    assert "≈785 g" in Paper(block, PART, "--material=Steel S235").words("FRAME")
    assert "200 g" in said(Paper(block, PART, "--density=2"), "FRAME")
    for arguments in [(block, "--material=Unobtainium"), (write("open.obj", box_obj(n_faces=5)), "--material=Steel")]:
        paper = Paper(*arguments, PART)
        assert "the mass is left out" in paper.warnings and not re.search(r"\d k?g\b", said(paper, "FRAME"))


def test_every_format_has_it_all():
    flags = [PART, "--adjust=hole-22 tolerance=H7", "--symbol=machined Ra 1.6 from=30,0,10", "--numbered-note=<Deburr> & oil",
             "--revision-row=C | 2027-01-04 | Wider", "--field=Project | Rover", "--table-row=Teeth | 18"]
    paper = Paper("part.asc", *flags)
    paper.check_tidy()
    run("draw", "part.asc", *flags, "-o", "all.pdf")
    run("draw", "part.asc", *flags, "-o", "all.svg")
    for text in [said(paper) + said(paper, "FRAME"), tool("pdftotext", "-raw", "all.pdf", "-").decode(),
                 tool("xmllint", "--xpath", "string(/)", "all.svg").decode()]:
        for words in ["H7", "Ra1.6", "<Deburr>&oil", "Wider", "Rover", "Teeth"]:
            assert words in text.replace(" ", ""), words


def hatched(*arguments):
    paper = Paper(*arguments, "--centre-lines=off")
    assert not paper.warnings, paper.warnings
    return paper, Box.of(point for line in paper.lines("HATCH") for point in line)


def test_half_and_broken_out_sections():
    paper, box = hatched(bush(), "--views=front", "--derived-view=half of=front")
    assert same(box.size, [3.5, 40], 0.01) and same(box.right, paper.view(25, 40).right, 0.01)
    paper, box = hatched(plate((60, 40, 10), [Hole(20, 15, 6)]), "--views=front",
                         "--derived-view=broken-out of=front at=20,15,5 radius=8")
    assert same(box.size, [16, 10], 1.1) and same((box.left + box.right) / 2 - paper.view(60, 10).left, 20, 0.6)


def test_an_offset_section_opens_each_hole():
    """Half-way between their centres lies within the larger."""
    model = plate((80, 60, 10), [Hole(30, 20, 30, n_sides=48), Hole(55, 45, 6, n_sides=48)])
    paper, box = hatched(model, "--views=top", "--derived-view=offset of=top through='30,20,0 55,45,0'")
    spans = [sorted(point.x - box.left for point in (line[0], line[-1])) for line in paper.lines("HATCH")]
    for x in range(1, 160, 2):
        is_open = 15 < x / 2 < 45 or 52 < x / 2 < 58
        assert any(low < x / 2 < high for low, high in spans) != is_open, x / 2


def test_a_break_keeps_true_values():
    paper = Paper(turned([(0, 0), (10, 0), (10, 900), (6, 900), (6, 930), (0, 930)]), PART, "--derived-view=break", "--check")
    assert "930" in paper.words() and paper.scale() >= 1 and paper.size[0] <= 420


def test_an_auxiliary_view_shows_true_size():
    wedge = prism([(0, 0), (40, 0), (0, 30)], 20)
    for views in ["top", "front"]:
        paper = Paper(wedge, f"--views={views}", "--derived-view=auxiliary at=20,15,10")
        assert paper.view(50, 20) and paper.words() == ["A", "A"]
        [(_, way)] = paper.arrows()
        assert views == "front" or same(way.angle, math.atan2(-4, -3))


def test_a_view_of_its_own():
    model = plate((60, 40, 10), [Hole(20, 15, 6)])
    flags = [model, "--sheet=A3", "--scale=1:1", "--views=front,top"]
    assert Paper(*flags).lines("HIDDEN") and not Paper(*flags, "--place=front hidden=none").lines("HIDDEN")
    assert Paper(*flags, "--place=top scale=2:1").view(120, 80)
    run("draw", *flags, "--place=top sheet=2", "-o", "two.pdf")
    pages = tool("pdftotext", "-raw", "two.pdf", "-").decode().replace(" ", "").split("\f")[:-1]
    assert len(pages) == 2 and "1/2" in pages[0] and "2/2" in pages[1] and "TOP" in pages[1]


main(globals())
