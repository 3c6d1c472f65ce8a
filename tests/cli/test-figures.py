#!/usr/bin/python3 -B
"""Smooth outlines, and what makes a figure of them: weights, thinning, haloes and shading."""
import math
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from ezdxf.math import Vec2

from harness import SOURCE, box_obj, main, run, write
from meshes import ball, ring
from paper import Box, Paper, length_of, same
from parts import bracket, disc


def centred(paper, *layers):
    lines = paper.lines(*layers)
    low, high = Box.of(point for line in paper.lines("VISIBLE") for point in line).corners
    return [[point - low.lerp(high) for point in line] for line in lines]


def along(lines):
    return [start.lerp(end, share) for line in lines for start, end in zip(line, line[1:]) for share in (0, 0.5)]


def n_loops(*arguments):
    """How many paths are visible, if all are closed."""
    run("draw", *arguments, "--hidden=none", "-o", "loops.svg")
    paths = [shape.get("d", "Z") for shape in ElementTree.parse("loops.svg").iter() if shape.get("d") or shape.get("cx")]
    return len(paths) if all(path.endswith("Z") for path in paths) else None


def test_a_coarse_ball_has_the_outline_of_its_ellipsoid():
    # Unequal radii keep it from being recognised. Its facets sag by up to 0.05 of a radius.
    for radii in ((30, 30, 30), (40, 30, 22)):
        for elevation in (0, 17, 35, 64):
            paper = Paper(ball(radii, 14), f"--view=0,{elevation}", "--hidden=none")
            lines = centred(paper, "VISIBLE")
            tilt = math.radians(elevation)
            height = math.hypot(radii[1] * math.sin(tilt), radii[2] * math.cos(tilt))
            errors = [abs(math.hypot(point.x / radii[0], point.y / height) - 1) for point in along(lines)]
            assert n_loops(f"--view=0,{elevation}", "ball.obj") == 1 and max(errors) < 0.02, (radii, elevation, max(errors))


def test_a_coarse_ring_has_the_outline_of_its_torus():
    for stretch in (1, 1.3):
        for elevation in (25, 40, 70):
            paper = Paper(ring(30, 10, 20, 12, stretch), f"--view=0,{elevation}", "--hidden=none")
            # Unstretched, the outline lies a tube's radius from the picture of the tube's centre line.
            middles = [Vec2(30 * math.cos(k * math.pi / 360), 30 * math.sin(math.radians(elevation)) * math.sin(k * math.pi / 360))
                       for k in range(720)]
            # Its inner branches lie that far from one point of the centre line, but may be nearer to another.
            def error(point):
                distances = [point.distance(middle) for middle in middles]
                return min(abs(distances[k] - 10) for k in range(720)
                           if (distances[k] - distances[k - 1]) * (distances[(k + 1) % 720] - distances[k]) <= 0)
            points = [Vec2(point.x / stretch, point.y) for line in centred(paper, "VISIBLE") for point in line[::4]]
            # Its facets sag by 0.83.
            assert len(points) > 40 and max(map(error, points)) < 0.6, (stretch, elevation, max(map(error, points)))
    assert n_loops("ring.obj", "--view=0,70") == 2


def test_a_crease_angle_keeps_the_facets():
    model = ball((40, 30, 22), 14)
    [line] = Paper(model, "--view=front", "--hidden=none", "--crease=60").lines("VISIBLE")
    assert len(line) == 15


def test_a_noisy_scan_is_its_outline_alone():
    paper = Paper(ball((40, 30, 22), 240, noise=0.006), "--preset=illustration", "--view=0,30")
    assert len(paper.lines("VISIBLE")) <= 4
    a, b = 40, math.hypot(30 / 2, 22 * math.sqrt(0.75))
    assert same(length_of(paper.lines("VISIBLE")), math.pi * (3 * (a + b) - math.sqrt((3 * a + b) * (a + 3 * b))), 4)


def test_smoothing_groups_and_normals_decide_creases():
    def visible(**options):
        return length_of(Paper(ball((40, 30, 22), 24, **options), "--view=front", "--hidden=none").lines("VISIBLE"))
    plain = visible()
    assert same(visible(group=lambda i, j: "s 1"), plain)
    # The equator is seen edge-on.
    assert same(visible(group=lambda i, j: f"s {1 + (j < 6)}") - plain, 80, 2)

    # Bends of 45 degrees are creases, unless the file's normals are shared across them.
    def normal(u, v):
        return math.cos(v) * math.cos(u) / 1.3, math.cos(v) * math.sin(u), math.sin(v)
    smooth = Paper(ring(30, 10, 24, 8, 1.3, normal=normal), "--view=top", "--hidden=none")
    assert len(smooth.lines("VISIBLE")) == 2


def test_colours_meet_in_a_line():
    write("two.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n")
    def tiles(*names):
        corners = "".join(f"v {10 * i} {y} 0\n" for i in range(4) for y in (0, 7))
        faces = "".join(f"usemtl {name}\nf {2 * i + 1} {2 * i + 3} {2 * i + 4} {2 * i + 2}\n" for i, name in enumerate(names))
        return write("tiles.obj", "mtllib two.mtl\n" + corners + faces)
    for options, n_borders in (([], 1), (["--colour-borders=off"], 0), (["--crease=30"], 0)):
        paper = Paper(tiles("red", "blue", "blue"), "--view=top", *options)
        assert same(length_of(paper.lines("VISIBLE")), 2 * 37 + 7 * n_borders), options


def test_crowded_lines_are_thinned_out():
    fins = write("fins.obj", box_obj("base", (60, 30, 2)) +
                 "".join(box_obj(f"fin{i}", (0.05, 30, 3), at=(10 + 0.1 * i, 0, 2)) for i in range(100)))
    def uprights(*options):
        lines = Paper(fins, "--view=top", "--preset=illustration", *options).lines("VISIBLE")
        return sorted({round(start.x, 3) for line in lines for start, end in zip(line, line[1:])
                       if abs(start.y - end.y) > 20})
    thinned = uprights()
    assert len(uprights("--thin-out=off")) == 202 and 10 < len(thinned) < 22
    assert min(right - left for left, right in zip(thinned, thinned[1:])) > 0.5


def test_a_halo_leaves_no_gap_where_an_edge_ends_on_another():
    step = write("step.obj", box_obj("low", (40, 20, 10)) + box_obj("high", (20, 20, 10), at=(0, 0, 10)))
    plain = length_of(Paper(step, "--view=front", "--hidden=none").lines("VISIBLE"))
    assert same(length_of(Paper(step, "--view=front", "--hidden=none", "--pen-halo=1").lines("VISIBLE")), plain)


def pens_of(*arguments):
    run("draw", *arguments, "-o", "pens.svg")
    return {group.get("id"): group for group in ElementTree.parse("pens.svg").iter() if group.get("stroke-width")}


def test_weight_tells_depth():
    pens = pens_of(ring(30, 10, 32, 16, 1.3), "--preset=illustration", "--view=0,25")
    widths = [float(pens[name].get("stroke-width")) for name in ("outline", "inner-outline", "taper-1", "taper-2", "taper-3")]
    assert widths == sorted(set(widths), reverse=True)
    assert set(pens_of("ring.obj", "--preset=illustration", "--view=0,25", "--depth-weights=off")) == {"outline"}


def test_shading_follows_rulings():
    paper = Paper(disc(40, 30, []), "--view=front", "--hidden=none", "--line-shading=lines")
    lines = centred(paper, "SHADING")
    assert len(lines) >= 6 and all(len(line) == 2 and same(line[0].x, line[1].x) and abs(line[0].x) < 20 for line in lines)
    # They close up towards the outlines.
    places = sorted(line[0].x for line in lines)
    gaps = [right - left for left, right in zip(places, places[1:])]
    assert gaps[-1] < gaps[-3] and min(gaps) > 0.25


def test_stipple_stays_inside_and_repeats():
    model = ball((40, 30, 22), 32)
    dots = centred(Paper(model, "--view=front", "--line-shading=stipple"), "SHADING")
    assert len(dots) > 200 and all(math.hypot(dot[0].x / 40, dot[0].y / 22) < 1 for dot in dots)
    # The light is at the upper left.
    assert sum(dot[0].x - dot[0].y > 0 for dot in dots) > 0.7 * len(dots)
    for threads in (1, 3):
        run("draw", model, "part.asc", "--line-shading=stipple", f"--threads={threads}", "-o", f"{threads}.svg")
    assert Path("1.svg").read_bytes() == Path("3.svg").read_bytes()


def test_a_design_patent_fills_its_page_in_reading_order():
    paper = Paper(bracket(), "--preset=patent", "--views=design")
    places = [paper.text(f"FIG. {k}").at for k in range(1, 8)]
    assert len(paper.texts) == 7 and paper.lines("SHADING")
    assert all(after.y < before.y - 30 or (after.x > before.x and abs(after.y - before.y) < 30)
               for before, after in zip(places, places[1:]))
    for views in ("design", "iso"):
        width, height = Box.of(point for line in Paper(bracket(), "--preset=patent", f"--views={views}").lines("VISIBLE")
                               for point in line).size
        assert max(width / (210 - 25.4 - 15.9), height / (297 - 25.4 - 10)) > 0.9


def test_views_are_groups_in_svg():
    run("draw", bracket(), "--sheet=A4", "--views=front,top", "-o", "sheet.svg")
    root = ElementTree.parse("sheet.svg").getroot()
    label = "{http://www.inkscape.org/namespaces/inkscape}label"
    layers = {layer.get("id"): [view.get(label) for view in layer if view.get(label)] for layer in root}
    assert sorted(layers["visible"]) == sorted(layers["hidden"]) == ["front", "top"]
    names = [group.get("id") for group in root.iter() if group.get("id")]
    assert len(names) == len(set(names)) and "section" not in Path("sheet.svg").read_text()


def test_the_corpus():
    shared = SOURCE.parent / "shared"
    if not (shared / "tools/check-figure").exists():
        return "../shared is absent"
    for path, most_ends, most_kinks in (("asc/sdl2rect-knot.asc", 8, 5), ("asc/retro-duck.asc", 8, 5),
                                        ("mesh/trimesh-bunny.ply", 70, 30), ("mesh/trimesh-suzanne.ply", 70, 20),
                                        ("asc/sdl2rect-teapot.asc", 70, 11)):
        run("draw", shared / "corpus" / path, "--preset=illustration", "--width=150", "-o", "figure.svg")
        said = subprocess.run([shared / "tools/check-figure", "figure.svg"], capture_output=True, text=True, check=False).stdout
        ends, specks, kinks, _ = map(int, re.findall(r"\d+", said))
        assert ends <= most_ends and specks == 0 and kinks <= most_kinks, (path, said)
    return None


main(globals())
