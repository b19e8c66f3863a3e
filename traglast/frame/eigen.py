"""The lowest positive λ of K·x = λ·G·x, with K positive definite, and the proof that none was skipped.

Lanczos' method finds them. By Sylvester's law, the negative pivots of K - λ·G count the eigenvalues between 0 and λ;
where that count exceeds what was found, the search goes on.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
import scipy.sparse as sp
from scipy.linalg.lapack import dstev
from scipy.sparse.linalg import splu

from traglast.errors import CaseError
from traglast.frame.model import Floats

Matrix: TypeAlias = sp.csr_array | Floats

_STEPS = 40
_TOLERANCE = 1e-6
ILL_CONDITIONED = (
    "the frame cannot be solved to enough digits: it is nearly a mechanism, or its stiffnesses differ too widely; "
    "look for very short or very stiff members, very soft springs, and hinges nearly in line"
)


class Factors:
    """A symmetric matrix, factorised without pivoting so that the signs of the pivots are those of its eigenvalues."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        try:
            self._lu = splu(
                _by_columns(matrix), "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True}
            )
        except RuntimeError:
            self._lu = None

    def solve(self, b: Floats) -> Floats:
        if self._lu is None:
            raise CaseError(ILL_CONDITIONED, "/members")
        return self._lu.solve(b)

    def negative(self) -> int | None:
        """The number of negative eigenvalues; None where a zero pivot prevents the count."""
        if self._lu is None or (self._lu.perm_r != self._lu.perm_c).any():
            return None
        return int((self._lu.U.diagonal() <= 0).sum())

    @property
    def definite(self) -> bool:
        return self.negative() == 0


def _by_columns(symmetric: Matrix) -> sp.csc_array:
    if not isinstance(symmetric, np.ndarray):
        return symmetric.T
    rows, columns = np.nonzero(symmetric)
    starts = np.searchsorted(rows, np.arange(len(symmetric) + 1))
    return sp.csc_array((symmetric[rows, columns], columns.astype(np.intc), starts.astype(np.intc)), symmetric.shape)


class Spectrum(NamedTuple):
    """As many `values` lie below `counted_at` as there are negative pivots. Vectors are rows with x·K·x = 1."""

    values: Floats
    vectors: Floats
    counted_at: float
    negative_pivots: int
    round_off: float


def lowest(K: Factors, G: Matrix, wanted: int, ceiling: float, tolerance: float = _TOLERANCE) -> Spectrum:
    """Fewer than `wanted` come back only where there are no more below `ceiling`."""
    values, vectors = np.zeros(0), np.zeros((0, G.shape[0]))
    if not ceiling or not (G.any() if isinstance(G, np.ndarray) else G.nnz):
        return Spectrum(values, vectors, ceiling, 0, 0.0)
    random = np.random.default_rng(0)
    shift, shifted, magnitudes = 0.0, K, abs(K.matrix)
    for _ in range(40 + 2 * wanted):
        start = random.standard_normal(G.shape[0])
        new, found, upper = _lanczos(K.matrix, G, shifted, shift, vectors, start, wanted - len(values), tolerance)
        values, vectors = np.r_[values, new], np.r_[vectors, found]
        order = np.argsort(values)[: np.count_nonzero(values < ceiling)]
        values, vectors = values[order], vectors[order]
        round_off = max((2e-16 * x @ (magnitudes @ x) for x in np.abs(vectors[:wanted])), default=0.0)
        if round_off > 1e-2:
            break
        enough = len(values) >= wanted
        upper = values[wanted - 1] * (1 - max(tolerance, 4 * round_off)) if enough else min(upper, ceiling)
        if enough or upper == ceiling:
            count = int(np.count_nonzero(values < upper))
            if Factors(K.matrix - upper * G).negative() == count:
                return Spectrum(values[:wanted], vectors[:wanted], float(upper), count, float(round_off))
        shift, shifted = _advance(K.matrix, G, values, shift, upper) or (shift, shifted)
    raise CaseError(ILL_CONDITIONED, "/members")


def _advance(K: Matrix, G: Matrix, found: Floats, lower: float, upper: float) -> tuple[float, Factors] | None:
    """A shift nearer to the lowest eigenvalue not yet found, and still below it."""
    shift = upper - 0.03 * (upper - lower)
    for _ in range(30):
        shifted = Factors(K - shift * G)
        if shifted.negative() == np.count_nonzero(found < shift):
            return shift, shifted
        shift = 0.99 * np.sqrt(lower * shift) + 0.01 * lower if lower else shift / 6
    return None


def _lanczos(
    K: Matrix,
    G: Matrix,
    shifted: Factors,
    shift: float,
    known: Floats,
    v: Floats,
    wanted: int,
    tolerance: float,
) -> tuple[Floats, Floats, float]:
    """The converged pairs next above the shift, other than the `known` ones, and a bound above the next eigenvalue.

    The operator (K - shift·G)⁻¹·G is symmetric in the product x·K·y and has the eigenvalues 1/(λ - shift).
    """
    skip, wanted = len(known), max(wanted, 1)
    steps = min(_STEPS + 2 * wanted, len(v) - skip)
    V, KV = np.empty((2, skip + steps, len(v)))
    V[:skip], KV[:skip] = known, (K @ known.T).T
    alpha, beta = np.zeros(steps), np.zeros(steps)
    v, Kv, norm, _ = _orthogonalised(K, shifted.solve(G @ v), V[:skip], KV[:skip])
    if not steps or not norm:
        return np.zeros(0), V[:0], np.inf
    for size in range(1, steps + 1):
        j = skip + size
        V[j - 1], KV[j - 1] = v / norm, Kv / norm
        v, Kv, norm, alpha[size - 1] = _orthogonalised(K, shifted.solve(G @ V[j - 1]), V[:j], KV[:j])
        beta[size - 1] = norm
        exhausted = norm <= 1e-13 * np.abs(alpha).max() or size == steps
        if exhausted or (size >= wanted and size % 2 == 0):
            theta, S, _ = dstev(alpha[:size], beta[: max(size - 1, 1)])
            theta, S = theta[::-1], S[:, ::-1]
            sound = theta > 1e-12 * np.abs(theta).max()
            converged = int(np.cumprod(sound & (norm * np.abs(S[-1]) <= tolerance * theta))[:wanted].sum())
            if exhausted or converged == wanted:
                break
    upper = shift + 1 / theta[converged] if converged < size and sound[converged] else np.inf
    return shift + 1 / theta[:converged], S[:, :converged].T @ V[skip:j], upper


def _orthogonalised(K: Matrix, v: Floats, V: Floats, KV: Floats) -> tuple[Floats, Floats, float, float]:
    """v without its parts along the rows of V; K times it; its norm; and the part it had along the last row."""
    parts = KV @ v
    v = v - parts @ V
    v -= (KV @ v) @ V
    Kv = K @ v
    return v, Kv, float(np.sqrt(max(float(v @ Kv), 0.0))), float(parts[-1]) if len(parts) else 0.0
