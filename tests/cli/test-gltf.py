#!/usr/bin/python3 -B
"""glTF, from files that are built here. The box is 1 by 2 by 3."""
import base64
import json
import math
import struct
from pathlib import Path

from harness import TRIANGLES, box_corners, box_obj, info, info_and_warnings, main, near, refusal, run, tool, write

CORNERS = box_corners((1, 2, 3))
TYPES = {"b": 5120, "B": 5121, "h": 5122, "H": 5123, "I": 5125, "f": 5126}
SHAPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}


class Gltf:
    def __init__(self, corners=CORNERS, code="f", **options):
        self.data = b""
        self.json = {"asset": {"version": "2.0"}, "accessors": [], "bufferViews": [], "scenes": [{"nodes": [0]}]}
        self.primitive = {"attributes": {"POSITION": self.accessor(corners, code, **options)},
                          "indices": self.accessor([[i] for triangle in TRIANGLES for i in triangle], "H")}
        self.mesh, self.node = {"primitives": [self.primitive]}, {"mesh": 0}
        self.json |= {"meshes": [self.mesh], "nodes": [self.node]}

    def view(self, rows, code, stride=0):
        packed = b"".join(struct.pack(f"<{len(row)}{code}", *row).ljust(stride, b"\x7f") for row in rows)
        self.json["bufferViews"].append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(packed)}
                                        | ({"byteStride": stride} if stride else {}))
        self.data += packed + bytes(-len(packed) % 4)
        return len(self.json["bufferViews"]) - 1

    def accessor(self, rows, code="f", stride=0, **options):
        self.json["accessors"].append({"bufferView": self.view(rows, code, stride), "componentType": TYPES[code],
                                       "type": SHAPES[len(rows[0])], "count": len(rows), **options})
        return len(self.json["accessors"]) - 1

    def save(self, uri=None):
        uri = uri or "data:application/octet-stream;base64," + base64.b64encode(self.data).decode()
        return write("a.gltf", json.dumps(self.json | {"buffers": [{"uri": uri, "byteLength": len(self.data)}]}))

    def size(self):
        found = info(self.save())
        assert found["sound"], found
        return found["size"]


def test_quantised_positions():
    assert Gltf(code="H", stride=8).size() == [1, 2, 3]
    gltf = Gltf([[-32767 + 65534 * (c > 0) for c in corner] for corner in CORNERS], "h", stride=8, normalized=True)
    gltf.node["scale"] = [1, 2, 3]
    assert gltf.size() == [2, 4, 6]


def test_sparse_values_over_a_strided_view():
    gltf = Gltf(stride=20)
    gltf.json["accessors"][0]["sparse"] = {
        "count": 4, "indices": {"bufferView": gltf.view([[4], [5], [6], [7]], "B"), "componentType": TYPES["B"]},
        "values": {"bufferView": gltf.view([[x, y, 9] for x, y, _ in CORNERS[4:]], "f")}}
    assert gltf.size() == [1, 2, 9]


def test_instances():
    gltf = Gltf()
    half = math.sqrt(0.5)
    gltf.node |= {"scale": [2, 2, 2], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {
        "TRANSLATION": gltf.accessor([[0, 0, 0], [10, 0, 0]]), "SCALE": gltf.accessor([[1, 1, 1], [1, 1, -1]]),
        "ROTATION": gltf.accessor([[0, 0, 0, 1], [0, 0, -half, half]])}}}}
    assert near(gltf.size(), [24, 6, 12]) and near(info("a.gltf")["volume"], 2 * 8 * 6)


def test_default_morphs():
    gltf = Gltf()
    gltf.primitive["targets"] = [{"POSITION": gltf.accessor([[0, 0, z] for _, _, z in CORNERS])}]
    assert gltf.size() == [1, 2, 3]
    gltf.mesh["weights"] = [0.5]
    assert gltf.size() == [1, 2, 4.5]
    gltf.node["weights"] = [1]
    assert gltf.size() == [1, 2, 6]


def test_a_skin_is_placed_by_its_joints():
    gltf = Gltf()
    halving = [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    gltf.primitive["attributes"] |= {"JOINTS_0": gltf.accessor([[0, 1, 0, 0]] * 8, "B"),
                                     "WEIGHTS_0": gltf.accessor([[1, 0, 0, 0]] * 4 + [[0.5, 0.5, 0, 0]] * 4)}
    gltf.node |= {"skin": 0, "scale": [100, 100, 100]}
    gltf.json["nodes"] += [{"children": [2], "scale": [1, 3, 1]}, {"translation": [0, 0, 4]}]
    gltf.json["skins"] = [{"joints": [1, 2], "inverseBindMatrices": gltf.accessor([halving, halving])}]
    assert gltf.size() == [0.5, 6, 5]


def test_joined_strips():
    gltf = Gltf()
    strip = [i for a, b, c in TRIANGLES for i in (a, a, a, b, c, c)]
    gltf.primitive |= {"mode": 5, "indices": gltf.accessor([[i] for i in strip], "B")}
    assert gltf.size() == [1, 2, 3] and info("a.gltf")["triangles"] == 12


def test_units():
    gltf = Gltf()
    gltf.node["extras"] = {"pitch": {"units": "mm"}}
    assert info(gltf.save())["unit_mm"] == 1000
    assert "--units: it has no effect" in info_and_warnings("a.gltf", "--units=mm")[1]
    gltf.mesh["extras"] = {"units": "inches"}
    assert info(gltf.save())["unit_mm"] == 25.4


def test_colours_are_linear_and_multiply():
    gltf = Gltf()
    gltf.primitive["material"] = 0
    gltf.json["materials"] = [{"pbrMetallicRoughness": {"baseColorFactor": [0.25, 1, 0, 0.1]}}]
    run("render", gltf.save(), "--size=40x30", "-o", "factor.png")
    gltf.json["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"] = [0.5, 1, 1, 1]
    gltf.primitive["attributes"]["COLOR_0"] = gltf.accessor([[0.5, 1, 0]] * 8)
    run("render", gltf.save(), "--size=40x30", "-o", "product.png")
    assert Path("factor.png").read_bytes() == Path("product.png").read_bytes()


def test_what_is_left_out_is_named():
    gltf = Gltf()
    gltf.node["children"] = [1, 2]
    gltf.json["meshes"].append({"primitives": [gltf.primitive | {"mode": 1}]})
    gltf.json["nodes"] += [{"name": "ghost", "mesh": 0, "translation": [9, 0, 0],
                            "extensions": {"KHR_node_visibility": {"visible": False}}}, {"name": "wire", "mesh": 1}]
    gltf.json["scenes"].append({"name": "night", "nodes": [0]})
    found, said = info_and_warnings(gltf.save())
    assert found["size"] == [1, 2, 3] and all(f"“{name}”" in said for name in ("ghost", "night"))
    assert found["wires"] == 18 and "wire" not in said
    gltf.json["extensionsRequired"] = ["EXT_bent_space"]
    assert "EXT_bent_space" in refusal("info", gltf.save(), status=1)


def test_numbers_out_of_range_are_refused():
    for change in ({"count": 9}, {"byteOffset": 4}, {"bufferView": 7}, {"componentType": 1}, {"count": -1}):
        gltf = Gltf()
        gltf.json["accessors"][0] |= change
        assert "entry" in refusal("info", gltf.save(), status=1)


def test_a_buffer_is_never_overwritten():
    gltf = Gltf()
    write("a b+.stl", gltf.data)
    assert "read with it" in refusal("convert", gltf.save("a%20b+.stl"), "-o", "a b+.stl", status=1)


def test_packed_meshes():
    """The programs that pack them are the independent truth."""
    size = info("part.asc")["size"]
    run("convert", "part.asc", "-o", "part.obj")
    tool("gltfpack", "-cc", "-i", "part.obj", "-o", "meshopt.glb")
    assert b"EXT_meshopt_compression" in Path("meshopt.glb").read_bytes()
    assert near(info("meshopt.glb")["size"], size, 1e-3)
    write("box.obj", box_obj(size=(1, 2, 3)))
    tool("draco_encoder", "-i", "box.obj", "-o", "box.drc")
    gltf = Gltf()
    for accessor in gltf.json["accessors"]:
        del accessor["bufferView"]
    gltf.primitive["extensions"] = {"KHR_draco_mesh_compression": {
        "bufferView": gltf.view([Path("box.drc").read_bytes()], "B"), "attributes": {"POSITION": 0}}}
    assert near(gltf.size(), [1, 2, 3], 1e-2)


main(globals())
