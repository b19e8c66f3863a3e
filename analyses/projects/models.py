from django.db import models

from analyses.base import Row


class Project(Row):
    number = models.CharField(max_length=50, unique=True)
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return f"{self.number} {self.name}"
