#!/usr/bin/env python3
"""Compare fecho -O and -O0 with OCaml's bytecode on random programs, and shrink what differs.

Program N comes from seed N alone. Several are built as the modules of one file, to spread the cost
of starting the tools. What differs is written to failure_N.ml in --keep.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from generator import PRELUDE, Generator, Node, Program, simplest

SECONDS = 60
BUILDS = {"-O": ["-O", "--verify"], "-O0": ["-O0"]}
STAGES = {name: ["--stage", name] for name in ("cps", "uncps", "defun", "lifted", "closures")}
WAYS = BUILDS | STAGES | {"machine": ["--machine"]}


def outcome(command: list[str], environment: dict[str, str]) -> tuple[int, bytes]:
    try:
        done = subprocess.run(command, capture_output=True, timeout=SECONDS, check=False,
                              env=os.environ | environment)
    except subprocess.TimeoutExpired:
        return -1, b"timed out"
    return done.returncode, done.stdout if done.returncode == 0 else done.stderr


class Checker:
    def __init__(self, fecho: str, folder: Path) -> None:
        self.fecho = fecho
        self.file = folder / "program.ml"

    def differences(self, programs: list[Program], ways: list[str]) -> list[str]:
        """The ways of building in which the programs do not do as they do under OCaml."""
        modules = (program.module(f"P{i}") for i, program in enumerate(programs))
        self.file.write_text(PRELUDE + "".join(modules))
        expected = outcome(["ocaml", "-w", "-a", str(self.file)], {})
        if expected[0] != 0:
            return ["ocaml"]
        run = [self.fecho, "run", "-w", "-a", str(self.file)]
        settings = {"FECHO_GC_STRESS": "13", "FECHO_CACHE": "off"}
        return [way for way in ways if outcome(run + WAYS[way], settings) != expected]

    def shrink(self, program: Program, way: str) -> None:
        """Replaces expressions with a part of them, or with a constant, while the fault stays."""
        position = 0
        while position < len(program.nodes()):
            node = program.nodes()[position]
            old = node.parts
            smaller: list[list[str | Node]] = [[simplest(node.type)]]
            smaller += [p.parts for p in old if isinstance(p, Node) and p.type == node.type]
            for parts in smaller if len(old) > 1 else []:
                node.parts = parts
                if self.differences([program], [way]) == [way]:
                    break
                node.parts = old
            position += node.parts is old


def check_batch(checker: Checker, seeds: range, args: argparse.Namespace) -> int:
    """Gives the number of failures."""
    programs = [Generator(seed).program(args.size) for seed in seeds]
    ways = checker.differences(programs, list(WAYS if args.stages else BUILDS))
    if not ways:
        return 0
    if len(seeds) == 1:
        if ways != ["ocaml"]:
            checker.shrink(programs[0], ways[0])
    else:
        half = len(seeds) // 2
        failures = sum(check_batch(checker, part, args) for part in (seeds[:half], seeds[half:]))
        if failures > 0:
            return failures
    kept = args.keep / f"failure_{seeds[0]}.ml"
    kept.write_text(PRELUDE + "".join(p.module(f"P{i}") for i, p in enumerate(programs)))
    print(f"FAIL under {' and '.join(ways)}: {kept}", flush=True)
    return 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fecho", required=True)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--size", type=int, default=40, help="of each top-level expression")
    parser.add_argument("--batch", type=int, default=20, help="programs in a file")
    parser.add_argument("--keep", type=Path, default=Path(tempfile.gettempdir()))
    parser.add_argument("--stages", action="store_true",
                        help="also compare the teaching stages and the abstract machine")
    args = parser.parse_args()
    seeds = range(args.seed, args.seed + args.count)
    with tempfile.TemporaryDirectory() as folder:
        checker = Checker(args.fecho, Path(folder))
        failed = sum(check_batch(checker, seeds[i:i + args.batch], args)
                     for i in range(0, len(seeds), args.batch))
    print(f"{args.count - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
