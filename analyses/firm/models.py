from django.db import models


class Letterhead(models.Model):
    """What heads every sheet. There is one row."""

    name = models.CharField(max_length=200, blank=True)
    logo = models.BinaryField(default=b"", blank=True)
    logo_type = models.CharField(max_length=20, blank=True, help_text="The logo's media type; empty without one")

    def __str__(self) -> str:
        return self.name
