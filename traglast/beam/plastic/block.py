"""Turns a traced load path into the `plastic` block."""

from bisect import bisect_left
from functools import cached_property

import numpy as np

from traglast.beam.model import Beam
from traglast.beam.plastic import laws
from traglast.beam.plastic.collapse import Collapse, Snapshot, snapshot, unloaded
from traglast.beam.plastic.grid import Grid, Place
from traglast.beam.plastic.margins import value
from traglast.beam.plastic.path import State
from traglast.beam.plastic.records import (
    BeamPlastic,
    PlasticCrossCheck,
    PlasticHinge,
    PlasticMechanism,
    PlasticMomentCurve,
    PlasticPath,
    PlasticProbe,
    PlasticSection,
    PlasticState,
)
from traglast.beam.plastic.static_theorem import METHOD
from traglast.beam.statics import HELD, SCALED, Statics
from traglast.case.plastic import PlasticInput

_FRITSCHE_POINTS = np.linspace(0, 1, 21)
_FIBRE_POINTS = 1 - np.geomspace(1, 0.01, 25)


def plastic_block(spec: PlasticInput, statics: Statics, result: Collapse) -> BeamPlastic:
    tracer, proof, factor = result.tracer, result.proof, result.factor
    drawn = _Diagrams(statics, result)
    hinges = tracer.log.hinges
    cross_check = None
    if proof and factor is not None:
        cross_check = PlasticCrossCheck(
            method=METHOD, load_factor=0 if result.by_held_loads else factor + proof.reserve
        )
    return BeamPlastic(
        law=spec.law,
        elastic_limit_factor=tracer.elastic_limit,
        first_hinge_factor=hinges[0].load_factor if hinges else None,
        collapse_factor=factor,
        reason=_reason(result),
        cross_check=cross_check,
        sections=_sections(tracer.layout.beam, spec),
        hinges=hinge_records(result),
        mechanism=drawn.mechanism(),
        path=drawn.path(),
        probes=drawn.probes(),
        x=drawn.grid.positions,
        given=drawn.state("given"),
        residual=drawn.state("residual"),
        collapse=drawn.state("collapse"),
    )


def _reason(result: Collapse) -> str:
    if result.by_held_loads:
        return "The held loads alone bring the beam to collapse."
    if result.proof is None:
        return "No multiple of the loads that the factor scales brings the beam to collapse in bending."
    return "" if result.given else "The beam collapses before it carries the given load."


def _sections(beam: Beam, spec: PlasticInput) -> tuple[PlasticSection, ...]:
    records = []
    for segment in beam.segments:
        ends = (
            [(segment.start, segment.end)]
            if segment.end_section is None
            else [(segment.start,) * 2, (segment.end,) * 2]
        )
        for (start, end), section in zip(ends, laws.end_sections(segment), strict=True):
            law, EI = laws.constants(spec, segment, section), segment.material.E * section.need("Iy", "bending")
            moment, curvature, more = [law.M_F], [law.M_F / EI], {}
            if spec.law != "hinge":
                nu = _FIBRE_POINTS if spec.law == "fibre" else _FRITSCHE_POINTS
                M = law.M_P + nu * (law.M_F - law.M_P)
                moment, curvature = (
                    M.tolist(),
                    (M / EI + law.scale * laws.curve(spec, section, nu, law.growth)).tolist(),
                )
            if spec.law in laws.FRITSCHE:
                more["initial_field_effect"], more["field_effect"] = laws.field_effects(spec, section, segment.pointer)
                more["plastic_strain"] = laws.plastic_strain(spec, section, segment.pointer)
            records.append(
                PlasticSection(
                    start=start,
                    end=end,
                    name=section.name,
                    elastic_moment=law.M_P,
                    hinge_moment=law.M_F,
                    moment=[0.0, *moment],
                    curvature=[0.0, *curvature],
                    **more,
                )
            )
    return tuple(records)


def hinge_records(result: Collapse) -> tuple[PlasticHinge, ...]:
    full, log = result.tracer.full, result.tracer.log
    turning = {log.near(site) or log.near(site, 0.02) for site in result.proof.sites} if result.proof else set()
    return tuple(
        PlasticHinge(
            order=hinge.order,
            load_factor=hinge.load_factor,
            formed_at=hinge.formed_at,
            at=full.position(hinge.site),
            moment=full.moment(hinge.site),
            rotation=hinge.rotation,
            closing_factor=hinge.closing_factor,
            in_mechanism=hinge in turning,
        )
        for hinge in sorted(log.hinges, key=lambda hinge: (hinge.order, hinge.formed_at))
    )


class _Diagrams:
    """Moments and deflections of the path's states, then of the named ones, then of the mechanism."""

    def __init__(self, statics: Statics, result: Collapse) -> None:
        self._result, self._tracer = result, result.tracer
        tracer, given, proof = result.tracer, result.given, result.proof
        layout = tracer.layout
        self._named: dict[str, Snapshot] = {"collapse": snapshot(tracer)} if proof else {}
        if given:
            self._named |= {"given": given, "residual": unloaded(result, given, statics.moments)}
        self._turns = dict(zip(map(tracer.full.place, proof.sites), proof.rotations, strict=True)) if proof else {}
        per_span = 32 if tracer.spread or len(layout.lengths) == 1 else 12
        self._probes = [layout.locate(x) for x in layout.beam.probes]
        self.grid = Grid(layout, per_span, [*self._watched, *self._turns, *self._probes])
        mechanism = State(0.0, 0.0, tracer.states[0].X, tracer.states[0].moments, self._turns)
        states = [*tracer.states, *(named.state for named in self._named.values()), mechanism]
        self._rows = {name: len(tracer.states) + i for i, name in enumerate(self._named)}
        self._moments, self._elastic, deflections = self.grid.states(statics, states, tracer.spread)
        self._deflections = 1e3 * deflections
        self._motion: list[float] = deflections[-1].tolist()
        self._load_moments = statics.moments

    @cached_property
    def _watched(self) -> list[Place]:
        """The places whose moments the path gives: supports, hinges, and the most stressed point inside each span."""
        tracer, layout = self._tracer, self._tracer.layout
        full, places = tracer.full, set()
        for x in layout.vertical.keys() | layout.rotation.keys():
            piece, t = layout.locate(x)
            if x in layout.jumps or (0 < x < layout.beam.length and x not in layout.beam.hinges):
                places.add((piece, t))
            if x in layout.jumps and 0 < x < layout.beam.length:
                places.add((piece + 1, 0.0))
        inside = [site for site in full.summits(tracer.g, -0.999) if full.position(site) not in layout.nodes]
        inside.sort(key=lambda site: value(tracer.g, site))
        peaks = {layout.spans[full.place(site)[0]]: site for site in inside}
        taken = {layout.position(*place) for place in places}
        for site in (*(hinge.site for hinge in tracer.log.hinges), *peaks.values()):
            x = full.position(site)
            if x in layout.jumps or not (x in taken or (site in inside and self._beside_hinge(site))):
                places.add(full.place(site))
                taken.add(x)
        return sorted(places)

    def _beside_hinge(self, site: tuple[int, float]) -> bool:
        hinge = self._tracer.log.near(site)
        return hinge is not None and hinge.site != site

    def path(self) -> PlasticPath:
        states, layout, grid = self._tracer.states, self._tracer.layout, self.grid
        count, columns = len(states), [grid.index[place] for place in self._watched]
        sags = list(map(abs, self._deflections[count - 1].tolist()))
        # The first of equal deflections, so that rounding does not choose between like spans.
        deep = max(sags) * (1 - 1e-9)
        deepest = next(i for i, sag in enumerate(sags) if sag >= deep)
        moments, elastic = (values[:count].take(columns, 1).T.tolist() for values in (self._moments, self._elastic))
        positions = [grid.positions[i] for i in columns]
        return PlasticPath(
            held_factor=[state.held for state in states],
            load_factor=[state.load for state in states],
            deflection_at=grid.positions[deepest],
            deflection=self._deflections[:count, deepest].tolist(),
            moments=tuple(
                PlasticMomentCurve(
                    at=x,
                    place="support" if x in layout.vertical or x in layout.rotation else "span",
                    moment=moment,
                    elastic_moment=without,
                )
                for x, moment, without in zip(positions, moments, elastic, strict=True)
            ),
        )

    def state(self, name: str) -> PlasticState | None:
        if name not in self._named:
            return None
        named, row, spread = self._named[name], self._rows[name], self._tracer.spread
        lengths = named.hinges + (spread.yielded(named.history) if spread and named.history else [])
        return PlasticState(
            moment=self._moments[row].tolist(), deflection=self._deflections[row].tolist(), yielded=_merged(lengths)
        )

    def probes(self) -> tuple[PlasticProbe, ...]:
        positions = self._tracer.layout.beam.probes
        if "given" not in self._rows:
            return tuple(PlasticProbe(at=x) for x in positions)
        given, residual = self._rows["given"], self._rows["residual"]
        return tuple(
            PlasticProbe(
                at=x,
                moment=self._moments[given, i],
                deflection=self._deflections[given, i],
                residual_moment=self._moments[residual, i],
                permanent_deflection=self._deflections[residual, i],
            )
            for x, i in zip(positions, (self.grid.index[place] for place in self._probes), strict=True)
        )

    def mechanism(self) -> PlasticMechanism | None:
        proof, full, layout = self._result.proof, self._tracer.full, self._tracer.layout
        if proof is None:
            return None
        size, largest = max(map(abs, self._motion)), max(map(abs, proof.rotations))
        # A couple can turn the section it acts on and move nothing else.
        size = size if size > 1e-9 * largest * layout.beam.length else largest
        rotations = [rotation / size for rotation in proof.rotations]
        hinges, moments = list(map(full.position, proof.sites)), list(map(full.moment, proof.sites))
        places = list(map(full.place, proof.sites))
        work = [
            sum(value(part, place) * rotation for place, rotation in zip(places, rotations, strict=True))
            for part in self._load_moments.tolist()
        ]
        corners = sorted({*layout.nodes, *hinges})
        return PlasticMechanism(
            x=corners,
            displacement=[self._motion[bisect_left(self.grid.positions, x)] / size for x in corners],
            hinges=hinges,
            rotations=rotations,
            moments=moments,
            internal_work=sum(M * rotation for M, rotation in zip(moments, rotations, strict=True)),
            held_work=work[HELD],
            load_work=work[SCALED],
            partial=len(hinges) <= layout.redundants.shape[1],
        )


def _merged(lengths: list[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for start, end in sorted(lengths):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged
