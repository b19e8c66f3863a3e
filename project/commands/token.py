"""Print a new API token for a user."""

from argparse import ArgumentParser, Namespace
from datetime import timedelta

from project.bootstrap import start_django
from project.commands import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--create", action="store_true", help="make the user if there is none of that name")
    parser.add_argument("--read-only", action="store_true", help="the token can change nothing")
    parser.add_argument("--days", type=int, help="the token expires after this many days")


def run(arguments: Namespace) -> int:
    if arguments.days is not None and not 0 < arguments.days <= 36_500:
        raise CommandError("--days lies between 1 and 36500.")
    start_django()
    from django.contrib.auth.models import User
    from django.utils import timezone

    from analyses.accounts.people import COMMAND_LINE, create_person
    from analyses.accounts.tokens import issue_token

    if (user := User.objects.filter(username=arguments.username).first()) is None:
        if not arguments.create:
            raise CommandError(f"There is no user {arguments.username!r}; --create makes one.")
        user = create_person(COMMAND_LINE, arguments.username)
    if not user.is_active:
        raise CommandError(f"The account {user.username!r} is closed.")
    expires_at = timezone.now() + timedelta(arguments.days) if arguments.days else None
    print(issue_token(user, "command line", arguments.read_only, expires_at)[1])
    return 0
