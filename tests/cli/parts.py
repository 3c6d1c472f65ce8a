"""Machined parts with known sizes, written as ASC files."""
import math
import re
import sys
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from harness import SOURCE

sys.path.append(str(SOURCE / "tools/samples"))
from modelling import Mesh, arc, circle

N_SIDES = 16


class Hole(NamedTuple):
    """Drilled down from the top. A `depth` makes it blind, and a `slot` that much longer in X."""
    x: float
    y: float
    diameter: float
    depth: float = 0
    counterbore: tuple = ()  # its diameter and depth
    countersink: float = 0  # the diameter of one of 90°
    slot: float = 0
    n_sides: int = N_SIDES

    def rim(self, diameter, z):
        if self.slot:
            # As a hull of two polygons, which need have no corner where the sides are tangent.
            ends = [circle((x, self.y), diameter, self.n_sides) for x in (self.x + self.slot, self.x)]
            quarter = self.n_sides // 4
            flat = ends[0][-quarter:] + ends[0][:quarter + 1] + ends[1][quarter:1 - quarter]
        else:
            flat = circle((self.x, self.y), diameter, self.n_sides)
        return at_z(z, flat)


def at_z(z, outline):
    return [(x, y, z) for x, y in outline]


def drill(mesh, holes, top):
    """Returns the loops that the holes leave in the top face and in the bottom one, at z = 0."""
    mouths, feet = [], []
    for hole in holes:
        profile = [(hole.diameter, top)]
        if hole.counterbore:
            wide, deep = hole.counterbore
            profile = [(wide, top), (wide, top - deep), (hole.diameter, top - deep)]
        elif hole.countersink:
            profile = [(hole.countersink, top), (hole.diameter, top - (hole.countersink - hole.diameter) / 2)]
        profile.append((hole.diameter, top - hole.depth if hole.depth else 0))
        rims = [hole.rim(*point) for point in profile]
        for upper, lower in zip(rims, rims[1:]):
            mesh.wall(upper, lower)
        mouths.append(rims[0][::-1])
        if hole.depth:
            mesh.face(rims[-1])
        else:
            feet.append(rims[-1])
    return mouths, feet


def save(name, *meshes):
    Path(name).write_text("".join(mesh.text() for mesh in meshes))
    return name


def slab(outline, thickness, holes=()):
    mesh = Mesh("slab")
    mouths, feet = drill(mesh, holes, thickness)
    mesh.face(at_z(thickness, outline), *mouths)
    mesh.face(at_z(0, outline[::-1]), *feet)
    mesh.wall(at_z(0, outline), at_z(thickness, outline))
    return mesh


def rectangle(width, depth, x=0):
    return [(x, 0), (x + width, 0), (x + width, depth), (x, depth)]


def plate(size, holes=()):
    return save("plate.asc", slab(rectangle(*size[:2]), size[2], holes))


def round_about(n_holes, pitch_diameter, diameter, phase_deg=0):
    angles = [math.radians(phase_deg + 360 * i / n_holes) for i in range(n_holes)]
    return [Hole(pitch_diameter / 2 * math.cos(a), pitch_diameter / 2 * math.sin(a), diameter) for a in angles]


def disc(diameter, thickness, holes):
    return save("disc.asc", slab(circle((0, 0), diameter, 48), thickness, holes))


BOLTS = [Hole(x, 18, 6.6, counterbore=(11, 2)) for x in (15, 65)]


def bracket(size=(80, 50, 40), thickness=6, holes=BOLTS, bores=((40, 24, 16),)):
    """An L with its upright at the back. Each of `bores` is the X, Z and diameter of a hole in that."""
    width, depth, height = size
    mesh, front = Mesh("bracket"), depth - thickness
    profile = [(0, 0), (depth, 0), (depth, height), (front, height), (front, thickness), (0, thickness)]
    left, right = ([(x, y, z) for y, z in profile] for x in (0, width))
    mouths, feet = drill(mesh, holes, thickness)
    near, far = ([[(x, y, z) for x, z in circle(bore[:2], bore[2], N_SIDES)] for bore in bores]
                 for y in (front, depth))
    for rims in zip(near, far):
        mesh.wall(*rims)
    for i, loops in enumerate([feet, far, [], [rim[::-1] for rim in near], mouths, []]):
        mesh.face([left[i], left[(i + 1) % 6], right[(i + 1) % 6], right[i]], *loops)
    mesh.face(right)
    mesh.face(left[::-1])
    return save("bracket.asc", mesh)


def ported_block():
    """A 40 cube with a ⌀20 bore up the middle, and a ⌀10 port into that from +X."""
    mesh, bore = Mesh("block"), circle((0, 0), 20, 48)
    port = circle((0, 20), 10, N_SIDES)
    reached = bore[-4:] + bore[:5]

    def along(points, at):
        (a, u), (b, v) = next(pair for pair in pairwise(sorted(points)) if at <= pair[1][0] + 1e-9)
        return u + (v - u) * (at - a) / (b - a)

    def rim(half, start, end):
        """Where half of the port meets the bore, between two values of Y."""
        inner = [y for y in {round(y, 9) for y in [y for _, y in reached] + [y for y, _ in half]}
                 if min(start, end) + 1e-6 < y < max(start, end) - 1e-6]
        return [(along([(y, x) for x, y in reached], y), y, along(half, y))
                for y in [start, *sorted(inner, reverse=end < start), end]]

    upper, lower = port[:9], port[8:] + port[:1]
    for half in (upper, lower):
        for a, b in pairwise(half):
            mesh.face([(20, *b), *rim(half, b[0], a[0]), (20, *a)])
    for a, b in pairwise(reached):
        mesh.face([*rim(upper, b[1], a[1]), (*a, 40), (*b, 40)])
        mesh.face([*rim(lower, a[1], b[1]), (*b, 0), (*a, 0)])
    for a, b in pairwise(bore[4:-3]):
        middles = [[(*p, 20)] * (p in reached) for p in (a, b)]
        mesh.face([(*a, 0), *middles[0], (*a, 40), (*b, 40), *middles[1], (*b, 0)])
    square = [(20, 20), (-20, 20), (-20, -20), (20, -20)]
    mesh.wall(at_z(0, square), at_z(40, square), closed=False)
    mesh.face([(20, -20, 0), (20, 20, 0), (20, 20, 40), (20, -20, 40)], [(20, *p) for p in port[::-1]])
    mesh.face(at_z(40, square), at_z(40, bore[::-1]))
    mesh.face(at_z(0, square[::-1]), at_z(0, bore))
    return save("block.asc", mesh)


def turned(profile, n_sides=48):
    mesh = Mesh("shaft")
    mesh.lathe((0, 0), profile, n_sides)
    return save("shaft.asc", mesh)


def riser():
    """A plate with a ⌀6 hole whose lower end a rib half covers: drilled any deeper, it would cut the rib."""
    mesh, rim = Mesh("riser"), circle((20, 10), 6, N_SIDES)
    open_half, shut_half = rim[12:] + rim[:5], rim[4:13]
    profile = [(0, 0), (20, 0), (20, 8), (40, 8), (40, 13), (0, 13)]
    front, back = ([(x, y, z) for x, z in profile] for y in (0, 20))
    ends = [(*open_half[0], 8), (*open_half[-1], 8)]
    mesh.wall(at_z(13, rim), at_z(8, rim))
    mesh.face(front)
    mesh.face(back[::-1])
    mesh.face([back[0], back[1], front[1], front[0]])
    mesh.face([back[1], back[2], ends[1], ends[0], front[2], front[1]])
    mesh.face([front[2], *at_z(8, open_half), back[2], back[3], front[3]])
    mesh.face(at_z(8, shut_half))
    mesh.face([back[3], back[4], front[4], front[3]])
    mesh.face([back[4], back[5], front[5], front[4]], at_z(13, rim[::-1]))
    mesh.face([back[5], back[0], front[0], front[5]])
    return save("riser.asc", mesh)


def uneven_rounds(radii):
    """A slab with a short arc for each radius, as where a mesh's rounded corners are fitted piece by piece."""
    outline = []
    for i, radius in enumerate(radii):
        middle = 360 * i / len(radii) + 20
        centre = (30 * math.cos(math.radians(middle)), 30 * math.sin(math.radians(middle)))
        outline += arc(centre, radius, middle - 30, middle + 30, 8)
    return save("rounds.asc", slab(outline, 25))


def prism(profile, width):
    """An anticlockwise profile of X and Y, `width` high."""
    return save("prism.asc", slab(profile, width))


def windowed(size, window, holes=()):
    mesh = Mesh("plate")
    outline, inner = rectangle(*size[:2]), [(x, y + window[3]) for x, y in rectangle(*window[:3])]
    mouths, feet = drill(mesh, holes, size[2])
    mesh.face(at_z(size[2], outline), at_z(size[2], inner[::-1]), *mouths)
    mesh.face(at_z(0, outline[::-1]), at_z(0, inner), *feet)
    for loop in (outline, inner):
        mesh.wall(at_z(0, loop), at_z(size[2], loop))
    return save("window.asc", mesh)


def moved(path, matrix):
    """The same ASC file, with each vertex multiplied by three rows of a matrix."""
    def move(match):
        point = [float(number) for number in match.groups()]
        return "X:{:.7f} Y:{:.7f} Z:{:.7f}".format(*(sum(a * b for a, b in zip(row, point)) for row in matrix))

    Path("moved.asc").write_text(re.sub(r"X:\s*(\S+)\s+Y:\s*(\S+)\s+Z:\s*(\S+)", move, Path(path).read_text()))
    return "moved.asc"


def screw(hand, steepness=1.6):
    """A ⌀10 stud with a pitch of 1.5. `hand` is -1 for a left one, and a `steepness` of 2.6 gives flanks of 60°."""
    def ring(z):
        angles = [2 * math.pi * i / 48 for i in range(48)]
        radii = [5 - steepness * abs((z / 1.5 - hand * a / (2 * math.pi)) % 1 - 0.5) for a in angles]
        return [(r * math.cos(a), r * math.sin(a), z) for r, a in zip(radii, angles)]

    mesh, rings = Mesh("screw"), [ring(i / 8) for i in range(81)]
    for low, high in pairwise(rings):
        for i in range(48):
            mesh.face([low[i - 1], low[i], high[i]])
            mesh.face([low[i - 1], high[i], high[i - 1]])
    mesh.face(rings[0][::-1])
    mesh.face(rings[-1])
    return save("screw.asc", mesh)
