"""Finds text that overlaps other text or leaves the sheet, from the boxes that a PDF reader gives to the letters."""

from collections import defaultdict

import pypdfium2
import pypdfium2.raw as pdfium

MARGIN, CELL = 14, 12


def letters(page):
    """Each upright letter's ink, with the text object that it belongs to."""
    text = page.get_textpage()
    for index, letter in enumerate(text.get_text_range()[: text.count_chars()]):
        if letter.isspace() or pdfium.FPDFText_GetCharAngle(text, index) > 0.01:
            continue
        run = pdfium.FPDFText_GetTextObject(text, index)
        if run:
            yield index, text.get_charbox(index), bytes(run), text


def faults(pdf, pages=None):
    document, found = pypdfium2.PdfDocument(pdf), []
    for number in range(len(document)) if pages is None else pages:
        page, grid = document[number], defaultdict(list)
        width, height = page.get_size()
        for index, box, run, text in letters(page):
            left, bottom, right, top = box
            if left < 3 * MARGIN or bottom < MARGIN or right > width - 3 * MARGIN or top > height - MARGIN:
                found.append((number + 1, "off the sheet", text.get_text_range(max(index - 12, 0), 24)))
            cells = {(int(x // CELL), int(y // CELL)) for x in (left, right) for y in (bottom, top)}
            if any(run != other and overlap(box, its) for cell in cells for its, other in grid[cell]):
                found.append((number + 1, "overlaps", text.get_text_range(max(index - 12, 0), 24)))
            for cell in cells:
                grid[cell].append((box, run))
    return found[:10]


def overlap(one, other):
    """By more than a slanted letter leans over its subscript."""
    across = min(one[2], other[2]) - max(one[0], other[0])
    up = min(one[3], other[3]) - max(one[1], other[1])
    return across > 1.6 and up > 0.6
