#!/usr/bin/python3 -B
"""What `compare` says has changed between two revisions."""
import json
import math
import os
import subprocess
from pathlib import Path

from harness import CLI, SOURCE, box_obj, main, near, refusal, run, write
from meshes import ball
from paper import Box, Paper, same
from parts import Hole, moved, plate, windowed

SHARED = SOURCE.parent / "shared"
HOLES = [Hole(15, 12, 6, n_sides=32), Hole(55, 28, 6, n_sides=32), Hole(30, 20, 8, depth=4, n_sides=32)]


def kept(path, name):
    return str(Path(path).rename(name + Path(path).suffix))


def compare(*arguments, status=3):
    return json.loads(run("compare", "--json", *arguments, status=status).stdout)


def texts(*arguments):
    return sorted(change["text"] for change in compare(*arguments)["changes"])


def revised(holes, size=(70, 40, 8)):
    return kept(plate((70, 40, 8), HOLES), "old"), plate(size, holes)


def test_another_mesh_is_the_same():
    old, new = revised([hole._replace(n_sides=21) for hole in HOLES])
    assert compare(old, new, status=0) == {"max_deviation": 0, "changes": []}


def test_holes():
    wider = compare(*revised([HOLES[0], HOLES[1]._replace(diameter=6.6), HOLES[2]]))
    [change] = wider["changes"]
    assert change["text"] == "hole ⌀6 → ⌀6.6 at (55, 28)" and change["kind"] == "resized"
    assert near([change["from"], change["to"], wider["max_deviation"]], [6, 6.6, 0.3], 1e-4)
    [change] = compare(*revised([HOLES[0], HOLES[1]._replace(x=57), HOLES[2]]))["changes"]
    assert change["kind"] == "moved" and near(change["move"], [2, 0, 0], 1e-4)
    [change] = compare(*revised([*HOLES[:2], HOLES[2]._replace(depth=5)]))["changes"]
    assert change["size"] == "depth" and near([change["from"], change["to"]], [4, 5], 1e-4)
    old, new = revised(HOLES[1:])
    for files, kind in [((old, new), "removed"), ((new, old), "added")]:
        [change] = compare(*files)["changes"]
        assert (change["kind"], change["feature"]) == (kind, "hole") and near(change["point"][:2], [15, 12], 1e-4)


def test_a_wall():
    old = kept(windowed((70, 40, 8), (66, 30, 2, 5)), "old")
    [change] = compare(old, windowed((70, 40, 8), (67.4, 30, 2, 5)))["changes"]
    assert change["text"].startswith("wall 2 → 0.6")


def test_a_moved_part_is_aligned():
    old, new = revised([HOLES[0], HOLES[1]._replace(diameter=6.6), HOLES[2]])
    cos, sin = math.cos(0.6), math.sin(0.6)
    turn = [(cos, -sin, 0), (0, 0, -1), (sin, cos, 0)]
    found = compare(old, moved(new, turn))
    assert [change["text"].split(" at ")[0] for change in found["changes"]] == ["hole ⌀6 → ⌀6.6"]
    assert near(found["alignment"]["turn"], math.degrees(math.acos((cos - 1) / 2)), 1e-4)
    assert compare(old, moved(old, turn), status=0)["changes"] == []
    assert compare(old, "moved.asc", "--align=off")["max_deviation"] > 10


def test_a_mirror_image_differs():
    old = kept(plate((70, 40, 8), HOLES), "old")
    assert compare(old, plate((70, 40, 8), [hole._replace(x=70 - hole.x) for hole in HOLES]))["changes"]


def test_parts_of_an_assembly():
    base, cube = box_obj("base", (60, 40, 5)), {"size": (8, 9, 10)}
    old = write("old.obj", base + box_obj("stop", at=(5, 5, 5), **cube) + box_obj("shim", (9, 9, 1), at=(40, 5, 5)))
    new = write("new.obj", base + box_obj("stop", at=(5, 25, 5), **cube))
    found = {change["name"]: change for change in compare(old, new)["changes"]}
    assert {name: change["kind"] for name, change in found.items()} == {"stop": "moved", "shim": "removed"}
    assert near(found["stop"]["move"], [0, 20, 0])


def test_free_faces():
    old = kept(ball((20, 14, 9), 96), "old")
    assert compare(old, ball((20, 14, 9), 70), status=0)["changes"] == []
    assert near(compare(old, ball((20, 14, 10), 96), "-o", "map.png")["max_deviation"], 1, 0.02)
    assert Path("map.png").read_bytes().startswith(b"\x89PNG")


def test_the_sheet_marks_the_changes():
    old, new = revised([HOLES[0], HOLES[1]._replace(diameter=6.6), HOLES[2]])
    paper = Paper(new, "--compare-with", old, "--preset=changes")
    words = [text.words for text in paper.texts]
    assert "CHANGE SINCE old.asc" in words and "(55, 28)" in words and any("6.6" in text for text in words)
    assert any(same(Box.of(line).size, [6.6 * paper.scale()] * 2, 0.1) for line in paper.lines("DIMENSION"))
    assert "--compare-with" in refusal("draw", new, "--preset=changes", "-o", "a.svg", status=2)


def test_bad_calls():
    assert "two files" in refusal("compare", "part.asc", status=2)
    assert "gone.stl" in refusal("compare", "gone.stl", "part.asc", status=1)


def test_as_a_difftool():
    def git(*arguments):
        return subprocess.run(["git", "-c", "user.name=a", "-c", "user.email=a@example.org", *arguments],
                              capture_output=True, text=True, check=True,
                              env={**os.environ, "PATH": f"{CLI.parent}:{os.environ['PATH']}"}).stdout

    [line] = [line.strip() for line in (SOURCE / "docs/comparing.md").read_text().splitlines() if "difftool.burin.cmd" in line]
    git("init")
    subprocess.run(line, shell=True, check=True)
    git("add", plate((70, 40, 8), HOLES))
    git("commit", "-m", "a")
    plate((70, 40, 8), [HOLES[0], HOLES[1]._replace(diameter=6.6), HOLES[2]])
    assert "hole ⌀6 → ⌀6.6 at (55, 28)" in git("difftool", "-y", "-t", "burin")


def test_the_tray():
    folder = SHARED / "cases/revisions"
    if not folder.exists():
        return "../shared is absent"
    assert compare(folder / "a.stl", folder / "a-remeshed.stl", status=0)["changes"] == []
    assert texts(folder / "a.stl", folder / "b.stl") == ["hole ⌀6 → ⌀6.6 at (55, 28)", "wall 2 → 0.6 at (69.4, 20, 9)"]


def test_step_is_its_own_mesh():
    paths = sorted((SHARED / "parts").glob("*.step"), key=lambda path: path.stat().st_size)[:24:3]
    for path in paths:
        run("convert", path, "-o", "own.stl")
        assert compare(path, "own.stl", status=0)["changes"] == [], path
    return None if paths else "../shared is absent"


main(globals())
