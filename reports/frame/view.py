"""Where a frame's nodes and members lie on the sheet. It needs a case that parses, not one that can be solved."""

import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from reports.drawing import WIDTH, Box, Point
from traglast.case.frame import FrameCase, FrameMember

# In points: the room for the frame itself, and the lengths of a typical member that matter for its labels.
_WIDEST, _LOW, TALLEST = 370.0, 115.0, 290.0
_ROOMY, _TIGHT, _LEGIBLE = 80.0, 45.0, 24.0
_PART_WIDTH, _MOST_PARTS = 440.0, 16


class Bar(NamedTuple):
    """A member on the sheet; `length` is its true one."""

    given: FrameMember
    start: Point
    end: Point
    length: float

    @property
    def along(self) -> Point:
        drawn = math.dist(self.start, self.end) or 1.0
        return (self.end[0] - self.start[0]) / drawn, (self.end[1] - self.start[1]) / drawn

    @property
    def left(self) -> Point:
        c, s = self.along
        return -s, c

    def at(self, share: float, left: float = 0.0) -> Point:
        (x0, y0), (x1, y1) = self.start, self.end
        point = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
        return shifted(point, self.left, left) if left else point


def shifted(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def sides_towards(direction: Point) -> str:
    """The sides for a label, from the one that lies in this direction to its neighbours."""
    compass = ("e", "ne", "n", "nw", "w", "sw", "s", "se")
    nearest = round(math.atan2(direction[1], direction[0]) / (math.pi / 4))
    return " ".join(compass[(nearest + step) % 8] for step in (0, 1, -1, 2, -2))


class View:
    """The whole frame, as large as its labels need, or the `part` of it at the `scale` in points per m."""

    def __init__(
        self, case: FrameCase, tallest: float = TALLEST, part: Sequence[FrameMember] = (), scale: float = 0.0
    ) -> None:
        self.case, places = case, case.nodes
        members = part or [
            m for m in case.members if m.start in places and m.end in places and places[m.start] != places[m.end]
        ]
        shown = {name: places[name] for m in part for name in (m.start, m.end)} or places
        xs, ys = zip(*shown.values() or [(0.0, 0.0)], strict=True)
        self.extent = Box(min(xs), min(ys), max(xs), max(ys))
        lengths = [math.dist(places[m.start], places[m.end]) for m in members]
        self._typical = statistics.median_low(lengths or [max(self.extent.width, self.extent.height) or 1.0])
        self.scale = scale or self._fitted(tallest)
        self.nodes = {name: self.place(*point) for name, point in shown.items()}
        self.bars = {
            m.id: Bar(m, self.nodes[m.start], self.nodes[m.end], length)
            for m, length in zip(members, lengths, strict=True)
        }
        # By node, the directions in which members leave it.
        self.leaving: dict[str, list[Point]] = {name: [] for name in shown}
        for bar in self.bars.values():
            c, s = bar.along
            self.leaving[bar.given.start].append((c, s))
            self.leaving[bar.given.end].append((-c, -s))

    def _fitted(self, tallest: float) -> float:
        width, height = (max(side, 1e-9 * self._typical) for side in (self.extent.width, self.extent.height))
        return min(_WIDEST / width, tallest / height, max(_LOW / height, _ROOMY / self._typical))

    def place(self, x: float, y: float) -> Point:
        extent = self.extent
        return WIDTH / 2 + self.scale * (x - extent.left - extent.width / 2), self.scale * (y - extent.bottom)

    @property
    def room(self) -> float:
        """The length of a typical member on the sheet."""
        return self.scale * self._typical

    @property
    def crowded(self) -> bool:
        return self.room < _LEGIBLE and len(self.bars) > 6

    @property
    def tight(self) -> bool:
        """Whether a label beside a member could be taken for its neighbour's."""
        return self.room < _TIGHT and len(self.bars) > 6

    @property
    def detail(self) -> float:
        """The share of their usual size at which signs and pens are drawn."""
        return min(1.0, max(0.3, self.room / _TIGHT))

    def parts(self) -> list["View"]:
        """Enlarged parts, from the bottom left; none if the whole is legible, or if there would be too many."""
        if not self.crowded:
            return []
        extent = self.extent
        scale = min(
            max(_PART_WIDTH / (extent.width or self._typical), 1.01 * _LEGIBLE / self._typical), _ROOMY / self._typical
        )
        columns = max(1, math.ceil(scale * extent.width / _PART_WIDTH - 0.08))
        rows = max(1, math.ceil(scale * extent.height / TALLEST - 0.08))
        found: dict[tuple[int, int], list[FrameMember]] = defaultdict(list)
        for bar in self.bars.values():
            (x0, y0), (x1, y1) = self.case.nodes[bar.given.start], self.case.nodes[bar.given.end]
            column = _band((x0 + x1) / 2 - extent.left, extent.width, columns)
            found[_band((y0 + y1) / 2 - extent.bottom, extent.height, rows), column].append(bar.given)
        if len(found) > _MOST_PARTS:
            return []
        return [View(self.case, part=found[key], scale=scale) for key in sorted(found)]


def _band(position: float, size: float, count: int) -> int:
    return max(0, math.ceil(count * position / size - 1e-9) - 1) if size else 0
