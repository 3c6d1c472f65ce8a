#!/usr/bin/python3 -B
"""3MF from slicers, FBX and COLLADA, from files that are built here. The box is 10 by 20 by 30."""
import struct
from pathlib import Path
from zipfile import ZipFile

from harness import QUADS, TRIANGLES, box_corners, box_obj, info, info_and_warnings, main, near, run, write
from paper import Box, Paper

CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"


def mesh_3mf(*offsets):
    vertices = "".join('<vertex x="{}" y="{}" z="{}"/>'.format(*corner)
                       for x in offsets for corner in box_corners(at=(x, 0, 0)))
    triangles = "".join('<triangle v1="{}" v2="{}" v3="{}"/>'.format(*(8 * i + k for k in corners))
                        for i in range(len(offsets)) for corners in TRIANGLES)
    return f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"


def package(resources, items='<item objectid="1"/>', attributes="", **settings):
    with ZipFile("a.3mf", "w") as archive:
        archive.writestr("3D/3dmodel.model", f'<model xmlns="{CORE}" {attributes}><resources>{resources}'
                                             f"</resources><build>{items}</build></model>")
        for name, text in settings.items():
            archive.writestr(f"Metadata/{name}.config", f"<config>{text}</config>")
    return info_and_warnings("a.3mf")


def test_volumes_that_are_no_material():
    for prusa, orca, word in [("ParameterModifier", "modifier_part", "modifiers"),
                              ("NegativeVolume", "negative_part", "negative"),
                              ("SupportBlocker", "support_blocker", "blockers")]:
        name = '<metadata key="name" value="{}"/>'.format
        ranges = package(f'<object id="1">{mesh_3mf(0, 5)}</object>', Slic3r_PE_model=(
            f'<object id="1">{name("block")}<volume firstid="0" lastid="11"/><volume firstid="12" lastid="23">'
            f'{name("aid")}<metadata key="volume_type" value="{prusa}"/></volume></object>'))
        parts = package(f'<object id="2">{mesh_3mf(0)}</object><object id="1"><components><component objectid="2"/>'
                        '<component objectid="2" transform="1 0 0 0 1 0 0 0 1 5 0 0"/></components></object>',
                        model_settings=f'<object id="1">{name("block")}<part id="2" subtype="normal_part"/>'
                                       f'<part id="2" subtype="{orca}">{name("aid")}</part></object>')
        for found, said in (ranges, parts):
            assert found["size"] == [10, 20, 30] and found["objects"][0]["name"] == "block"
            assert word in said and "“aid”" in said
    found, said = package(f'<object id="1">{mesh_3mf(0)}</object><object id="2" name="aid"><metadatagroup><metadata '
                          f'name="cura:anti_overhang_mesh">True</metadata></metadatagroup>{mesh_3mf(5)}</object>',
                          '<item objectid="1"/><item objectid="2"/>')
    assert found["size"] == [10, 20, 30] and "“aid”" in said


def test_namespaces():
    box = f'<object id="1">{mesh_3mf(0)}</object>'
    found, said = package(box + '<x:notes><item objectid="1"/></x:notes><item xmlns="urn:y"/>',
                          '<item objectid="1" x:transform="2 0 0 0 2 0 0 0 2 0 0 0"/>', 'xmlns:x="urn:x"')
    assert found["volume"] == 6000 and not said
    _, said = package(box.replace("</mesh>", "<b:beamlattice/></mesh>"), attributes='xmlns:b="urn:b" requiredextensions="b"')
    assert "“urn:b”" in said and "beam lattices" in said


def fbx_nodes(models):
    """Each model is a parent's number, or 0, and its properties. Each holds the box."""
    def properties(values):
        kinds = {"Visibility": "Visibility", "RotationActive": "bool", "InheritType": "enum", "Show": "bool"}
        return ("Properties70", [], [("P", [name, kinds.get(name, "Vector3D"), "", "A", *value], [])
                                     for name, value in values.items()])
    indices = [i for quad in QUADS for i in (*quad[:3], ~quad[3])]
    objects = [("Geometry", [99, "Geometry::box", "Mesh"], [
        ("Vertices", [[float(c) for corner in box_corners() for c in corner]], []), ("PolygonVertexIndex", [indices], [])])]
    links = []
    for number, (parent, values) in enumerate(models, 1):
        objects.append(("Model", [number, f"Model::m{number}", "Mesh"], [properties(values)]))
        links += [("C", ["OO", number, parent], []), ("C", ["OO", 99, number], [])]
    return [("FBXHeaderExtension", [], [("FBXVersion", [7400], [])]), ("GlobalSettings", [], [properties({})]),
            ("Objects", [], objects), ("Connections", [], links)]


def fbx_text(nodes):
    def spell(value):
        if isinstance(value, list):
            return f"*{len(value)} {{\na: {','.join(map(str, value))}\n}}"
        return f'"{value}"' if isinstance(value, str) else str(value)
    return "".join(f"{name}: {', '.join(map(spell, values))}"
                   + (f" {{\n{fbx_text(inner)}}}\n" if inner or name == "Properties70" else "\n")
                   for name, values, inner in nodes)


def fbx_binary(nodes, offset):
    def pack(value, is_id):
        if isinstance(value, list):
            code = "d" if isinstance(value[0], float) else "i"
            items = struct.pack(f"<{len(value)}{code}", *value)
            return code.encode() + struct.pack("<III", len(value), 0, len(items)) + items
        if isinstance(value, str):
            return b"S" + struct.pack("<I", len(value)) + "\0\1".join(value.split("::")[::-1]).encode()
        code, form = ("D", "<d") if isinstance(value, float) else ("L", "<q") if is_id else ("I", "<i")
        return code.encode() + struct.pack(form, value)
    data = b""
    for name, values, inner in nodes:
        packed = b"".join(pack(value, name in ("Geometry", "Model", "C")) for value in values)
        start = offset + len(data) + 13 + len(name) + len(packed)
        body = fbx_binary(inner, start) + bytes(13) if inner or name == "Properties70" else b""
        data += struct.pack("<IIIB", start + len(body), len(values), len(packed), len(name)) + name.encode() + packed + body
    return data


def fbx_size(*models):
    nodes = fbx_nodes(models)
    head = b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", 7400)
    size = info(write("text.fbx", fbx_text(nodes)))["size"]
    assert info(write("binary.fbx", head + fbx_binary(nodes, len(head)) + bytes(200)))["size"] == size
    return [round(side, 3) for side in size]


def test_fbx_transforms():
    turn = [0.0, 0.0, 45.0]
    assert fbx_size((0, {"GeometricTranslation": [0.0, 0.0, 100.0]}), (1, {})) == [10, 20, 130]
    assert fbx_size((0, {"RotationActive": [1], "Lcl Rotation": turn, "PostRotation": turn})) == [10, 20, 30]
    assert fbx_size((0, {"RotationActive": [1], "Lcl Rotation": turn, "PreRotation": turn})) == [20, 10, 30]
    assert fbx_size((0, {"PreRotation": turn})) == [10, 20, 30]
    assert fbx_size((0, {}), (0, {"Lcl Rotation": [0.0, 0.0, 180.0], "RotationPivot": [10.0, 0.0, 0.0]})) == [20, 40, 30]
    parent, quarter = (0, {"Lcl Scaling": [3.0, 1.0, 1.0]}), {"Lcl Rotation": [0.0, 0.0, 90.0]}
    for kind, size in [(0, [50, 30, 30]), (1, [90, 20, 30]), (2, [50, 20, 30])]:
        assert fbx_size(parent, (1, quarter | {"InheritType": [kind]})) == size


def test_fbx_visibility():
    far = {"Lcl Translation": [50.0, 0.0, 0.0]}
    assert fbx_size((0, {"Visibility": [1.0]}), (0, far | {"Visibility": [0.0]}), (2, {})) == [10, 20, 30]
    assert fbx_size((0, {}), (0, far | {"Show": [0]})) == [10, 20, 30]
    assert "hides, left out: 1 (“m2”)" in info_and_warnings("binary.fbx")[1]


def source(name, values, stride, kind="float"):
    array = "Name_array" if kind == "name" else "float_array"
    params = {3: '<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>',
              16: '<param type="float4x4"/>'}.get(stride, f'<param type="{kind}"/>')
    return (f'<source id="{name}"><{array} id="{name}-a" count="{len(values)}">{" ".join(map(str, values))}</{array}>'
            f'<technique_common><accessor source="#{name}-a" count="{len(values) // stride}" stride="{stride}">'
            f"{params}</accessor></technique_common></source>")


def collada(nodes, up="Z_UP", controllers=""):
    corners = " ".join(str(i) for triangle in TRIANGLES for i in triangle)
    return write("a.dae", (
        f'<COLLADA version="1.4.1"><asset><unit meter="0.001"/><up_axis>{up}</up_axis></asset><library_geometries>'
        f'<geometry id="box"><mesh>{source("at", [c for corner in box_corners() for c in corner], 3)}<vertices id="v">'
        '<input semantic="POSITION" source="#at"/></vertices><triangles count="12"><input semantic="VERTEX" '
        f'source="#v" offset="0"/><p>{corners}</p></triangles></mesh></geometry></library_geometries>'
        f'<library_controllers>{controllers}</library_controllers><library_visual_scenes><visual_scene id="s">{nodes}'
        '</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>'))


BOX_NODE = '<node><instance_geometry url="#box"/></node>'


def test_collada_bind_shape_and_joints():
    identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    skin = ('<controller id="skin"><skin source="#box"><bind_shape_matrix>2 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1'
            f'</bind_shape_matrix>{source("names", ["j"], 1, "name")}{source("unbind", identity, 16)}{source("w", [1], 1)}'
            '<joints><input semantic="JOINT" source="#names"/><input semantic="INV_BIND_MATRIX" source="#unbind"/></joints>'
            '<vertex_weights count="8"><input semantic="JOINT" source="#names" offset="0"/><input semantic="WEIGHT" '
            f'source="#w" offset="1"/><vcount>{"1 " * 8}</vcount><v>{"0 " * 16}</v></vertex_weights></skin></controller>')
    found, said = info_and_warnings(collada('<node id="j" sid="j" type="JOINT"><scale>1 3 1</scale></node>'
                                            '<node><instance_controller url="#skin"/></node>', controllers=skin))
    assert found["size"] == [20, 60, 30] and found["sound"] and not said


def test_collada_missing_instances():
    _, said = info_and_warnings(collada(BOX_NODE + '<node><instance_geometry url="#gone"/><instance_node url="#lost"/></node>'))
    assert "“gone”" in said and "“lost”" in said


def test_x_up():
    assert info(collada(BOX_NODE, "X_UP"))["size"] == [10, 20, 30]
    front = Box.of([point for line in Paper("a.dae", "--view=front").lines("VISIBLE") for point in line])
    assert near(list(front.size), [20, 10])


def three_boxes():
    return write("three.obj", "".join(box_obj(name, (1, 1, 1), at=(2 * i, 0, 0)) for i, name in enumerate("abc")))


def test_children_follow_the_parents_that_edits_give():
    def size(*options):
        found, said = info_and_warnings(three_boxes(), *options)
        assert not said
        return found["size"]
    assert near(size("--edit=a parent=b", "--edit=b parent=c", "--edit=c translate=0,0,7"), [5, 1, 1])
    assert near(size("--edit=a parent=c", "--edit=c translate=0,0,7", "--isolate=c"), [5, 1, 1])
    assert near(size("--edit=* translate=0,0,7", "--edit=a parent=c"), [5, 1, 1])
    assert near(size("--edit=* parent=b", "--edit=b rotate=0,0,90"), [1, 5, 1])
    assert near(size("--edit=a parent=b", "--hide=b"), [1, 1, 1])
    for edits, cause in ((["a parent=b", "b parent=a"], "would follow itself"), (["a parent=d"], "no object “d”")):
        found, said = info_and_warnings("three.obj", *(f"--edit={edit}" for edit in edits))
        assert cause in said and near(found["size"], [5, 1, 1])


def test_an_object_has_its_own_environment():
    def picture(*options):
        run("render", three_boxes(), "--size=90x60", *options, "-o", "a.png")
        return Path("a.png").read_bytes()
    own = picture("--edit=b environment=zebra reflection=0.5")
    assert own == picture("--environment=zebra", "--reflection=0.5", "--edit=a environment=none", "--edit=c environment=none")
    assert own not in (picture(), picture("--environment=zebra", "--reflection=0.5"))


main(globals())
