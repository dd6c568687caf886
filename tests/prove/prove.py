#!/usr/bin/env python3
"""Proves with Z3 that each pass keeps the meaning of every small function. See docs/proving.md."""
import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import functions

BATCH_SIZE = 200
MOST_REPORTS = 5  # The shortest.
COLUMNS = ["unchanged", "proved at full width", "proved narrow", "undecided", "wrong", "queries"]


@dataclass(frozen=True)
class Batch:
    bits: int
    path: Path


def choose(families: list[str], bits: int, part: float, seed: int) -> list[str]:
    """A part of each family, but not too few of a small one."""
    dice = random.Random(seed)
    chosen = []
    for name in families:
        members = functions.family(name, bits)
        count = min(len(members), max(round(len(members) * part), round(part * 1000), 1))
        chosen += [members[index] for index in sorted(dice.sample(range(len(members)), count))]
    return chosen


def write_batches(folder: Path, bits: int, definitions: list[str]) -> list[Batch]:
    batches = []
    for start in range(0, len(definitions), BATCH_SIZE):
        path = folder / f"batch_{bits}_{start}.ml"
        path.write_text(functions.PRELUDE + "\n" + "".join(
            f"{definition}\nlet _ = Sys.opaque_identity f\n"
            for definition in definitions[start:start + BATCH_SIZE]))
        batches.append(Batch(bits, path))
    return batches


def checker_command(build: Path, options: list[str], batches: list[Batch]) -> list[str]:
    command = [str(build / "tests/prove/checker"), str(build / "lib/fecho"), *options]
    for batch in batches:
        command += ["--bits", str(batch.bits), str(batch.path)]
    return command


def run_checker(command: list[str]) -> tuple[str, list[int]]:
    """What it printed, and its counts."""
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}the checker ended with status {done.returncode}")
    text, _, counts = done.stdout.rstrip("\n").rpartition("\n")
    return text + "\n" * bool(text), [int(count) for count in counts.split()]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", metavar="FAMILY",
                        help=f"by default, all: {', '.join(functions.FAMILIES)}")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--bits", type=int, choices=(64, 32), help="only this word size")
    parser.add_argument("--part", type=float, default=1, help="this fraction of the functions")
    parser.add_argument("--seed", type=int, default=0, help="which part")
    parser.add_argument("--body", help="prove this function alone, as in 'a.(x) / y'")
    parser.add_argument("--first", action="store_true", help="stop at the first counterexample")
    parser.add_argument("--answers", metavar="FILE", help="start with the solver's answers there")
    parser.add_argument("--record", action="store_true", help="and add to them")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count() or 1)
    options = parser.parse_args()
    if not set(options.families) <= set(functions.FAMILIES):
        parser.error("there is no such family")
    if options.record and (options.jobs > 1 or not options.answers):
        parser.error("--record needs --answers and -j1")
    words = ["--first"] if options.first else []
    if options.answers:
        words += ["--record" if options.record else "--read", options.answers]

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        batches: list[Batch] = []
        for bits in [options.bits] if options.bits else (64, 32):
            definitions = [functions.definition(options.body)] if options.body else choose(
                options.families or functions.FAMILIES, bits, options.part, options.seed)
            batches += write_batches(Path(folder), bits, definitions)
        commands = [checker_command(options.build, words, batches[job::options.jobs])
                    for job in range(min(options.jobs, len(batches)))]
        results = list(pool.map(run_checker, commands))

    reports = re.split(r"(?m)^(?=\(\* [A-Z]+:)", "".join(text for text, _ in results))
    print("".join(sorted(reports, key=len)[:MOST_REPORTS + 1]), end="")
    totals = [sum(column) for column in zip(*(counts for _, counts in results))]
    print(f"{sum(totals[:-1])} enumerated:", ", ".join(
        f"{total} {name}" for total, name in zip(totals, COLUMNS)))
    failed = totals[3] + totals[4]
    print(f"{sum(totals[:3])} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
