"""What the parts of a certificate write into: headings, text, tables, figures and the steps of a calculation.

Titles and sentences are the program's words and are translated here, unless they come from `Style` and so are in
their final form. A table's cells are never translated.
"""

from collections.abc import Collection, Iterable, Sequence

from reports.charts import Figure
from reports.drawing import BLUE, GREY, INK, RULE, WIDTH, Drawing
from reports.formula import sides
from reports.lettering import plain, wrap
from reports.strips import BODY, LEADING, SMALL, Strip, text_strips
from reports.style import Style
from reports.tables import Cell, Column, table_strips
from reports.typeset import equation
from traglast.result import Step

_NOTE_WIDTH, _MATH_LEFT, _MATH, _TIGHT_MATH = 126.0, 134.0, 8.8, 7.7
_BETWEEN, _TALLEST_FIGURE = 4.5, 420.0
# So many lines of facts stay on one sheet.
_FACTS_KEPT = 8
_MEANINGS = {"u": "Utilisation", "M_Ed": "Design moment", "V_Ed": "Design shear force", "N_Ed": "Design axial force"}


class Document:
    def __init__(self, style: Style) -> None:
        self.style = style
        self.strips: list[Strip] = []
        self.figures: list[Figure] = []
        self._chapter = self._section = 0

    @property
    def full(self) -> bool:
        """False in a summary, which leaves out all that does not govern."""
        return self.style.options.length == "full"

    def heading(self, title: str) -> None:
        """A numbered chapter."""
        self._chapter, self._section = self._chapter + 1, 0
        strips = self._title(str(self._chapter), title, 11.5, 18, level=0)
        strips[-1].height += 3
        strips[-1].line([(0, -strips[-1].height), (WIDTH, -strips[-1].height)], BLUE, 0.7)

    def subheading(self, title: str) -> None:
        self._section += 1
        self._title(f"{self._chapter}.{self._section}", title, 9.4, 12, level=1)

    def _title(self, number: str, title: str, size: float, space: float, level: int) -> list[Strip]:
        text = self.style.t(title)
        strips = text_strips(text, space, size, bold=True, colour=BLUE, indent=max(26, 6.2 * len(number) + 4))
        strips[0].lines(0, 0, [number], size, bold=True, colour=BLUE)
        strips[0].bookmark = (level, f"{number} {plain(text)}")
        return self._kept(strips)

    def label(self, title: str, colour: str = INK) -> None:
        """A small title without a number."""
        self._kept(text_strips(self.style.t(title), 9, bold=True, colour=colour))

    def _kept(self, strips: list[Strip]) -> list[Strip]:
        for strip in strips:
            strip.keep = True
        self.strips += strips
        return strips

    def paragraph(self, text: str, *, keep: bool = False) -> None:
        """`keep` holds it on one sheet with what follows."""
        self.strips += text_strips(self.style.t(text), 5)
        self.strips[-1].keep = keep

    def remark(self, text: str) -> None:
        """Small print below a table or a figure."""
        if self.strips:
            self.strips[-1].keep = True
        self.strips += text_strips(self.style.t(text), 3, SMALL, colour=GREY)

    def bullets(self, items: Iterable[str], size: float = BODY) -> None:
        for item in items:
            strips = text_strips(self.style.t(item), 2.5, size, indent=11)
            strips[0].lines(2, 0, ["•"], size, colour=GREY)
            self.strips += strips

    def facts(self, rows: Iterable[tuple[str, str]]) -> None:
        """Names, which are translated, each with a value in its final form. Empty values are left out."""
        start = len(self.strips)
        for index, (name, value) in enumerate(row for row in rows if row[1]):
            names = wrap(self.style.t(name), 162, BODY)
            strips = text_strips(value, 2 if index else 5, indent=170)
            strips[-1].height += max(0, len(names) - len(strips)) * BODY * LEADING
            strips[0].lines(0, 0, names, colour=GREY)
            for strip in strips[: min(len(names), len(strips)) - 1]:
                strip.keep = True
            self.strips += strips
        if len(self.strips) - start <= _FACTS_KEPT:
            for strip in self.strips[start:-1]:
                strip.keep = True

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], bold: Collection[int] = ()) -> None:
        """`bold` holds the indices of rows to stress. Empty columns, and a table without rows, are left out."""
        self.strips += table_strips(self.style, columns, list(rows), bold)

    def drawing(self, drawing: Drawing, tallest: float = _TALLEST_FIGURE) -> None:
        """Centred, and reduced if it is too large."""
        box = drawing.box
        scale = min(1.0, WIDTH / box.width, tallest / box.height)
        strip = Strip(scale * box.height, 11)
        strip.add(drawing.shapes, (WIDTH - scale * box.width) / 2 - scale * box.left, -scale * box.top, scale)
        self.strips.append(strip)

    def figure(self, figure: Figure) -> None:
        self.figures.append(figure)
        self.drawing(figure.drawing)
        self.remark(self.style.t("Figure {}: {}", len(self.figures), figure.caption))
        self.strips[-1].height += 2

    def steps(self, steps: Sequence[Step]) -> None:
        """Each step with its note and clause in the margin: symbol = formula = numbers = result."""
        for index, step in enumerate(steps):
            note = self.style.message(step.note or _MEANINGS.get(step.symbol, ""))
            notes = wrap(note, _NOTE_WIDTH, SMALL) if note else []
            above = len(notes) > 4
            if above:
                self._kept(text_strips(note, 4, SMALL))
            strip = self._step(step, [] if above else notes)
            strip.space, strip.keep = (0, False) if index else (4, len(steps) > 1)
            self.strips.append(strip)

    def _step(self, step: Step, notes: list[str]) -> Strip:
        clauses = wrap(self.style.clause(step.clause), _NOTE_WIDTH, 7) if step.clause else []
        notation = sides(step, self.style)
        lines = equation(notation, _MATH, WIDTH - _MATH_LEFT)
        if len(lines) > 2:
            lines = min(lines, equation(notation, _TIGHT_MATH, WIDTH - _MATH_LEFT), key=len)
        margin = LEADING * (SMALL * len(notes) + 7 * len(clauses))
        working = sum(line.up + line.down + _BETWEEN for _, line in lines) - _BETWEEN
        strip = Strip(max(margin, working) + 8)
        # The note stands beside the first line of the working.
        beside = max(margin, min(working, lines[0][1].up + lines[0][1].down))
        below = strip.lines(0, (margin - beside) / 2 - 3, notes, SMALL)
        strip.lines(0, below, clauses, 7, colour=GREY)
        y = (working - strip.height) / 2
        for indent, line in lines:
            strip.add(line.shapes, _MATH_LEFT + indent, y - line.up)
            y -= line.up + line.down + _BETWEEN
        strip.line([(0, -strip.height), (WIDTH, -strip.height)], RULE, 0.25)
        return strip
