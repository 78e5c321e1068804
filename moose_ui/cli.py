"""The `moose` command."""

import argparse
import socket
import sys
from collections.abc import Sequence
from pathlib import Path

from moose_core import __version__, optimal_path, solve
from moose_core.messages import InputError, Message, MooseError, excerpt
from moose_core.records import AreaRecords, to_csv
from moose_core.scenario import Scenario
from moose_ui.commands.chosen_areas import read_areas
from moose_ui.commands.terminal import print_json, print_text, read_file
from moose_ui.locale.language import LANGUAGES


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command. Returns 0, 2 for bad input, or 1 if there was no answer."""
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
    except MooseError as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130  # as a shell reports Ctrl+C
    except BrokenPipeError:
        sys.stderr.close()  # the reader, such as `head`, has all it wants
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="moose", description="Moose Policy Explorer. Without a command, starts the dashboard."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--port", type=int, default=8501, help="default: %(default)s")
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: %(default)s, this computer only"
    )
    parser.set_defaults(run=_serve)
    commands = parser.add_subparsers(title="commands")
    for name, help, run in (
        ("solve", "print a scenario's steady state as JSON", _solve),
        ("path", "print a scenario's optimal path as JSON", _path),
        ("report", "write a report of a scenario or a plan", _report),
    ):
        command = commands.add_parser(name, help=help, description=help)
        command.add_argument("file", metavar="FILE", help="a JSON file, or - for standard input")
        command.set_defaults(run=run)
    command.add_argument(
        "--output", required=True, metavar="OUT", help="an .html or .xlsx file, or .docx for a plan"
    )
    command.add_argument("--language", choices=LANGUAGES, default="en")
    for name, help, run in (
        ("read", "print harvest and observation records as understood, as CSV", _read),
        ("forecast", "forecast the years that have a harvest but no observations", _forecast),
    ):
        command = commands.add_parser(name, help=help, description=help)
        command.add_argument("files", nargs="+", metavar="FILE", help="CSV, xls, xlsx or ods")
        _add_area_argument(command)
        command.set_defaults(run=run)
    command.add_argument(
        "--first-year",
        type=int,
        metavar="Y",
        help="the first year to use; default: the fit chooses",
    )
    command.add_argument("--closed", action="store_true", help="no moose cross the border")
    help = "print quota plans as JSON, from records or a saved plan"
    _add_plan_arguments(commands.add_parser("plan", help=help, description=help))
    return parser


def _add_area_argument(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--area",
        action="append",
        default=[],
        metavar="A",
        help="an area's code or name, repeated for several; default: all",
    )


def _add_plan_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="records, a saved plan, or a saved plan and later records to follow it up with",
    )
    _add_area_argument(command)
    command.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a field of the plan or a parameter of its scenario, such as herd_change=-0.2",
    )
    command.add_argument("--save", metavar="OUT", help="also save one area's plan, as adopted")
    command.set_defaults(run=_plan)


def _serve(options: argparse.Namespace) -> None:
    from moose_ui.server import serve

    family = socket.AF_INET6 if ":" in options.host else socket.AF_INET
    try:
        socket.create_server((options.host, options.port), family=family).close()
    except (OSError, OverflowError, UnicodeError):
        raise InputError(
            "Cannot listen on {host}, port {port}. Choose another with --host or --port.",
            host=excerpt(options.host),
            port=options.port,
        ) from None
    serve(options.host, options.port)


def _solve(options: argparse.Namespace) -> None:
    print_json(solve(Scenario.from_json(read_file(options.file))).to_dict())


def _path(options: argparse.Namespace) -> None:
    print_json(optimal_path(Scenario.from_json(read_file(options.file))).to_dict())


def _report(options: argparse.Namespace) -> None:
    from moose_ui.commands.report import write_report

    write_report(options.file, options.output, options.language)


def _plan(options: argparse.Namespace) -> None:
    from moose_ui.commands.plan import print_plans

    print_plans(options.files, options.area, options.set, options.save)


def _read(options: argparse.Namespace) -> None:
    areas, notes = _areas(options)
    print_text(to_csv(areas), notes)


def _forecast(options: argparse.Namespace) -> None:
    from moose_core.planning import forecast_csv

    areas, notes = _areas(options)
    text, skipped = forecast_csv(areas, options.first_year, options.closed)
    print_text(text, [*notes, *skipped])


def _areas(options: argparse.Namespace) -> tuple[Sequence[AreaRecords], Sequence[Message]]:
    return read_areas([(Path(name).name, read_file(name)) for name in options.files], options.area)
