"""A drawing as ezdxf reads it back, in paper millimetres with y up."""
import itertools
import re
from typing import NamedTuple

import ezdxf
import ezdxf.path
from ezdxf.math import Vec2

from harness import run

NEAR = 0.002


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def of(points):
        xs, ys = zip(*((point.x, point.y) for point in points))
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def size(self):
        return [self.right - self.left, self.top - self.bottom]

    @property
    def corners(self):
        return [Vec2(self.left, self.bottom), Vec2(self.right, self.top)]

    def pad(self, margin):
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def meets(self, other):
        return (self.left < other.right and other.left < self.right
                and self.bottom < other.top and other.bottom < self.top)

    def holds(self, other):
        return Box.of(self.corners + other.corners) == self

    def is_crossed_by(self, line):
        for start, end in zip(line, line[1:]):
            sides = [(end - start).det(Vec2(x, y) - start) for x in self[::2] for y in self[1::2]]
            if self.meets(Box.of([start, end])) and min(sides) < 0 < max(sides):
                return True
        return False


class Text(NamedTuple):
    words: str
    layer: str
    at: Vec2  # the middle of its baseline
    way: Vec2
    width: float
    height: float
    box: Box

    def is_crossed_by(self, line):
        along = [Vec2(self.way.dot(point - self.at), self.way.det(point - self.at)) for point in line]
        return Box(-self.width / 2, 0, self.width / 2, self.height).is_crossed_by(along)


def read_text(entity):
    start, at = Vec2(entity.dxf.insert), Vec2(entity.dxf.align_point)
    way, height = Vec2.from_deg_angle(entity.dxf.rotation), entity.dxf.height
    corners = [end + way.orthogonal() * up for end in (start, at * 2 - start) for up in (0, height)]
    words = re.sub(r"%%%|%%c|\^ ", lambda code: {"%%%": "%", "%%c": "⌀", "^ ": "^"}[code[0]], entity.dxf.text)
    words = re.sub(r"\\U\+([0-9A-F]{4})", lambda code: chr(int(code[1], 16)), words)
    return Text(words, entity.dxf.layer, at, way, 2 * at.distance(start), height, Box.of(corners))


def same(found, wanted, tolerance=NEAR):
    """Numbers, or lists of them at any depth."""
    if isinstance(wanted, (int, float)):
        return abs(found - wanted) <= tolerance
    return len(found) == len(wanted) and all(same(*pair, tolerance) for pair in zip(found, wanted))


def length_of(lines):
    return sum(start.distance(end) for line in lines for start, end in zip(line, line[1:]))


class Paper:
    def __init__(self, *arguments):
        self.warnings = run("draw", *arguments, "-o", "paper.dxf").stderr
        self.document = ezdxf.readfile("paper.dxf")
        self.entities = list(self.document.modelspace())
        self.size = list(self.document.header["$EXTMAX"][:2])
        self.texts = [read_text(entity) for entity in self.entities if entity.dxftype() == "TEXT"]
        self.drawn = [(entity, Vec2.list(ezdxf.path.make_path(entity).flattening(NEAR / 2)))
                      for entity in self.entities if entity.dxftype() != "TEXT"]

    def lines(self, *layers):
        return [line for entity, line in self.drawn if entity.dxf.layer in layers]

    def words(self, layer="DIMENSION"):
        return sorted(text.words for text in self.texts if text.layer == layer)

    def text(self, words):
        [found] = [text for text in self.texts if text.words == words]
        return found

    def circles(self, layer="VISIBLE"):
        return [(Vec2(entity.dxf.center), 2 * entity.dxf.radius) for entity in self.entities
                if entity.dxftype() == "CIRCLE" and entity.dxf.layer == layer]

    def arrows(self):
        """The tip of each, and the way it points."""
        corners = [Vec2.list([entity.dxf.vtx0, entity.dxf.vtx1, entity.dxf.vtx2])
                   for entity in self.entities if entity.dxftype() == "SOLID"]
        return [(tip, (tip - one.lerp(other)).normalize()) for tip, one, other in corners]

    def scale(self):
        """As the title block gives it."""
        [[paper, real]] = [words.split(":") for words in self.words("FRAME")
                           if re.fullmatch(r"[\d.]+:[\d.]+", words)]
        return float(paper) / float(real)

    def views(self):
        """The box of each group of visible lines."""
        boxes = []
        for line in self.lines("VISIBLE"):
            box = Box.of(line)
            while touching := [other for other in boxes if other.meets(box.pad(NEAR))]:
                boxes = [other for other in boxes if other not in touching]
                box = Box.of(corner for part in [box, *touching] for corner in part.corners)
            boxes.append(box)
        return boxes

    def view(self, width, height):
        [found] = [box for box in self.views() if same(box.size, [width, height])]
        return found

    def spans(self, text, length, scale):
        on_line = [(tip, way) for tip, way in self.arrows()
                   if same(text.way.det(text.at - tip), 1) and same(way.det(text.way), 0)]
        return [sorted([one[0], other[0]], key=text.way.dot)
                for one, other in itertools.combinations(on_line, 2)
                if one[1].dot(other[1]) < 0 and same(one[0].distance(other[0]), length, 0.0101 * scale)]

    def span(self, text, length):
        """The tips of the two arrows, on the line under the text, that are `length` apart."""
        spans = self.spans(text, length, self.scale())
        assert spans, f"nothing under {text.words} is {length} long"
        return min(spans, key=lambda ends: text.at.distance(ends[0].lerp(ends[1])))

    def pointed_at(self, text):
        """The tip of the leader whose shelf the text stands on."""
        lines = self.lines("DIMENSION")
        [shelf] = [line for line in lines if Box.of([text.at, text.at - Vec2(0, 1.5)]).pad(NEAR).is_crossed_by(line)]
        [tip] = [tip for tip, way in self.arrows() for end in shelf
                 if same(way.det(tip - end), 0) and way.dot(tip - end) > 0
                 and any(same(Box.of(line), Box.of([tip, end])) for line in lines)]
        return tip

    def table(self):
        """The X and Y of each hole, by its tag."""
        rows = {}
        for heading in (text for text in self.texts if text.words == "HOLE"):
            for tag in (text for text in self.texts if same(text.at.x, heading.at.x) and text.at.y < heading.at.y
                        and re.fullmatch(r"[A-Z]+\d+", text.words)):
                cells = sorted((text for text in self.texts if same(text.at.y, tag.at.y) and text.at.x > tag.at.x),
                               key=lambda text: text.at.x)
                rows[tag.words] = [float(cell.words) for cell in cells[:2]]
        return rows

    def ordinate_line(self, text):
        """The line that ends at the text, or None."""
        middle = text.at + text.way.orthogonal() * text.height / 2
        ends = [middle + text.way * side * (text.width / 2 + 1) for side in (1, -1)]
        return next((line for line in self.lines("DIMENSION") for end in ends
                     if min(end.distance(line[0]), end.distance(line[-1])) < 0.01), None)

    def check_truth(self):
        """Every bare number is the length between its arrows, unless it is an ordinate."""
        scales = [self.scale()] + [float(a) / float(b) for words in self.words()
                                   for a, b in re.findall(r"\(([\d.]+):([\d.]+)\)", words)]
        for text in self.texts:
            if text.layer == "DIMENSION" and text.height == 3.5 and re.fullmatch(r"[\d.]+", text.words):
                assert self.ordinate_line(text) or any(self.spans(text, float(text.words) * scale, scale)
                                                       for scale in scales), f"nothing is {text.words} long"

    def check_tidy(self):
        """No text lies on a text or a line, and all but the frame is in the frame, clear of the title block."""
        for one, other in itertools.combinations(self.texts, 2):
            assert not one.box.meets(other.box), f"{one.words} lies on {other.words}"
        boxed = [(entity.dxf.layer, line, Box.of(line).pad(NEAR)) for entity, line in self.drawn]
        for text in self.texts:
            for layer, line, box in boxed:
                assert not (text.box.meets(box) and text.is_crossed_by(line)), f"{layer} crosses {text.words}"
        frame = Box(20, 10, self.size[0] - 10, self.size[1] - 10)
        block = Box(frame.right - 180, 10, frame.right, 37)
        for layer, line, box in boxed + [(text.layer, text.box.corners, text.box) for text in self.texts]:
            assert layer == "FRAME" or (frame.holds(box) and not block.is_crossed_by(line)), f"{layer} at {box}"
