#!/usr/bin/python3 -B
"""Drawings in each format, read back with ezdxf, poppler, qpdf, librsvg and Python's XML parser."""
import math
import re
import shutil
import struct
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from harness import main, refusal, run, tool
from paper import Box, Paper, length_of, same
from parts import bracket, disc, plate

SVG, INKSCAPE = "{http://www.w3.org/2000/svg}", "{http://www.inkscape.org/namespaces/inkscape}"
DPI = 127
PX_PER_MM = DPI / 25.4

# Between them: every layer, lines, arcs, ellipses, splines, arrows and turned text.
SHEET = ["part.asc", "--preset=workshop", "--views=front,top,x=43,iso"]
DRAWINGS = [SHEET, ["part.asc", "--view=30,20"], ["part.asc", "--view=200,-50", "--hidden=dotted"],
            ["vase.bpt", "--scale=1:2"], ["part.asc", "--projection=perspective", "--section=x"]]


def draw(name, *arguments):
    run("draw", *arguments, "-o", name)
    return name


def svg(*arguments):
    return ElementTree.parse(draw("a.svg", *arguments)).getroot()


def group(root, name):
    return root.find(f".//{SVG}g[@id='{name}']")


def ink_of(name):
    """The dark pixels, counted from the top left."""
    if name.endswith(".png"):
        width, height = (side / PX_PER_MM for side in struct.unpack(">II", Path(name).read_bytes()[16:24]))
        Path("wrapped.svg").write_text(f'<svg xmlns="{SVG[1:-1]}" width="{width}mm" height="{height}mm">'
                                       f'<image href="{name}" width="100%" height="100%"/></svg>')
        name = "wrapped.svg"
    if name.endswith(".svg"):
        tool("rsvg-convert", "--format=pdf", "-o", "converted.pdf", name)
        name = "converted.pdf"
    _, size, _, pixels = tool("pdftoppm", "-gray", "-r", str(DPI), name).split(b"\n", 3)
    width = int(size.split()[0])
    return {(dark.start() % width, dark.start() // width) for dark in re.finditer(rb"[\0-\xd0]", pixels)}


def strays(pixels, ink):
    """Those with no ink within about 0.4 mm."""
    return [(x, y) for x, y in pixels - ink
            if not any((x + dx, y + dy) in ink for dx in range(-2, 3) for dy in range(-2, 3))]


def test_every_format_shows_the_same():
    for arguments in DRAWINGS:
        paper = Paper(*arguments)
        from_dxf = {(int(point.x * PX_PER_MM), int((paper.size[1] - point.y) * PX_PER_MM))
                    for line in paper.lines("VISIBLE", "HATCH", "DIMENSION", "FRAME") for point in line}
        from_pdf = ink_of(draw("a.pdf", *arguments))
        assert from_dxf and not strays(from_dxf, from_pdf), arguments
        for name in ("a.svg", "a.png"):
            ink = ink_of(draw(name, *arguments, f"--dpi={DPI}"))
            # Each program shades the last pixels of a dot or a small letter in its own way.
            assert len(strays(ink, from_pdf) + strays(from_pdf, ink)) <= len(ink) / 1000, (name, arguments)


def test_dxf_passes_the_audit():
    for arguments in [*DRAWINGS, [*SHEET, "--preset=plot", "--sheet=A4"], ["part.asc", "--cut-file=slice"]]:
        new, old = Paper(*arguments), Paper(*arguments, "--dxf-version=r12")
        for paper, version in [(new, "AC1015"), (old, "AC1009")]:
            audit, layers = paper.document.audit(), paper.document.layers
            assert paper.document.dxfversion == version and not audit.errors and not audit.fixes, arguments
            used = [layers.get(name) for name in {entity.dxf.layer for entity in paper.entities}]
            assert len({layer.dxf.color for layer in used}) == len(used)
            assert all(layer.dxf.linetype in paper.document.linetypes for layer in used)
            assert all(entity.dxf.flags & 128 for entity in paper.entities if "POLYLINE" in entity.dxftype())
        assert {entity.dxftype() for entity in old.entities} <= {"LINE", "ARC", "CIRCLE", "POLYLINE", "SOLID", "TEXT"}
        assert [new.document.header[name] for name in ("$INSUNITS", "$MEASUREMENT")] == [4, 1]
        assert same(length_of(old.lines("VISIBLE", "PEN1")) / length_of(new.lines("VISIBLE", "PEN1")), 1, 1e-4)


def test_layers():
    names = ["frame", "hatch", "centre", "hidden", "visible", "dimension"]
    root = svg(*SHEET)
    assert [(layer.get("id"), layer.get(INKSCAPE + "groupmode")) for layer in root.findall(SVG + "g")] == [(n, "layer") for n in names]
    assert all(path.get("stroke-dasharray") for path in group(root, "hidden").iter(SVG + "path"))
    paper = Paper(*SHEET)
    assert {entity.dxf.layer for entity in paper.entities} == {name.upper() for name in names}
    assert [paper.document.layers.get(name).dxf.linetype for name in ("HIDDEN", "CENTRE")] == ["DASHED", "CENTER"]


def test_units_and_scale_are_exact_and_pens_keep_their_width():
    model = plate((80, 50, 6))
    for flags, factor in [([], 1), (["--scale=1:8"], 1 / 8), (["--units=in"], 25.4), (["--units=cm", "--scale=3:2"], 15),
                          (["--units=m", "--scale=1:500"], 2)]:
        arguments = [model, "--view=top", *flags]
        paper, root = Paper(*arguments), svg(*arguments)
        paper.view(80 * factor, 50 * factor)
        assert [root.get("width"), root.get("height")] == [f"{side:g}mm" for side in paper.size]
        assert root.get("viewBox") == "0 0 {:g} {:g}".format(*paper.size)
        assert [pen.get("stroke-width") for pen in group(root, "visible")] == ["0.5"]
        tool("qpdf", "--check", draw("a.pdf", *arguments))
        box = re.search(rb"MediaBox: +\S+ +\S+ +(\S+) +(\S+)", tool("pdfinfo", "-box", "a.pdf"))
        assert same([float(side) * 25.4 / 72 for side in box.groups()], paper.size, 0.005)
    draw("a.png", model, "--sheet=A4", "--dpi=254")
    assert struct.unpack(">II", Path("a.png").read_bytes()[16:24]) == (2970, 2100)


def test_names_and_titles_stay_text():
    title, owner, name = r"<b>&amp; 100%% ^J \P ⌀ (x)", "Ωμέγα Größe Кронштейн", "a \"b\" & <c>.asc"
    shutil.move(bracket(), name)
    arguments = [name, "--preset=workshop", "--title", title, "--owner", owner, "--number", "one\ttwo\x01"]
    wanted = [title, name, "one two", "2× ⌀6.6", "⌴ ⌀11 ↧2", *owner.split()]
    draw("a.pdf", *arguments)
    tool("qpdf", "--check", "a.pdf")
    assert b"osifont" in tool("pdffonts", "a.pdf")
    for written in ["\n".join("".join(text.itertext()) for text in svg(*arguments).iter(SVG + "text")),
                    "\n".join(text.words for text in Paper(*arguments).texts),
                    "\n".join(text.words for text in Paper(*arguments, "--dxf-version=r12").texts),
                    tool("pdftotext", "-raw", "a.pdf", "-").decode()]:
        squeezed = "".join(written.split())
        assert all("".join(text.split()) in squeezed for text in wanted), written


def test_lines_are_chained_and_inked_once():
    paper = Paper(bracket(), "--view=front")
    assert sorted(entity.dxftype() for entity in paper.entities if entity.dxf.layer == "VISIBLE") == [
        "CIRCLE", "LINE", "LWPOLYLINE"]
    assert same(length_of(paper.lines("VISIBLE")), 3 * 80 + 2 * 40 + 16 * math.pi, 0.02)
    assert same(length_of(paper.lines("HIDDEN")), 2 * (11 + 2 * 6))
    assert not Paper(bracket(), "--view=front", "--arcs=off").circles()


def test_hidden_styles():
    model = bracket()
    for style, pattern in [("dashed", [3, 0.75]), ("dotted", [0.025, 0.975]), ("solid", [])]:
        for path in group(svg(model, "--view=back", "--hidden", style), "hidden").iter(SVG + "path"):
            found = [float(length) for length in path.get("stroke-dasharray", "").split()]
            assert same([length / sum(found) for length in found], [length / sum(pattern) for length in pattern])
    assert group(svg(model, "--hidden=none"), "hidden") is None


def test_each_class_has_its_pen():
    root = svg("part.asc", "--outline-pen=1,red", "--crease-pen=0.3", "--tangent-pen=#00f", "--hidden-pen=off")
    assert {pen.get("id"): (pen.get("stroke-width"), pen.get("stroke")) for layer in root for pen in layer} == {
        "outline": ("1", "#ff0000"), "crease": ("0.3", "#000000"), "tangent": ("0.25", "#0000ff")}
    assert same(length_of(Paper(plate((10, 10, 10)), "--crease-pen=off").lines("VISIBLE")), 60 * math.sqrt(2 / 3))
    # The ends of a rod are creases too, and its sides only outlines.
    assert same(length_of(Paper(disc(20, 7, []), "--view=front", "--outline-pen=off").lines("VISIBLE")), 2 * 20)


def test_for_plotters():
    # The edge behind the upright is 80 long: 22 dashes, with gaps a quarter as long.
    paper = Paper(bracket(holes=[], bores=[]), "--view=back", "--explode-dashes")
    dashes = paper.lines("HIDDEN")
    assert same([length_of([dash]) for dash in dashes], [80 / (22 + 21 / 4)] * 22)
    assert same(Box.of(sum(dashes, [])).size, [80, 0])
    assert paper.document.layers.get("HIDDEN").dxf.linetype == "CONTINUOUS"

    root = svg(*SHEET, "--preset=plot", "--sheet=A4", "--dimensions=auto", "--hidden-pen=red")
    assert [layer.get(INKSCAPE + "label")[0] for layer in root.findall(SVG + "g")] == ["1", "2", "3"]
    assert all(len({(pen.get("stroke"), pen.get("stroke-width")) for pen in layer}) == 1 for layer in root)
    assert not re.search("dasharray|<text|fill=\"#", Path("a.svg").read_text())
    lines = Paper("scene.asc", "--preset=plot", "--lines=all").lines("PEN2")
    assert length_of(zip((line[-1] for line in lines), (line[0] for line in lines[1:]))) < length_of(lines)


def test_stroke_letters():
    flags = [plate((10, 10, 10)), "--view=top", "--stroke-letters=on", "--note"]
    # An H is three strokes and a U one; the dots on that are two more.
    for text, n_strokes in [("H", 3), ("HÜ", 6)]:
        assert len(Paper(*flags, text).lines("DIMENSION")) == n_strokes
    [outline] = Paper(*flags, "Г").lines("DIMENSION")
    assert same(outline[0], outline[-1])


def test_unlikely_sizes_are_warned_of():
    for size, advice in [((2, 1, 0.25), "--units in"), ((0.08, 0.05, 0.006), "--units m"), ((9000, 50, 6), "--scale 1:50")]:
        assert advice in Paper(plate(size), "--view=top").warnings
    assert not Paper(plate((6, 5, 1)), "--view=top").warnings


def test_no_wrong_file():
    model = plate((80, 50, 6))
    for arguments, status in [(["-o", "out.eps"], 2), (["-o", "missing/out.svg"], 1),
                              (["--section=z=-1", "-o", "out.svg"], 1),
                              (["--cut-file=slice", "--section=z=7", "-o", "out.dxf"], 1),
                              (["--cut-file=outline", "--section-pen=off", "-o", "out.dxf"], 1),
                              (["--units=m", "-o", "out.png"], 2)]:
        refusal("draw", model, *arguments, status=status)
        assert not list(Path().glob("*out.*"))


def test_same_bytes_for_any_number_of_threads():
    for name in ("a.svg", "a.pdf", "a.dxf", "a.png"):
        assert len({Path(draw(name, *SHEET, "--shade-pictorial", "--dpi=50", "--threads", count)).read_bytes()
                    for count in "13"}) == 1


def test_shading():
    flags = [bracket(), "--views=iso", "--shade-pictorial"]
    assert svg(*flags).find(SVG + "image") is not None
    assert b"image" in tool("pdfimages", "-list", draw("a.pdf", *flags))
    assert "cannot hold shading" in Paper(*flags).warnings


main(globals())
