"""Machined parts with known sizes, written as ASC files."""
import math
import sys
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

    def rim(self, diameter, z):
        if self.slot:
            flat = (arc((self.x + self.slot, self.y), diameter / 2, -90, 90, N_SIDES // 2)
                    + arc((self.x, self.y), diameter / 2, 90, 270, N_SIDES // 2))
        else:
            flat = circle((self.x, self.y), diameter, N_SIDES)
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


def turned(profile, n_sides=48):
    mesh = Mesh("shaft")
    mesh.lathe((0, 0), profile, n_sides)
    return save("shaft.asc", mesh)
