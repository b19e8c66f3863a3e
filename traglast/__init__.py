"""Structural stability of beams, curved girders and frames.

The names in `__all__` are the public interface; every submodule is internal.
"""

from traglast.errors import CaseError
from traglast.kinds import solve
from traglast.result import Result
from traglast.version import __version__

__all__ = ["CaseError", "Result", "__version__", "solve"]
