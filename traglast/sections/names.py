"""The ways people write a profile's name."""

import re
from functools import lru_cache

from traglast.case.sections import Shape
from traglast.case.units import plain

LONGEST = 100

_HOLLOW = ("SHS", "RHS", "CHS")
SHAPES: dict[str, Shape] = {
    **dict.fromkeys(("IPE", "IPEA", "IPEAA", "IPEO", "IPEV", "IPN", "HE", "HEA", "HEAA", "HEB", "HEC", "HEM"), "i"),
    **dict.fromkeys(("HD", "HL", "HLA", "HLAA", "HLB", "HLM", "HLR", "HP", "UB", "UC", "UBP", "W", "M", "S"), "i"),
    **dict.fromkeys(("UPE", "UPN", "UAP", "PFC", "C", "MC"), "channel"),
    **dict.fromkeys(("WT", "MT", "ST"), "tee"),
    **dict.fromkeys(("SHS", "RHS", "CFSHS", "CFRHS", "HSS"), "rhs"),
    **dict.fromkeys(("CHS", "CFCHS"), "chs"),
}
_SYNONYMS = {
    "IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM", "INP": "IPN", "I": "IPN", "UNP": "UPN", "U": "UPN",
    "UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "QRO": "SHS", "RRO": "RHS",
    **{f"HF{kind}": kind for kind in _HOLLOW},
    **{f"{kind}{word}": kind for kind in _HOLLOW for word in ("HF", "HOTFINISHED")},
    **{f"{kind}{word}": f"CF{kind}" for kind in _HOLLOW for word in ("CF", "COLDFORMED")},
}  # fmt: skip
# Cyrillic letters that look like Latin ones are common in tables.
_LOOK_ALIKES = str.maketrans("×✕*ХНЕАВМРС_", "XXXXHEABMPC ")
_FOOTNOTE = re.compile(r"[•♦†‡¹²³⁴-⁹⁽⁾]|\(\d\)$|(?<= )\d\)$")
_NUMBER = re.compile(r"(?:(\d{1,3})[ -])?(\d{1,2})/([1-9]\d?)|(\d{0,6}[.,]\d{1,6}|\d{1,6})")


def split(name: str) -> tuple[str, list[float]] | None:
    """The letters and the figures of a standard designation, in whichever order they are written; else None."""
    text = _folded(_FOOTNOTE.sub("", name))
    letters = re.sub(r"[\sX().+#-]", "", _NUMBER.sub("", text))
    letters = _SYNONYMS.get(letters, letters)
    if letters not in SHAPES:
        return None
    figures = [
        float(decimal.replace(",", ".")) if decimal else int(whole or 0) + int(above) / int(below)
        for whole, above, below, decimal in _NUMBER.findall(text)
    ]
    if letters.endswith("SHS") and len(figures) == 2:
        figures.insert(0, figures[0])
    if letters.endswith("RHS") and len(figures) == 3 and figures[0] == figures[1]:
        letters = letters.replace("RHS", "SHS")
    return letters, figures


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The same for every way of writing the name of a profile or a family."""
    if parts := split(name):
        return parts[0] + "X".join(f"{figure:.10g}" for figure in parts[1])
    # A gap between two figures keeps them apart: "G 1-2" is not "G 12".
    text = re.sub(r"(?<=\d)[\s-]+(?=\d)", "_", _folded(name))
    return re.sub(r"[\s-]", "", re.sub(r"(?<=\d),(?=\d)", ".", text))


def _folded(name: str) -> str:
    return " ".join(plain(name).upper().translate(_LOOK_ALIKES).split())
