#!/usr/bin/env python3
"""Time fecho's WebAssembly under Node, beside js_of_ocaml's JavaScript and ocamlopt's executable.

    compare_wasm.py --fecho PATH [--runs N] [NAME]...

Times are the least CPU seconds of N runs, Node's start included. js_of_ocaml has 32-bit integers
and a small stack, so some programs fail or print another result; those have no time.
"""

from __future__ import annotations

import argparse
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from compare import Failure, timed

ROOT = Path(__file__).resolve().parent
NODE_HOST = ROOT.parent / "runtime/wasm/run.cjs"


def best_seconds(command: list[str], work: Path, wanted: bytes, runs: int) -> float:
    results = [timed(command, work, {}) for _ in range(runs)]
    if any(stdout != wanted for stdout, _, _ in results):
        raise Failure(f"{command[-1]} printed a wrong result")
    return min(seconds for _, seconds, _ in results)


def measure(source: Path, fecho: Path, runs: int) -> dict[str, float]:
    """Give one program's figures; `js s` is absent if its JavaScript goes wrong."""
    wanted = source.with_suffix(".out").read_bytes()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        shutil.copy(source, work)
        for build in (
            ["ocamlopt", source.name, "-o", "native"],
            ["ocamlc", source.name, "-o", "bytecode"],
            ["js_of_ocaml", "--opt", "3", "bytecode", "-o", "prog.js"],
            [str(fecho), "build", "--target", "wasm", source.name, "-o", "prog.wasm"],
        ):
            timed(build, work, {})
        row = {
            "native s": best_seconds(["./native"], work, wanted, runs),
            "wasm s": best_seconds(["node", str(NODE_HOST), "prog.wasm"], work, wanted, runs),
            "wasm KB": (work / "prog.wasm").stat().st_size / 1024,
            "js KB": (work / "prog.js").stat().st_size / 1024,
        }
        try:
            return row | {"js s": best_seconds(["node", "prog.js"], work, wanted, runs)}
        except Failure:
            return row


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--fecho", type=Path, required=True)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("names", nargs="*", metavar="NAME")
    options = parser.parse_args()
    if not all(map(shutil.which, ("ocamlopt", "js_of_ocaml", "node"))):
        parser.error("missing: apt-get install ocaml-nox js-of-ocaml nodejs time")

    columns = ("native s", "wasm s", "js s", "wasm KB", "js KB")
    print(f"{'':<20}" + "".join(f"{column:>10}" for column in columns))
    rows = []
    for source in [ROOT / f"{name}.ml" for name in options.names] or sorted(ROOT.glob("*.ml")):
        try:
            row = measure(source, options.fecho.resolve(), options.runs)
        except Failure as failure:
            print(f"{source.stem}: {failure}")
            return 1
        cells = (f"{row[column]:10.2f}" if column in row else f"{'-':>10}" for column in columns)
        print(f"{source.stem:<20}" + "".join(cells), flush=True)
        rows.append(row)

    for ours, theirs in (("wasm s", "native s"), ("wasm s", "js s"), ("wasm KB", "js KB")):
        if ratios := [row[ours] / row[theirs] for row in rows if theirs in row]:
            mean = statistics.geometric_mean(ratios)
            print(f"{ours} / {theirs}: {mean:.2f}, the geometric mean of {len(ratios)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
