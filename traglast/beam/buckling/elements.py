"""The buckling form on a mesh: a matrix for each element, and the ties that join and support them.

An element's unknowns are its own. Its two fields are the twist φ and the lateral movement w = v + z·φ of its
axis (see `Mesh.axes`); a rigid continuous restraint then removes w whole.
"""

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from traglast.beam.buckling.member import (
    BED,
    COMPRESSION,
    EIW,
    EIZ,
    GIT,
    IP2,
    LEVEL,
    MOMENT,
    RAISED,
    SHEAR,
    SLOPE,
    TAPER,
    ZJ,
    ZS,
    Member,
)
from traglast.beam.buckling.mesh import Mesh, shapes
from traglast.beam.buckling.ties import Ties, ties
from traglast.beam.polynomials import Array, nonzero

Mask = NDArray[np.bool_]

V, DV, DDV, PHI, DPHI, DDPHI = range(6)
_ORDER = np.array([0, 1, 2, 0, 1, 2])
_POWER_OF_H = 1.0 - _ORDER[:, None] - _ORDER
_CHUNK = 256


class System(NamedTuple):
    """The beam buckles where stiffness − factor·load stops being positive definite under the ties."""

    stiffness: Array  # [element, unknown, unknown], with the held loads
    load: Array
    largest_load: float  # of its entries
    ties: Ties
    unit: Array  # [element, unknown]: what each unknown is measured in; 0 if it is restrained
    form: Array  # [elastic, held or scaled; element; point; strain; strain]
    rigid: Mask  # [element, (w, φ)]


def assemble(member: Member, mesh: Mesh) -> System:
    basis, size = shapes(mesh.degree), mesh.degree + 1
    t = mesh.start[:, None] + mesh.share[:, None] * basis.t
    values = member.at(mesh.piece, t)
    form = _form(values, member.tapered)
    rigid = np.zeros((len(t), 2), bool)
    if restrained := member.lines.size or nonzero(member.bedding):
        form = _restrain(form, member, mesh, t, rigid)
    weights = basis.weights[:, None, None] * mesh.h[:, None, None, None] ** _POWER_OF_H
    blocks, flat = np.empty((3, len(t), 2 * size, 2 * size)), basis.strains.reshape(-1, 2 * size)
    for first in range(0, len(t), _CHUNK):
        some = slice(first, first + _CHUNK)
        stresses = (form[:, some] * weights[some]) @ basis.strains
        blocks[:, some] = flat.T @ stresses.reshape(3, -1, *flat.shape)
    blocks[1:, :, size, size] -= member.raised.take(mesh.piece, 1) * (mesh.start == 0)
    if any(member.raised[:, -1].tolist()):
        blocks[1:, -1] -= member.raised[:, -1, None, None] * np.outer(basis.ends[1, 2], basis.ends[1, 2])
    unit = _units(blocks[0], values[..., 0], mesh, member.longest_bay())
    if restrained:
        unit[np.repeat(rigid, size, 1)] = 0.0
    blocks *= unit[:, :, None] * unit[:, None]
    stiffness = blocks[0] + blocks[1]
    if restrained:
        stiffness.reshape(len(t), -1)[:, :: 2 * size + 1] += unit == 0
    return System(
        stiffness, -blocks[2], float(abs(blocks[2]).max()), ties(member, mesh, unit, rigid), unit, form, rigid
    )


def _form(values: Array, tapered: bool) -> Array:
    """The integrand, as a symmetric matrix over v, v', v'', φ, φ' and φ''."""
    EIz, GIt, EIw, taper, zj = values[EIZ], values[GIT], values[EIW], values[TAPER], values[ZJ]
    M, N, qe = values[MOMENT:COMPRESSION], values[COMPRESSION:RAISED], values[RAISED:]
    form = np.zeros((3, *EIz.shape, 6, 6))
    elastic, loads = form[0].transpose(2, 3, 0, 1), form[1:].transpose(3, 4, 0, 1, 2)
    # E·Iz·v''² + G·It·φ'² + E·Iw·(φ'' + taper·φ')²
    elastic[DDV, DDV], elastic[DPHI, DPHI], elastic[DDPHI, DDPHI] = EIz, GIt, EIw
    if tapered:
        elastic[DPHI, DDPHI] = elastic[DDPHI, DPHI] = EIw * taper
        elastic[DPHI, DPHI] += EIw * taper**2
    # 2·M·φ·v'' + 2·zj·M·φ'² − q·e·φ²
    loads[PHI, DDV] = loads[DDV, PHI] = M
    loads[DPHI, DPHI], loads[PHI, PHI] = 2 * zj * M, -qe
    if nonzero(N):
        # −N·[(v' − zs·φ')² + ip²·φ'²]
        zs, ip2 = values[ZS], values[IP2]
        loads[DV, DV] = -N
        loads[DV, DPHI] = loads[DPHI, DV] = N * zs
        loads[DPHI, DPHI] -= N * (zs**2 + ip2)
    return form


def _restrain(form: Array, member: Member, mesh: Mesh, t: Array, rigid: Mask) -> Array:
    """The form in w and φ, with the continuous restraints. Marks in `rigid` the fields that they remove."""
    bedding, lines = member.bedding[mesh.piece], member.lines[mesh.piece, :, :, None]
    rigid[:, 1] = bedding == inf
    if lines.size:
        rigid[:, 0] = lines[:, 0, BED, 0] == inf
        along = t * (member.breaks[1:] - member.breaks[:-1])[mesh.piece, None]
        slopes = lines[:, :, SLOPE]
        levels = lines[:, :, LEVEL] + slopes * along[:, None]
        level, slope = mesh.axes(member).T[..., None]
        axis = level + slope * along
        change = np.tile(np.eye(6), (*t.shape, 1, 1))
        change[..., V, PHI] = change[..., DV, DPHI] = change[..., DDV, DDPHI] = -axis
        change[..., DV, PHI], change[..., DDV, DPHI] = -slope, -2 * slope
        form = change.swapaxes(2, 3) @ form @ change
        for k in range(lines.shape[1]):
            sway, shear = np.zeros((2, *t.shape, 6))
            sway[..., V] = shear[..., DV] = 1.0
            sway[..., PHI] = shear[..., DPHI] = levels[:, k] - axis
            shear[..., PHI] = slopes[:, k] - slope
            for column, strain in ((BED, sway), (SHEAR, shear)):
                stiffness = np.nan_to_num(lines[:, k, column, :, None, None], posinf=0.0)
                form[0] += stiffness * strain[..., None] * strain[..., None, :]
    form[0, :, :, PHI, PHI] += np.where(rigid[:, 1], 0.0, bedding)[:, None]
    return form


def _units(elastic: Array, values: Array, mesh: Mesh, bay: float) -> Array:
    """Each unknown stores about unit energy: in its element, or for a rigid movement in a bay."""
    diagonal, size = elastic.diagonal(axis1=1, axis2=2).copy(), mesh.degree + 1
    EIz, GIt, EIw, h2 = values[EIZ], values[GIT], values[EIW], mesh.h * mesh.h
    diagonal[:, 0] += EIz / bay**3
    diagonal[:, 1] += EIz / (bay * h2)
    diagonal[:, size] += GIt / bay + EIw / bay**3
    diagonal[:, size + 1] += np.sqrt(GIt * EIw) / h2
    return 1 / np.sqrt(diagonal)


def too_coarse(system: System, mesh: Mesh, factor: float) -> Mask:
    """The elements that would buckle below `factor` in waves too short for them, their coefficients held constant.

    The error estimate sees only the mode that was found; this finds a lower one that the mesh cannot show.
    """
    D = (system.form[0] + system.form[1] + factor * system.form[2]).transpose(2, 3, 0, 1)
    free_w, free_phi = ~system.rigid.T[:, :, None]
    marked = np.zeros(len(mesh.h), bool)
    for waves in (0.7, 1.0, 1.5, 2.5, 4.0, 8.0, 16.0, 64.0, 256.0, 4096.0):
        k2 = (waves * mesh.degree / mesh.h[:, None]) ** 2
        sway = D[V, V] + k2 * (D[DV, DV] + k2 * D[DDV, DDV])
        twist = D[PHI, PHI] + k2 * (D[DPHI, DPHI] - 2 * D[PHI, DDPHI] + k2 * D[DDPHI, DDPHI])
        both = D[V, PHI] + k2 * (D[DV, DPHI] - D[DDV, PHI] + k2 * D[DDV, DDPHI])
        coupled = free_w & free_phi & (sway * twist * (1 + 1e-12) < both**2)
        marked |= ((free_w & (sway < 0)) | (free_phi & (twist < 0)) | coupled).any(1)
    return marked
