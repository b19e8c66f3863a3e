"""Certificates and figures: functions of a case, its result and the heading of the sheets. Needs no Django."""

from reports.attachments import case_of, result_of
from reports.books import BookEntry, book
from reports.certificates import certificate, figures, sketch
from reports.charts import Figure, Series
from reports.cross_section import section_drawing
from reports.drawing import Drawing
from reports.inline import svg
from reports.mathml_steps import mathml
from reports.options import Heading, Options, SignOff

__all__ = [
    "BookEntry",
    "Drawing",
    "Figure",
    "Heading",
    "Options",
    "Series",
    "SignOff",
    "book",
    "case_of",
    "certificate",
    "figures",
    "mathml",
    "result_of",
    "section_drawing",
    "sketch",
    "svg",
]
