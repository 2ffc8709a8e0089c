"""The `nonores` command."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from ..files import make_folder
from ..options import Options
from ..problems import InputError, problem_at
from ..report import Report, refusal
from ..summary import summary
from .arguments import PURPOSES, Parser, add_options, options_from
from .process import load_libraries, unexpected

_SET_UP = {
    "install": "add the dialogs to Inkscape, or upgrade them",
    "uninstall": "remove what install has added",
    "doctor": "check the installation",
}
_INTERRUPTED, _BROKEN_PIPE = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    argv = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments = build_parser().parse_args(argv)
        code = _set_up(arguments) if arguments.command in _SET_UP else _work(arguments)
        sys.stdout.flush()
        return code
    except InputError as error:
        _show(refusal(argv[0] if argv else "", *error.problems), "--json" in argv)
        return 2
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except KeyboardInterrupt:
        print("\nInterrupted.", file=sys.stderr)
        return _INTERRUPTED


def build_parser() -> Parser:
    parser = Parser(prog="nonores", description="Remove the popular faces of curved nonograms.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose in PURPOSES.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.add_argument("inputs", nargs="+", type=Path, metavar="IN.svg")
        output = command.add_mutually_exclusive_group(required=name not in ("analyze", "clues"))
        output.add_argument("-o", "--output", type=Path, metavar="OUT.svg", help="may be the input")
        output.add_argument("--output-dir", type=Path, metavar="FOLDER", help="for many inputs")
        command.add_argument("--jobs", type=int, default=1, metavar="N", help="files at a time")
        command.add_argument("--json", action="store_true", help="print one JSON object")
        add_options(command, name)
    for name, purpose in _SET_UP.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.add_argument("--folder", type=Path, help="Inkscape's user extensions folder")
    return parser


def _set_up(arguments: argparse.Namespace) -> int:
    from . import doctor, installer

    folder = installer.extensions_folder(arguments.folder)
    if arguments.command == "doctor":
        findings = doctor.examine(folder)
        print("\n".join(f"{'ok     ' if good else 'PROBLEM'} {text}" for good, text in findings))
        return int(not all(good for good, _ in findings))
    print((installer.install if arguments.command == "install" else installer.uninstall)(folder))
    return 0


def _work(arguments: argparse.Namespace) -> int:
    options, sources = options_from(arguments), _files_in(arguments.inputs, arguments.command)
    arguments.inputs = sources
    if arguments.jobs < 1:
        raise InputError(problem_at("usage", "--jobs must be at least 1"))
    if len(sources) > 1 and arguments.output:
        raise InputError(problem_at("usage", "-o names one file", "For many, use --output-dir."))
    if len(sources) == 1 and not arguments.output_dir:
        with _progress_line() as progress:
            report = _run(arguments.command, sources[0], arguments.output, options, progress)
        _show(report, arguments.json)
        return report.exit_code

    folder = arguments.output_dir
    outputs = [
        folder / _output_name(arguments.command, source) if folder else None for source in sources
    ]
    if folder:
        if len(set(outputs)) < len(outputs):
            raise InputError(
                problem_at("usage", "Two inputs have the same name, and would share an output")
            )
        make_folder(folder)
    reports = []
    for source, report in zip(sources, _run_many(arguments, outputs, options), strict=True):
        reports.append(report)
        if not arguments.json:
            print(f"{source}:\n  " + summary(report).replace("\n", "\n  "), flush=True)
    if arguments.json:
        pairs = zip(sources, reports, strict=True)
        print(
            json.dumps(
                {"files": [{"file": str(s), "exit": r.exit_code, **r.as_dict()} for s, r in pairs]}
            )
        )
    return max(report.exit_code for report in reports)


def _files_in(inputs: list[Path], command: str) -> list[Path]:
    """A folder stands for the files in it that the command reads."""
    suffixes = (".svg", ".svgz", *(".png", ".jpg", ".jpeg") * (command == "make"))
    files = []
    for path in inputs:
        found = (
            sorted(f for f in path.iterdir() if f.suffix.lower() in suffixes)
            if path.is_dir()
            else [path]
        )
        if not found:
            raise InputError(problem_at("unreadable", f"{path} has no {', '.join(suffixes)} files"))
        files += found
    return files


def _output_name(command: str, source: Path) -> str:
    return f"{source.stem}.svg" if command == "make" else source.name


def _run_many(
    arguments: argparse.Namespace, outputs: list[Path | None], options: Options
) -> Iterator[Report]:
    jobs = [
        (arguments.command, *files, options)
        for files in zip(arguments.inputs, outputs, strict=True)
    ]
    if arguments.jobs == 1:
        yield from (_run(*job) for job in jobs)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from signal import SIG_IGN, SIGINT, signal

    # On Ctrl-C the workers finish the files they have begun, so that none is left half done.
    workers = min(arguments.jobs, len(jobs))
    pool = ProcessPoolExecutor(workers, initializer=signal, initargs=(SIGINT, SIG_IGN))
    try:
        for future in [pool.submit(_run, *job) for job in jobs]:
            try:
                yield future.result()
            except BrokenExecutor as error:
                yield refusal(arguments.command, unexpected(error))
    finally:
        pool.shutdown(cancel_futures=True)


def _run(
    command: str,
    source: Path,
    output: Path | None,
    options: Options,
    progress: Callable[[str, float], None] | None = None,
) -> Report:
    try:
        load_libraries()
        from ..commands.on_files import run_file

        return run_file(command, source, output, options, progress)
    except Exception as error:
        return refusal(command, unexpected(error))


@contextlib.contextmanager
def _progress_line() -> Iterator[Callable[[str, float], None] | None]:
    """One line on a terminal, once the work has taken a second."""
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    due, width = started + 1, 0

    def show(step: str, done: float) -> None:
        nonlocal due, width
        if (now := time.monotonic()) >= due:
            line = f"{now - started:.0f} s: {step}" + f" ({done:.0%})" * (done > 0)
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            due, width = now + 0.2, len(line)

    try:
        yield show
    finally:
        print(f"\r{' ' * width}\r" * bool(width), end="", file=sys.stderr, flush=True)


def _show(report: Report, as_json: bool) -> None:
    if as_json:
        print(json.dumps(report.as_dict()))
    else:
        print(summary(report), file=sys.stderr if report.refused else sys.stdout)
