#!/usr/bin/env python3
"""Compare fecho with OCaml's bytecode on random programs, and reduce what differs.

Program N comes from seed N alone, and runs on many inputs. Programs share a file, to spread the
cost of starting the tools. Every file goes through -O, and a share of them through each dearer way.
What differs is written to failure_N.ml in --keep; given an argument, it prints all that it shows.
"""

from __future__ import annotations

import argparse
import hashlib
import os
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from multiprocessing import Pool
from pathlib import Path

import reducer
from generator import Program, generate, source
from ways import WAYS, Outcome, Way, under_ocaml

# From about twice this many bytes of programs, the inliner takes a file for a large program.
FILE_BYTES = 90_000


@dataclass
class Result:
    failures: list[str] = field(default_factory=list)
    passed: int = 0
    counts: Counter[str] = field(default_factory=Counter)  # Of programs, by way.


@cache
def generator_version() -> str:
    folder = Path(__file__).parent
    files = [path for pattern in ("*.py", "*.ml", "*/*.rules") for path in folder.glob(pattern)]
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(files)))).hexdigest()[:12]


class Checker:
    """Works on one file at a time, in a folder of its own."""

    def __init__(self, args: argparse.Namespace, folder: Path) -> None:
        self.args = args
        self.file = folder / "programs.ml"

    def programs(self, seeds: range) -> list[Program]:
        return [generate(seed, self.args.size) for seed in seeds]

    def write(self, programs: list[Program]) -> Outcome:
        """Gives what OCaml makes of the file."""
        self.file.write_text(source(programs))
        return under_ocaml(self.file)

    def write_or_fetch(self, seeds: range) -> Outcome:
        if not self.args.cache:
            return self.write(self.programs(seeds))
        name = f"{generator_version()}_{self.args.size}_{seeds.start}_{len(seeds)}"
        text, output = (self.args.cache / (name + suffix) for suffix in (".ml", ".out"))
        if output.exists():
            self.file.write_text(text.read_text())
            return Outcome(output.read_text().splitlines())
        expected = self.write(self.programs(seeds))
        if not expected.trouble:
            self.args.cache.mkdir(parents=True, exist_ok=True)
            publish(text, self.file.read_text())
            publish(output, "\n".join(expected.lines))
        return expected

    def fails(self, way: Way | None, programs: list[Program]) -> bool:
        """With no way, whether OCaml itself refuses the programs, which is the grammar's fault."""
        expected = self.write(programs)
        if way is None:
            return bool(expected.trouble)
        return not expected.trouble and way.run(self.args.fecho, self.file) != expected

    def reduce(self, way: Way | None, programs: list[Program],
               suspect: int | None) -> list[Program]:
        fails = partial(self.fails, way)
        alone = [program for program in programs if program.seed == suspect]
        programs = alone if alone and fails(alone) else reducer.fewest_programs(programs, fails)
        reducer.shrink_phrases(programs, fails)
        return programs

    def report(self, way: Way | None, seeds: range, expected: Outcome, found: Outcome) -> list[str]:
        """A message for each program whose line is wrong, or one if the file did not finish."""
        name = way.name if way else "ocamlc"
        agreed = set(found.lines)
        wrong = [int(line.split()[0]) for line in expected.lines if line not in agreed]
        suspect = wrong[0] if wrong and found.lines else None
        where = f"seed {suspect}" if suspect is not None else f"seeds {seeds[0]} to {seeds[-1]}"
        message = f"FAIL under {name} at {where}: {found.trouble or 'the output differs'}"
        if not self.args.quick:
            programs = self.reduce(way, self.programs(seeds), suspect)
            kept = self.args.keep / f"failure_{programs[0].seed}.ml"
            kept.write_text(source(programs))
            message += f"\n  reduced to {kept}"
        others = [] if found.trouble else wrong[1:]
        return [message] + [f"FAIL under {name} at seed {seed}" for seed in others]

    def check(self, seeds: range, ways: list[Way]) -> Result:
        result = Result()
        expected = self.write_or_fetch(seeds)
        if expected.trouble:
            return Result(self.report(None, seeds, expected, expected))
        for way in ways:
            found = way.run(self.args.fecho, self.file)
            result.counts[way.name] += len(found.lines)
            result.passed = len(set(found.lines) & set(expected.lines))
            if found != expected:
                result.failures = self.report(way, seeds, expected, found)
                break
        return result


def publish(path: Path, text: str) -> None:
    """Another run may be reading the cache."""
    partial_path = path.with_suffix(f".{os.getpid()}")
    partial_path.write_text(text)
    partial_path.replace(path)


def plan(args: argparse.Namespace) -> Iterator[tuple[range, list[Way]]]:
    seeds = range(args.seed, args.seed + args.count)
    per_file = max(1, FILE_BYTES // args.size)
    for number, start in enumerate(range(0, len(seeds), per_file)):
        ways = [way for way in WAYS if number % way.period == 0]
        if args.ways is not None:
            ways = [way for way in WAYS if way.name in args.ways]
        yield seeds[start:start + per_file], ways


def check_file(args: argparse.Namespace, job: tuple[range, list[Way]]) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        return Checker(args, Path(folder)).check(*job)


def results(args: argparse.Namespace) -> Iterator[Result]:
    if args.jobs == 1 or args.quick:
        yield from map(partial(check_file, args), plan(args))
        return
    with Pool(args.jobs) as pool:
        yield from pool.imap(partial(check_file, args), plan(args))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fecho", required=True)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--size", type=int, default=450, help="of a typical program, in bytes")
    parser.add_argument("--ways", nargs="*", choices=[way.name for way in WAYS],
                        help="put every file through just these; with none, only fill --cache")
    parser.add_argument("--cache", type=Path, metavar="FOLDER",
                        help="keep the files and OCaml's outputs there, for the next run")
    parser.add_argument("--quick", action="store_true",
                        help="stop at the first file that differs, and do not reduce it")
    parser.add_argument("--keep", type=Path, default=Path(tempfile.gettempdir()), metavar="FOLDER")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    counts: Counter[str] = Counter()
    passed = failed = 0
    for result in results(args):
        counts += result.counts
        passed += result.passed
        failed += len(result.failures)
        for failure in result.failures:
            print(failure, flush=True)
        if failed and args.quick:
            break
    through = ", ".join(f"{name} {count}" for name, count in counts.items())
    print(f"{passed} passed, {failed} failed; compared with ocamlc through {through or 'nothing'}")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
