"""Just enough modelling for the samples: flat faces with holes, walls, lathes and ASC text."""
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

Flat = tuple[float, float]
Point = tuple[float, float, float]


def arc(centre: Flat, radius: float, start_deg: float, end_deg: float, n_steps: int) -> list[Flat]:
    angles = [math.radians(start_deg + (end_deg - start_deg) * i / n_steps) for i in range(n_steps + 1)]
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def circle(centre: Flat, diameter: float, n_sides: int) -> list[Flat]:
    return arc(centre, diameter / 2, 0, 360, n_sides)[:-1]


def sides_of(loop: Sequence[int]) -> Iterator[tuple[int, int]]:
    return zip(loop, [*loop[1:], loop[0]])


def turn(a: Flat, b: Flat, c: Flat) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def triangulate(at: dict[int, Flat], loops: list[list[int]]) -> list[tuple[int, int, int]]:
    """Fills loops that have the face on their left, always taking the fattest triangle that fits."""
    front = dict.fromkeys(side for loop in loops for side in sides_of(loop))

    def crosses(a: int, b: int) -> bool:
        return any(
            turn(at[a], at[b], at[c]) * turn(at[a], at[b], at[d]) < -1e-12
            and turn(at[c], at[d], at[a]) * turn(at[c], at[d], at[b]) < -1e-12
            for c, d in front
        )

    def cotangent(a: int, b: int, c: int) -> float:
        dot = sum((at[a][k] - at[c][k]) * (at[b][k] - at[c][k]) for k in (0, 1))
        return round(dot / turn(at[a], at[b], at[c]), 9)

    triangles = []
    while front:
        a, b = next(iter(front))
        left = sorted((cotangent(a, b, c), c) for c in {c for c, _ in front}
                      if turn(at[a], at[b], at[c]) > 1e-9)
        c = next(c for _, c in left if not crosses(a, c) and not crosses(b, c))
        triangles.append((a, b, c))
        for start, end in sides_of((a, b, c)):
            if (start, end) in front:
                del front[start, end]
            else:
                front[end, start] = None
    return triangles


def spell(point: Point) -> str:
    return " ".join(f"{axis}: {round(value, 6) + 0.0:.10g}" for axis, value in zip("XYZ", point))


@dataclass
class Mesh:
    name: str
    material: str = ""
    vertices: dict[Point, int] = field(default_factory=dict)
    faces: list[str] = field(default_factory=list)

    def face(self, *loops: Sequence[Point], smooth: bool = False) -> None:
        """An outline, anticlockwise from outside, and any holes, clockwise."""
        rounded = [list(dict.fromkeys((round(x, 6), round(y, 6), round(z, 6)) for x, y, z in loop))
                   for loop in loops]
        if len(rounded[0]) < 3:
            return
        numbered = [[self.vertices.setdefault(p, len(self.vertices)) for p in loop] for loop in rounded]
        places = {self.vertices[p]: p for loop in rounded for p in loop}

        def area(axes: tuple[int, int]) -> float:
            u, v = axes
            return sum(places[a][u] * places[b][v] - places[a][v] * places[b][u]
                       for a, b in sides_of(numbered[0]))

        u, v = max(((u, v) for u in range(3) for v in range(3)), key=area)
        drawn = {side for loop in numbered for side in sides_of(loop)}
        for corners in triangulate({i: (p[u], p[v]) for i, p in places.items()}, numbered):
            flags = [int(side in drawn) for side in sides_of(corners)]
            text = "A:{} B:{} C:{} AB:{} BC:{} CA:{}\n".format(*corners, *flags)
            text += f'Material:"{self.material}"\n' if self.material else ""
            self.faces.append(text + ("Smoothing: 1\n" if smooth else ""))

    def wall(self, near: Sequence[Point], far: Sequence[Point], closed: bool = True) -> None:
        """Joins two like loops; it faces outwards if they run anticlockwise seen from `far`."""
        for i, j in list(sides_of(range(len(near))))[: None if closed else -1]:
            self.face([near[i], near[j], far[j], far[i]], smooth=True)

    def lathe(self, centre: Flat, profile: Sequence[Flat], n_sides: int) -> None:
        """Turns a profile of (radius, z), which runs from the axis at the bottom, about Z."""
        rings = [[(x, y, z) for x, y in circle(centre, 2 * r, n_sides)] for r, z in profile]
        for near, far in zip(rings, rings[1:]):
            self.wall(near, far)

    def text(self) -> str:
        return "".join([
            f'Named object: "{self.name}"\n',
            f"Tri-mesh, Vertices: {len(self.vertices)}     Faces: {len(self.faces)}\nVertex list:\n",
            *(f"Vertex {i}: {spell(point)}\n" for point, i in self.vertices.items()),
            "Face list:\n",
            *(f"Face {i}: {face}" for i, face in enumerate(self.faces)),
        ])
