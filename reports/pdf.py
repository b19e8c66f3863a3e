"""Writes finished sheets as a PDF, with bookmarks, links and attached files. The same sheets give the same bytes."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from reports.drawing import Box, Path, Shape, Text
from reports.lettering import REGULAR, font, runs, width_of
from traglast.version import __version__


@dataclass
class Sheet:
    """Each of `layers` is shapes with the place of their origin. A link leads to a sheet's index or to an address."""

    size: tuple[float, float]
    layers: list[tuple[float, float, Sequence[Shape]]] = field(default_factory=list)
    logo: tuple[ImageReader, Box] | None = None
    watermark: str = ""
    bookmarks: list[tuple[int, str, float]] = field(default_factory=list)
    links: list[tuple[Box, int | str]] = field(default_factory=list)


def write_pdf(sheets: Iterable[Sheet], title: str, author: str, language: str, files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    font(REGULAR)
    canvas = Canvas(output, invariant=1, pageCompression=0, initialFontName=REGULAR, lang=language)
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setSubject("")
    canvas.setCreator(f"Traglast {__version__}")
    # ReportLab's own choice of filters would also spell every stream in ASCII85, which is slow and a quarter larger.
    canvas._doc.defaultStreamFilters = [pdfdoc.PDFZCompress]
    for index, sheet in enumerate(sheets):
        canvas.setPageSize(sheet.size)
        _paint(canvas, sheet)
        _navigation(canvas, sheet, index)
        canvas.showPage()
    _attach(canvas, files)
    canvas.save()
    return output.getvalue()


def _paint(canvas: Canvas, sheet: Sheet) -> None:
    code = ["1 j"]
    for x, y, shapes in sheet.layers:
        code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm")
        code += [_text(canvas, shape) if isinstance(shape, Text) else _path(shape) for shape in shapes]
        code.append("Q")
    canvas.addLiteral("\n".join(code))
    if sheet.logo:
        image, box = sheet.logo
        canvas.drawImage(image, box.left, box.bottom, box.width, box.height)
    if sheet.watermark:
        size = 400 / width_of(sheet.watermark, 1, bold=True)
        canvas.translate(sheet.size[0] / 2, sheet.size[1] / 2)
        canvas.rotate(50)
        canvas.setFillAlpha(0.07)
        canvas.addLiteral(_text(canvas, Text(-200, -0.36 * size, sheet.watermark, size, bold=True)))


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
        canvas.addOutlineEntry(title, key, level, closed=True)
    for box, target in sheet.links:
        if isinstance(target, int):
            canvas.linkAbsolute("", f"sheet{target}", tuple(box))
        else:
            canvas.linkURL(target, tuple(box))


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
