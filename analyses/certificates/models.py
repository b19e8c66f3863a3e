from django.db import models

from analyses.base import Row
from analyses.cases.models import Revision


class Signer(Row):
    """A key that has signed for the firm. `key` is there only for the one that the service generated itself."""

    fingerprint = models.CharField(max_length=100, unique=True)
    certificate = models.TextField(help_text="PEM")
    key = models.TextField(blank=True, help_text="PEM")


class Certificate(Row):
    """The signed PDF of an approved revision. The database refuses to change or delete it."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="certificate")
    job = models.OneToOneField("Job", models.PROTECT, related_name="certificate")
    signer = models.ForeignKey(Signer, models.PROTECT, related_name="+")
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64, db_index=True)
