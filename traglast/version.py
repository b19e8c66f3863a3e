"""The release number, which every result and certificate carries."""

__version__ = "0.1.0"
