"""The words of a text, as a search compares them."""

import re
import unicodedata

MOST_WORDS = 12
_STROKES = str.maketrans("łøđħı", "lodhi")


def words_of(text: str) -> list[str]:
    """In lower case and without accents, so that 'trager' finds 'Träger'."""
    plain = text.casefold()
    if not plain.isascii():
        letters = unicodedata.normalize("NFKD", plain.replace("×", "x")).casefold().translate(_STROKES)
        plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", plain)


def patterns_of(text: str) -> list[str]:
    """What the stored words must contain. One or two letters are inside nearly anything, so they must start a word."""
    return [word if len(word) > 2 else f" {word}" for word in list(dict.fromkeys(words_of(text)))[:MOST_WORDS]]
