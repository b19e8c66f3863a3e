"""Print a new API token for a user."""

from argparse import ArgumentParser, Namespace

from project.bootstrap import start_django
from project.commands import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--create", action="store_true", help="make the user if there is none of that name")


def run(arguments: Namespace) -> int:
    start_django()
    from django.contrib.auth.models import User
    from django.core.exceptions import ValidationError

    from analyses.accounts.models import Token

    if (user := User.objects.filter(username=arguments.username).first()) is None:
        if not arguments.create:
            raise CommandError(f"There is no user {arguments.username!r}; --create makes one.")
        user = User(username=arguments.username)
        user.set_unusable_password()
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None
        user.save()
    print(Token.issue(user, "command line")[1])
    return 0
