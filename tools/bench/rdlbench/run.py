"""Measures rdl beside rapper and other RDF stores, and prints the report as Markdown."""

import os
import signal
import sys
import time
from argparse import ArgumentParser, Namespace

from . import rapper
from .bench import Bench
from .console import note
from .errors import CannotRun, WrongAnswer
from .heading import heading
from .options import BUILD_FOLDER, absolute_path, add_workload_options, at_least, list_of
from .peers import PEERS
from .sections import DEFAULT_SECTIONS, SECTIONS
from .workload.library import Library

_DONE, _WRONG_ANSWER, _CANNOT_RUN, _INTERRUPTED = 0, 1, 2, 130


def _parse_options() -> Namespace:
    parser = ArgumentParser(
        prog="tools/bench/run", description=__doc__,
        epilog="Exit status: 0 when rdl answered correctly; "
               "1 when it gave a wrong answer; 2 when something could not be run.")
    add_workload_options(parser)
    parser.add_argument(
        "--rdl", metavar="PATH", type=absolute_path, default=BUILD_FOLDER / "rdl",
        help="the command to measure (default: build/rdl)")
    parser.add_argument(
        "--peers", metavar="LIST", type=list_of(PEERS), default="all",
        help=f"any of {','.join(PEERS)}, or none (default: all)")
    parser.add_argument(
        "--only", metavar="LIST", type=list_of(SECTIONS), default=DEFAULT_SECTIONS,
        help=f"any of {','.join(SECTIONS)}, or all (default: {','.join(DEFAULT_SECTIONS)})")
    parser.add_argument(
        "--runs", metavar="N", type=at_least(1), default=3,
        help="how often each load, parse and export is timed (default: %(default)s)")
    parser.add_argument(
        "--tags", metavar="N", type=at_least(1),
        help="tags in the wide list and in the handover (default: a third of --classes)")
    return parser.parse_args()


def _prepare(options: Namespace) -> Bench:
    if not (options.rdl.is_file() and os.access(options.rdl, os.X_OK)):
        raise CannotRun(f"no program at {options.rdl}: build it, or name it with --rdl")
    options.work.mkdir(parents=True, exist_ok=True)
    wants_mix = "sparql" in options.only
    peers = [PEERS[name](options.work) for name in options.peers
             if "peers" in options.only or (wants_mix and PEERS[name].takes_mix)]
    rapper.install()
    for peer in peers:
        peer.install()
    library = Library(options.classes, options.seed)
    return Bench(options.work, options.rdl, library, peers, options.runs, wants_mix, options.tags)


def _report(options: Namespace) -> None:
    bench = _prepare(options)
    print(heading(bench), end="", flush=True)
    for name in options.only:
        start = time.monotonic()
        print("\n" + SECTIONS[name](bench).markdown(), end="", flush=True)
        note(f"section {name} took {time.monotonic() - start:.0f} s")


def main() -> int:
    # Unwinding stops the children, which dying on the spot would leave running.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        _report(_parse_options())
    except WrongAnswer as error:
        note(f"wrong answer: {error}")
        return _WRONG_ANSWER
    except (CannotRun, OSError) as error:
        note(str(error))
        return _CANNOT_RUN
    except KeyboardInterrupt:
        return _INTERRUPTED
    return _DONE


if __name__ == "__main__":
    sys.exit(main())
