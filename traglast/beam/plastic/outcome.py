"""Checks that hold or do not, and have no utilisation. A `Name` is a check's id, title and clause."""

from typing import Any

from traglast.result import Check

Name = tuple[str, str, str]


def decided(name: Name, passes: bool, reason: str, **more: Any) -> Check:
    return Check(id=name[0], title=name[1], clause=name[2], status="pass" if passes else "fail", reason=reason, **more)


def undecided(name: Name, reason: str) -> Check:
    return Check(id=name[0], title=name[1], clause=name[2], status="unchecked", reason=reason)
