"""Divides members into as many elements as their axial forces need."""

from itertools import count

import numpy as np

from traglast.frame.elements import whole_members
from traglast.frame.model import Floats, Frame, Mask
from traglast.frame.pieces import POINTS, Pieces

# With k = √(|N|/EI), an element of k·h = π spans half a wave and errs by 3e-7 in the critical factor.
WAVE = 3.3
# Short elements cost digits: loads get no element below the first share of a member, and nothing below the second.
_CLOSEST_LOADS = 2.0**-7
_SHORTEST = 2.0**-12


def first_elements(frame: Frame, loaded: Pieces) -> Pieces:
    """Elements that end where loads act, unless that is very near another end."""
    kept, previous = [], 0.0
    for place in loaded.breaks[loaded.breaks % 1 > 0].tolist():
        if min(place - max(previous, place // 1), 1 - place % 1) >= _CLOSEST_LOADS:
            kept.append(previous := place)
    return whole_members(frame).divided(np.array(kept))


def largest_in(elements: Pieces, loaded: Pieces, f: Floats) -> Floats:
    cells = loaded.divided(elements.breaks)
    first = np.searchsorted(cells.breaks, elements.breaks[:-1])
    return np.maximum.reduceat(loaded.carried_to(cells, f).ravel(), POINTS * first)


def halved(elements: Pieces, chosen: Mask) -> Pieces:
    """The same object where nothing can be halved."""
    chosen = chosen & (elements.width > _SHORTEST)
    return elements.divided((elements.breaks[:-1] + elements.width / 2)[chosen]) if chosen.any() else elements


def refined(elements: Pieces, loaded: Pieces, N: Floats, EI: Floats, compression_rounds: int) -> Pieces:
    """Halves elements until they resolve the shape under the axial force N; compressed ones so many times at most.

    Compression makes waves. Tension makes layers at the ends and at loads, so elements may grow away from those.
    """
    k2 = N / loaded.spread(EI)
    for done in count():
        waves, layers = (np.sqrt(largest_in(elements, loaded, sign * k2).clip(0)) for sign in (-1, 1))
        start, end = elements.breaks[:-1], elements.breaks[1:]
        after = np.searchsorted(loaded.breaks, start, "right")
        clear = np.minimum(start - loaded.breaks[after - 1], loaded.breaks[after] - end).clip(0) / elements.width
        finer = halved(
            elements, np.maximum(waves * (done < compression_rounds), layers * (1 - clear)) * elements.h > WAVE
        )
        if finer is elements:
            break
        elements = finer
    return elements
