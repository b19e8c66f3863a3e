"""Keeps the life of each hinge: where and when it forms, how it travels and turns, and when it closes."""

from dataclasses import dataclass

from traglast.beam.plastic.margins import Margins, Site

# Sites closer than this share of their span are one hinge.
_NEAR = 1e-4


@dataclass(slots=True, eq=False)
class Hinge:
    site: Site
    order: int
    load_factor: float
    formed_at: float
    start: float
    end: float
    rotation: float = 0.0
    closing_factor: float | None = None
    turning: bool = False
    last_open: float = 0.0


class HingeLog:
    def __init__(self, margins: Margins) -> None:
        self._margins = margins
        self.hinges: list[Hinge] = []
        self._moment = -1.0

    def at(self, sites: list[Site], load_factor: float, progress: float) -> list[Hinge]:
        """The hinge at each site that is at its limit now; the others close. `progress` rises along the path."""
        known = {hinge.site: hinge for hinge in self.hinges}
        found = [known.get(site) or self.near(site) or self._form(site, load_factor, progress) for site in sites]
        for hinge in found:
            hinge.closing_factor, hinge.last_open = None, load_factor
        for hinge in set(self.hinges).difference(found):
            hinge.closing_factor, hinge.turning = hinge.last_open, False
        return found

    def near(self, site: Site, within: float = _NEAR) -> Hinge | None:
        return next((hinge for hinge in self.hinges if self._margins.same(site, hinge.site, within)), None)

    def move(self, hinges: list[Hinge], sites: list[Site], rotations: list[float]) -> None:
        for hinge in hinges:
            hinge.turning = False
        for hinge, site, rotation in zip(hinges, sites, rotations, strict=True):
            if rotation:
                hinge.rotation += rotation
                hinge.turning = True
                if site != hinge.site:
                    x = self._margins.position(site)
                    hinge.site, hinge.start, hinge.end = site, min(hinge.start, x), max(hinge.end, x)

    def _form(self, site: Site, load_factor: float, progress: float) -> Hinge:
        order = self.hinges[-1].order if self.hinges else 0
        if progress > self._moment * (1 + 1e-6):
            order, self._moment = order + 1, progress
        x = self._margins.position(site)
        self.hinges.append(Hinge(site, order, load_factor, x, x, x))
        return self.hinges[-1]

    def yielded(self) -> list[tuple[float, float]]:
        """The places of the hinges so far, and the lengths they have travelled."""
        return [(hinge.start, hinge.end) for hinge in self.hinges]
