#!/usr/bin/python3 -B
"""What `info` says, and how several files and their edits make one scene."""
import re
from pathlib import Path

from harness import box_obj, info, main, near, refusal, run


def test_json_of_a_box():
    Path("box.obj").write_text(box_obj("Box01"))
    wanted = {"format": "obj", "triangles": 12, "vertices": 8, "patches": 0,
              "objects": [{"name": "Box01", "triangles": 12}],
              "bounds": {"min": [0, 0, 0], "max": [10, 20, 30]}, "area": 2200, "volume": 6000,
              "closed": True, "border_edges": 0, "non_manifold_edges": 0, "holes": []}
    for flags in ([], ["--up", "y", "--units", "in"]):
        found = info("box.obj", *flags)
        assert {key: found[key] for key in wanted} == wanted
    assert "254.00 × 508.00 × 762.00 mm" in run("info", "box.obj", "--units=in", "--shown-units=mm").stdout


def test_tiny_volumes_keep_their_digits():
    Path("speck.obj").write_text(box_obj(size=(1e-4, 2e-4, 3e-4)))
    assert "6.000e-12 mm³" in run("info", "speck.obj").stdout


def test_huge_volumes_keep_their_decimals():
    Path("huge.obj").write_text(box_obj(size=(50000.1, 50000.1, 50000.1)))
    assert re.search(r"Volume +12500075000150[01]\.\d\d mm³", run("info", "huge.obj").stdout)


def test_check():
    Path("open.obj").write_text(box_obj(n_faces=5))
    run("info", "--check", "part.asc")
    run("info", "--check", "vase.bpt")
    assert "Border edges" in run("info", "--check", "open.obj", status=3).stdout
    found = info("open.obj")
    assert (found["volume"], found["closed"], found["border_edges"]) == (None, False, 4)


def test_holes_sections_and_measures():
    found = info("part.asc", "--section", "z=3", "--measure", "rim:-48,18,10 rim:48,18,10",
                 "--measure", "wall:20,-10,10")
    assert [(round(h["diameter"], 4), round(h["depth"], 4), h["through"]) for h in found["holes"]] == (
        4 * [(6.6, 6, True)] + 4 * [(11, 4, False)] + [(22, 20, True)])
    assert near(found["holes"][8]["centre"], [0, 12, 45]) and found["holes"][8]["axis"] == [0, 1, 0]
    assert found["section"]["contours"] == 5
    assert found["measures"][0]["of"] == ["rim", "rim"] and near(found["measures"][0]["pitch"], 86)
    assert near(found["measures"][1]["thickness"], 10)
    Path("box.obj").write_text(box_obj())
    assert "nothing of that kind" in refusal("info", "box.obj", "--measure", "rim:0,0,0", status=2)


def test_patches_add_no_triangles():
    found = info("part.asc", "vase.bpt")
    assert (found["triangles"], found["patches"]) == (info("part.asc")["triangles"], 192)


def test_edits():
    Path("two.obj").write_text(box_obj("a b") + box_obj("c", (2, 2, 2)))
    assert [o["triangles"] for o in info("two.obj", "--hide", "a b")["objects"]] == [0, 12]
    moved = info("two.obj", "--isolate", "@1", "--edit", "'a b' rotate=0,0,90 about=0,0,0 translate=1,0,0")
    assert moved["bounds"] == {"min": [-19, 0, 0], "max": [1, 10, 30]}
    assert info("two.obj", "--hide", "*")["volume"] is None
    assert "scale" in refusal("info", "two.obj", "--edit", "c scale=0", status=2)


main(globals())
