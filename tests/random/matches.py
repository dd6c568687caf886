#!/usr/bin/env python3
"""Compile random pattern matches and compare them with matching arm by arm."""

from __future__ import annotations

import argparse
import random
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PRELUDE = """\
type t = A | B | C of t | D of t * t | E of { mutable m : t; n : int }
       | F of t array | G of t Lazy.t | H of string | I of [ `X | `Y of t ]
let rec size = function
  | A -> 1 | B -> 2 | H s -> String.length s | I `X -> 3
  | C x | G (lazy x) | I (`Y x) | E { m = x; _ } -> 1 + size x
  | D (x, y) -> size x + 2 * size y
  | F items -> Array.length items
let guard arm x = Printf.printf "g%d " arm; size x mod 2 = 0
"""

# Each head is its syntax, with a hole for each argument.
HEADS = [
    "A", "B", "C ({})", "D ({}, {})", "E {{ m = {}; n = 0 }}",
    "E {{ m = {}; n = 1 }}", "F [||]", "F [| {}; {} |]", "G (lazy ({}))",
    'H ""', 'H "a"', 'H "ab"', 'H "ac"', "I `X", "I (`Y ({}))",
]
LEAF_SIZES = {"A": 1, "B": 2, "F [||]": 0, "F [| {}; {} |]": 2, 'H ""': 0,
              'H "a"': 1, 'H "ab"': 2, 'H "ac"': 2, "I `X": 3}
ANY, VARIABLE, ALIAS, OR = "_", "x", "({} as x)", "({} | {})"


@dataclass
class Term:
    """A value or a pattern."""

    head: str
    args: list[Term]

    def __str__(self) -> str:
        return self.head.format(*self.args)


def size(value: Term) -> int:
    if value.head in LEAF_SIZES:
        return LEAF_SIZES[value.head]
    if len(value.args) == 2:
        return size(value.args[0]) + 2 * size(value.args[1])
    return 1 + size(value.args[0])


def match(pattern: Term, value: Term) -> list[Term] | None:
    """What x is bound to, in a list of at most one; None if it fails."""
    if pattern.head in (ANY, VARIABLE):
        return [value] if pattern.head == VARIABLE else []
    if pattern.head == ALIAS:
        return None if match(pattern.args[0], value) is None else [value]
    if pattern.head == OR:
        left = match(pattern.args[0], value)
        return match(pattern.args[1], value) if left is None else left
    if pattern.head != value.head:
        return None
    bound: list[Term] = []
    for part, item in zip(pattern.args, value.args):
        found = match(part, item)
        if found is None:
            return None
        bound += found
    return bound


class Generator:
    """Makes one function, and calls to it."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.heads = ["A"] + rng.sample(HEADS, rng.randint(1, 6))
        self.width = rng.choice([2, 2, 3, 4, 8])
        self.tuple = "(" + ", ".join(["{}"] * self.width) + ")"

    def value(self, depth: int) -> Term:
        head = self.rng.choice(self.heads) if depth > 0 else "A"
        holes = head.count("{}")
        return Term(head, [self.value(depth - 1) for _ in range(holes)])

    def under(self, head: str, depth: int, binds: bool) -> Term:
        holes = head.count("{}")
        if holes == 0:
            return Term(ALIAS, [Term(head, [])]) if binds else Term(head, [])
        binder = self.rng.randrange(holes) if binds else -1
        return Term(head, [self.pattern(depth - 1, i == binder)
                           for i in range(holes)])

    def pattern(self, depth: int, binds: bool) -> Term:
        roll = self.rng.random()
        if depth == 0 or roll < 0.35:
            return Term(VARIABLE if binds else ANY, [])
        if roll < 0.5:
            return Term(OR, [self.pattern(depth, binds) for _ in range(2)])
        return self.under(self.rng.choice(self.heads), depth, binds)

    def row(self) -> Term:
        if self.rng.random() < 0.15:
            return Term(OR, [self.row(), self.row()])
        return self.under(self.tuple, 3, True)

    def instance(self, pattern: Term) -> Term:
        """A value that is likely to match."""
        if pattern.head in (ALIAS, OR):
            return self.instance(self.rng.choice(pattern.args))
        strays = pattern.head != self.tuple and self.rng.random() < 0.05
        if strays or pattern.head in (ANY, VARIABLE):
            return self.value(2)
        return Term(pattern.head, [self.instance(p) for p in pattern.args])

    def write(self, source: list[str], expected: list[str]) -> None:
        arms = [(self.row(), self.rng.random() < 0.25)
                for _ in range(self.rng.choice([1, 3, 6, 12, 30]))]
        names = self.tuple.format(*(f"v{i}" for i in range(self.width)))
        subject = self.rng.choice([names, "v"])
        source.append(f"let f {subject} = match {subject} with")
        for arm, (pattern, guarded) in enumerate(arms):
            guard = f" when guard {arm} x" if guarded else ""
            source.append(f"  | {pattern}{guard} -> {arm} * 100 + size x")
        values = [self.instance(self.rng.choice(arms)[0]) for _ in range(20)]
        source.append('let () = List.iter (fun v -> Printf.printf "%d\\n"\n'
                      "  (try f v with Match_failure _ -> -1)) [")
        source += [f"  {value};" for value in values] + ["]"]
        expected += [run_arms(arms, value) for value in values]


def run_arms(arms: list[tuple[Term, bool]], value: Term) -> str:
    trace = ""
    for arm, (pattern, guarded) in enumerate(arms):
        bound = match(pattern, value)
        if bound is None:
            continue
        if guarded:
            trace += f"g{arm} "
        if not guarded or size(bound[0]) % 2 == 0:
            return f"{trace}{arm * 100 + size(bound[0])}"
    return f"{trace}-1"


def check(command: list[str], seed: int) -> bool:
    rng = random.Random(seed)
    source = [PRELUDE]
    expected: list[str] = []
    for _ in range(10):
        Generator(rng).write(source, expected)
    program = "\n".join(source) + "\n"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "matches.ml")
        path.write_text(program, encoding="utf-8")
        result = subprocess.run(command + [str(path)], capture_output=True,
                                text=True, check=False, timeout=120)
    if result.returncode == 0 and result.stdout.splitlines() == expected:
        return True
    kept = Path(tempfile.gettempdir(), f"matches_{seed}.ml")
    kept.write_text(program, encoding="utf-8")
    print(f"seed {seed} failed: {kept}\n{result.stderr[:500]}")
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fecho", required=True)
    parser.add_argument("--flags", default="", help="write as --flags=-O0")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=50)
    options = parser.parse_args()
    command = [options.fecho, "run", "--verify", "-w", "-a",
               *shlex.split(options.flags)]
    seeds = range(options.first_seed, options.first_seed + options.count)
    failed = sum(not check(command, seed) for seed in seeds)
    print(f"{options.count - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
