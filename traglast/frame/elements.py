"""Hierarchical elements for the bending of all members.

An element's slope is its chord's rotation plus a series whose curvatures are Legendre polynomials. The first two
terms make the cubic; the others, the bubbles, leave the ends alone. These are the element's *strains*, and the
matrix `B` gives them from the freedoms. A member stretches as a whole, however many elements it has.
"""

from functools import cached_property, partial

import numpy as np
import scipy.sparse as sp
from numpy.polynomial import legendre

from traglast.frame.eigen import Matrix
from traglast.frame.loading import Loading
from traglast.frame.model import Floats, Frame, Indices
from traglast.frame.pieces import WEIGHTS, XI, Pieces

BUBBLES = 4
# Up to this many freedoms, setting up a sparse matrix costs more than the arithmetic of a full one.
MOST_DENSE = 90
_CUBIC = 3  # strains of an element without bubbles
_SPARE = 2  # further bubbles, which only estimate the error
_TERMS = _CUBIC + BUBBLES + _SPARE

_CURVATURES = np.eye(_TERMS, k=1)
_SLOPES = legendre.legint(_CURVATURES, axis=0)[:_TERMS]
_SLOPES[0] = np.eye(_TERMS)[0]
_BENDING = np.r_[0.0, 4 / (2 * np.arange(_TERMS - 1) + 1)]


class Mesh:
    """The freedoms of a frame divided into `elements`. Integrals are taken on `cells`, which respect the loads too."""

    def __init__(self, frame: Frame, elements: Pieces, loaded: Pieces, bubbles: int = BUBBLES) -> None:
        self.frame, self.elements, self.terms = frame, elements, _CUBIC + bubbles
        self.cells = loaded.divided(elements.breaks)
        self._element, xi = elements.locate(self.cells)
        self._first_cell = np.searchsorted(self.cells.breaks, elements.breaks[:-1])
        self._uncut = len(self.cells) == len(elements)
        self._legendre = legendre.legvander(XI if self._uncut else xi, _TERMS - 1)
        self._slopes = self._legendre @ _SLOPES
        self._weights = self.cells.h[:, None] * WEIGHTS
        self._number_freedoms(bubbles)
        self._dense = self.size <= MOST_DENSE and len(elements) <= MOST_DENSE
        self.B = self._strain_matrix(bubbles)
        self._Bt = self.B.T if self._dense else sp.csr_array(self.B.T)
        along = np.c_[-frame.direction, frame.direction]
        self.stretch = self._matrix(self._node_freedoms[frame.ends, :2].reshape(-1, 4), along)

    def _number_freedoms(self, bubbles: int) -> None:
        """A held freedom gets the number -1. An end that is not rigid has a freedom of its own."""
        frame = self.frame
        self.free = np.isfinite(frame.supports)
        self.free[:, 2] &= frame.turning | (frame.supports[:, 2] > 0)
        released = np.isfinite(frame.joints)
        self._node_freedoms = _numbered(self.free, 0)
        self._joint_freedoms = _numbered(released, self.free.sum())
        springs = np.r_[frame.supports[self.free], frame.joints[released]]
        inner = np.ones((len(self.elements), 2), bool)
        inner[self.elements.first] = False
        self._inner_freedoms = _numbered(inner, len(springs))
        self.size = len(springs) + int(inner.sum()) + bubbles * len(self.elements)
        self.springs = np.r_[springs, np.zeros(self.size - len(springs))]

    def _strain_matrix(self, bubbles: int) -> Matrix:
        frame, elements, count = self.frame, self.elements, len(self.elements)
        # By element and end: two freedoms that make up the deflection, and two that add up to the rotation.
        freedoms, across = np.full((count, 2, 4), -1), np.zeros((count, 2, 2))
        freedoms[:, 0, ::2], freedoms[:-1, 1, ::2] = self._inner_freedoms, self._inner_freedoms[1:]
        across[:, :, 0] = 1.0
        for end, outer in enumerate((elements.first, elements.last)):
            freedoms[outer, end] = np.c_[self._node_freedoms[frame.ends[:, end]], self._joint_freedoms[:, end]]
            freedoms[outer[frame.joints[:, end] == 0], end, 2] = -1
            across[outer, end] = frame.direction[:, ::-1] * [-1, 1]
        chord = across * [[-1], [1]] / elements.h[:, None, None]
        values = np.zeros((count, self.terms, 8 + bubbles))
        cubic = np.zeros((count, _CUBIC, 2, 4))
        cubic[:, 0, :, :2], cubic[:, 1, :, 2:] = chord, [[-0.5], [0.5]]
        cubic[:, 2, :, :2], cubic[:, 2, :, 2:] = -3 * chord, 1.5
        values[:, :_CUBIC, :8], values[:, _CUBIC:, 8:] = cubic.reshape(count, _CUBIC, 8), np.eye(bubbles)
        own = np.arange(self.size - bubbles * count, self.size).reshape(count, bubbles)
        columns = np.repeat(np.c_[freedoms.reshape(count, 8), own], self.terms, axis=0)
        return self._matrix(columns, values.reshape(columns.shape))

    def _matrix(self, columns: Indices, values: Floats) -> Matrix:
        kept = (columns >= 0) & (values != 0)
        if self._dense:
            full = np.zeros((len(columns), self.size))
            np.add.at(full, (np.nonzero(kept)[0], columns[kept]), values[kept])
            return full
        starts = np.r_[0, np.cumsum(np.count_nonzero(kept, axis=1))]
        return sp.csr_array((values[kept], columns[kept], starts), shape=(len(columns), self.size))

    def _by_element(self, by_cell: Floats) -> Floats:
        return by_cell if self._uncut else np.add.reduceat(by_cell, self._first_cell)

    def _products(self, f: Floats, shapes: Floats) -> Floats:
        shapes, weighted = shapes[..., : self.terms], f * self._weights
        if self._uncut:
            pairs = (shapes[:, :, None] * shapes[:, None]).reshape(len(XI), -1)
            return (weighted @ pairs).reshape(-1, self.terms, self.terms)
        return self._by_element((shapes * weighted[:, :, None]).transpose(0, 2, 1) @ shapes)

    def bending(self, EI: Floats) -> Floats:
        """The blocks of ∫ EI·w''², for a stiffness by member or one at each point of the cells."""
        h = self.elements.h
        if EI.ndim == 1:
            return (EI[self.elements.member] / h)[:, None, None] * np.diag(_BENDING[: self.terms])
        return self._products(EI, self._legendre @ _CURVATURES) * (4 / h**2)[:, None, None]

    def geometric(self, N: Floats) -> Floats:
        """The blocks of ∫ N·w'²."""
        return self._products(N, self._slopes)

    def work(self, f: Floats) -> Floats:
        """By element, ∫ f·w' for each strain, the spare ones included."""
        return self._by_element(((f * self._weights)[:, None] @ self._slopes)[:, 0])

    def assemble(self, blocks: Floats) -> Matrix:
        blocks = np.where(np.abs(blocks) > 1e-14 * np.abs(blocks).max((1, 2), keepdims=True), blocks, 0.0)
        if self._dense:
            return self._Bt @ (blocks @ self.B.reshape(len(blocks), self.terms, self.size)).reshape(self.B.shape)
        rows = np.arange(len(blocks) + 1)
        diagonal = sp.bsr_array((blocks, rows[:-1], rows)).tocsr()
        diagonal.eliminate_zeros()
        return self._Bt @ (diagonal @ self.B)

    @cached_property
    def _unbent(self) -> Matrix:
        diagonal = np.diag if self._dense else partial(sp.diags_array, format="csr")
        unbent = self.stretch.T @ (diagonal(self.frame.EA / self.frame.length) @ self.stretch) + diagonal(self.springs)
        return unbent if self._dense else unbent.tocsr()

    def stiffness(self, blocks: Floats) -> Matrix:
        """With the members' stretching and the springs."""
        return self.assemble(blocks) + self._unbent

    def resistance(self, blocks: Floats, u: Floats) -> Floats:
        """`stiffness(blocks) @ u`, without the round-off of adding large stiffnesses to small ones."""
        axial = self.frame.EA / self.frame.length * (self.stretch @ u)
        return self._Bt @ self.stresses(blocks, u).ravel() + axial @ self.stretch + self.springs * u

    def strains(self, u: Floats) -> Floats:
        return (self.B @ u).reshape(-1, self.terms)

    def stresses(self, blocks: Floats, u: Floats) -> Floats:
        return np.einsum("eij,ej->ei", blocks, self.strains(u))

    def slope(self, u: Floats) -> Floats:
        """w' on the cells."""
        return np.einsum("...pj,...j->...p", self._slopes[..., : self.terms], self.strains(u)[self._element])

    def at_nodes(self, u: Floats) -> Floats:
        """By node: x, y and rotation."""
        return np.r_[u, 0.0][self._node_freedoms]

    def load(self, loading: Loading, transverse: Floats) -> tuple[Floats, Floats]:
        """The load vector, and the part of it that works on the strains, by element.

        Integrated by parts, a member's loads are their sum at its end node, less their running sum times the strain.
        `transverse` is that running sum across the member, with whatever an imperfection adds.
        """
        frame, last = self.frame, self.cells.last
        couples = self._by_element(loading.couples[:, None] * self._slopes[..., 0, :])
        on_strains = (couples - self.work(transverse))[:, : self.terms]
        nodal = loading.nodal.copy()
        totals = frame.to_global(loading.along[last, -1], loading.across[last, -1])
        np.add.at(nodal[:, :2], frame.ends[:, 1], np.transpose(totals))
        vector = self._Bt @ on_strains.ravel() - self.cells.mean(loading.along) @ self.stretch
        vector[: self.free.sum()] += nodal[self.free]
        return vector, on_strains

    def start_forces(self, stresses: Floats) -> tuple[Floats, Floats]:
        """The force across each member and the anticlockwise moment that its start node puts on it."""
        chord, constant, linear = stresses[self.elements.first, :_CUBIC].T
        return (3 * linear - chord) / self.elements.h[self.elements.first], 1.5 * linear - 0.5 * constant

    def missing_energy(self, N: Floats, u: Floats) -> float:
        """The energy that the next bubbles would release in a mode under the axial force N."""
        residual = self.work(N * self.slope(u))[:, self.terms :]
        stiffness = (self.frame.EI[self.elements.member] / self.elements.h)[:, None] * _BENDING[self.terms :]
        return float((residual**2 / stiffness).sum())


def whole_members(frame: Frame) -> Pieces:
    return Pieces(np.arange(len(frame.members) + 1.0), frame.length)


def _numbered(exists: np.ndarray, first: int) -> Indices:
    return np.where(exists, first - 1 + np.cumsum(exists).reshape(exists.shape), -1)
