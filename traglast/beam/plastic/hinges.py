"""Keeps the life of each hinge: where and when it forms, how it travels and turns, and when it closes."""

from dataclasses import dataclass

from traglast.beam.plastic.margins import AT_LIMIT, Cubics, Margins, Site, value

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

    def move(self, hinges: list[Hinge], sites: list[Site], rotations: list[float], g: Cubics) -> None:
        for hinge in hinges:
            hinge.turning = False
        for hinge, site, rotation in zip(hinges, sites, rotations, strict=True):
            hinge.rotation += rotation
            hinge.turning |= rotation != 0
            if site != hinge.site and value(g, site) > AT_LIMIT:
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


class Watch:
    """The sites whose margins may not rise during one step, while Newton's method moves the hinges about.

    A hinge has one site, which follows it, and leaves half of its turning at either end of its way. On a flat
    stretch a single site would leap from end to end, so there every site it visits stays in the watch.
    """

    def __init__(self, margins: Margins, g: Cubics, starts: list[Site], theta: list[float]) -> None:
        self._margins, self._starts, self._levels = margins, starts, [value(g, site) for site in starts]
        self._owners, self._flat = list(range(len(starts))), [False] * len(starts)
        self.sites, self.origins, self.ends, self.theta = list(starts), list(starts), starts, theta

    def look(self, g: Cubics) -> None:
        self.ends = [self._margins.climb(g, site) for site in self._starts]
        for i, (start, end) in enumerate(zip(self._starts, self.ends, strict=True)):
            if end == self.sites[i]:
                continue
            self._flat[i] = self._flat[i] or self._margins.is_flat(g, start, end)
            if not self._flat[i]:
                self.sites[i] = end
                continue
            self.sites[i] = start
            if value(g, end) > self._levels[i] + 1e-10:
                self._owners.append(i)
                self.sites.append(end)
                self.origins.append(end)
                self.theta.append(0.0)

    def room(self, g: Cubics) -> list[float]:
        return [self._levels[owner] - value(g, site) for owner, site in zip(self._owners, self.sites, strict=True)]

    def totals(self) -> list[float]:
        """Each hinge's turning, in the measure of the site where it ends."""
        units, totals = self._margins.units, [0.0] * len(self._starts)
        for owner, site, theta in zip(self._owners, self.sites, self.theta, strict=True):
            totals[owner] += theta * units[self.ends[owner][0]] / units[site[0]]
        return totals

    def marks(self) -> list[tuple[Site, float]]:
        return [
            (site, theta / 2) for way in (self.origins, self.sites) for site, theta in zip(way, self.theta, strict=True)
        ]
