"""The tables of a certificate's analysis, such as the reactions, for a page."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from reports.charts import Figure
from reports.document import Document
from reports.drawing import INK
from reports.style import Style
from reports.tables import Cell, Column, written_columns


class Tables(Document):
    """Keeps each table with the title above it and the remarks below it."""

    def __init__(self, style: Style) -> None:
        super().__init__(style)
        self.tables: list[dict[str, Any]] = []
        self._titles: list[str] = []
        self._remarks: list[str] = []

    def heading(self, title: str) -> None:
        super().heading(title)
        self._titles, self._remarks = [self.style.t(title)], []

    def subheading(self, title: str) -> None:
        super().subheading(title)
        self._titles, self._remarks = [*self._titles[:1], self.style.t(title)], []

    def label(self, title: str, colour: str = INK) -> None:
        super().label(title, colour)
        self._titles, self._remarks = [*self._titles[:2], self.style.t(title)], []

    def figure(self, figure: Figure) -> None:
        self._remarks = []
        self.figures.append(figure)

    def remark(self, text: str) -> None:
        self._remarks.append(self.style.t(text))

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], bold: Collection[int] = ()) -> None:
        titles, texts, right = written_columns(self.style, columns, list(rows))
        self._remarks = []
        if titles:
            lines = [list(zip(cells, right, strict=True)) for cells in zip(*texts, strict=True)]
            table = {"title": " · ".join(self._titles), "headings": list(zip(titles, right, strict=True))}
            self.tables.append(table | {"rows": lines, "bold": bold, "remarks": self._remarks})
