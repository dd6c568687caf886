"""The ways to run a file of random programs: under OCaml's bytecode, and through fecho."""

from __future__ import annotations

import os
import resource
import subprocess
from dataclasses import dataclass
from pathlib import Path

COMPILE_SECONDS = 60  # Of CPU, as a busy machine must not make a difference.
RUN_SECONDS = 3
SETTINGS = {"FECHO_CACHE": "off", "FECHO_HEAP": "256M", "FECHO_STACK": "64M"}


@dataclass(frozen=True)
class Outcome:
    lines: list[str]
    trouble: str = ""  # Empty if every command succeeded.


def execute(command: list[str], seconds: int, settings: dict[str, str] | None = None) -> Outcome:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    done = subprocess.run(command, capture_output=True, check=False, preexec_fn=limit,
                          env=os.environ | SETTINGS | (settings or {}), encoding="latin-1")
    trouble = f"{Path(command[0]).name} ends with {done.returncode}: {done.stderr[:600]}"
    return Outcome(done.stdout.splitlines(), trouble if done.returncode != 0 else "")


def under_ocaml(file: Path) -> Outcome:
    program = str(file.with_suffix(".byte"))
    built = execute(["ocamlc", "-w", "-a", str(file), "-o", program], COMPILE_SECONDS)
    return built if built.trouble else execute(["ocamlrun", program], RUN_SECONDS)


@dataclass(frozen=True)
class Way:
    name: str
    period: int  # It takes one file in so many.
    options: tuple[str, ...] = ()
    stress: str = ""  # If set, the program runs again with this FECHO_GC_STRESS.
    is_built: bool = True  # Else `fecho run` does it all.

    def run(self, fecho: str, file: Path) -> Outcome:
        arguments = [*self.options, "-w", "-a", str(file)]
        if not self.is_built:
            return execute([fecho, "run", *arguments], COMPILE_SECONDS, {"CFLAGS": "-O1"})
        program = str(file.with_suffix(".exe"))
        built = execute([fecho, "build", *arguments, "-o", program], COMPILE_SECONDS)
        if built.trouble:
            return built
        plain = execute([program], RUN_SECONDS)
        if plain.trouble or not self.stress:
            return plain
        stressed = execute([program], RUN_SECONDS, {"FECHO_GC_STRESS": self.stress})
        return plain if stressed == plain else Outcome(stressed.lines, "only under stress "
                                                       + stressed.trouble)


STAGES = ("cps", "uncps", "defun", "lifted", "closures")
WAYS = [
    Way("O", 1, ("-O",), stress="31"),
    # Checks of shapes are calls, which keep the back end's passes from firing.
    Way("verify", 20, ("-O", "--verify", "--skip", "check-shapes"), stress="3"),
    Way("shapes", 20, ("-O", "--verify")),
    Way("O0", 20, ("-O0", "--verify"), stress="7"),
    Way("machine", 20, ("--machine", "--verify"), is_built=False),
    Way("machine-O", 40, ("--machine", "-O", "--verify"), is_built=False),
    Way("c", 200, ("--target", "c"), is_built=False),
    *(Way(stage, 200, ("--stage", stage, "--verify"), is_built=False) for stage in STAGES),
]
