#!/usr/bin/env python3
"""Compare native code with OCaml's bytecode on random functions that strain the back end.

They mix arithmetic at its edges, counted loops over arrays, more variables and arguments than there
are registers, calls, allocation and handlers. Each prints a digest, so a fault names its function.
"""

from __future__ import annotations

import argparse
import random
import sys
import tempfile
from pathlib import Path

from programs import outcome

PRELUDE = """\
exception Stop of int
let digest = ref 0
let[@inline never] note n = digest := (!digest * 1000003) lxor n lxor (n lsr 29)
let note_long n = note (Int64.to_int n); note (Int64.to_int (Int64.shift_right n 60))
let note_real x = if x = x then note_long (Int64.bits_of_float x)
let[@inline never] leaf a b = a * 3 + b
let[@inline never] pair a b = [a; b]
let[@inline never] stop n = if n land 7 = 0 then raise (Stop n) else n
let[@inline never] fail n = raise (Stop (List.length (pair n n) + n))
let rec deep n l = if n <= 0 then List.hd l else List.hd l + deep (n - 1) (n :: l)
let numbers = Array.init 9 (fun i -> i * i - 20)
let cells = Array.make 4 [0]
let text = Bytes.of_string "back \\255end\\000 text"
let ints = [| 0; 1; -1; 2; 5; 8; 9; -7; 1000; max_int; min_int; max_int - 1; min_int + 2;
              1 lsl 61; 1 lsl 31; -(1 lsl 32); 123456789012345 |]
let int n = ints.((n + !digest land 0xffff) mod Array.length ints)
"""
INTS = ["0", "1", "2", "3", "4", "5", "7", "8", "10", "16", "100", "255", "65535", "1000003",
        "(-1)", "(-2)", "(-9)", "0x3fffffff", "0x7fffffff", "0xffffffff", "0x100000000",
        "(1 lsl 61)", "max_int", "min_int", "(max_int - 1)"]
LITERALS = {
    "int": INTS,
    "long": ["0L", "1L", "(-1L)", "3L", "7L", "8L", "10L", "0xffffffffL", "0x9E3779B97F4A7C15L",
             "Int64.max_int", "Int64.min_int"],
    "short": ["0l", "1l", "(-1l)", "7l", "16l", "0xEDB88320l", "Int32.max_int", "Int32.min_int"],
    "real": ["0.", "(-0.)", "1.", "0.1", "4.", "(-2.5)", "1e308", "nan"],
    "list": ["[1]"],
    "bool": ["true", "false"],
}
RELATIONS = ["=", "<>", "<", "<=", ">", ">="]


def word_forms(kind: str, module: str, bits: int) -> list[str]:
    x = f"<{kind}>"
    binary = ["add", "sub", "mul", "div", "rem", "logand", "logor", "logxor"]
    shifts = ["shift_left", "shift_right", "shift_right_logical"]
    return ([f"{module}.{name} {x} {x}" for name in binary]
            + [f"{module}.{name} {x} (<int> land {bits - 1})" for name in shifts]
            + [f"let w = {x} in "
               f"{module}.(logor (shift_left w {k}) (shift_right_logical w {bits - k}))"
               for k in (1, 13)]
            + [f"{module}.of_int <int>", f"if <bool> then {x} else {x}"])


# <kind> stands for an expression of that kind.
FORMS = {
    "int": [f"<int> {op} <int>" for op in "+ + + - - * / mod land lor lxor".split()]
    + [f"<int> {op} {n}" for op in ["lsl", "lsr", "asr"] for n in [1, 9, 62, "(<int> land 31)"]]
    + [f"<int> {op} {n}" for op in ["/", "mod"] for n in INTS[2:14:2] + ["7", "max_int"]]
    + ["if <bool> then <int> else <int>", "abs <int>", "min <int> <int>", "compare <int> <int>",
       "Bool.to_int <bool>", "Int64.to_int <long>", "Int32.to_int <short>", "List.hd <list>",
       "numbers.(<int> land 7)", "Bytes.get_uint8 text (<int> land 7)", "Bytes.length text",
       "Array.length a", "leaf <int> <int>", "stop <int>", "Hashtbl.hash <int>",
       "deep (<int> land 511) <list>", "if <bool> && <bool> then fail <int> else <int>",
       "try <int> with Stop n -> n + <int> | Division_by_zero -> <int>",
       "match <int> with 0 -> <int> | 1 | 5 -> 3 | 2 -> <int> | 4 -> 9 | -7 -> 2 | _ -> <int>"],
    "long": word_forms("long", "Int64", 64) + ["Int64.of_int32 <short>"],
    "short": word_forms("short", "Int32", 32) + ["Int64.to_int32 <long>"],
    "real": [f"<real> {op} <real>" for op in ["+.", "-.", "*.", "/."]]
    + ["float <int>", "-. <real>", "sqrt (abs_float <real>)", "floor <real>",
       "if <bool> then <real> else <real>"],
    "list": ["<int> :: <list>", "pair <int> <int>", "cells.(<int> land 3)",
             "if <bool> then <list> else <list>"],
    "bool": [f"<{kind}> {op} <{kind}>"
             for kind in ["int", "int", "int", "long", "short", "real"] for op in RELATIONS]
    + ["not <bool>", "<bool> && <bool>", "<bool> || <bool>", "<int> mod 2 = 0",
       "<int> land 4 <> 0"],
}
NOTES = {"int": "note {}", "long": "note_long {}", "short": "note (Int32.to_int {})",
         "real": "note_real {}", "list": "note (List.hd {})"}
ARGUMENTS = {"int": "(int {})", "long": "(Int64.mul 3L (Int64.of_int (int {})))",
             "short": "(Int32.of_int (int {}))", "real": "(float (int {}))", "list": "[int {}]"}
LOOPS = [
    "for {i} = {low} to {high} do {body} done",
    "for {i} = {high} downto {low} do {body} done",
    "let rec go {i} = if {i} < {high} then ({body}; go ({i} + {step})) in go {low}",
    "let rec go {i} = if {i} >= {low} then ({body}; go ({i} - {step})) in go {high}",
]


class Kernel:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.name = f"kernel{seed}"
        kinds = ["int"] * 3 + self.random.sample(list(NOTES), 2)
        count = self.random.choice([2, 4, 8, 30])
        self.kinds = ["int"] + [self.random.choice(kinds) for _ in range(count)]
        self.indices: list[str] = []

    def expression(self, kind: str, depth: int) -> str:
        if depth == 0 or self.random.random() < 0.15:
            names = [f"!v{i}" for i, k in enumerate(self.kinds) if k == kind]
            names += self.indices * 2 if kind == "int" else []
            is_named = names and self.random.random() < 0.7
            return self.random.choice(names if is_named else LITERALS[kind])
        text = self.random.choice(FORMS[kind])
        for part in FORMS:
            while f"<{part}>" in text:
                text = text.replace(f"<{part}>", self.expression(part, depth - 1), 1)
        return f"({text})"

    def loop(self, depth: int) -> str:
        low = self.random.choice(["0", "0", "1", "(-1)", "(!v0 land 3)"] + self.indices)
        high = self.random.choice(["(Array.length a - 1)", "(Array.length a)", "4", "(!v0 land 7)"])
        index = f"i{len(self.indices)}"
        self.indices.append(index)
        body = self.statements(depth - 1)
        self.indices.pop()
        return self.random.choice(LOOPS).format(i=index, low=low, high=high, body=body,
                                                step=self.random.choice([1, 1, 2]))

    def statement(self, depth: int) -> str:
        choice = self.random.randrange(12 if depth > 0 else 7)
        index = self.random.choice(self.indices or ["0", "(!v0 land 7)"])
        index += self.random.choice(["", "", " + 1", " - 1"])
        if choice < 4:
            target = self.random.randrange(len(self.kinds))
            return f"v{target} := {self.expression(self.kinds[target], self.random.randrange(4))}"
        if choice < 7:
            return [f"v0 := !v0 + a.({index})", f"a.({index}) <- {self.expression('int', 1)}",
                    f"cells.(!v0 land 3) <- {self.expression('list', 1)}"][choice - 4]
        if choice < 9:
            return self.loop(depth)
        first, second = self.statements(depth - 1), self.statements(depth - 1)
        if choice < 11:
            return f"if {self.expression('bool', 2)} then {first} else {second}"
        return f"try {first} with Stop _ | Division_by_zero | Invalid_argument _ -> {second}"

    def statements(self, depth: int) -> str:
        parts = [f"({self.statement(depth)})" for _ in range(self.random.randint(1, 4))]
        return "(" + ";\n".join(parts) + ")"

    def source(self) -> str:
        variables = list(enumerate(self.kinds))
        parameters = " ".join(f"p{i}" for i, _ in variables)
        lines = [f"let[@inline never] {self.name} a {parameters} ="]
        lines += [f"let v{i} = ref p{i} in" for i, _ in variables]
        lines.append(self.statements(3) + ";")
        lines.append("; ".join(NOTES[kind].format(f"!v{i}") for i, kind in variables))
        arguments = " ".join(ARGUMENTS[kind].format(f"(n * {i + 1})") for i, kind in variables)
        lines += ["let () = digest := 0; Array.fill cells 0 4 [0]; for n = 0 to 40 do",
                  f"let a = Array.init (n mod 10) int in (try {self.name} a {arguments}",
                  "with Stop n -> note n | Division_by_zero -> note 1",
                  "| Invalid_argument _ -> note 2);",
                  f'Array.iter note a done; Printf.printf "{self.name} %d\\n" !digest\n']
        return "\n".join(lines)


def check_batch(fecho: str, seeds: range, file: Path) -> bool:
    file.write_text(PRELUDE + "".join(Kernel(seed).source() for seed in seeds))
    status, expected = outcome(["ocaml", "-w", "-a", str(file)], {})
    for level in ["-O", "-O0"]:
        _, found = outcome([fecho, "run", level, "--verify", "-w", "-a", str(file)],
                           {"FECHO_GC_STRESS": "7", "FECHO_CACHE": "off"})
        if status != 0 or found != expected:
            wrong = sorted(set(found.splitlines()) - set(expected.splitlines())) or [expected]
            print(f"FAIL under {level} from seed {seeds[0]}: {wrong[0][:200]!r}")
            return False
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fecho", required=True)
    parser.add_argument("--seed", type=int, default=0, help="of the first function")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--batch", type=int, default=50, help="functions in a file")
    parser.add_argument("--keep", type=Path, help="where to write the file, and leave the last")
    args = parser.parse_args()
    seeds = range(args.seed, args.seed + args.count)
    with tempfile.TemporaryDirectory() as folder:
        file = args.keep or Path(folder) / "kernels.ml"
        results = [check_batch(args.fecho, seeds[i:i + args.batch], file)
                   for i in range(0, len(seeds), args.batch)]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
