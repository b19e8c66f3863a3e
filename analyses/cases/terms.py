"""The text that a search runs on.

It has two lines: one from the newest revision, one from the case's mark and tags. Each holds plain words, and whole
names in brackets for the exact filters: `[profile]`, `<author>` and `{tag}`. One index serves them all.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from analyses.cases.models import Case
from analyses.words import words_of
from traglast.case.common import Case as Document
from traglast.sections import catalog
from traglast.sections.names import name_key

LONGEST_TEXT = 2000
MOST_PROFILES = 200


@lru_cache(maxsize=2000)
def _catalog_name(name: str) -> str:
    entry = catalog.entry(name)
    return entry[0] if entry else name


def profile_term(name: str) -> str:
    return f"[{''.join(words_of(name_key(_catalog_name(name))))}]"


def author_term(name: str) -> str:
    return f"<{'_'.join(words_of(name))}>"


def tag_term(tag: str) -> str:
    return f"{{{'_'.join(words_of(tag))}}}"


def profiles_of(document: Document) -> list[str]:
    """The sections that the case uses by name."""
    return list(dict.fromkeys(map(_catalog_name, dict.fromkeys(_section_names(document)))))[:MOST_PROFILES]


def _section_names(document: Document) -> Iterator[str]:
    parts = [part for key in ("segments", "arcs", "members") for part in getattr(document, key, ())]
    for part in [document, *parts]:
        for key in ("section", "end_section"):
            if isinstance(name := getattr(part, key, None), str):
                yield name


def index_content(case: Case, notes: str, username: str) -> None:
    text = " ".join([case.title[:LONGEST_TEXT], notes[:LONGEST_TEXT], case.kind, *case.profiles])
    spelt = ["".join(words_of(name)) for name in case.profiles]
    names = [*map(profile_term, case.profiles), author_term(username), author_term(case.author_name)]
    case.terms = " ".join(["", *dict.fromkeys([*words_of(text), *words_of(case.author_name), *spelt, *names])])
    index_labels(case)


def index_labels(case: Case) -> None:
    mark = words_of(case.mark)
    labels = [*mark, "".join(mark), *words_of(" ".join(case.tags)), *map(tag_term, case.tags)]
    case.terms = " ".join([case.terms.partition(" \n")[0], "\n", *dict.fromkeys(labels)])
    # Only letters and digits, which every collation sorts alike; cases without a mark come last.
    padded = (re.sub(r"[0-9]+", lambda n: n[0].zfill(8), word) for word in mark or words_of(case.title[:100]))
    case.mark_order = (("a" if mark else "b") + "".join(padded))[:100]
