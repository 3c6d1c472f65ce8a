#!/usr/bin/python3 -B
"""Options that cannot act are warned of, and what was saved is found again or flagged."""
import math
from pathlib import Path

from harness import box_obj, info, info_and_warnings, main, near, run, write
from paper import Paper
from parts import Hole, plate

RENDER = ["render", "part.asc", "--size=120x90"]
DRAW = ["draw", "part.asc"]
IDLE = [
    (DRAW, "svg", ["--title=A", "--owner=A", "--orientation=portrait", "--angle=third", "--dpi=50", "--dxf-version=r12",
                   "--section-side=positive", "--focal-length=20", "--shown-units=in", "--isocurves=4", "--explode=1",
                   "--adjust=size-x shown=off", "--stroke-letters=on"]),
    ([*DRAW, "--preset=workshop"], "svg", ["--view=top", "--projection=perspective", "--roll=10", "--near=1"]),
    ([*DRAW, "--cut-file=slice"], "dxf", ["--sheet=A3", "--note=A", "--views=top", "--hidden=none", "--pen-halo=1",
                                          "--dimensions=auto", "--lines=all", "--centre-lines=on", "--title=A"]),
    ([*DRAW, "--hidden=none"], "pdf", ["--hidden-pen=1", "--pen-dash=3", "--pen-layers"]),
    (RENDER, "png", ["--dash=3", "--line-width=4", "--reflection=0.5", "--step-max=9", "--texture-filter=off"]),
    ([*RENDER, "--mode=hidden"], "png", ["--shading=flat", "--light=point", "--edges=on", "--environment=zebra"]),
]


def output_of(call, extension):
    said = run(*call, "-o", f"a.{extension}").stderr
    return Path(f"a.{extension}").read_bytes(), said


def test_idle_options_are_warned_of_and_do_nothing():
    for call, extension, options in IDLE:
        plain, said = output_of(call, extension)
        assert not said, said
        for option in options:
            output, said = output_of([*call, option], extension)
            assert f"warning: {option.split('=')[0]}: it has no effect" in said and output == plain, (call, option)
    assert "--shade-pictorial: it has no effect" in run("draw", "part.asc", "--views=front,y=0@top,top",
                                                        "--shade-pictorial", "-o", "a.svg").stderr
    assert "no effect" in info_and_warnings("part.asc", "--shown-units=in")[1]
    assert "no effect" in info_and_warnings("part.asc", "--up=y")[1]


def test_options_that_act_are_not_warned_of():
    for call, extension in [([*DRAW, "--sheet=A4", "--title=A", "--views=camera,front,top", "--view=20,20"], "svg"),
                            ([*DRAW, "--dpi=20", "--lines=all", "--units=cm", "--scale=1:10"], "png"),
                            ([*RENDER, "--mode=dashed", "--dash=3", "--lines=all", "--view=top"], "png")]:
        assert not output_of(call, extension)[1]


def test_keys_outlast_a_change_of_unit():
    model = [plate((80, 50, 10), [Hole(20, 25, 6.6), Hole(55, 25, 12)]), "--preset=workshop"]
    for unit, key, gone, kept in [("in", "hole-6.6", "⌀0.26", "⌀0.472"), ("mm", "hole-0.26", "⌀6.6", "⌀12"),
                                  ("cm", "hole-0.66", "⌀0.66", "⌀1.2")]:
        assert gone in Paper(*model, f"--shown-units={unit}").words()
        words = Paper(*model, f"--shown-units={unit}", f"--adjust={key} shown=off").words()
        assert gone not in words and kept in words
    said = run("draw", *model, "--adjust=hole-7 shown=off", "--place=side offset=1,1", "-o", "a.svg").stderr
    assert "no dimension “hole-7”" in said and "no view “side”" in said


def test_a_saved_measure_is_flagged_once_its_model_has_changed():
    write("a.burin", "burin-document 1\nmodel = box.obj\nmeasure = vertex:0,0,0 vertex:10,0,0\n")
    write("box.obj", box_obj())
    found, said = info_and_warnings("a.burin")
    assert "moved" not in found["measures"][0] and not said
    write("box.obj", box_obj(size=(12, 20, 30)))
    found, said = info_and_warnings("a.burin")
    assert near(found["measures"][0]["moved"], 2) and "no longer" in said


def test_snapping_follows_the_crease_angle():
    write("roof.obj", "v 0 0 0\nv 0 20 0\nv 10 0 1\nv 10 20 1\nv 20 0 0\nv 20 20 0\nf 1 3 4 2\nf 3 5 6 4\n")
    for crease, kind in [(30, "face"), (5, "edge")]:
        assert info("roof.obj", "--measure=10,10,1", f"--crease={crease}")["measures"][0]["of"] == [kind]


def test_many_slots_are_all_given():
    model = plate((200, 60, 4), [Hole(15 + 20 * i, 30, 4, slot=8) for i in range(9)])
    paper = Paper(model, "--preset=workshop", "--sheet=A3")
    assert "9× SLOT 4 WIDE" in paper.words() and not paper.warnings


def test_a_sheet_of_patches_agrees_with_info():
    write("hump.bpt", "1\n3 1\n" + "".join(f"{x} {y} {z}\n" for y in (0, 40)
                                           for x, z in [(0, 0), (10, 97), (50, 11), (60, 0)]))
    height = info("hump.bpt")["size"][2]
    assert f"{height:.2f}" in Paper("hump.bpt", "--preset=workshop").words()


def test_no_ellipse_passes_a_full_turn():
    ellipses = [entity for entity in Paper("part.asc", "--view=30,20").entities if entity.dxftype() == "ELLIPSE"]
    assert 6.28 < max(ellipse.dxf.end_param for ellipse in ellipses) <= 2 * math.pi


main(globals())
