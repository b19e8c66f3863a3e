"""The stiffness that a section has left under a uniform compression."""

from typing import Literal, NamedTuple, Protocol

import numpy as np

from traglast.case.frame import FrameInelasticInput
from traglast.errors import CaseError
from traglast.frame.model import Floats, Profile
from traglast.result import Findings, Record

GAMMA_C, GAMMA_S, GAMMA_CE = 1.5, 1.15, 1.2
# About what EN 1992-1-1 5.8.3.1 implies where the creep ratio is not known.
CREEP = 2.0


class ConcreteValues(Record):
    """Mean values, or the design values of EN 1992-1-1 5.8.6; creep stretches all strains by 1 + `creep`."""

    values: Literal["mean", "design"]
    creep: float
    alpha_cc: float | None = None
    gamma_c: float | None = None
    gamma_cE: float | None = None
    gamma_s: float | None = None


class Tangent(NamedTuple):
    """`stress` and `modulus` are the steel's, or the concrete's."""

    stress: Floats
    modulus: Floats
    EI: Floats


class Law(Protocol):
    squash: float

    def at(self, compression: Floats) -> Tangent:
        """Tension leaves the stiffness elastic."""


class Steel:
    def __init__(self, profile: Profile) -> None:
        self.profile, self.fy = profile, profile.material.need("fy", "inelastic buckling")
        self.limit = profile.material.need("proportional_limit", "inelastic buckling")
        self.squash = profile.A * self.fy

    def at(self, compression: Floats) -> Tangent:
        stress = compression / self.profile.A
        beyond = ((stress - self.limit) / max(self.fy - self.limit, 1e-12 * self.fy)).clip(0, 1)
        modulus = self.profile.material.E * (1 - beyond**2)
        return Tangent(stress, modulus, modulus * self.profile.I)


class Concrete:
    """EN 1992-1-1 (3.14) on the gross section, up to its peak, with bars that are elastic until they yield."""

    def __init__(self, profile: Profile, values: ConcreteValues) -> None:
        material, bars = profile.material, profile.section.bars
        self.profile, self.E, self.Es = profile, material.E, material.bar_E
        self.strength, self.fy = material.need("fcm", "inelastic buckling"), material.bar_fy
        if values.values == "design":
            fck = material.need("fck", "design values")
            self.strength, self.fy = (values.alpha_cc or 1.0) * fck / GAMMA_C, self.fy / GAMMA_S
            self.E /= GAMMA_CE
        self.E /= 1 + values.creep
        self.peak = material.need("strain_at_peak", "inelastic buckling") * (1 + values.creep)
        self.k = 1.05 * self.E * self.peak / self.strength
        if self.k <= 1 or not self.strength:
            raise CaseError("the concrete is too weak or too soft for design values", f"{profile.pointer}/material")
        self.As, self.Is = sum(bar.area for bar in bars), sum(bar.area * bar.z**2 for bar in bars)
        # Crowded towards both ends, where the force bends most against the strain.
        shares = np.sin(np.linspace(0, np.pi / 2, 4000)) ** 2
        self._strains = np.union1d(self.peak * shares, min(self.fy / self.Es, self.peak))
        self._forces = profile.A * self._stress(self._strains) + self.As * np.minimum(self.Es * self._strains, self.fy)
        self.squash = float(self._forces[-1])

    def _stress(self, strain: Floats) -> Floats:
        eta = strain / self.peak
        return self.strength * (self.k * eta - eta**2) / (1 + (self.k - 2) * eta)

    def at(self, compression: Floats) -> Tangent:
        strain = np.interp(compression, self._forces, self._strains)
        eta, k = strain / self.peak, self.k
        slope = self.strength / self.peak * (k - 2 * eta - (k - 2) * eta**2) / (1 + (k - 2) * eta) ** 2
        modulus = slope.clip(0, self.E)
        EI = modulus * self.profile.I + np.where(self.Es * strain < self.fy, self.Es * self.Is, 0.0)
        stretched = self.E * compression / (self.E * self.profile.A + self.Es * self.As)
        return Tangent(np.where(compression > 0, self._stress(strain), stretched), modulus, EI)


def concrete_values(options: FrameInelasticInput, checked: bool, findings: Findings) -> ConcreteValues:
    """`checked` says whether the case asks for any safety check."""
    values = options.concrete or ("design" if checked else "mean")
    if options.concrete is None:
        findings.default("concrete", values, pointer="/inelastic/concrete")
    if values == "mean":
        findings.assumptions.append("Inelastic buckling takes the concrete's mean values, without partial factors.")
        return ConcreteValues(values="mean", creep=options.creep or 0.0)
    findings.assumptions.append("Inelastic buckling takes the concrete's design values with creep (EN 1992-1-1 5.8.6).")
    if options.creep is None:
        findings.default("creep", CREEP, pointer="/inelastic/creep")
    if options.alpha_cc is None:
        findings.default("alpha_cc", 1.0, pointer="/inelastic/alpha_cc")
    creep, alpha_cc = CREEP if options.creep is None else options.creep, options.alpha_cc or 1.0
    return ConcreteValues(
        values="design", creep=creep, alpha_cc=alpha_cc, gamma_c=GAMMA_C, gamma_cE=GAMMA_CE, gamma_s=GAMMA_S
    )
