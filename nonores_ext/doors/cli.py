"""The `nonores` command."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import os
import sys
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..caller import Caller
from ..catalogue.command import Command, Kind
from ..catalogue.commands import COMMANDS
from ..files.disk import STDIN, STDOUT, is_disk_full, make_folder, read_failure
from ..options import Options, ramp_stars
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..reporting.summary import summary
from .arguments import options_from
from .destinations import check_replaceable, in_folder
from .process import load_libraries, unexpected
from .usage import SET_UP, build_parser, files_in

_INTERRUPTED = 130
"""The exit code that shells give for Ctrl-C."""

_BROKEN_PIPE = 141
"""The exit code that shells give for SIGPIPE."""


def main(argv: Sequence[str] | None = None) -> int:
    argv = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    is_piped = False
    try:
        if not argv:
            build_parser().print_help()
            return 2
        arguments = build_parser().parse_args(argv)
        is_piped = getattr(arguments, "output", None) == STDOUT
        code = _set_up(arguments) if arguments.command in SET_UP else _work(arguments)
        sys.stdout.flush()
        return code
    except InputError as error:
        _show(refusal(argv[0], *error.problems), "--json" in argv, is_piped)
        return 2
    except BrokenPipeError:
        # The reader has gone, as `head` does.
        _give_up_standard_output()
        return _BROKEN_PIPE
    except OSError as error:
        if not is_disk_full(error):
            raise
        _give_up_standard_output()
        # With -o - the report has said so already.
        if not is_piped:
            print(unexpected(error).message, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\nInterrupted.", file=sys.stderr)
        return _INTERRUPTED


def _give_up_standard_output() -> None:
    """Discard further output, or Python would try to write it at exit and complain again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _set_up(arguments: argparse.Namespace) -> int:
    from . import doctor, finding, installer

    inkscape = finding.find_inkscape()
    folder = (arguments.folder or finding.extensions_folder(inkscape)).absolute()
    if arguments.command == "doctor":
        verdicts = set()
        for verdict, text in doctor.examine(folder, inkscape):
            print(f"{verdict:7} {text}", flush=True)
            verdicts.add(verdict)
        return int(doctor.PROBLEM in verdicts)
    print((installer.install if arguments.command == "install" else installer.uninstall)(folder))
    if arguments.command == "install" and not (inkscape or arguments.folder):
        print(
            "Warning: Inkscape was not found, so this is its usual folder; --folder sets another."
        )
    return 0


def _work(arguments: argparse.Namespace) -> int:
    command, output = COMMANDS[arguments.command], arguments.output
    options = options_from(arguments)
    sources = _sources(arguments.inputs, command)
    if STDIN in sources and (sources[1:] or arguments.output_dir):
        raise InputError(problem_at("usage", "- must be the only input, and goes with -o"))
    if not sources and arguments.output_dir:
        raise InputError(problem_at("usage", "--output-dir needs pictures", "For a text, use -o."))
    are_joined = (command.kind is Kind.EXPORTS or command.gathers) and output
    if not are_joined and (sources[1:] or arguments.output_dir):
        return _work_on_many(arguments, sources, options)
    with _progress_line() as progress:
        report, remark = _run(command, sources, output, options, progress)
    _show(report, arguments.json, output == STDOUT, remark)
    return report.exit_code


def _sources(inputs: list[Path], command: Command) -> list[Path]:
    try:
        sources, skipped = files_in(inputs, command)
    except OSError as error:
        raise read_failure(error.filename, error) from None
    if skipped:
        names = ", ".join(map(str, skipped))
        print(f"Skipped, as {command.name} does not read such files: {names}", file=sys.stderr)
    return sources


def _work_on_many(arguments: argparse.Namespace, sources: list[Path], options: Options) -> int:
    command, folder = COMMANDS[arguments.command], arguments.output_dir
    if arguments.output:
        raise InputError(problem_at("usage", "-o names one file", "For many, use --output-dir."))
    outputs = [in_folder(command, source, folder) if folder else None for source in sources]
    if folder:
        firsts: dict[Path | None, int] = {}
        for number, output in enumerate(outputs):
            if (first := firsts.setdefault(output, number)) != number:
                what = f"{sources[first]} and {sources[number]} would both be written to {output}"
                raise InputError(problem_at("usage", what, "Rename one of them."))
        make_folder(folder)
    jobs = [
        (command, source, outputs[place], _for_one(options, place, len(sources)))
        for place, source in enumerate(sources)
    ]
    files = []
    with contextlib.closing(_run_many(jobs, options.jobs)) as results:
        for source, (report, remark) in zip(sources, _counted(results, len(jobs)), strict=True):
            files.append({"file": str(source), "exit": report.exit_code, **report.as_dict()})
            if not arguments.json:
                text = _text(report, remark if folder else "")
                print(f"{source}:\n  " + text.replace("\n", "\n  "), flush=True)
    if arguments.json:
        print(json.dumps({"files": files}))
    elif not folder:
        print("Nothing was written; add --output-dir FOLDER to keep the results.")
    return max(file["exit"] for file in files)


def _for_one(options: Options, place: int, count: int) -> Options:
    """The options for one of so many files, counted from 0."""
    if stars := ramp_stars(options.ramp, place, count):
        options = replace(options, stars=stars, difficulty="keep", ramp="")
    return replace(options, jobs=1)


def _counted(results: Iterator[tuple[Report, str]], count: int) -> Iterator[tuple[Report, str]]:
    """The results. While one is waited for, a terminal shows how far the run has come."""
    for done in range(count):
        with _progress_line(delay=0) as progress:
            if progress:
                progress(f"file {done + 1} of {count}", done / count)
            result = next(results)
        yield result
    yield from results


def _run_many(
    jobs: list[tuple[Command, Path, Path | None, Options]], at_a_time: int
) -> Generator[tuple[Report, str], None, None]:
    from concurrent.futures import BrokenExecutor

    from .workers import worker_pool

    with worker_pool(min(at_a_time, len(jobs)), _run_one_of_many) as pool:
        if pool is None:
            yield from (_run_one_of_many(*job) for job in jobs)
            return
        for future in [pool.submit(_run_one_of_many, *job) for job in jobs]:
            try:
                yield future.result()
            except BrokenExecutor as error:
                yield refusal(jobs[0][0].name, unexpected(error)), ""


def _run_one_of_many(
    command: Command, source: Path, output: Path | None, options: Options
) -> tuple[Report, str]:
    try:
        if output:
            check_replaceable(command, source, output)
    except InputError as error:
        return refusal(command.name, *error.problems), ""
    return _run(command, [source], output, options)


def _run(
    command: Command,
    sources: list[Path],
    output: Path | None,
    options: Options,
    progress: Callable[[str, float], None] | None = None,
) -> tuple[Report, str]:
    """Run a command. Gives its report, and a line to add to that if nothing was written."""
    before = _stamp(output)
    try:
        load_libraries()
        from .running import run  # Only now, so that the help needs no heavy library.

        report = run(command, sources, output, options, Caller(progress)).report
    except BrokenPipeError:
        raise
    except Exception as error:
        report = refusal(command.name, unexpected(error))
    if not output:
        return report, "Nothing was written; add -o OUT.svg to keep the result."
    is_unchanged = report.exit_code and output != STDOUT and _stamp(output) == before
    return report, f"Nothing was written to {output}." if is_unchanged else ""


def _stamp(file: Path | None) -> tuple[int, int] | None:
    with contextlib.suppress(OSError):
        return (file.stat().st_ino, file.stat().st_mtime_ns) if file else None
    return None


@contextlib.contextmanager
def _progress_line(delay: float = 1) -> Iterator[Callable[[str, float], None] | None]:
    """Show progress in one line on a terminal, once the work has taken so many seconds."""
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    due, width = started + delay, 0

    def show(step: str, done: float) -> None:
        nonlocal due, width
        if (now := time.monotonic()) >= due:
            line = f"{now - started:.0f} s: " if delay else ""
            line += step + (f" ({done:.0%})" if done > 0 else "")
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            due, width = now + 0.2, len(line)

    try:
        yield show
    finally:
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)


def _show(report: Report, as_json: bool, is_piped: bool, remark: str = "") -> None:
    """Print the report: to standard error, if the output itself is piped."""
    stream = sys.stderr if is_piped or (report.refused and not as_json) else sys.stdout
    print(json.dumps(report.as_dict()) if as_json else _text(report, remark), file=stream)


def _text(report: Report, remark: str) -> str:
    """The report's summary with the remark, placed so that a refusal ends with its cause."""
    lines = summary(report).split("\n")
    lines.insert(1 if report.refused else len(lines), remark)
    return "\n".join(filter(None, lines))
