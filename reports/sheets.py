"""The frame of every sheet: the title block above the text, and the line below it."""

import io
from collections.abc import Iterator, Sequence
from functools import lru_cache

from PIL import Image
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.utils import ImageReader

from reports.drawing import BLUE, GREY, RULE, WIDTH, Box, Drawing
from reports.lettering import clean, shortened, wrap
from reports.options import Heading, SignOff
from reports.pdf import Sheet
from reports.strips import Placed
from reports.style import Style
from traglast.version import __version__

_PAPER = {"A4": A4, "Letter": LETTER}
_MARGIN, _ROW, _FOOT = 32.0, 23.0, 46.0
_HEAD = _MARGIN + 3 * _ROW + 14
# The title block's columns: three wide ones, and a narrow one at the right.
_THIRD, _NARROW = WIDTH / 3, WIDTH - 70
_LARGEST_LOGO = 25_000_000


def text_height(style: Style) -> float:
    return float(_PAPER[style.options.paper][1]) - _HEAD - _FOOT


def framed(
    pages: Sequence[Sequence[Placed]], heading: Heading, style: Style, footer: str, level: int = 0
) -> Iterator[Sheet]:
    """`level` is that of the chapters' bookmarks."""
    width, height = size = _PAPER[style.options.paper]
    left, top = (width - WIDTH) / 2 + 8, height - _HEAD
    logo = _logo(heading.logo)
    logo_box = _logo_box(logo, left + 5, height - _MARGIN - _ROW) if logo else None
    block = _title_block(heading, style, logo_box.width + 6 if logo_box else 0)
    foot = _foot(heading, style, footer)
    for index, page in enumerate(pages):
        number = Drawing()
        count = style.t("{} of {}", index + 1, len(pages))
        _cell(number, Box(_NARROW, -_ROW, WIDTH, 0), style.t("Sheet"), count)
        number.rectangle(Box(0, -3 * _ROW, WIDTH, 0), None, GREY, 0.7)
        sheet = Sheet(size, watermark=style.t("DRAFT") if heading.draft else "")
        sheet.logo = (logo, logo_box) if logo_box else None
        sheet.layers = [(left, height - _MARGIN, block.shapes + number.shapes)]
        for placed in page:
            strip, y = placed.strip, top - placed.top
            sheet.layers.append((left, y, strip.shapes))
            if strip.bookmark:
                sheet.bookmarks.append((level + strip.bookmark[0], strip.bookmark[1], y + 6))
            if strip.link is not None:
                sheet.links.append((Box(left, y - strip.height, left + WIDTH, y), strip.link))
        sheet.layers.append((left, _FOOT - 10, foot.shapes))
        yield sheet


def _title_block(heading: Heading, style: Style, logo_width: float) -> Drawing:
    block = Drawing()
    firm = _fitted(clean(heading.firm), _THIRD - 10 - logo_width, ((10.5, 2), (9, 3), (7.5, 4)), bold=True)
    for index, line in enumerate(firm[1]):
        y = -_ROW + firm[0] * (0.6 * len(firm[1]) - 0.95 - 1.2 * index)
        block.text(5 + logo_width, y, line, size=firm[0], bold=True, colour=BLUE)
    project = style.join([heading.project_number, heading.project_name], " · ")
    _cell(block, Box(_THIRD, -_ROW, _NARROW, 0), style.t("Project"), project)
    _cell(block, Box(_THIRD, -2 * _ROW, 2 * _THIRD, -_ROW), style.t("Client"), heading.client)
    _cell(block, Box(2 * _THIRD, -2 * _ROW, _NARROW, -_ROW), style.t("Member mark"), heading.mark)
    _cell(block, Box(_NARROW, -2 * _ROW, WIDTH, -_ROW), style.t("Revision"), heading.revision)
    for index, (role, person) in enumerate(sign_offs(heading)):
        box = Box(index * _THIRD, -3 * _ROW, (index + 1) * _THIRD, -2 * _ROW)
        _cell(block, box._replace(right=box.right - 52), style.t(role), person.name if person else "")
        _cell(block, box._replace(left=box.right - 52), style.t("Date"), style.date(person.date if person else None))
    return block


def sign_offs(heading: Heading) -> list[tuple[str, SignOff | None]]:
    return [("Originator", heading.originator), ("Checker", heading.checker), ("Approver", heading.approver)]


def _cell(block: Drawing, box: Box, name: str, value: str) -> None:
    block.rectangle(box, None, RULE, 0.4)
    block.text(box.left + 4, box.top - 6.6, name, size=5.6, colour=GREY)
    size, lines = _fitted(clean(value), box.width - 7, ((8.2, 1), (7, 1), (6, 2)))
    for index, line in enumerate(reversed(lines)):
        block.text(box.left + 4, box.bottom + (5 if len(lines) == 1 else 2.4 + 6.4 * index), line, size=size)


def _fitted(
    text: str, width: float, choices: Sequence[tuple[float, int]], bold: bool = False
) -> tuple[float, list[str]]:
    """The first choice of size and number of lines that holds the text; the last one cuts it short."""
    text = " ".join(text[:1000].split(" ")).replace("\n", " ")
    for size, most in choices:
        lines = wrap(text, width, size, bold)
        if len(lines) <= most and " ".join(lines).split() == text.split():
            return size, lines
    return size, shortened(text, width, size, bold, most)


def _foot(heading: Heading, style: Style, footer: str) -> Drawing:
    foot = Drawing()
    foot.line([(0, 0), (WIDTH, 0)], RULE, 0.4)
    fingerprint = heading.input_hash and style.t("Input {}", clean(heading.input_hash)[:12])
    foot.text(0, -9, shortened(footer, WIDTH - 190, 6.8)[0], size=6.8, colour=GREY)
    foot.text(WIDTH, -9, style.join([fingerprint, f"Traglast {__version__}"], " · "), "end", 6.8, colour=GREY)
    return foot


@lru_cache(maxsize=4)
def _logo(data: bytes) -> ImageReader | None:
    """None for what is no PNG or JPEG image: a certificate is wanted even without its logo."""
    try:
        image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
        if image.width * image.height > _LARGEST_LOGO:
            return None
        coloured = image.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    coloured.thumbnail((400, 200))
    reader = ImageReader(Image.alpha_composite(Image.new("RGBA", coloured.size, "white"), coloured).convert("RGB"))
    reader.getRGBData()
    return reader


def _logo_box(logo: ImageReader, left: float, middle: float) -> Box:
    width, height = logo.getSize()
    scale = min(64 / width, 34 / height)
    return Box(left, middle - scale * height / 2, left + scale * width, middle + scale * height / 2)
