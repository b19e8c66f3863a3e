#!/usr/bin/env python
"""Django's administrative commands, on the same data as `traglast serve`."""

import os
import sys

from django.core.management import execute_from_command_line

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "project.settings")
    if sys.argv[1:2] == ["runserver"]:
        os.environ.setdefault("TRAGLAST_URL", "http://127.0.0.1:8000")
    execute_from_command_line()
