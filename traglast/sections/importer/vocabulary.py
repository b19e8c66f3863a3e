"""The symbols and words of profile tables, in English, German, French, Spanish and a few neighbours."""

import re

from traglast.case.sections import Fabrication, Shape

DEPTHS = ("h", "d", "ht", "od", "da", "de", "t3")
WIDTHS = ("b", "bf", "b1", "btop", "bf1", "bftop", "bo", "bfo", "bsup")
# The web's and the flange's thickness, in the order of trust. One letter means the one here and the other there.
THICKNESSES = (
    ("tw", "tf"), ("ta", "tf"), ("ts", "tg"), ("s", "t"), ("t", "T"), ("w", "t"), ("a", "e"), ("e", "e1"),
    ("t1", "t2"), ("tw", "t"), ("s", "tf"), ("ea", "ef"), ("tw", "tf1"), ("tw", "tftop"),
    ("tw", "ttop"), ("tw", "to"), ("tw", "tfo"), ("s", "to"), ("tw", "tsup"),
)  # fmt: skip
WALLS = ("tdes", "t", "s", "e", "tnom")
# Beside a web and a flange, ro is the polar radius of gyration.
CORNERS = ("ro", "ra")
OTHER_SIZES = {
    "r": ("r", "r1"),
    "k": ("kdes", "k"),
    "b_bottom": ("bbottom", "bfbottom", "bbot", "bfbot", "bu", "bfu", "binf", "t2b"),
    "tf_bottom": ("tfbottom", "tfbot", "tbottom", "tbot", "tu", "tfu", "tinf", "tfb"),
}

_INERTIAS, _ELASTIC, _PLASTIC = ("Iy", "Iz"), ("Wel_y", "Wel_z"), ("Wpl_y", "Wpl_z")
_MODULI = _ELASTIC + _PLASTIC


def _about_any_axis(stems: str, keys: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """Which letter is the strong axis differs from country to country, so the figures decide."""
    axes = ("", "x", "y", "z", "xx", "yy", "zz", "22", "33")
    found: dict[str, tuple[str, ...]] = {}
    for stem in stems.split():
        for axis in axes:
            order = keys if axis[:1] not in ("z", "2") else tuple(sorted(keys, key=lambda key: key[-1] != "z"))
            found |= {stem + axis: order, stem[0] + axis + stem[1:]: order}
    return found


# What a symbol can stand for, the likeliest first. Z is plastic in America and elastic in Britain, and S the reverse.
CONSTANTS = {
    **_about_any_axis("w s z", _MODULI),
    **_about_any_axis("wel ze", _ELASTIC),
    **_about_any_axis("wpl zp", _PLASTIC),
    **_about_any_axis("i j", _INERTIAS),
    **dict.fromkeys(("ix", "ixx", "jx"), ("Iy", "Iz", "It")),
    **dict.fromkeys(("a", "ag", "ax", "f"), ("A",)),
    **dict.fromkeys(("j", "it", "jt", "iv", "k"), ("It",)),
    **dict.fromkeys(("iw", "cw", "cm", "jw", "ia", "iomega"), ("Iw",)),
    **dict.fromkeys(("g", "m", "p", "wt"), ("mass",)),
    "w": ("mass", *_MODULI),
    "h": ("Iw",),
}
# These mean nothing else, so a column that bears one and fits no constant is an error.
CERTAIN = re.compile(r"A|(?:I[xXyYzZtTwW]{1,2}|J|C[wW]|W[xyzXYZ]?(?:el|pl|EL|PL)[xyzXYZ]?|W[xyz]|[Z][xy])")
SYMBOLS = {
    *DEPTHS, *WIDTHS, *WALLS, *CORNERS, *CONSTANTS, *(symbol.casefold() for pair in THICKNESSES for symbol in pair),
    *(symbol for symbols in OTHER_SIZES.values() for symbol in symbols),
}  # fmt: skip

MEANINGS = {
    "inertia": _INERTIAS, "elastic": _ELASTIC, "plastic": _PLASTIC, "modulus": _MODULI,
    "A": ("A",), "It": ("It",), "Iw": ("Iw",), "mass": ("mass",),
}  # fmt: skip

_THICK = r"thick|\bthk|dicke|starke|epaiss|\bep\b|espes|spess|dikte"
_WEB = r"\bweb|steg|\bame\b|\balma\b|anima|\blijf"
_FLANGE = r"flan[gs]|flens|gurt|\bailes?\b|semelle|\bal[ai]s?\b|\bmesa\b|patin"
_WIDE = r"width|breadth|breite|largeur|\banch|largh|largura|breedte"
_BOTTOM = r"bottom|lower|\bunte[nr]|inferi"
_MODULUS = r"modul|widerstandsmoment"


def _all(*patterns: str) -> str:
    return "".join(f"(?=.*(?:{pattern}))" for pattern in patterns)


# The first that matches wins, so the narrower come first.
_WORDS = {
    "other": (
        r"gyrat|girat|\bgiro|tragheitsrad|\bresistance\b(?<!de resistance)|capacity|\bratios?\b|surface (?:area|per)"
        r"|perimet|mantel|oberflache|shear|schub|cisaill|cortante|between|clear|straight|\bflat\b|inner|inside|innen"
        r"|detailing|\bclass|clasif|klasse|buckling|\bindex|\btoe\b|\bholes?\b|\bbolt|static|statiq|estatic|statisch"
        r"|price|preis|\bprix|precio|\bcost|effective|paint|steghohe|polar|\bnotch|centroid"
        r"|slope|taper|neigung|\bpente|pendiente|\bgau?ge|slender|schlank|distan|abstand|outstand|spacing|\bweld size"
        f"|{_all('torsion|warping', _MODULUS)}|{_all(_WEB, 'depth|height|hauteur|altura|area')}"
    ),
    "Iw": r"warping|wolb|gauchiss|alabeo|sectori|ingobb|empenamento",
    "It": r"torsi|torcao|venant",
    "plastic": r"plasti",
    "elastic": r"elasti",
    "modulus": _MODULUS,
    "inertia": r"inert|inerc|inerz|second moment|2nd moment|tragheitsmoment|flachenmoment|quadratique|traagheid",
    "mass": r"\bmass|weight|gewicht|poids|\bpeso|\bmasa\b|масса",
    "A": r"\barea\b|flache|\baire\b",
    "b_bottom": _all(_BOTTOM, _WIDE),
    "tf_bottom": _all(_BOTTOM, _THICK),
    "b": _WIDE,
    "tw": _WEB,
    "tf": _FLANGE,
    "t": f"{_THICK}|\\bwall\\b",
    "r": r"radius|\brayon|\bradio\b|raggio|\braio\b|fillet|\bconge|ausrundung",
    "h": r"depth|height|ho?e?he\b|hauteur|altura|\bcanto\b|peralte|altezza|hoogte|diamet|durchmesser",
    "fabrication": r"fabrication|herstellung",
    "name": r"label|design[ai]|bezeichnung|\bname\b|\bnom(?:e|bre)?\b|denomina",
    "family": r"famil|\bs?typ|\btipo|series?\b|reihe",
    "shape": r"^shape$|^forme?a?$",
    "profile": r"profi|perfil|section|seccion|sezione|querschnitt|size\b|nomenclature|shape|\bid\b",
}
_PATTERNS = {meaning: re.compile(pattern) for meaning, pattern in _WORDS.items()}


def meaning_of(words: str) -> str:
    if re.search(r"modulo de (?:torsion|alabeo)", words):
        # In Spain these name the constants themselves; elsewhere they are moduli, which the figures will show.
        return ""
    return next((meaning for meaning, pattern in _PATTERNS.items() if pattern.search(words)), "")


SHAPE_WORDS: dict[Shape, str] = {
    "chs": r"\b(?:cf|hf)?chs|circular|\bround|\bpipe|kreis|rundrohr",
    "rhs": r"\b(?:cf|hf)?[rs]hs|rectangular|square|rechteck|quadratrohr|\bbox",
    "channel": r"channel|\b(?:u|upn|upe|unp|uap|pfc|ismc|ch)\b|^c$",
    "tee": r"\btees?\b|^t\b|\b(?:bt|ct|ukt|wt)\b",
    "i": r"^[ih]\b|universal (?:beam|column)|\b(?:ub|uc|wb|wc|ismb)\b",
}
FABRICATION_WORDS: dict[Fabrication, str] = {
    "cold_formed": r"\bcold|\bkalt|a froid|en frio|10219|\bcf(?:[rsc]hs)?\b|\bhss\b",
    "hot_finished": r"hot finished|warmgefertigt|\bcelsius|10210|\bhf(?:[rsc]hs)?\b",
    "welded": r"weld|geschweisst|\bsoude|soldad",
    "rolled": r"rolled|gewalzt|lamine|laminad",
}
HOLLOW = re.compile(r"hollow|hohl|rohr|\btub[eo]|creux|hueco|\bhss|koker")
ANGLE_WORDS = re.compile(r"^2? ?l$|\bangles?\b|winkel|corniere|^angular")
ANGLES = re.compile(r"(?:2 ?|DBL.)?L[ _]?\d[\d./_ -]* ?[x×X*]|[\dx×. ]+(?:EA|UA|UKA)\b")
