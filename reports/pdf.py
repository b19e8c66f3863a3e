"""Writes finished sheets as a PDF, with bookmarks, links and attached files. The same sheets give the same bytes."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from reports.drawing import GREY, Box, Path, Shape, Text
from reports.lettering import FONT_LOCK, REGULAR, clean, font, runs, width_of
from traglast.version import __version__


@dataclass
class Sheet:
    """Each of `layers` is shapes with the place of their origin. A link leads to the page of that index."""

    size: tuple[float, float]
    layers: list[tuple[float, float, Sequence[Shape]]] = field(default_factory=list)
    logo: tuple[ImageReader, Box] | None = None
    watermark: str = ""
    bookmarks: list[tuple[int, str, float]] = field(default_factory=list)
    links: list[tuple[Box, int]] = field(default_factory=list)


class Page(NamedTuple):
    """A sheet whose shapes have become PDF operators."""

    sheet: Sheet
    code: str


class Pdf:
    """Sheets are painted in any order, and then added in the order of the file."""

    def __init__(self, title: str, author: str, language: str) -> None:
        font(REGULAR)
        self._output = io.BytesIO()
        self._files: dict[str, bytes] = {}
        self._canvas = canvas = Canvas(
            self._output, invariant=1, pageCompression=0, initialFontName=REGULAR, lang=language
        )
        canvas.setTitle(_printable(title))
        canvas.setAuthor(_printable(author))
        canvas.setSubject("")
        canvas.setCreator(f"Traglast {__version__}")
        # ReportLab's own choice of filters would also spell every stream in ASCII85: slow, and a quarter larger.
        canvas._doc.defaultStreamFilters = [pdfdoc.PDFZCompress]

    def painted(self, sheet: Sheet) -> Page:
        code = ["1 j"]
        for x, y, shapes in sheet.layers:
            code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm")
            code += [_text(self._canvas, shape) if isinstance(shape, Text) else _path(shape) for shape in shapes]
            code.append("Q")
        return Page(replace(sheet, layers=[]), "\n".join(code))

    def add(self, page: Page, folio: str = "") -> None:
        """`folio` is printed at the very foot."""
        canvas, sheet = self._canvas, page.sheet
        canvas.setPageSize(sheet.size)
        _navigation(canvas, sheet, canvas.getPageNumber() - 1)
        canvas.addLiteral(page.code)
        if folio:
            left = (sheet.size[0] - width_of(folio, 6.8)) / 2
            canvas.addLiteral(_text(canvas, Text(left, 17, folio, 6.8, colour=GREY)))
        if sheet.logo:
            image, box = sheet.logo
            canvas.drawImage(image, box.left, box.bottom, box.width, box.height)
        if sheet.watermark:
            size = 400 / width_of(sheet.watermark, 1, bold=True)
            canvas.translate(sheet.size[0] / 2, sheet.size[1] / 2)
            canvas.rotate(50)
            canvas.setFillAlpha(0.07)
            canvas.addLiteral(_text(canvas, Text(-200, -0.36 * size, sheet.watermark, size, bold=True)))
        canvas.showPage()

    def attach(self, files: Mapping[str, bytes]) -> None:
        self._files |= files

    def finish(self) -> bytes:
        _attach(self._canvas, self._files)
        with FONT_LOCK:
            self._canvas.save()
        return self._output.getvalue()


def _printable(text: str) -> str:
    return " ".join(clean(text[:300]).split())


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))


def _path(path: Path) -> str:
    first, *rest = [f"{x:.2f} {y:.2f}" for x, y in path.points]
    outline = f"{first} m {' l '.join(rest)} l{' h' if path.closed else ''}"
    fill = f"{_rgb(path.fill)} rg " if path.fill else ""
    if not path.stroke:
        return f"{fill}{outline} f"
    pen = f"{_rgb(path.stroke)} RG {path.width:g} w [{' '.join(map(str, path.dash))}] 0 d"
    return f"{fill}{pen} {outline} {'B' if path.fill else 'S'}"


def _text(canvas: Canvas, text: Text) -> str:
    code, bars, x = [f"BT {_rgb(text.colour)} rg {text.x:.2f} {text.y:.2f} Td"], [], text.x
    for run in runs(text.text, text.bold):
        face = font(run.font)
        code.append(f"{-run.drop * text.size:.2f} Ts")
        for subset, letters in face.splitString(run.text, canvas._doc):
            name = face.getSubsetInternalName(subset, canvas._doc)
            code.append(f"{name} {run.scale * text.size:.2f} Tf <{letters.hex()}> Tj")
        if run.overbar:
            y = text.y + 0.88 * text.size
            bar = [(x + 0.12 * text.size, y), (x + (run.width + 0.04) * text.size, y)]
            bars.append(_path(Path(bar, text.colour, None, 0.055 * text.size)))
        x += run.width * text.size
    return " ".join([*code, "ET", *bars])


def _navigation(canvas: Canvas, sheet: Sheet, index: int) -> None:
    canvas.bookmarkPage(f"sheet{index}")
    for count, (level, title, top) in enumerate(sheet.bookmarks):
        key = f"sheet{index}.{count}"
        canvas.bookmarkPage(key, fit="XYZ", top=top)
        canvas.addOutlineEntry(_printable(title), key, level, closed=True)
    for box, target in sheet.links:
        canvas.linkAbsolute("", f"sheet{target}", tuple(box))


def _attach(canvas: Canvas, files: Mapping[str, bytes]) -> None:
    names = []
    for name, content in sorted(files.items()):
        stream = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Type": "/EmbeddedFile"}), content, [pdfdoc.PDFZCompress])
        label = pdfdoc.PDFString(name)
        embedded = pdfdoc.PDFDictionary({"F": canvas._doc.Reference(stream)})
        entry = pdfdoc.PDFDictionary({"Type": "/Filespec", "F": label, "UF": label, "EF": embedded})
        names += [label, canvas._doc.Reference(entry)]
    tree = pdfdoc.PDFDictionary({"Names": pdfdoc.PDFArray(names)})
    canvas.setCatalogEntry("Names", pdfdoc.PDFDictionary({"EmbeddedFiles": tree}))
