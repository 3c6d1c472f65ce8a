#!/usr/bin/python3 -B
"""What people type or paste arrives whole: in notes, names, documents and models."""
import shutil
from pathlib import Path
from xml.etree import ElementTree

from harness import QUADS, SOURCE, box_corners, box_obj, info, info_and_warnings, main, refusal, run, write
from paper import Paper
from parts import Hole, plate

SVG = "{http://www.w3.org/2000/svg}"


def test_notes():
    write("box.obj", box_obj())
    as_typed = ["TAP #10-32 UNF", "#1", '1/4"-20 x 1/2"', "DON'T BEND THE PART'S EDGE", "C:\\temp", "A=B c=d", '6"',
                '"A"-SIDE', "'A' 'B'"]
    cases = {**{text: [text] for text in as_typed}, "ONE\\nTWO": ["ONE", "TWO"], "'QUOTED TEXT'": ["QUOTED TEXT"],
             "'SEE to=5' offset=9,9": ["SEE to=5"], "'IT'\\''S' from=0,0,0": ["IT'S"], "A\\ B offset=9,9 # why": ["A B"],
             '1/4" #2 PIN from=0,0,0': ['1/4" #2 PIN']}
    for entry, lines in cases.items():
        assert Paper("box.obj", "--note", entry).words() == lines, entry
    assert "from: expected" in refusal("draw", "box.obj", "--note", "A from=here", "-o", "a.svg", status=2)


def test_names():
    for name in ['2" pipe', "Bob's #2 part", "a\\b"]:
        write("two.obj", box_obj("other") + box_obj(name))
        found, said = info_and_warnings("two.obj", "--edit", f"{name} translate=90,0,0")
        assert found["size"][0] == 100 and not said, name
    for slip in ("other colur=red", "other red"):
        assert "FIELD=VALUE" in refusal("info", "two.obj", "--edit", slip, status=2)


def test_documents_by_hand():
    Path("parts").mkdir()
    write("parts/new.obj", box_obj())
    for path in ("parts\\new.obj", '"parts\\new.obj"', '".\\parts\\new.obj"'):
        for name in ("a.burin", "a.txt"):
            write(name, f'# Ours.\n\nburin-document\xa01\nmodel\xa0=\xa0{path}\ntitle = "A" frame\n')
            assert info(name)["volume"] == 6000
    assert '"A" frame' in Paper("a.burin", "--sheet=A4").words("FRAME")


def test_no_break_spaces():
    fixtures = SOURCE / "tests/read/fixtures"
    shutil.copy(fixtures / "four.png", ".")
    for encoding in ("utf-8", "latin-1"):
        for name in ["box.mtl", "box.obj", "box.stl", "box.ply", "box.off", "box.asc", "box.dae", "pair.gltf", "arch.bpt",
                     "arch.rib", "arch.bez"]:
            write(name, (fixtures / name).read_text().replace(" ", "\xa0").encode(encoding))
            assert name == "box.mtl" or info_and_warnings(name) == info_and_warnings(fixtures / name), name
    assert info(write("a.obj", box_obj("voilà ça")))["objects"][0]["name"] == "voilà ça"


POINTS = [" ".join(map(str, corner)) for corner in box_corners()]
FACES = [" ".join(map(str, (4, *quad))) for quad in QUADS]


def test_forms_of_off():
    weighted = [" ".join(str(2 * c) for c in (*corner, 1)) for corner in box_corners()]
    for lines in [["8 6 12", *POINTS, *FACES], ["4OFF", "8 6 12", *weighted, *FACES],
                  ["OFF", "8 6 0", " ".join(POINTS), *FACES], [" ".join(["OFF 8 6 0", *POINTS, *FACES])],
                  ["OFF", "8 6 0", *(point + " 255 0 0" for point in POINTS), *FACES]]:
        found, said = info_and_warnings(write("model", "\n".join(lines)))
        assert found["volume"] == 6000 and not said, lines


def test_faces_past_the_count():
    ply = ["ply", "format ascii 1.0", "element vertex 8", *(f"property float {axis}" for axis in "xyz"),
           "element face 4", "property list uchar int vertex_indices", "end_header"]
    for head in (ply, ["OFF", "8 4 0"]):
        found, said = info_and_warnings(write("model", "\n".join([*head, *POINTS, *FACES, "the end"])))
        assert found["volume"] == 6000 and "counts 4 faces, but it holds 6" in said and "text after" in said


def test_signs_show_without_their_font():
    model = plate((40, 30, 10), [Hole(12, 15, 5, counterbore=(9, 3)), Hole(28, 15, 4, countersink=8)])
    run("draw", model, "--preset=workshop", "-o", "a.svg")
    root = ElementTree.parse("a.svg").getroot()
    assert "⌴ ⌀9 ↧3" in ["".join(text.itertext()) for text in root.iter(SVG + "text")]
    unpainted = sorted(span.text for span in root.iter(SVG + "tspan") if span.get("fill") == "none")
    shapes = {"#" + path.get("id") for path in root.findall(f"{SVG}defs/{SVG}path") if path.get("d")}
    used = {use.get("{http://www.w3.org/1999/xlink}href") for use in root.iter(SVG + "use")}
    assert unpainted == sorted("⌴⌵↧") and len(shapes) == 3 and used == shapes


main(globals())
