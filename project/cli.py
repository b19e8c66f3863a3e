"""The `traglast` command. Each module of `project.commands` is a subcommand of its name."""

import argparse
import io
import os
import pkgutil
import sys
import traceback
from importlib import import_module

import traglast
from project import commands
from project.commands import INVALID, CommandError


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # The matrices are small or sparse: starting BLAS threads costs more than they give.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = _parser(argv).parse_args(argv)
    try:
        code: int = arguments.run(arguments)
    except (traglast.CaseError, CommandError) as error:
        print(error, file=sys.stderr)
        return INVALID
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception:
        # Python's own exit code, 1, would read as a failed check.
        traceback.print_exc()
        print("This is a fault in Traglast, not a result. Please report it with the input.", file=sys.stderr)
        return INVALID
    return code


def _parser(argv: list[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="traglast", description="Stability of beams, curved girders and frames.")
    parser.add_argument("--version", action="version", version=traglast.__version__)
    subcommands = parser.add_subparsers(required=True, metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    # Only the command that is asked for is imported, which keeps the start quick.
    for name in argv[:1] if argv and argv[0] in names else names:
        module = import_module(f"project.commands.{name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        subparser = subcommands.add_parser(name, help=summary, description=module.__doc__)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser
