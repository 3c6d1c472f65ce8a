#!/usr/bin/python3 -B
"""What `convert` keeps."""
import struct
from pathlib import Path

from harness import box_obj, info, main, near, refusal, run


def picture(*arguments):
    run("render", *arguments, "--size", "160x120", "-o", "picture.png")
    return Path("picture.png").read_bytes()


def test_every_format_keeps_the_solid():
    before = info("part.asc")
    for name in ("a.stl", "a.OBJ", "a.asc"):
        run("convert", "part.asc", "-o", name)
        after = info(name)
        assert after["format"] == name[2:].lower() and after["sound"]
        assert after["triangles"] == before["triangles"] and len(after["holes"]) == 9
        assert near(after["volume"], before["volume"])


def test_stl_is_as_others_read_it():
    Path("box.obj").write_text(box_obj())
    run("convert", "box.obj", "--up", "y", "-o", "box.stl")
    data = Path("box.stl").read_bytes()
    assert not data.startswith(b"solid") and struct.unpack_from("<I", data, 80) == (12,)
    facets = list(struct.iter_unpack("<12fH", data[84:]))
    assert {facet[3:6] for facet in facets} <= {(x, y, z) for x in (0, 10) for y in (0, -30) for z in (0, 20)}
    for facet in facets:
        outwards = sum(n * (p - c) for n, p, c in zip(facet[:3], facet[3:6], (5, -15, 10)))
        assert outwards in (5, 10, 15)


def test_asc_keeps_the_whole_scene():
    run("convert", "scene.asc", "-o", "copy.asc")
    assert info("copy.asc")["objects"] == info("scene.asc")["objects"]
    for flags in (["--camera=Player", "--lighting=file"], ["--mode=wireframe", "--lines=file"]):
        assert picture("copy.asc", *flags) == picture("scene.asc", *flags)


def test_texture_seams_survive():
    Path("a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nvt 0.5 0.25\n"
                             "f 1/1 2/2 3/3\nf 2/4 4/1 3/3\n")
    run("convert", "a.obj", "-o", "b.asc")
    run("convert", "b.asc", "-o", "c.obj")
    uvs = [line[3:] for line in Path("c.obj").read_text().splitlines() if line.startswith("vt ")]
    assert uvs == ["0 0", "1 0", "0 1", "0.5 0.25", "0 0", "0 1"]


def test_any_size_and_place():
    for size, shift in [(1e-12, 0), (1e9, 0), (0.123456, 4e6)]:
        Path("box.obj").write_text(box_obj(size=(size, size, size)))
        for name in ("a.obj", "a.asc"):
            run("convert", "box.obj", "--edit", f"* translate={shift},0,0", "-o", name)
            assert near(info(name)["volume"] / size**3, 1)
    assert "loses detail" in run("convert", "a.obj", "-o", "a.stl").stderr


def test_patches_keep_to_the_tolerance():
    true = info("vase.bpt")
    run("convert", "vase.bpt", "--tolerance", "0.2", "-o", "vase.stl")
    mesh = info("vase.stl")
    assert mesh["closed"] and abs(mesh["volume"] - true["volume"]) < 0.2 * true["area"]


def test_section_gives_a_solid():
    run("convert", "part.asc", "--section", "x=0", "-o", "half.stl")
    half = info("half.stl")
    assert half["sound"] and near(2 * half["volume"], info("part.asc")["volume"])


def test_nothing_to_write():
    assert "no faces" in refusal("convert", "part.asc", "--hide", "*", "-o", "a.stl", status=1)
    assert not Path("a.stl").exists()


main(globals())
