#!/usr/bin/env python3
"""Tests what the proofs trust: the normal form, the encodings, and the meaning of each operation.

The meanings say what calls on sample inputs print. OCaml and each back end must print the same.
"""
import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import functions
import prove

TERMS = 20000
OTHER_FUNCTIONS = 0.003  # Of each family.


def witnesses(build: Path, folder: Path, bits: int) -> str:
    """A program that calls every operation on variables, and a few other functions."""
    definitions = functions.family("variables", bits)
    definitions += prove.choose(list(functions.FAMILIES), bits, OTHER_FUNCTIONS, 0)
    batches = prove.write_batches(folder, bits, definitions)
    text, _ = prove.run_checker(prove.checker_command(build, ["--witnesses"], batches))
    return f"{functions.PRELUDE}\n{text}"


def agrees(command: list[str], program: str) -> bool:
    expected = re.findall(r"^\(\* prints: (.*) \*\)$", program, re.MULTILINE)
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False,
                          env=os.environ | {"CFLAGS": "-O0"})
    printed = done.stdout.splitlines()
    if printed == expected and expected:
        return True
    wrong = next((n for n, pair in enumerate(zip(printed, expected)) if pair[0] != pair[1]), None)
    print(f"FAIL {' '.join(command)}: {len(printed)} lines of {len(expected)}")
    if wrong is not None:
        calls = program.split("(* prints: ")
        before = "".join(calls[:wrong + 1])
        print(before[before.rindex("let[@inline never] f "):].splitlines()[0])
        print(calls[wrong][calls[wrong].rindex("let () ="):], end="")
        print(f"prints {printed[wrong]}, and should print {expected[wrong]}")
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    build = parser.parse_args().build
    text, counts = prove.run_checker(prove.checker_command(build, ["--self-test", str(TERMS)], []))
    print(text, end="")
    results = [counts[1] == TERMS]

    run = [str(build / "bin/fecho"), "run", "-w", "-a"]
    ways = [(64, "ocaml", ["ocaml", "-w", "-a"]), (64, "cc", [*run, "-O0"]), (64, "cc", run),
            (64, "cc", [*run, "--machine"]), (64, "cc", [*run, "-O0", "--target", "c"]),
            (32, "spim", [*run, "--target", "mips"])]
    with tempfile.TemporaryDirectory() as folder:
        programs = {bits: witnesses(build, Path(folder), bits) for bits in (64, 32)}
        for bits, tool, command in ways:
            if not shutil.which(tool) and not os.environ.get("CI"):
                print(f"skipped for want of {tool}: {' '.join(command)}")
                continue
            path = Path(folder) / f"calls{bits}.ml"
            path.write_text(programs[bits])
            results.append(agrees([*command, str(path)], programs[bits]))
    print(f"{TERMS} terms; calls:", ", ".join(
        f"{program.count('(* prints: ')} with {bits} bits" for bits, program in programs.items()))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
