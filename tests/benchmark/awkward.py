"""Models of the kinds whose cost tends to jump. Each maker takes a size, which the work should be in
proportion to, writes a file into the working folder and returns its name."""
import base64
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter
from scipy.spatial import Delaunay
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]


def save_stl(triangles: Array) -> str:
    rows = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    rows["corners"] = triangles
    Path("model.stl").write_bytes(bytes(80) + len(rows).to_bytes(4, "little") + rows.tobytes())
    return "model.stl"


def halve(a: Array, b: Array, c: Array, d: Array) -> Array:
    """Quads, given corner by corner, as triangles."""
    return np.concatenate([np.stack(corners, -2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])


def sleeve(rings: Array) -> Array:
    onward = np.roll(rings, -1, 1)
    return halve(rings[:-1], onward[:-1], onward[1:], rings[1:])


def fan(ring: Array) -> Array:
    return np.stack(np.broadcast_arrays(ring[0], ring[1:-1], ring[2:]), 1)


def turned(radii: Array, heights: Array) -> Array:
    """A closed body about Z, with a row of radii for each height."""
    angles = np.linspace(0, 2 * np.pi, radii.shape[1], endpoint=False)
    rings = np.stack(np.broadcast_arrays(radii * np.cos(angles), radii * np.sin(angles), heights[:, None]), -1)
    tips = [np.tile((0, 0, height), (1, len(angles), 1)) for height in heights[[0, -1]]]
    triangles = sleeve(np.concatenate([tips[0], rings, tips[1]]))
    return np.asarray(triangles[(triangles != np.roll(triangles, 1, 1)).any(2).all(1)])


def plate(size: int) -> str:
    n, sides = round((500 * size) ** 0.5), 32
    angles = np.linspace(2 * np.pi, 0, sides, endpoint=False)
    holes = 8 * np.indices((n, n)).reshape(2, -1, 1).transpose(1, 2, 0) + 6 + 2.5 * np.c_[np.cos(angles), np.sin(angles)]
    rim = (8.0 * n + 4) * np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    points = np.concatenate([*holes, rim])
    corners = Delaunay(points).simplices
    top = np.insert(points[corners[np.ptp(corners // sides, axis=1) > 0]], 2, 2, -1)
    walls = [sleeve(np.stack([np.insert(loop, 2, z, 1) for z in (0, 2)])) for loop in (*holes, rim)]
    return save_stl(np.concatenate([top, top[:, ::-1] * (1, 1, 0), *walls]))


def step_plate(size: int) -> str:
    writer = Path(os.environ["BURIN_BUILD_DIR"], "tests/read/write-cad")
    subprocess.run([writer, str(round((225 * size) ** 0.5))], check=True, capture_output=True)
    return "plate.step"


def scan(size: int) -> str:
    n = round((25000 * size) ** 0.5)
    u, v = np.meshgrid(np.linspace(0, 2 * np.pi, 2 * n, endpoint=False), np.linspace(0, np.pi, n + 2)[1:-1])
    noise = np.random.default_rng(1).normal(0, 0.05, u.shape)
    return save_stl(turned(np.sin(v) * (40 + 6 * np.sin(3 * u) * np.sin(4 * v) + noise), -50 * np.cos(v[:, 0])))


def cell_walls(is_full: NDArray[np.bool_]) -> Array:
    """Between full and empty cells. The corners are the numbers of the cells below them."""
    walls = []
    for axis, steps in enumerate(np.eye(3)[[[1, 2], [2, 0], [0, 1]]]):
        change = np.diff(is_full.astype(int), axis=axis)
        for sign, (one, other) in ((-1, steps), (1, steps[::-1])):
            at = np.argwhere(change == sign) - one - other
            walls.append(halve(at, at + one, at + one + other, at + other))
    return np.concatenate(walls)


def voxels(size: int) -> str:
    n = round(60 * size ** (1 / 3))
    return save_stl(cell_walls(np.pad(gaussian_filter(np.random.default_rng(1).normal(size=(n, n, n)), 3) > 0, 1)))


def gyroid(size: int) -> str:
    """Each corner of the cells' walls is drawn onto the surface."""
    def level(at: Array) -> Array:
        return np.asarray((np.sin(at * np.pi / 8) * np.cos(np.roll(at, 1, -1) * np.pi / 8)).sum(-1))
    n = round(40 * size ** (1 / 3))
    corners = cell_walls(np.pad(level(np.moveaxis(np.indices((n, n, n)), 0, -1) + 1.0) > 0, 1)) + 0.5
    slope = np.stack([level(corners + step) - level(corners - step) for step in np.eye(3) / 2], -1)
    is_inner = ((corners > 1) & (corners < n)).all(-1)
    return save_stl(corners - slope * (0.8 * is_inner * level(corners) / (slope**2).sum(-1))[..., None])


def rod(size: int) -> str:
    heights = np.arange(640 * size + 1) * 1.25 / 8
    phase = (heights[:, None] / 1.25 - np.arange(48) / 48) % 1
    return save_stl(turned(np.clip(3.15 + 2.16 * abs(phase - 0.5), 3.32, 4), heights))


def knurl(size: int) -> str:
    n = 2 * round((5000 * size) ** 0.5)
    row, column = np.indices((n + 1, n))
    pitch = 30 * np.pi / n
    return save_stl(turned(15 + 0.6 * pitch * (row % 2) * (column % 2), pitch * row[:, 0]))


def slivers(size: int) -> str:
    angles = np.linspace(0, 2 * np.pi, 4000 * size, endpoint=False)
    rings = np.stack([np.c_[30 * np.cos(angles), 20 * np.sin(angles), 0 * angles + z] for z in (0, 1000)])
    triangles = np.concatenate([sleeve(rings), fan(rings[0])[:, ::-1], fan(rings[1])])
    return save_stl(triangles @ Rotation.from_rotvec((0.8, 0.3, 0.4)).as_matrix())


def building(size: int) -> str:
    """Each bay has a slab, two walls and a column, which share planes and run through each other."""
    n = round(6.5 * size ** (1 / 3))
    corners = np.indices((2, 2, 2)).reshape(3, -1).T
    sides = "f -8 -7 -5 -6\nf -4 -2 -1 -3\nf -8 -4 -3 -7\nf -6 -5 -1 -2\nf -8 -6 -2 -4\nf -7 -3 -1 -5\n"
    with open("model.obj", "w") as file:
        for bay in np.ndindex(n, n, n):
            for extent in ((5.2, 5.2, 0.25), (5.2, 0.2, 3.25), (0.2, 5.2, 3.25), (0.4, 0.4, 3.25)):
                points = corners * extent + np.multiply(bay, (5, 5, 3))
                file.write("o box\n" + "".join(f"v {x:g} {y:g} {z:g}\n" for x, y, z in points) + sides)
    return "model.obj"


def screws(size: int) -> str:
    radii, heights = np.array([(1.6, 2, 2, 3.5, 3.5, 3.1, 1.5, 1.5), (0, 0.4, 16, 16, 19.6, 20, 20, 17)]) / 1000
    corners = turned(np.tile(radii[:, None], 24), heights).astype("<f4")
    count = 300 * size
    row = round(count**0.5)
    Path("model.gltf").write_text(json.dumps({
        "asset": {"version": "2.0"},
        "nodes": [{"mesh": 0, "translation": [0.012 * (i % row), 0.012 * (i // row), 0]} for i in range(count)],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3 * len(corners)}],
        "bufferViews": [{"buffer": 0, "byteLength": corners.nbytes}],
        "buffers": [{"byteLength": corners.nbytes,
                     "uri": "data:application/octet-stream;base64," + base64.b64encode(corners.tobytes()).decode()}]}))
    return "model.gltf"


def patches(size: int) -> str:
    """A bumpy ring, as the Bézier pieces of one cubic B-spline."""
    n = round((250 * size) ** 0.5)
    u, v = np.indices((2 * n, n)) * np.pi / n * np.array([1, 2])[:, None, None]
    tube = 20 + 2 * np.sin(5 * u) * np.cos(3 * v)
    net = np.stack([(60 + tube * np.cos(v)) * np.cos(u), (60 + tube * np.cos(v)) * np.sin(u), tube * np.sin(v)], -1)
    for axis in (0, 1):
        after = np.roll(net, -1, axis)
        knots = (np.roll(net, 1, axis) + 4 * net + after) / 6
        net = np.stack([knots, (2 * net + after) / 3, (net + 2 * after) / 3, np.roll(knots, -1, axis)], -2)
    pieces = ["3 3\n" + "".join(f"{x:.6f} {y:.6f} {z:.6f}\n" for x, y, z in piece) for piece in net.reshape(-1, 16, 3)]
    Path("model.bpt").write_text(f"{len(pieces)}\n" + "".join(pieces))
    return "model.bpt"


MAKERS = {maker.__name__: maker
          for maker in (plate, step_plate, scan, gyroid, voxels, rod, knurl, slivers, building, screws, patches)}
