"""Reads profile tables as people keep them, and checks each row's constants against its own dimensions."""

from traglast.sections.importer.files import MOST_BYTES
from traglast.sections.importer.options import KEYS, SHAPES, Options, mapping_of
from traglast.sections.importer.reading import ColumnUse, Reading
from traglast.sections.importer.table import read_table

__all__ = ["KEYS", "MOST_BYTES", "SHAPES", "ColumnUse", "Options", "Reading", "mapping_of", "read_table"]
